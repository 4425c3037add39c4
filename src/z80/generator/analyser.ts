// The analyser. Before each instruction it reports what the instruction relies on and moves the shadow along; then the
// stepper runs the instruction, and the analyser counts it.

import type { Instruction } from '../instructions';
import { FrameField, Region, Slot, slotOffset } from '../layout';
import { dataFlowOf, type DataFlow } from '../semantics/data-flow';
import { add, or, peek, select, word, xor, type Value } from '../semantics/ir';
import { compileShared } from './expressions';
import { opcodeTable, type Body } from './opcode-table';
import { beginInstruction, cyclesAt, endInstruction, loadSlot, stopIf, storeSlot } from './state';
import { branch, call, callEntry, constant, getLocal, load, loop, Op, PROCEDURE, setLocal, store } from './wasm';
import { when, withConstant, type Code, type Module } from './wasm';

/** What analysis.ts provides. Each function that returns something says whether to stop. */
const IMPORTS = {
  execute: { parameters: 1, returns: true },
  relies: { parameters: 2, returns: true },
  pushesOntoGuard: { parameters: 1, returns: true },
  returnsUnbalanced: { parameters: 1, returns: true },
  framesChanged: PROCEDURE,
  runOpcode: { parameters: 1, returns: false },
};

const callee = (name: keyof typeof IMPORTS) => Object.keys(IMPORTS).indexOf(name);

const PREDICATE = { parameters: 0, returns: true };

interface Report {
  readonly to: keyof typeof IMPORTS;
  readonly condition: Value;
  readonly args: readonly Value[];
}

function reportsOf({ uses, taken = 1, pushesAt, returnsTo }: DataFlow): Report[] {
  const reports: Report[] = uses.map(({ use, cell }) => ({ to: 'relies', condition: cell, args: [use, cell] }));
  if (pushesAt !== undefined) {
    const isGuarded = or(peek(pushesAt, Region.StackGuards, 1), peek(word(add(pushesAt, 1)), Region.StackGuards, 1));
    reports.push({ to: 'pushesOntoGuard', condition: select(taken, isGuarded, 0), args: [pushesAt] });
  }
  if (returnsTo !== undefined) {
    const slot = (which: Slot) => peek(slotOffset(which), 0, 4);
    const isUnbalanced = xor(slot(Slot.SP), peek(slot(Slot.TopFrame), FrameField.Slot, 4));
    reports.push({ to: 'returnsUnbalanced', condition: select(taken, isUnbalanced, 0), args: [returnsTo] });
  }
  return reports;
}

const entry = withConstant(loadSlot(Slot.InstructionStart), Op.ShiftLeft, Math.log2(Float64Array.BYTES_PER_ELEMENT));

/** The operands of a store that adds a float to the running instruction's entry in a table. */
const added = (table: Region, amount: Code): Code => [entry, load(Op.LoadFloat, entry, table), amount, Op.AddFloat];

const storeIn = (table: Region): Code => store(Op.StoreFloat, [], [], table);

const ONE: Code = [constant(1), Op.ToFloat];

/** The stores come last, since many processors hold a load back until every earlier store has its address. */
function countInstruction(): Code {
  const now = cyclesAt(loadSlot(Slot.Counter));
  const elapsed = [now, load(Op.LoadFloat, constant(Region.ChargedUntil)), Op.SubFloat];
  return [
    [added(Region.Runs, ONE), added(Region.TStates, elapsed), constant(0), now],
    [storeIn(Region.ChargedUntil), storeIn(Region.TStates), storeIn(Region.Runs)],
  ];
}

/** The function returns 1, with nothing changed, if a report says to stop. */
function compile(instruction: Instruction): Body {
  const flow = dataFlowOf(instruction);
  const { changes, taken = 0 } = flow;
  const reports = reportsOf(flow);
  const needed = [
    taken,
    ...reports.flatMap(({ condition, args }) => [condition, ...args]),
    ...changes.flatMap(({ address, cell }) => [address, cell]),
  ];
  // Local 0 says whether to stop, and the next hold these, all worked out before anything is stored.
  const values: Value[] = [...new Set(needed)].filter((value) => typeof value !== 'number');
  let locals = 1 + values.length;
  const workOut = compileShared(values, () => locals++).map((code, at) => setLocal(1 + at, code));
  const get = (value: Value) => (typeof value === 'number' ? constant(value) : getLocal(1 + values.indexOf(value)));
  const body = [
    workOut,
    reports.map(({ to, condition, args }) =>
      when(get(condition), setLocal(0, [getLocal(0), call(callee(to), ...args.map(get)), Op.Or])),
    ),
    reports.length > 0 ? when(getLocal(0), constant(1), Op.Return) : [],
    changes.map(({ address, offset, cell }) => store(Op.Store, get(address), get(cell), offset)),
    taken === 0 ? [] : when(get(taken), added(Region.Taken, ONE), storeIn(Region.Taken)),
    constant(0),
  ];
  return { locals, body };
}

/** Exports `run`, which runs to the end of the slice. */
export function analyserModule(): Module {
  const opcode = load(Op.LoadByte, loadSlot(Slot.PC));
  const tellOfFrames = when(
    loadSlot(Slot.FramesChanged),
    storeSlot(Slot.FramesChanged, constant(0)),
    call(callee('framesChanged')),
  );
  const run = [
    tellOfFrames,
    loop(
      'next',
      beginInstruction(callee('execute')),
      stopIf(callEntry(opcode, PREDICATE)),
      call(callee('runOpcode'), opcode),
      countInstruction(),
      endInstruction(tellOfFrames),
      branch('next'),
    ),
    constant(1),
  ];
  const { functions, table } = opcodeTable(Object.keys(IMPORTS).length + 1, PREDICATE, compile);
  return {
    imports: IMPORTS,
    functions: [{ ...PREDICATE, locals: 0, body: run, exportAs: 'run' }, ...functions],
    table,
  };
}
