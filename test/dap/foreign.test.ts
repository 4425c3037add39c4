import assert from 'node:assert/strict';
import { M80_LISTING, MAC_LISTING, SLD, SOURCE, SYM } from '../debug/foreign-samples';
import { assembleProgram } from '../support/assemble';
import { closeAdapters, debug, launch } from '../support/debug';

const { output: COM, listing: OWN_LISTING } = assembleProgram(SOURCE, { listing: true });

async function listed(session, instructionCount) {
  const { instructions } = await session.ask('disassemble', { memoryReference: '0x0100', instructionCount });
  return instructions.map(({ instruction }) => instruction);
}

describe('a program built elsewhere', () => {
  afterEach(closeAdapters);

  it('is debugged in disassembly when it is bare', async () => {
    const session = await debug({ 'ONE.COM': COM });
    assert.deepEqual(await listed(session, 3), ['LD B,02H', 'LD DE,010EH', 'CALL 0109H']);
    assert.deepEqual(await session.repeat(3, 'stepIn'), ['0x0102', '0x0105', '0x0109']);
    assert.deepEqual(await session.stack(), ['0109h | 0x0109', 'ONE | 0x0105']);
    assert.deepEqual([await session.go('stepOut'), session.output], ['0x0108', 'Hello, world']);
    await session.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x010B' }] });
    assert.deepEqual([await session.go('reverseContinue'), await session.go('stepBack')], ['0x010B', '0x0109']);
  });

  it('has names from a SYM file beside it, or one that is named', async () => {
    for (const [name, symbols] of [['one.sym'], ['out/names.sym', 'out/names.sym']]) {
      const session = await launch({ 'ONE.COM': COM, [name]: SYM }, { symbols });
      await session.breakIn('print');
      await session.go('configurationDone');
      assert.deepEqual(await session.stack(), ['PRINT | 0x0109', 'START | 0x0105']);
      assert.deepEqual(await listed(session, 3), ['LD B,02H', 'LD DE,HELLO', 'CALL PRINT']);
      assert.equal(await session.number('word[count]'), 7);
    }
  });

  // The source has a line that our assembler would refuse, so the lines can come only from the other file.
  const source = `${SOURCE.replace('\tend\n', '')}\tforeign directive\n`;
  for (const [name, text] of Object.entries({
    'ONE.PRN': MAC_LISTING,
    'one.prn': M80_LISTING,
    'one.lst': OWN_LISTING,
    'one.sld': SLD,
  })) {
    it(`has the lines of its source from ${name}`, async () => {
      const session = await launch({ 'ONE.COM': COM, [name]: text, 'one.asm': source });
      await session.breakAt(['start:'], 'one.asm');
      assert.equal(await session.go('configurationDone'), 'start: mvi b,2 ; twice');
      assert.deepEqual(await session.repeat(2, 'next'), ['say hello', 'ret']);
      await session.breakAt(['jmp bdos'], 'one.asm');
      assert.equal(await session.go('reverseContinue'), 'jmp bdos');
      assert.deepEqual([await session.show('hello,s'), await session.number('bdos')], ['"Hello, world$"', 5]);
      assert.equal(session.said(), '');
    });
  }

  it('finds the sources of an SLD file that is in a build folder', async () => {
    const session = await debug({ 'build/ONE.COM': COM, 'build/one.sld': SLD, 'one.asm': source });
    assert.deepEqual(await session.stack(), ['start | start: mvi b,2 ; twice']);
  });

  it("has a listing's own lines when there is no source, with its mnemonics and data", async () => {
    const session = await launch({ 'ONE.COM': COM, 'ONE.PRN': MAC_LISTING });
    await session.breakAt(['JMP BDOS'], 'ONE.PRN');
    assert.equal(await session.go('configurationDone'), '010B C30500 JMP BDOS');
    assert.deepEqual(await listed(session, 2), ['MVI B,02H', 'LXI D,HELLO']);
    assert.deepEqual(await session.values('Data'), { HELLO: '"Hello, world$"', COUNT: '0x0007' });
  });

  it('stops at breakpoints in a source that builds to the same bytes', async () => {
    const session = await debug({ 'ONE.COM': COM, 'one.asm': SOURCE });
    await session.breakAt(['jmp bdos'], 'one.asm');
    assert.equal(await session.go(), 'jmp bdos');
  });

  it('runs without a listing that is out of date, and says so', async () => {
    const session = await debug({ 'ONE.COM': Buffer.from([0, 0, 0xc9]), 'ONE.PRN': MAC_LISTING });
    assert.match(session.said(), /ONE\.PRN are not those of ONE\. Is the listing out of date\?/);
    assert.deepEqual(await session.stack(), ['ONE | 0x0100']);
  });
});
