import assert from 'node:assert/strict';
import { ScbField } from '../../../src/cpm/scb';
import { Outcome } from '../../../src/machine/machine';
import { assemble } from '../../support/assemble';
import { caller, cpm, word } from '../../support/system';

const [CTRL_C, CTRL_P, CTRL_Q, CTRL_S] = ['\x03', '\x10', '\x11', '\x13'];

describe('console output', () => {
  it('expands tabs to every eighth column, unless the mode is raw', () => {
    const { call, place, heard } = caller();
    call('C_WRITESTR', place('a\tb\b\b\tc$'));
    call('C_MODE', 4);
    call('C_WRITE', 9);
    assert.equal(heard.console, 'a       b\b\b c\t');
  });

  it('prints a block whole, delimiters and all', () => {
    const { call, place, heard } = caller();
    call('C_WRITEBLK', place([...word(place('a$b!')), ...word(3)]));
    call('L_WRITEBLK', place([...word(place('c\t$d')), ...word(3)]));
    assert.deepEqual([heard.console, heard.printer], ['a$b', 'c\t$']);
  });

  it('stops at Ctrl-S, rings at other keys, and goes on at Ctrl-Q', () => {
    const { call, place, heard, machine, type } = caller();
    machine.keys.press(CTRL_S);
    call('C_WRITESTR', place('hello$'));
    assert.equal(heard.console, '');
    assert.equal(type(`x${CTRL_Q}`), '\x07hello');
  });

  it('is copied to the printer after Ctrl-S Ctrl-P, until the next', () => {
    const { call, place, heard, machine } = caller();
    for (const text of ['one\t$', 'two$']) {
      machine.keys.press(CTRL_S);
      call('C_WRITESTR', place(text), CTRL_P + CTRL_Q);
    }
    assert.deepEqual([heard.console, heard.printer], ['\x07one     two', 'one     ']);
  });

  it('ends the program at Ctrl-S Ctrl-C, unless mode bit 3 forbids it', () => {
    const stopped = (mode) => {
      const { call, machine, system } = caller();
      call('C_MODE', mode);
      machine.keys.press(CTRL_S);
      call('C_WRITE', 0x78, CTRL_C + (mode ? CTRL_Q : ''));
      return [system.atPrompt, system.scb.word(ScbField.ReturnCode)];
    };
    assert.deepEqual(stopped(0), [true, 0xfffe]);
    assert.deepEqual(stopped(8), [false, 0]);
  });

  it('leaves Ctrl-S for the program with mode bit 1', () => {
    const { call, machine, heard } = caller();
    call('C_MODE', 2);
    machine.keys.press(CTRL_S);
    call('C_WRITE', 0x78);
    assert.deepEqual([heard.console, call('C_STAT'), call('C_READ')], ['x', 1, 0x13]);
  });

  it('can be stopped in the middle of a long text', () => {
    const { machine, system } = cpm();
    const image = assemble(' org 100h\n ld de,1000h\n ld c,9\n jp 5');
    system.launch({ name: 'A.COM', image });
    assert.equal(machine.run(50_000), Outcome.Limit);
    assert.ok(machine.cpu.cycles < 100_000);
  });
});

describe('the key that output comes upon', () => {
  const afterTyping = (...keys) => {
    const session = caller();
    for (const key of keys) {
      session.machine.keys.press(key);
      session.call('C_WRITE', 0x2e);
    }
    return session;
  };

  it('is the next that C_STAT, C_RAWIO and C_READ see', () => {
    const { call } = afterTyping('k');
    assert.deepEqual([call('C_STAT'), call('C_RAWIO', 0xfe), call('C_READ'), call('C_STAT')], [1, 0xff, 0x6b, 0]);
    assert.equal(afterTyping('k').call('C_RAWIO', 0xff), 0x6b);
  });

  it('is replaced by a later one', () => {
    assert.equal(afterTyping('a', 'b').call('C_READ'), 0x62);
  });

  it('is not a lone Ctrl-Q or Ctrl-P', () => {
    assert.equal(afterTyping(CTRL_Q, CTRL_P).call('C_STAT'), 0);
  });

  it('counts with mode bit 0 only if it is Ctrl-C', () => {
    const { call, machine } = afterTyping('a');
    call('C_MODE', 1);
    assert.equal(call('C_STAT'), 0);
    machine.keys.press(CTRL_C);
    assert.equal(call('C_STAT'), 1);
  });

  it('is left with the BIOS by C_STAT if the SCB says that the BIOS buffers keys', () => {
    const { call, bios, machine, system } = caller();
    system.scb.setByte(ScbField.TypeAhead, 0xff);
    machine.keys.press('k');
    assert.deepEqual([call('C_STAT'), bios('CONIN').a], [1, 0x6b]);
  });
});
