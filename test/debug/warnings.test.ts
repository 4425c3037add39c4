import assert from 'node:assert/strict';
import { Debugger } from '../../src/debug/debugger';
import { stackExtent } from '../../src/debug/stack-extent';
import { Outcome } from '../../src/machine/machine';
import { prepare } from './checks/rig';

const MAX_CYCLES = 5_000_000;
const STAR = "ld e,'*' / sys C_WRITE";
const DELAY = 'ld de,4000 / wait: dec de / ld a,d / or e / jr nz,wait';
const FAULT = 'ld a,(flag) / or a / call nz,0';

/** A program under a debugger that takes warnings, run until it stops, waits or ends. */
function session(body, { filters = [], checkBudget = undefined, ...options } = {}) {
  const { target, program, lines, launch, spelledOut } = prepare(body, { hasEndOfKeys: false, ...options });
  const { machine, programs, events } = target;
  const [warnings, log] = [[], []];
  let time = 0;
  const engine = new Debugger(machine, programs.catalog, events, {
    milliseconds: () => time++,
    textOf: ({ line }) => lines[line - 1],
    log: (text) => log.push(text),
    warn: ({ source, filter, text }) => warnings.push(spelledOut(`main.asm:${source.line} ${filter}: ${text}`)),
    checkBudget,
  });
  /** Gives the line that it stops at, or the outcome's name. */
  function go(command = () => {}) {
    command(engine);
    let outcome;
    do outcome = engine.advance(MAX_CYCLES);
    while (outcome === Outcome.Limit && machine.cpu.cycles < MAX_CYCLES);
    const statement = engine.programs.statementAt(engine.stop?.address ?? machine.cpu.pc);
    return outcome === Outcome.Stopped ? lines[(statement.expansion ?? statement).line - 1].trim() : Outcome[outcome];
  }
  launch();
  engine.setFilters(new Set(filters));
  engine.start(program, false);
  return { engine, machine, cpu: machine.cpu, warnings, log, go, first: go() };
}

describe('the checks, as warnings', () => {
  it('warn of a fault once, at its line, and let the program end', () => {
    const { first, warnings } = session(`ld b,3 / loop: ${FAULT} / djnz loop / ret / flag: ds 1`);
    assert.equal(first, 'Ended');
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /^\[call nz,0\] uninitialized: A branch depends on flag/);
  });

  it('warn of one cause once, however many lines it reaches', () => {
    assert.equal(session(`${FAULT} / ${FAULT} / ret / flag: ds 1`).warnings.length, 1);
  });

  it('say nothing of what follows from a wrecked stack', () => {
    const { warnings } = session('ld hl,text / push hl / ret / text: db 0b7h,0c8h,0c7h');
    assert.deepEqual(
      warnings.map((text) => text.split(':')[0]),
      ['[ret] stack'],
    );
  });

  it('are recalled by the crash that follows', () => {
    const { engine, first } = session('ld hl,room / ld (hl),3ch / push hl / ret / db 1 / room: ds 8', {
      filters: ['crash'],
    });
    assert.equal(first, 'room: ds 8');
    assert.match(engine.stop.text, /nothing was ever loaded.* Before that, at main\.asm:\d+: .* has no POP\.$/);
  });

  it('stop in place of warning where the filter is ticked', () => {
    const { first, warnings } = session(`${FAULT} / ret / flag: ds 1`, { filters: ['uninitialized'] });
    assert.deepEqual([first, warnings], ['call nz,0', []]);
  });

  it('heed a comment, and leave a program with no source at full speed', () => {
    assert.deepEqual(session(`${FAULT} ; nocheck / ret / flag: ds 1`).warnings, []);
    const { warnings, log, cpu } = session(`${FAULT} / sys C_READ / flag: ds 1`, { hasSource: false });
    assert.deepEqual([warnings, log, cpu.analysis], [[], [], undefined]);
  });

  it('warn of a register only if a call has changed it', () => {
    const keepsE = `${STAR} / sys C_WRITE+0 / ret`;
    assert.deepEqual(session(keepsE).warnings, []);
    assert.equal(session(keepsE, { filters: ['clobbered'] }).first, 'sys C_WRITE+0');
    const [warning] = session(`ld hl,100h / ${STAR} / sys C_WRITE+0 / ld a,(hl) / ret`).warnings;
    assert.match(
      warning,
      /^\[ld a,\(hl\)\] clobbered: .*H, which the call of C_WRITE at \[sys C_WRITE\].*did change it/,
    );
  });

  it('warn of free memory only where the program ends', () => {
    assert.deepEqual(session('ld a,(8000h) / or a / ret z / ret').warnings, []);
    assert.equal(session('ld a,(last) / or a / ret z / ret / last:').warnings.length, 1);
  });
});

