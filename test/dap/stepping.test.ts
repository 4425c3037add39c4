import assert from 'node:assert/strict';
import { TICK_CYCLES } from '../../src/machine/timing';
import { closeAdapters, debug } from '../support/debug';

const TOUR = `
pair    macro
        inc     d
        call    leaf ; in pair
        endm
        org     100h
start:  ld      a,0c9h
        ld      (8),a
        call    outer
        rst     8
        pair    ; call
        ld      bc,300
        ld      de,1000h
        ldir
        ld      c,12
        call    5
        ret     ; start
outer:  call    leaf ; in outer
        ret     ; outer
leaf:   inc     e
        ret     ; leaf
`;

const INLINE_DATA = `
        org     100h
start:  call    swaps
        db      'one',0
        call    pops
        db      'two',0
        ret     ; start
swaps:  ex      (sp),hl
        call    skip ; swaps
        ex      (sp),hl
        ret     ; swaps
pops:   pop     hl
        call    skip ; pops
        jp      (hl)
skip:   ld      a,(hl)
        inc     hl
        or      a
        jr      nz,skip
        ret     ; skip
`;

const RECURSIVE = `
        org     100h
start:  ld      b,4
        call    down ; first
        ret     ; start
down:   dec     b
        call    nz,down
        inc     c
        ret     ; down
`;

const STACK_TRICKS = `
        org     100h
start:  call    private
        call    escape
after:  call    leaf ; last
        ret     ; start
private: ld     (saved),sp
        ld      sp,3000h
        call    leaf ; switched
        ld      sp,(saved)
        ret     ; private
escape: pop     hl
        jp      after
leaf:   ret
saved:  dw      0
`;

