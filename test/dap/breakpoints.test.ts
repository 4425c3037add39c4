import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { closeAdapters, debug, launch } from '../support/debug';

const LOOP = `
        org     100h
start:  ld      b,10
        ; a comment

again:  ld      hl,count
        inc     (hl)
        call    note
        djnz    again
done:   ret
note:   ld      a,(count)
        ld      (last),a
        ret     ; from note
count:  db      0
last:   db      0
name:   db      'Ada$'
`;

const MACROS = `
twice   macro   register
        inr     register ; first
        inr     register ; second
        endm
both    macro
        twice   d
        twice   e
        endm
        org     100h
start:  twice   b
        both    ; call
        ret
`;

const READER = `
        org     100h
        ld      de,buffer
        ld      c,26
        call    5
        ld      de,fcb
        ld      c,15
        call    5 ; open
        ld      de,fcb
        ld      c,20
        call    5 ; read
        ld      a,(buffer+1)
        ld      c,'!'
        ld      hl,(1)
        ld      de,9
        add     hl,de
        call    go ; conout
        ret
go:     jp      (hl)
fcb:    db      0,'DATA    TXT'
        ds      24,0
buffer: ds      128
`;

async function valuesAtStops(session, expression, command = 'configurationDone') {
  const values = [];
  for (let line = await session.go(command); !line.startsWith('exit'); line = await session.go()) {
    values.push(await session.number(expression));
  }
  return values;
}

