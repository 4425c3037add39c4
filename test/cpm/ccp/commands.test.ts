import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Bdos } from '../../../src/cpm/calls';
import { BDOS_ENTRY } from '../../../src/cpm/layout';
import { ScbField } from '../../../src/cpm/scb';
import { assemble } from '../../support/assemble';
import { filesOn, memoryDisk } from '../../support/disks';
import { cpm, shell } from '../../support/system';
import { ECHO, chainingTo, printing, returning } from '../programs';

/** A transcript with plain line ends. */
const plain = (text) => text.replaceAll('\r', '');

describe('the CCP', () => {
  it('signs on only to a person', () => {
    assert.equal(shell().greeting, '\r\nA>');
    assert.match(shell({ interactive: true }).greeting, /^CP\/M Plus .*60K TPA/);
  });

  it('runs EXECST.COM and then PROFILE.SUB at a cold start, and never again', () => {
    const files = { 'EXECST.COM': printing('first'), 'PROFILE.SUB': '', 'SUBMIT.COM': ECHO };
    const { greeting, type } = shell({ files });
    assert.equal(plain(greeting), 'first PROFILE.SUB\nA>');
    assert.equal(plain(type('\x03')), '^C\nA>');
  });

  it('runs the commands of a line in turn, then gives their page back', () => {
    const { type, system } = shell({ files: { 'ECHO.COM': ECHO, 'FAIL.COM': returning(0xff00) } });
    const transcript = type('FAIL!:ECHO no!echo yes\r');
    assert.equal(plain(transcript), 'FAIL!:ECHO no!echo yes\n\nA>:ECHO no\nA>echo yes\n YES\nA>');
    assert.deepEqual(system.chain.modules(), []);
  });

  it('keeps every command of the longest line', () => {
    const { type } = shell({ files: { 'E.COM': ECHO } });
    assert.match(type(`E!${'E x!'.repeat(56)}E end\r`), / END\r\nA>$/);
  });

  it('drops the rest of the line at Ctrl-C', () => {
    const reader = assemble(' org 100h\n ld de,line\n ld c,10\n jp 5\nline: db 9');
    const waiter = assemble(' org 100h\n ld c,1\n jp 5');
    const { type, machine, system } = shell({ files: { 'READ.COM': reader, 'WAIT.COM': waiter, 'E.COM': ECHO } });
    assert.equal(plain(type('READ!E x\r\x03')), 'READ!E x\n^C\nA>');
    type('WAIT!E x\r');
    machine.keys.press('k');
    machine.keys.press('\x03');
    assert.equal(plain(type()), 'k\nA>');
    assert.deepEqual(system.chain.modules(), []);
  });

  it('resets the drives at Ctrl-C, and not at other warm starts', () => {
    const files = { 'LOCK.COM': assemble(' org 100h\n ld c,28\n jp 5'), X: 'x' };
    const { type, disks } = shell({ files });
    type('LOCK\rERA X\r');
    assert.ok('X' in filesOn(disks[0]));
    type('\x03ERA X\r');
    assert.ok(!('X' in filesOn(disks[0])));
  });

  it("recalls its own last line, not a program's", () => {
    const reader = assemble(' org 100h\n ld de,line\n ld c,10\n jp 5\nline: db 9');
    const { type } = shell({ files: { 'READ.COM': reader } });
    type('READ\rdata\r');
    assert.equal(type('\x17'), 'READ');
  });

  it('cuts a tail that would run into the program', () => {
    const { type } = shell({ files: { 'E.COM': ECHO } });
    assert.ok(type(`E ${'x'.repeat(200)}\r`).endsWith(`\n ${'X'.repeat(126)}\r\nA>`));
  });

  it('survives an empty program and one that is too large', () => {
    const files = { 'NONE.COM': '', 'BIG.COM': '\0'.repeat(61441), 'E.COM': ECHO };
    const { type, heard } = shell({ files });
    const transcript = plain(type('NONE\rBIG\r:E skipped\rE ok\r'));
    assert.equal(transcript, 'NONE\n\nA>BIG\n\nCannot load Program\nA>:E skipped\nA>E ok\n OK\nA>');
    assert.match(heard.notices.join(), /BIG\.COM .* 61440 bytes/);
  });

  it('gives a program the LOADER’s memory when it needs no RSX', () => {
    const { type, machine } = shell({ files: { 'STOP.COM': '\x76' } });
    type('STOP\r');
    assert.equal(machine.memory.peekWord(6), BDOS_ENTRY);
  });

  it('comes back to its prompt whatever is typed', () => {
    const word = fc.constantFrom(
      ...'DIR DIRS TYPE REN USER E E.COM X.SUB A: B: 3: A5: * ? . : ; ! !! = [ , 1 \t \x0f é'.split(' '),
    );
    const { type, system } = shell({ files: { 'E.COM': ECHO, 'X.SUB': '' } });
    fc.assert(
      fc.property(fc.array(fc.oneof(word, fc.constant(' ')), { maxLength: 8 }), (words) => {
        assert.match(type(`${words.join('')}\r${'\r'.repeat(4)}A0:\r`), /\nA>$/);
        assert.ok(system.atPrompt);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('the search for a program', () => {
  function withChain(chain, flags = 0) {
    const a = memoryDisk({ 'BOTH.COM': printing('A'), 'JOB.COM': printing('program'), 'SUBMIT.COM': ECHO });
    const b = memoryDisk({ 'BOTH.COM': printing('B'), 'JOB.SUB': '', 'CHAIN.COM': chainingTo('both') });
    const { type, system } = shell({ disks: [a, b] });
    chain.forEach((link, index) => system.scb.setByte(ScbField.SearchChain + index, link));
    system.scb.setByte(ScbField.CcpFlags, flags);
    return (line) => plain(type(`${line}\r`)).slice(line.length + 1, -'\nA>'.length);
  }

  it('follows the chain, unless the command names a drive', () => {
    const run = withChain([2, 0]);
    assert.deepEqual(['BOTH', 'A:BOTH', 'JOB', 'B:JOB', 'CHAIN'].map(run), ['B', 'A', 'program', 'JOB?', 'B']);
  });

  it('tries every drive for one type before the next, and hands a .SUB file to SUBMIT', () => {
    assert.equal(withChain([1, 2], 0x08)('JOB x'), 'program');
    assert.equal(withChain([1, 2], 0x10)('JOB x'), ' JOB X');
    assert.equal(withChain([1, 2])('B:JOB.SUB x'), ' B:JOB.SUB X');
  });

  it('shows what it found, if asked to', () => {
    assert.equal(withChain([2], 0x03)('BOTH'), 'B:BOTH     COM\nB');
  });
});

describe('a program written in TypeScript', () => {
  function withGreeter(files = {}) {
    const session = cpm({ files });
    session.system.programs.set('GREET', function* (io) {
      const name = yield* io.readLine();
      yield* io.print(`\n${name}${io.tail} ${(yield* io.call(Bdos.S_BDOSVER)).toString(16)}`);
      yield* io.exit(0xff00);
    });
    session.system.boot();
    session.type();
    return session;
  }

  it('runs with a tail, the console and a return code', () => {
    assert.equal(plain(withGreeter().type('a:greet x\rme\r:GREET\r')), 'a:greet x\nme\nme X 31\nA>:GREET\nA>');
  });

  it('gives way to a file of its name', () => {
    assert.match(withGreeter({ 'GREET.COM': printing('file') }).type('GREET\r'), /\nfile/);
  });
});

describe('a session at the prompt', () => {
  it('can be saved between commands, and replays to the same state', () => {
    const { machine, system, type } = cpm({ files: { 'E.COM': ECHO, X: 'x' } });
    machine.journal.recording = true;
    system.boot();
    machine.keys.script(Buffer.from('E a!REN Y=X!E b\r\x17\x15DIR\r'));
    const saved = [];
    while (machine.keys.length > 0) {
      machine.run(machine.cpu.cycles + 1);
      if (machine.canSave && machine.cpu.pc === 0x100) saved.push(machine.save());
    }
    type();
    const [end, memory] = [machine.cpu.cycles, machine.memory.visible.slice()];
    assert.ok(saved.length >= 4);
    for (const state of saved) {
      machine.restore(state);
      machine.run(end);
      assert.deepEqual(machine.memory.visible, memory);
    }
  });
});