describe('stepping', () => {
  afterEach(closeAdapters);

  it('goes over a call, an RST, a macro, a block instruction and a system call, and back again', async () => {
    const session = await debug(TOUR, { at: 'call outer' });
    const lines = ['rst 8', 'pair ; call', 'ld bc,300', 'ld de,1000h', 'ldir', 'ld c,12', 'call 5', 'ret ; start'];
    assert.deepEqual(await session.repeat(8, 'next'), lines);
    assert.equal(session.stopped.reason, 'step');
    assert.deepEqual(await session.repeat(7, 'stepBack'), lines.toReversed().slice(1));
    assert.deepEqual(await session.repeat(8, 'next'), [...lines.slice(1), 'exit 0']);
  });

  it('goes back over the same things when it got there by running', async () => {
    const session = await debug(TOUR, { at: 'ret ; start' });
    assert.deepEqual(await session.repeat(3, 'stepBack'), ['call 5', 'ld c,12', 'ldir']);
    assert.equal(await session.number('BC'), 300);
    const rest = ['ld de,1000h', 'ld bc,300', 'pair ; call', 'rst 8', 'call outer', 'ld (8),a', 'start: ld a,0c9h'];
    assert.deepEqual(await session.repeat(7, 'stepBack'), rest);
    assert.equal(await session.go('stepBack'), 'start: ld a,0c9h');
    assert.match(session.stopped.text, /start of the run/);
  });

  it('goes into routines and macros, and out of them', async () => {
    const session = await debug(TOUR, { at: 'call outer' });
    await session.repeat(2, 'stepIn');
    assert.deepEqual(await session.stack(), [
      'leaf | leaf: inc e',
      'outer | outer: call leaf ; in outer',
      'start | call outer',
    ]);
    assert.deepEqual(await session.repeat(2, 'stepOut'), ['ret ; outer', 'rst 8']);
    assert.deepEqual(await session.repeat(4, 'stepIn'), ['pair ; call', 'inc d', 'call leaf ; in pair', 'leaf: inc e']);
    assert.deepEqual(await session.stack(), [
      'leaf | leaf: inc e',
      'pair (macro) | call leaf ; in pair',
      'start | pair ; call',
    ]);
    assert.deepEqual(await session.repeat(3, 'stepBack'), ['call leaf ; in pair', 'inc d', 'pair ; call']);
    assert.deepEqual([await session.go('stepIn'), await session.go('stepOut')], ['inc d', 'ld bc,300']);
    assert.equal(await session.go('stepOut'), 'exit 0');
  });

  it('goes by instruction, and never into the system', async () => {
    const session = await debug(TOUR, { at: 'pair ; call' });
    const by = { granularity: 'instruction' };
    assert.deepEqual(await session.repeat(4, 'next', by), ['call leaf ; in pair', 'ld bc,300', 'ld de,1000h', 'ldir']);
    assert.deepEqual([await session.go('stepIn', by), await session.number('BC')], ['ldir', 299]);
    assert.deepEqual([await session.go('next', by), await session.number('BC')], ['ld c,12', 0]);
    assert.deepEqual(await session.repeat(2, 'stepIn', by), ['call 5', 'ret ; start']);
    assert.deepEqual(await session.repeat(3, 'stepBack', by), ['call 5', 'ld c,12', 'ldir']);
    assert.equal(await session.number('BC'), 1);
  });

  it('goes over a routine that returns past inline data', async () => {
    const session = await debug(INLINE_DATA);
    assert.deepEqual(await session.repeat(2, 'next'), ['call pops', 'ret ; start']);
    await session.breakAt(['ret ; skip']);
    await session.go('reverseContinue');
    assert.deepEqual(await session.stack(), ['skip | ret ; skip', 'pops | call skip ; pops', 'start | call pops']);
    assert.deepEqual(await session.repeat(2, 'stepOut'), ['jp (hl)', 'ret ; start']);
    await session.breakAt(['ret ; start']);
    await session.go('stepBack', { granularity: 'instruction' });
    await session.go();
    assert.deepEqual(await session.repeat(2, 'stepBack'), ['call pops', 'start: call swaps']);
  });

  it('goes over a recursive call, to the same activation', async () => {
    const session = await debug(RECURSIVE, { at: 'call nz,down' });
    assert.equal(await session.go('next'), 'inc c');
    assert.deepEqual([await session.number('C'), (await session.frames()).length], [3, 2]);
    await session.breakAt(['inc c']);
    await session.go('reverseContinue');
    await session.breakAt([]);
    assert.deepEqual(
      [await session.go('stepBack'), await session.number('B'), (await session.frames()).length],
      ['call nz,down', 2, 3],
    );
  });

  it('keeps the call stack through a switch of stacks and a popped return address', async () => {
    const session = await debug(STACK_TRICKS, { at: 'leaf:' });
    assert.deepEqual(await session.stack(), [
      'leaf | leaf: ret',
      'private | call leaf ; switched',
      'start | start: call private',
    ]);
    assert.deepEqual(await session.repeat(2, 'stepOut'), ['ld sp,(saved)', 'call escape']);
    assert.equal(await session.go('next'), 'after: call leaf ; last');
    await session.go('stepIn');
    assert.deepEqual(await session.stack(), ['leaf | leaf: ret', 'start | after: call leaf ; last']);
  });

  it('is not disturbed by interrupts, and goes over a HALT that one ends', async () => {
    const session = await debug(' org 100h\n ei\n halt\n ld bc,8000h\n ld hl,1000h\n ld a,1\n cpir\n ret', {
      at: 'halt',
    });
    assert.deepEqual(await session.repeat(5, 'stepIn'), ['ld bc,8000h', 'ld hl,1000h', 'ld a,1', 'cpir', 'ret']);
    assert.ok((await session.number('cycles')) > 5 * TICK_CYCLES);
  });

  it('can be paused in a step that does not end', async () => {
    const session = await debug(' org 100h\n call spin\nspin: jr spin');
    await session.ask('next');
    await assert.rejects(session.ask('next'), /running/);
    await session.go('pause');
    await session.ask('next');
    assert.equal(await session.go('pause'), 'spin: jr spin');
  });

  it('takes a line of several instructions, and one that a macro spells in DB, as one step', async () => {
    const source = `
        maclib  z80
swap    macro
        db      0d9h
        endm
        org     100h
        mvi b,2 ! mvi c,3
        lxix    5
again:  djnz    again
        swap    ; call
        ret`;
    const session = await debug(source);
    assert.deepEqual(await session.repeat(4, 'next'), ['lxix 5', 'again: djnz again', 'swap ; call', 'ret']);
    await session.breakAt(['; call']);
    assert.equal(await session.go('reverseContinue'), 'swap ; call');
  });

  it('sets the next statement', async () => {
    const session = await debug(TOUR);
    const { targets } = await session.ask('gotoTargets', {
      source: { path: session.file() },
      line: session.line('ld c,12'),
    });
    assert.equal(await session.go('goto', { targetId: targets[0].id }), 'ld c,12');
    assert.deepEqual([session.stopped.reason, await session.number('A')], ['goto', 0]);
    assert.deepEqual(await session.repeat(2, 'next'), ['call 5', 'ret ; start']);
  });
});
