import assert from 'node:assert/strict';
import { example } from '../editor/rig/programs';
import { closeAdapters, debug } from '../support/debug';

const EXTENSION = { __customProtocol: true };

const PROGRAM = `
        lxi     sp,stack
        call    inner
store:  sta     count
last:   jmp     0
inner:  push    h
        pop     h
        mvi     a,5
        ret
count:  db      1
        ds      8
stack:
`;

const bytesOf = (base64) => Buffer.from(base64, 'base64');
const mapOf = ({ regions }) => regions.map(({ kind, start }) => `${kind} ${start.toString(16)}`).join(', ');

describe("the memory view's snapshot", () => {
  afterEach(closeAdapters);

  it('maps the 64K, with the stack from its deepest point', async () => {
    const session = await debug(PROGRAM, { at: 'store:', ...EXTENSION });
    const snapshot = await session.ask('cpm/memory');
    assert.equal(mapOf(snapshot), 'zero 0, program 100, data 111, stack 116, free 11a, system f400');
    assert.deepEqual(
      snapshot.labels.map(({ name }) => name),
      ['store', 'last', 'inner', 'count', 'stack'],
    );
  });

  it('names an RSX', async () => {
    const session = await debug(example('tally'), { rsx: ['TALLY.ASM'], ...EXTENSION });
    const { regions } = await session.ask('cpm/memory');
    assert.match(regions.map(({ name }) => name).join(), /Free,RSX \w+,System/);
  });

  it('has the bytes before and after a step, either way', async () => {
    const session = await debug(PROGRAM, { at: 'store:', ...EXTENSION });
    const count = async () => {
      const { before, bytes, target } = await session.ask('cpm/memory', { expression: 'count' });
      return [before, bytes].map((all) => bytesOf(all)[target]);
    };
    await session.go('next');
    assert.deepEqual(await count(), [1, 5]);
    await session.go('stepBack');
    assert.deepEqual(await count(), [5, 1]);
  });

  it('shows and changes a bank that the CPU does not see', async () => {
    const session = await debug(PROGRAM, EXTENSION);
    await session.ask('cpm/writeByte', { address: 0xc001, bank: 7, value: 0x41 });
    const [video, seen] = [await session.ask('cpm/memory', { bank: 7 }), await session.ask('cpm/memory')];
    assert.deepEqual(
      [video, seen].map(({ bytes }) => bytesOf(bytes)[0xc001]),
      [0x41, 0],
    );
    assert.equal(mapOf(video), 'absent 0, video c000, absent e000');
    assert.deepEqual([video.labels, video.pointers], [[], {}]);
  });

  it('refuses what is outside memory, and says why an expression has no value', async () => {
    const session = await debug(PROGRAM, EXTENSION);
    await assert.rejects(session.ask('cpm/memory', { bank: 3 }), /no bank 3/);
    await assert.rejects(session.ask('cpm/writeByte', { address: 0x10000, value: 0 }), /"address"/);
    await assert.rejects(session.ask('cpm/stopOnWrite', { ranges: [{ address: 0xffff, length: 2 }] }), /"length"/);
    assert.match((await session.ask('cpm/memory', { expression: 'nope' })).target.error, /nope is not/);
  });
});