describe('breakpoints', () => {
  afterEach(closeAdapters);

  it('move to the next line with code, and say so when there is none', async () => {
    const session = await launch(LOOP);
    const [moved, data] = await session.breakAt(['; a comment', 'last: db']);
    assert.deepEqual([moved.verified, moved.line], [true, session.line('again:')]);
    assert.deepEqual([data.verified, data.message], [false, 'There is no code on this line or after it.']);
    const range = { source: { path: session.file() }, line: 1, endLine: session.line('again:') };
    assert.deepEqual((await session.ask('breakpointLocations', range)).breakpoints, [{ line: 3 }, { line: 6 }]);
    assert.equal(await session.go('configurationDone'), 'again: ld hl,count');
  });

  for (const [options, counts] of [
    [{ condition: 'B == 3 || [count] == 1' }, [1, 7]],
    [{ hitCondition: '4' }, [3]],
    [{ hitCondition: '>8' }, [8, 9]],
    [{ hitCondition: '>= 8' }, [7, 8, 9]],
    [{ hitCondition: '%4' }, [3, 7]],
    [{ hitCondition: '2', condition: 'B & 1' }, [3]],
  ]) {
    it(`honour ${JSON.stringify(options)}`, async () => {
      const session = await launch(LOOP);
      await session.breakAt([{ at: 'again:', ...options }]);
      assert.deepEqual(await valuesAtStops(session, '[count]'), counts);
    });
  }

  it('do not count the stop at which they were set', async () => {
    const session = await debug(LOOP, { at: 'again:' });
    await session.breakAt([{ at: 'again:', hitCondition: '2' }]);
    assert.deepEqual(await valuesAtStops(session, '[count]', 'continue'), [2]);
  });

  it('name the mistake in a condition, and stop when one cannot be worked out', async () => {
    const session = await launch(LOOP);
    const answers = await session.breakAt([
      { at: 'start:', condition: 'B ==' },
      { at: 'inc', condition: 'cuont > 1' },
      { at: 'djnz', hitCondition: 'often' },
      { at: 'ld (last)', logMessage: '{1 +}' },
      { at: 'done:', condition: '1 / B' },
    ]);
    assert.deepEqual(
      answers.map(({ verified }) => verified),
      [false, false, false, false, true],
    );
    assert.match(
      answers.map(({ message }) => message).join('|'),
      /Expected a value.*\|cuont.*\|A hit condition.*\|Expected/,
    );
    assert.equal(await session.go('configurationDone'), 'done: ret');
    assert.match(session.stopped.text, /Division by zero/);
  });

  it('log without stopping', async () => {
    const session = await launch(LOOP);
    await session.breakAt([
      { at: 'djnz', condition: 'B < 3', logMessage: '{{B}} is {B}, {[count],d} for {*name} {nope}' },
    ]);
    assert.equal(await session.go('configurationDone'), 'exit 0');
    const missing = '<nope is not a register or a symbol of the program.>';
    assert.equal(session.said(), `{B} is 0x02, 9 for "Ada$" ${missing}\n{B} is 0x01, 10 for "Ada$" ${missing}\n`);
    assert.equal(session.bodies('output')[0].line, session.line('djnz'));
  });

  it('stop in every expansion of a macro, and on the calling line', async () => {
    const session = await launch(MACROS);
    await session.breakAt(['; second', 'both ; call', 'twice e']);
    await session.go('configurationDone');
    assert.deepEqual(await session.stack(), ['twice (macro) | inr register ; second', 'start | start: twice b']);
    assert.deepEqual(await session.repeat(4, 'continue'), [
      'both ; call',
      'inr register ; second',
      'twice e',
      'inr register ; second',
    ]);
    assert.deepEqual(await session.stack(), [
      'twice (macro) | inr register ; second',
      'both (macro) | twice e',
      'start | both ; call',
    ]);
  });

  it("stop on both a macro's call and its first line", async () => {
    const session = await launch(MACROS);
    await session.breakAt(['start:', '; first']);
    assert.equal(await session.go('configurationDone'), 'start: twice b');
    assert.equal(await session.go(), 'inr register ; first');
    assert.equal(await session.number('PC'), 0x100);
  });

  it('stop in every turn of a REPT, and once on a line of several instructions', async () => {
    const session = await launch(' org 100h\n rept 3\n inr a\n endm\n inr a ! inr a ; two\n ret');
    await session.breakAt(['rept', '; two']);
    assert.deepEqual(await valuesAtStops(session, 'A'), [0, 1, 2, 3]);
  });

  it('stop once at a block instruction', async () => {
    const session = await launch(' org 100h\n ld hl,0\n ld de,1000h\n ld bc,9\n ldir\n ret');
    await session.breakAt(['ldir']);
    assert.deepEqual(await valuesAtStops(session, 'BC'), [9]);
  });

  it('can be set and cleared while the program runs', async () => {
    const session = await launch(' org 100h\none: inc a\ntwo: jr one');
    await session.ask('configurationDone');
    await session.breakAt(['two:']);
    assert.equal(await session.nextStop(), 'two: jr one');
    await session.breakAt([]);
    await session.ask('continue');
    await session.breakAt(['one:']);
    assert.equal(await session.nextStop(), 'one: inc a');
  });

  it('win during a step', async () => {
    const session = await debug(LOOP, { at: 'call note' });
    await session.breakAt(['ld (last),a']);
    assert.equal(await session.go('next'), 'ld (last),a');
    assert.equal(session.stopped.reason, 'breakpoint');
  });

  it('bind across backslashes, .. and symbolic links, and stops use the spelling of the client', async () => {
    const session = await launch({ 'main.asm': ' org 100h\n include "lib/part.inc"', 'lib/part.inc': ' nop\n ret' });
    fs.symlinkSync(session.file('lib'), session.file('link'), 'junction');
    for (const spelling of ['lib\\part.inc', 'lib/../lib/part.inc', 'link/part.inc']) {
      const [{ verified }] = await session.breakAt(['ret'], 'lib/part.inc', session.folder + path.sep + spelling);
      assert.ok(verified, spelling);
    }
    assert.equal(await session.go('configurationDone'), 'ret');
    assert.equal((await session.frames())[0].source.path, session.file('link/part.inc'));
  });

  it('stop at a label, a BDOS call and a BIOS entry by name', async () => {
    const session = await launch({ 'main.asm': READER, 'DATA.TXT': 'xyz' });
    const answers = await session.breakIn('f_open', 'GO', 'CONOUT', 'nothing');
    assert.deepEqual(
      answers.map(({ verified }) => verified),
      [true, true, true, false],
    );
    assert.equal(await session.go('configurationDone'), 'call 5 ; open');
    assert.equal(session.stopped.reason, 'function breakpoint');
    assert.equal((await session.values('CP/M'))['Next call'], 'F_OPEN DATA.TXT');
    assert.equal(await session.go(), 'go: jp (hl)');
    assert.equal(await session.go(), 'call go ; conout');
    assert.equal((await session.values('CP/M'))['Next call'], "CONOUT '!'");
    assert.equal(await session.go('next'), 'ret');
  });

  it('stop at an instruction', async () => {
    const session = await launch(LOOP);
    const breakpoints = [
      { instructionReference: '0x0100', offset: 5, condition: 'B == 5' },
      { instructionReference: '0x10000' },
    ];
    const answers = (await session.ask('setInstructionBreakpoints', { breakpoints })).breakpoints;
    assert.deepEqual(
      answers.map(({ verified }) => verified),
      [true, false],
    );
    assert.equal(await session.go('configurationDone'), 'inc (hl)');
    assert.deepEqual([session.stopped.reason, await session.number('B')], ['instruction breakpoint', 5]);
  });

  describe('on data', () => {
    it('stop after a write, a read or either', async () => {
      const session = await debug(LOOP);
      await session.watch('count', 'write');
      assert.equal(await session.go(), 'call note');
      assert.deepEqual(
        [session.stopped.reason, session.stopped.text],
        ['data breakpoint', 'main.asm:7 writes 0x01 to count, in place of 0x00.'],
      );
      await session.watch('count', 'read');
      assert.equal(await session.go(), 'ld (last),a');
      await session.watch('count,2', 'readWrite');
      assert.deepEqual(await session.repeat(3, 'continue'), ['ret ; from note', 'call note', 'ld (last),a']);
    });

    it('take an address, and a condition that sees the new value', async () => {
      const session = await debug(LOOP);
      await session.watch(await session.show('last,x'), 'write', { condition: '[last] % 4 == 0' });
      assert.deepEqual(await valuesAtStops(session, '[last]', 'continue'), [4, 8]);
    });

    it('are offered for a variable, and not for a register', async () => {
      const session = await debug(LOOP);
      const info = async (scope, name) =>
        session.ask('dataBreakpointInfo', { name, variablesReference: (await session.open(scope)).variablesReference });
      assert.equal((await info('Data', 'name')).description, 'name (4 bytes)');
      assert.equal((await info('Registers', 'A')).dataId, null);
      assert.equal(
        (await session.ask('dataBreakpointInfo', { name: '0x200', bytes: 16, asAddress: true })).description,
        '0x0200 (16 bytes)',
      );
      assert.match((await session.ask('dataBreakpointInfo', { name: 'nobody' })).description, /nobody is not/);
    });

    it("count the BDOS's use of an FCB, a line and a string", async () => {
      const calls = { fcb: 15, line: 10, text: 9 };
      const code = Object.entries(calls).map(
        ([label, call]) => ` ld de,${label}\n ld c,${call}\n call 5\n nop ; ${label}\n`,
      );
      const data = " ret\nfcb: db 0,'MAIN    ASM'\n ds 24,0\nline: db 9,0\n ds 9\ntext: db 'Hi$'";
      const session = await debug(` org 100h\n${code.join('')}${data}`, { input: 'abc\r' });
      for (const label of Object.keys(calls)) {
        await session.watch(label, label === 'text' ? 'read' : 'write');
        assert.equal(await session.go(), `nop ; ${label}`);
      }
    });

    it("count the BDOS's writes, once for the call", async () => {
      const session = await debug({ 'main.asm': READER, 'DATA.TXT': 'xyz' });
      await session.watch('buffer');
      assert.equal(await session.go(), 'ld a,(buffer+1)');
      assert.match(session.stopped.text, new RegExp(`^main.asm:${session.line('; read')} writes 0x78 to buffer,`));
      assert.equal(await session.go(), 'exit 0');
    });
  });
});