describe('the budget of the slow checks', () => {
  const checkBudget = 50_000;

  it('runs out in a long computation, says so once, and leaves the quick checks on', () => {
    const { warnings, log, cpu, go } = session(`${DELAY} / ${FAULT} / sys F_READ,5ch / ret / flag: ds 1`, {
      checkBudget,
    });
    assert.deepEqual(
      warnings.map((text) => /[\w-]+:/.exec(text)[0]),
      ['bdos-error:'],
    );
    assert.match(log[0], /"Stack faults", "Uninitialized memory" and "Clobbered registers" end here/);
    assert.equal(
      go((engine) => engine.reverseContinue()),
      'ld de,4000',
    );
    assert.ok(cpu.analysis);
    assert.equal(
      go((engine) => engine.resume()),
      'Ended',
    );
    assert.deepEqual([log.length, warnings.length, cpu.analysis], [1, 1, undefined]);
  });

  it('does not bind a filter that is ticked, even after it has run out', () => {
    const { engine, machine, go } = session(`${DELAY} / sys C_READ / ${FAULT} / ret / flag: ds 1`, { checkBudget });
    machine.keys.press('k');
    assert.equal(
      go(() => engine.setFilters(new Set(['uninitialized']))),
      'call nz,0',
    );
  });

  it('is renewed by each wait for a key', () => {
    const body = `ld b,3 / again: push bc / ${DELAY} / sys C_READ / pop bc / djnz again / ${FAULT} / ret / flag: ds 1`;
    const { machine, warnings, log, go } = session(body, { checkBudget: 150_000 });
    const outcomes = [...'abc'].map((key) => go(() => machine.keys.press(key)));
    assert.deepEqual([outcomes, warnings.length, log], [['Waiting', 'Waiting', 'Ended'], 1, []]);
  });
});

describe('going to a moment', () => {
  for (const [fault, body, line] of [
    ['an instruction', `ld b,2 / loop: ${FAULT} / djnz loop / ret / flag: ds 1`, 'call nz,0'],
    ['a system call', 'ld b,2 / sys F_READ,5ch / ret', 'sys F_READ,5ch'],
    ['a write', 'ld hl,0 / ld b,2 / ld (n),hl / ld b,0 / jp one / n: ds 1 / one: inc a / ret', 'ld (n),hl'],
  ]) {
    it(`finds the warning about ${fault}, from the end of the run`, () => {
      const { engine, cpu, warnings, go } = session(body);
      assert.deepEqual([go(() => engine.goToWarning(1)), cpu.b, engine.stop.reason], [line, 2, 'finding']);
      assert.deepEqual([go(() => engine.resume()), warnings.length], ['Ended', 1]);
    });
  }

  it('refuses a warning whose moment an edit has erased', () => {
    const { engine, cpu, go } = session(`${FAULT} / ret / flag: ds 1`);
    go(() => engine.reverseContinue());
    engine.edit(() => (cpu.b = 1));
    assert.throws(() => engine.goToWarning(1), /That moment is gone/);
    assert.throws(() => engine.goToWarning(2), /no warning 2/);
  });

  it('finds the last instruction, of a program that ends and of one that crashes', () => {
    for (const last of ['jp 0', 'sys P_TERMCPM', 'jp 0fff0h', 'halt']) {
      assert.equal(
        session(`ld a,1 / ${last}`).go((engine) => engine.goToEnd()),
        last,
      );
    }
  });

  it('finds the last write of a byte, and stays put if there was none', () => {
    const { engine, cpu, go } = session('ld a,1 / ld (80h),a / inc a / ld hl,80h / ld (hl),a / inc a / jp 0');
    assert.equal(
      go(() => engine.goToLastWrite(0x80)),
      'ld (hl),a',
    );
    assert.match(engine.stop.text, /writes 0x02 to 0x0080, in place of 0x01/);
    assert.deepEqual([go(() => engine.goToLastWrite(0x81)), cpu.a], ['ld (hl),a', 2]);
    assert.match(engine.stop.text, /Nothing has written to 0x0081/);
  });

  it("takes the stack's deepest point back too", () => {
    const { engine, go } = session('ld sp,4000h / ld b,5 / call down / jp 0 / down: dec b / call nz,down / ret');
    go(() => engine.goToEnd());
    assert.deepEqual(stackExtent(engine), { top: 0x4000, deepest: 0x4000 - 10 });
    assert.equal(
      go(() => engine.stepBack()),
      'call down',
    );
    assert.deepEqual(stackExtent(engine), { top: 0x4000, deepest: 0x4000 });
  });
});
