import assert from 'node:assert/strict';
import { closeAdapters, connect, debug, launch } from '../support/debug';

const BAD_DRIVE = `
        org     100h
start:  ld      de,fcb
        ld      c,15
        call    5
        ret
fcb:    db      5,'DATA    TXT'
        ds      24,0
`;
const HALTS = ' org 100h\n di\n halt\n ret';

async function withFilters(source, filters) {
  const session = await launch(source);
  await session.ask('setExceptionBreakpoints', { filters });
  return session;
}

describe('stops that explain', () => {
  afterEach(closeAdapters);

  it('stop at a fatal BDOS error, before the warm boot', async () => {
    const session = await launch(BAD_DRIVE);
    assert.equal(await session.go('configurationDone'), 'call 5');
    const sentence = 'F_OPEN at main.asm:5 failed on E:DATA.TXT (invalid drive), and CP/M is about to end the program.';
    assert.deepEqual([session.stopped.reason, session.stopped.text], ['exception', sentence]);
    const { exceptionId, description } = await session.ask('exceptionInfo', { threadId: 1 });
    assert.deepEqual([exceptionId, description], ['bdos-error', sentence]);
    assert.deepEqual([await session.go('stepBack'), await session.number('C')], ['call 5', 15]);
    assert.deepEqual(await session.repeat(2, 'continue'), ['call 5', 'exit 1']);
  });

  it('stop at a HALT that nothing can end, and then exit with 3', async () => {
    const session = await launch(HALTS);
    assert.equal(await session.go('configurationDone'), 'halt');
    assert.equal(session.stopped.text, 'Nothing can end the HALT at main.asm:3: interrupts are disabled.');
    assert.equal(await session.go(), 'exit 3');
  });

  for (const jump of ['jp 5000h', 'call 5000h', 'ret ; wild']) {
    it(`stop at ${jump} into memory that nothing has filled`, async () => {
      const session = await launch(` org 100h\n ld hl,5000h\n push hl\n ${jump}\n ld a,(hl)`);
      assert.equal(await session.go('configurationDone'), jump);
      const [fault, cause] = session.stopped.text.split(' Before that, ');
      assert.equal(fault, 'The program went from main.asm:4 to 5000h, where nothing was ever loaded or written.');
      if (jump.startsWith('ret'))
        assert.match(cause, /^at main\.asm:4: .*returns to 5000h through an unbalanced stack/);
      else assert.equal(cause, undefined);
      assert.equal((await session.frames()).length, 1);
      assert.deepEqual([await session.go('stepBack'), await session.number('PC')], [jump, 0x104]);
    });
  }

  it('let a program run NOPs that it wrote itself', async () => {
    const source = ' org 100h\n ld hl,5000h\n ld b,9\nfill: ld (hl),0\n inc hl\n djnz fill\n ld (hl),0c9h\n jp 5000h';
    assert.equal(await (await launch(source)).go('configurationDone'), 'exit 0');
    const late = await withFilters(source, []);
    await late.breakAt(['jp 5000h']);
    await late.go('configurationDone');
    await late.ask('setExceptionBreakpoints', { filters: ['crash'] });
    assert.equal(await late.go(), 'exit 0');
  });

  it('can be turned on while the program runs', async () => {
    const session = await withFilters(' org 100h\n ld c,1\n call 5\n jp 5000h', []);
    await session.ask('configurationDone');
    await session.until(() => session.said());
    await session.ask('setExceptionBreakpoints', { filters: ['crash'] });
    await session.show('>', 'repl');
    assert.equal(await session.nextStop(), 'jp 5000h');
  });

  it('can be turned off, and on again in mid-run', async () => {
    assert.equal(await (await withFilters(BAD_DRIVE, ['crash'])).go('configurationDone'), 'exit 1');
    assert.equal(await (await withFilters(HALTS, ['bdos-error'])).go('configurationDone'), 'exit 3');
    const session = await debug(' org 100h\n ld a,1\n jp 5000h', { at: 'jp' });
    await session.ask('setExceptionBreakpoints', { filters: [] });
    await session.ask('setExceptionBreakpoints', { filters: ['crash'] });
    assert.deepEqual([await session.go(), session.stopped.reason], ['jp 5000h', 'exception']);
    assert.equal(await session.go('reverseContinue'), 'ld a,1');
  });
});

