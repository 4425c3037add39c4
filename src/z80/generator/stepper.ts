// The stepper runs any instruction in any circumstances, with the registers in memory and a call to the host wherever
// one is due. Each opcode is a small function, so the engine compiles only those that a program uses.

import { decodeBytes, Prefix, type Instruction } from '../instructions';
import { Latch, Mark, Region, Signal, Slot, slotOffset } from '../layout';
import { flagEntry, FlagTable, TABLE_SIZE } from '../semantics/flag-tables';
import { add, and, byte, high, PC, register, word, type Value } from '../semantics/ir';
import { InstructionCompiler, loadSlot, MAX_TEMPORARIES, storeSlot, type Operand, type StatementOf } from './compiler';
import { call, callEntry, constant, getLocal, load, loop, branchIf, Op, PROCEDURE, setLocal, store } from './wasm';
import { toBytes, when, withConstant, type Code, type Func, type Module } from './wasm';

/** The `Host` of engine.ts. */
const IMPORTS = {
  execute: { parameters: 1, returns: true },
  read: { parameters: 1, returns: false },
  write: { parameters: 2, returns: true },
  input: { parameters: 1, returns: true },
  output: { parameters: 2, returns: false },
  track: { parameters: 3, returns: false },
};

/** The imports, then the helpers, in order. */
enum Callee {
  Execute,
  Read,
  Write,
  Input,
  Output,
  Track,
  ReadByte,
  WriteByte,
}

/** The table has a page of 256 entries after each of these. IY shares the pages of IX. */
const PAGES = [[], [Prefix.Bits], [Prefix.Extended], [Prefix.IX], [Prefix.IX, Prefix.Bits, 0]];

const codeAt = (offset: number): Code => withConstant(withConstant(loadSlot(Slot.PC), Op.Add, offset), Op.And, 0xffff);

function isMarked(address: Code, mark: Mark): Code {
  return withConstant([load(Op.LoadByte, address, Region.Marks), loadSlot(Slot.ActiveMarks), Op.And], Op.And, mark);
}

class StepCompiler extends InstructionCompiler {
  protected indexRegister(): Code {
    return loadSlot(Slot.IndexRegister);
  }

  protected operand({ offset, type }: Operand): Code {
    const first = load(type === 'signed' ? Op.LoadSignedByte : Op.LoadByte, codeAt(offset));
    return type === 'word' ? joinBytes(first, load(Op.LoadByte, codeAt(offset + 1))) : first;
  }

  protected computedFlags(): Code {
    return this.value(and(register(Slot.Latches), Latch.ComputedFlags));
  }

  protected read({ id, address, size }: StatementOf<'read'>): Code {
    const readByte = (at: Value) => call(Callee.ReadByte, this.value(at));
    return setLocal(id, size === 1 ? readByte(address) : joinBytes(readByte(address), readByte(word(add(address, 1)))));
  }

  protected write({ address, value, size }: StatementOf<'write'>): Code {
    const writeByte = (at: Value, data: Value) => call(Callee.WriteByte, this.value(at), this.value(data));
    if (size === 1) return writeByte(address, value);
    return [writeByte(address, byte(value)), writeByte(word(add(address, 1)), high(value))];
  }

  protected port(statement: StatementOf<'input' | 'output'>): Code {
    if (statement.kind === 'output')
      return call(Callee.Output, this.value(statement.port), this.value(statement.value));
    return setLocal(statement.id, withConstant(call(Callee.Input, this.value(statement.port)), Op.And, 0xff));
  }

  protected track({ transfer, target }: StatementOf<'track'>) {
    const report = call(Callee.Track, constant(transfer), this.value(target), this.value(word(this.following)));
    return { before: [], after: when(loadSlot(Slot.ActiveMarks), report) };
  }

  protected leave(target: Value = word(this.following)): Code {
    const jump = target === PC ? [] : storeSlot(Slot.PC, this.value(target));
    return [jump, storeSlot(Slot.Latches, constant(this.effect.latches)), Op.Return];
  }
}

function joinBytes(lowByte: Code, highByte: Code): Code {
  return [lowByte, withConstant(highByte, Op.ShiftLeft, 8), Op.Or];
}

