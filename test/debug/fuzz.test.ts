import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Breakpoint } from '../../src/debug/breakpoints/breakpoint';
import { renderLogMessage } from '../../src/debug/breakpoints/log-message';
import { callStack } from '../../src/debug/call-stack';
import { DebugError } from '../../src/debug/debug-error';
import { Debugger } from '../../src/debug/debugger';
import { MAX_EXPRESSION_LENGTH, parseQuery } from '../../src/debug/expressions/parser';
import { describeImage } from '../../src/debug/foreign/image';
import { cpm as cpmScope } from '../../src/debug/inspect/cpm';
import { registers, stack } from '../../src/debug/inspect/cpu';
import { programData } from '../../src/debug/inspect/data';
import { quote, unquote } from '../../src/debug/inspect/format';
import { Listing } from '../../src/debug/inspect/listing';
import { answer } from '../../src/debug/inspect/query';
import { Catalog } from '../../src/debug/programs/catalog';
import { Outcome } from '../../src/machine/machine';
import { assembleProgram } from '../support/assemble';
import { cpm } from '../support/system';
import { SOURCE } from './foreign-samples';

const scale = Number(process.env.FUZZ ?? 1);
const check = (property, runs) =>
  fc.assert(property, { seed: Number(process.env.SEED ?? 1983), numRuns: runs * scale });
const { debug: info } = assembleProgram(SOURCE);

function stoppedAtEntry(debug) {
  const { machine, system } = cpm();
  const catalog = new Catalog();
  const program = catalog.add(debug);
  system.launch({ name: 'MAIN.COM', image: debug.bytes });
  const engine = new Debugger(machine, catalog, system.events, {
    milliseconds: () => machine.cpu.cycles / 1000,
    log() {},
    warn: ({ text }) => assert.doesNotMatch(text, /undefined|NaN/),
  });
  engine.setFilters(new Set(['crash', 'bdos-error']));
  engine.start(program, true);
  while (engine.advance() !== Outcome.Stopped);
  return engine;
}

function worksOrExplains(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof DebugError)) throw error;
  }
}

const WORDS =
  `A hl PC af' ZF cycles start hello count .x $ word byte bank0 bank9 HIGH NOT constructor __proto__ 0 1 65535 0FFh 0x $F
  99999999999999999999 'a' "\\n" ' ( ) [ ] + - * / % << >> < == = && | ~ ! ? : & , ,s ,fcb ,asm ,9w ,b ,i ,0 { }`.split(
    /\s+/,
  );
const expressions = fc.oneof(
  fc.array(fc.constantFrom(...WORDS, ' '), { maxLength: 9 }).map((words) => words.join('')),
  fc.string({ unit: 'binary' }),
);

describe('whatever the debugger is given', () => {
  it('an expression gives a value or a clear message', () => {
    const engine = stoppedAtEntry(info);
    const property = fc.property(expressions, (text) => {
      worksOrExplains(() =>
        assert.doesNotMatch(answer(parseQuery(text, true), engine).value, /NaN|undefined|Infinity|\[object/),
      );
      const { message } = new Breakpoint(1, { where: {}, condition: text, hitCondition: text });
      renderLogMessage(new Breakpoint(1, { where: {}, logMessage: `{${text}}` }).message ?? message ?? [], engine);
    });
    check(property, 3000);
  });

  it('the deepest expression is worked out, and a longer one is refused', () => {
    const engine = stoppedAtEntry(info);
    const depth = MAX_EXPRESSION_LENGTH / 2 - 1;
    assert.equal(answer(parseQuery(`${'('.repeat(depth)}7${')'.repeat(depth)}`), engine).value, '0x0007');
    assert.throws(() => parseQuery('-'.repeat(1e6)), /at most 1000 characters/);
  });

  it('any bytes are quoted as plain text, which reads back the same', () => {
    const property = fc.property(fc.uint8Array(), (data) => {
      assert.match(quote(data), /^[ -~]+$/);
      assert.deepEqual(unquote(quote(data)), [...data]);
    });
    check(property, 200);
  });

  it('random bytes can be stepped through both ways, and looked at', () => {
    const commands = fc.array(fc.constantFrom('over', 'into', 'out', 'back', 'resume'), {
      minLength: 12,
      maxLength: 12,
    });
    const property = fc.property(fc.uint8Array({ minLength: 60, maxLength: 60 }), commands, (code, script) => {
      const engine = stoppedAtEntry(
        describeImage(
          { name: 'ONE', origin: 0x100, bytes: Uint8Array.of(0, ...code) },
          { statements: [], symbols: [] },
        ),
      );
      for (const command of script) {
        if (command === 'back') engine.stepBack();
        else if (command === 'resume') engine.resume();
        else engine.step(command);
        const limit = engine.timeline.now + 5000;
        while (engine.advance(limit) === Outcome.Limit && engine.timeline.now < limit + Number(command === 'back'));
        engine.pause();
        assert.ok(callStack(engine).length > 0);
        for (const variable of [registers, stack, programData, cpmScope].flatMap((scope) => scope(engine)))
          variable.children?.(0, 4);
        assert.equal(new Listing(engine).rows(engine.machine.cpu.pc, -4, 8).length, 8);
      }
    });
    check(property, 20);
  });
});