describe('a wrong request', () => {
  afterEach(closeAdapters);

  it('names the mistake in a launch configuration, and a right one still launches', async () => {
    const session = await connect({ 'main.asm': HALTS, 'notes.txt': '', 'EMPTY.COM': '', 'A.COM': '\x01' });
    for (const [configuration, message] of [
      [{ program: 'gone.asm' }, /gone\.asm does not exist/],
      [{ program: 7 }, /"program" in the launch configuration must be a string, and is 7/],
      [{ program: 'notes.txt' }, /neither a source nor a \.COM/],
      [{ program: 'EMPTY.COM' }, /it is empty/],
      [{ program: 'A.COM', symbols: 'gone.sym' }, /gone\.sym/],
      [{ program: 'A.COM', symbols: 'notes.txt' }, /notes\.txt is not a listing/],
      [{ speed: 'fast' }, /"speed".*one of max, real/],
      [{ drives: { Q: '.' } }, /"Q" is not a drive/],
      [{ drives: { A: 'gone' } }, /gone/],
      [{ drives: { A: { readOnly: true } } }, /"path" is missing from "A" in "drives"/],
      [{ modules: 'one.asm' }, /"modules".*a list of strings/],
      [{ defines: { X: [] } }, /"X" in "defines"/],
      [{ clock: 'teatime' }, /teatime/],
      [{ args: 'x'.repeat(200) }, /command tail has 200/],
    ]) {
      await assert.rejects(
        session.ask('launch', { cwd: session.folder, program: 'main.asm', ...configuration }),
        message,
      );
    }
    await session.ask('launch', { program: session.file() });
    await assert.rejects(session.ask('launch', {}), /launched already/);
    assert.equal(await session.go('configurationDone'), 'halt');
  });

  it('gets an error that names the cause, and the session goes on', async () => {
    const session = await connect(BAD_DRIVE);
    await assert.rejects(session.ask('stackTrace'), /No program has been launched/);
    await session.ask('launch', { program: session.file(), stopOnEntry: true });
    await session.go('configurationDone');
    for (const [command, args, message] of [
      ['dance', {}, /no request called "dance"/],
      ['constructor', {}, /no request called/],
      ['evaluate', 'text', /Expected an object/],
      ['evaluate', {}, /"expression" is missing/],
      ['evaluate', { expression: '(1' }, /Expected "\)"/],
      ['evaluate', { expression: 'process.exit' }, /process\.exit is not a register or a symbol/],
      ['setBreakpoints', { source: {} }, /"path" is missing/],
      ['setBreakpoints', { source: { path: 'a' }, breakpoints: [{ line: 'x' }] }, /"line".*whole number/],
      ['setDataBreakpoints', { breakpoints: [{ dataId: '?' }] }, /not a dataId/],
      ['variables', { variablesReference: 999 }, /no variablesReference 999/],
      ['readMemory', { memoryReference: 'here', count: 1 }, /not a memory reference/],
      ['readMemory', { memoryReference: 'bank3:0x0', count: 1 }, /no bank 3/],
      ['writeMemory', { memoryReference: '0x0', data: '*' }, /base64/],
      ['disassemble', { memoryReference: '0x0', instructionCount: 1e9 }, /from 0 to 10000/],
      ['goto', { targetId: 5 }, /not one of the targets/],
    ]) {
      await assert.rejects(session.ask(command, args), message);
    }
    for (const text of ['{not json', 'null'])
      session.child.stdin.write(`Content-Length: ${text.length}\r\n\r\n${text}`);
    assert.equal(await session.go('next'), 'ld c,15');
    assert.equal(session.said('stderr').match(/could not read a message/g).length, 2);
  });
});