/** Goes on to the page that follows a prefix. */
function enterPage(prefix: number[]): Code {
  const page = PAGES.findIndex((candidate) => String(candidate) === String(prefix));
  return callEntry(withConstant(load(Op.LoadByte, codeAt(prefix.length)), Op.Add, page * 256));
}

function entryBody(page: number[], opcode: number): Code {
  if (page.length === 0 && (opcode === Prefix.IX || opcode === Prefix.IY)) {
    const index = slotOffset(opcode === Prefix.IX ? Slot.IX : Slot.IY);
    return [storeSlot(Slot.IndexRegister, constant(index)), enterPage([Prefix.IX])];
  }
  if (page.length === 0 && opcode in Prefix) return enterPage([opcode]);
  if (String(page) === String([Prefix.IX]) && opcode === Prefix.Bits) return enterPage([Prefix.IX, Prefix.Bits, 0]);
  const instruction: Instruction = decodeBytes([...page, opcode]);
  return new StepCompiler(instruction).compile();
}

function helpers(): Func[] {
  const [address, value] = [getLocal(0), getLocal(1)];
  const readByte = [when(isMarked(address, Mark.Read), call(Callee.Read, address)), load(Op.LoadByte, address)];
  const writeByte = [
    when(isMarked(address, Mark.Write), setLocal(1, call(Callee.Write, address, value))),
    store(Op.StoreByte, address, value),
  ];
  return [
    { parameters: 1, returns: true, locals: 0, body: readByte },
    { parameters: 2, returns: false, locals: 0, body: writeByte },
  ];
}

/** The exports that engine.ts describes. */
function entryPoints(): Func[] {
  const pc = loadSlot(Slot.PC);
  const wholeSlice = getLocal(0);
  const finished: Code = [constant(1), Op.Return];
  const stop = storeSlot(Slot.Signals, withConstant(loadSlot(Slot.Signals), Op.Or, Signal.Stop));
  const sliceIsOver = [
    withConstant(loadSlot(Slot.Counter), Op.AtLeastSigned, 0),
    [loadSlot(Slot.Signals), Op.Or],
    [loadSlot(Slot.InterruptLine), loadSlot(Slot.Iff1), Op.And, Op.Or],
  ];
  const step = loop(
    'next',
    storeSlot(Slot.InstructionStart, pc),
    when(
      isMarked(pc, Mark.Execute),
      when(call(Callee.Execute, pc), stop, finished),
      storeSlot(Slot.InstructionStart, pc),
    ),
    callEntry(load(Op.LoadByte, pc)),
    storeSlot(Slot.PreviousInstruction, loadSlot(Slot.InstructionStart)),
    when(sliceIsOver, finished),
    branchIf('next', [wholeSlice, isMarked(pc, Mark.Execute), Op.Or]),
  );
  return [
    { exportAs: 'step', parameters: 1, returns: true, locals: 0, body: [step, constant(0)] },
    { exportAs: 'runOpcode', parameters: 1, returns: false, locals: 0, body: callEntry(getLocal(0)) },
  ];
}

function flagTables(): number[] {
  const length = FlagTable.Count * TABLE_SIZE;
  return Array.from({ length }, (_, at) => flagEntry(Math.floor(at / TABLE_SIZE), at % TABLE_SIZE));
}

export function stepperModule(): Module {
  const functions = [...helpers(), ...entryPoints()];
  const indexOfBody = new Map<string, number>();
  const table = PAGES.flatMap((page) =>
    Array.from({ length: 256 }, (_, opcode) => {
      const body = toBytes(entryBody(page, opcode));
      const index = indexOfBody.get(String(body));
      if (index !== undefined) return index;
      const added = Object.keys(IMPORTS).length + functions.push({ ...PROCEDURE, locals: MAX_TEMPORARIES, body }) - 1;
      indexOfBody.set(String(body), added);
      return added;
    }),
  );
  const halt = 0x76;
  const data = [
    { offset: Region.Fence, bytes: [halt] },
    { offset: Region.FlagTables, bytes: flagTables() },
  ];
  return { imports: IMPORTS, functions, table, data };
}
