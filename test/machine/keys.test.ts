import assert from 'node:assert/strict';
import { KeyQueue } from '../../src/machine/key-queue';
import { Outcome } from '../../src/machine/machine';
import { bytesOf, machineWith } from '../support/machine';

function typed(text, { isAnsi = false, editingLine = false } = {}) {
  const keys = new KeyQueue(isAnsi);
  keys.editingLine = editingLine;
  keys.press(text);
  let result = '';
  while (keys.length > 0) result += String.fromCharCode(...[keys.take()].filter((key) => key !== undefined));
  return result;
}

/** A program that spends `work` turns of a loop that changes memory between looks at the keyboard, and halts on a key. */
function polling(work) {
  const machine = machineWith();
  const { cpu, routines, keyboard, memory } = machine;
  memory.pokeBytes(
    0xf000,
    routines.define(() => void (cpu.a = keyboard.hasKey() ? keyboard.take() : 0)),
  );
  // LD B,work; loop: INC (HL); INC L; DJNZ loop; CALL F000h; OR A; JR Z,0100h; HALT
  memory.pokeBytes(0x100, [0x06, work, 0x34, 0x2c, 0x10, 0xfc, 0xcd, 0, 0xf0, 0xb7, 0x28, 0xf4, 0x76]);
  cpu.hl = 0x8000;
  return machine;
}

/** Each turn of its loop takes memory somewhere new. */
const working = () => polling(201);

describe('Keys', () => {
  const ARROWS = '\x1b[A\x1b[B\x1bOC\x1b[D';

  it("are the Executive's", () => assert.equal(typed(`${ARROWS}\x7f\x1b[3~`), '\x0b\x0a\x0c\x08\x08\x7f'));
  it("are ANSI's for an ANSI program", () => assert.equal(typed(ARROWS, { isAnsi: true }), '\x1b[A\x1b[B\x1b[C\x1b[D'));
  it("are the line editor's commands at a prompt", () =>
    assert.equal(typed(`${ARROWS}\x7f\x1b[3~`, { editingLine: true }), '\x17\x18\x06\x01\x08\x07'));
  it('leave Escape alone', () => assert.equal(typed('\x1b'), '\x1b'));
  it('leave out what the Executive lacks', () => assert.equal(typed('\x1b[200~a\r\né😀\x1b[15~\x1b[F'), 'a\r??'));

  it('from a script have one CR for each line end', () => {
    const keys = new KeyQueue();
    ['a\r', '\nb\n\n'].forEach((part) => keys.script(bytesOf(part)));
    assert.deepEqual(
      Array.from({ length: keys.length }, () => keys.take()),
      [...bytesOf('a\rb\r\r')],
    );
  });

  it('from a script reach a program that spins on status', () => {
    const machine = polling(1);
    machine.keys.script(bytesOf('k'));
    assert.equal(machine.run(1e7), Outcome.Halted);
    assert.equal(machine.cpu.a, 'k'.charCodeAt(0));
  });

  it('from a script are kept from a program that only looks while it works, unlike a pressed key', () => {
    const scripted = working();
    scripted.keys.script(bytesOf('k'));
    assert.equal(scripted.run(2e7), Outcome.Limit);
    const pressed = working();
    pressed.keys.press('k');
    assert.equal(pressed.run(2e7), Outcome.Halted);
  });

  it('from a script reach a slow loop that counts, but not during a short count', () => {
    const machine = polling(100);
    machine.memory.pokeBytes(0x102, [0x34, 0]); // The same byte is counted up each time.
    machine.memory.pokeBytes(0x10a, [0xc3, 0, 2]);
    // JR NZ,halt; INC DE; LD (9000h),DE; JP 0100h; halt: HALT
    machine.memory.pokeBytes(0x200, [0x20, 8, 0x13, 0xed, 0x53, 0, 0x90, 0xc3, 0, 1, 0x76]);
    machine.keys.script(bytesOf('k'));
    assert.equal(machine.run(2e7), Outcome.Limit);
    assert.equal(machine.run(1e9), Outcome.Halted);
  });

  it('from a script reach a slow loop that goes through the same states again and again', () => {
    const machine = polling(96);
    machine.keys.script(bytesOf('k'));
    assert.equal(machine.run(2e7), Outcome.Halted);
  });

  it('that have ended starve a spinning program in the end', () => {
    const machine = polling(1);
    assert.equal(machine.run(Infinity), Outcome.Idle);
    machine.keys.end();
    let outcome;
    do outcome = machine.run(Infinity);
    while (outcome === Outcome.Idle);
    assert.equal(outcome, Outcome.Starved);
  });
});
