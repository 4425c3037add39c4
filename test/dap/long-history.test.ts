import assert from 'node:assert/strict';
import { REMEMBERED_HITS } from '../../src/debug/breakpoints/hit-counter';
import { closeAdapters, debug, launch } from '../support/debug';

const COUNTING = `
        org     100h
        ld      hl,0
        ld      b,0
top:    inc     hl
        ld      a,h
        or      l
        jr      nz,top
        inc     b
        bit     2,b
        jr      z,top
        ret
`;

const COPYING = `
        org     100h
        ei
        ld      hl,8000h
        ld      de,8001h
        ld      bc,9000
        ldir
        di
        ret
`;

describe('a hit count, past more hits than it remembers', () => {
  afterEach(closeAdapters);

  it('stops at the same hits backwards, forwards, and after a jump forwards', async () => {
    const every = REMEMBERED_HITS - 1000;
    const session = await launch(COUNTING, { stopOnExit: true });
    await session.breakAt([{ at: 'top:', hitCondition: `%${every}` }]);
    const multiples = [];
    const go = async (command) => {
      await session.go(command);
      multiples.push((await session.number('B * 65536 + HL + 1')) / every);
    };
    const [forwards, back] = ['continue', 'reverseContinue'];
    for (const command of ['configurationDone', forwards, forwards, forwards]) await go(command);
    const cycles = await session.number('cycles');
    for (const command of [back, back, back, forwards]) await go(command);
    await session.go('cpm/goTo', { cycles: cycles - 1000 });
    await go(forwards);
    assert.deepEqual(multiples, [1, 2, 3, 4, 3, 2, 1, 2, 4]);
  });
});

describe('a block instruction that interrupts come into', () => {
  afterEach(closeAdapters);

  it('is one step back', async () => {
    const session = await debug(COPYING, { at: 'ret' });
    assert.deepEqual(await session.repeat(2, 'stepBack'), ['di', 'ldir']);
    assert.equal(await session.number('BC'), 9000);
  });

  it('is one hit of a breakpoint, in either direction', async () => {
    const session = await launch(COPYING);
    await session.breakAt(['ldir', 'ret']);
    assert.deepEqual([await session.go('configurationDone'), await session.go()], ['ldir', 'ret']);
    assert.deepEqual([await session.go('reverseContinue'), await session.number('BC')], ['ldir', 9000]);
  });
});
