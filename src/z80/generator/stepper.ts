// The stepper runs any instruction in any circumstances, with the registers in memory and a call to the host wherever
// one is due. Each opcode is a small function, so the engine compiles only those that a program uses.

import { Latch, Mark, Region, Slot, Transfer } from '../layout';
import { flagEntry, FlagTable, TABLE_SIZE } from '../semantics/flag-tables';
import { add, and, byte, high, PC, register, word, type StatementOf, type Value } from '../semantics/ir';
import { InstructionCompiler, MAX_TEMPORARIES, type Operand } from './compiler';
import { opcodeTable } from './opcode-table';
import { beginInstruction, codeAt, endInstruction, isMarked, loadSlot, notePush, storeSlot } from './state';
import { isPopped } from './tracking';
import { branchIf, call, callEntry, constant, getLocal, load, loop, Op, PROCEDURE, setLocal, store } from './wasm';
import { when, withConstant, type Code, type Func, type Module } from './wasm';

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

  protected write({ address, value, size, isPush }: StatementOf<'write'>): Code {
    const writeByte = (at: Value, data: Value) => call(Callee.WriteByte, this.value(at), this.value(data));
    if (size === 1) return writeByte(address, value);
    const note = isPush ? notePush(this.value(address)) : [];
    return [writeByte(address, byte(value)), writeByte(word(add(address, 1)), high(value)), note];
  }

  protected port(statement: StatementOf<'input' | 'output'>): Code {
    if (statement.kind === 'output')
      return call(Callee.Output, this.value(statement.port), this.value(statement.value));
    return setLocal(statement.id, withConstant(call(Callee.Input, this.value(statement.port)), Op.And, 0xff));
  }

  protected track({ transfer, target }: StatementOf<'track'>) {
    const report = call(Callee.Track, constant(transfer), this.value(target), this.value(word(this.following)));
    const ifItMatters = transfer === Transfer.Jump ? when(isPopped(loadSlot(Slot.SP)), report) : report;
    return { before: [], after: when(loadSlot(Slot.ActiveMarks), ifItMatters) };
  }

  protected leave(target: Value = word(this.following)): Code {
    const jump = target === PC ? [] : storeSlot(Slot.PC, this.value(target));
    return [jump, storeSlot(Slot.Latches, constant(this.effect.latches)), Op.Return];
  }
}

function joinBytes(lowByte: Code, highByte: Code): Code {
  return [lowByte, withConstant(highByte, Op.ShiftLeft, 8), Op.Or];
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
  const step = loop(
    'next',
    beginInstruction(Callee.Execute),
    callEntry(load(Op.LoadByte, pc), PROCEDURE),
    endInstruction(),
    branchIf('next', [wholeSlice, isMarked(pc, Mark.Execute), Op.Or]),
  );
  return [
    { exportAs: 'step', parameters: 1, returns: true, locals: 0, body: [step, constant(0)] },
    { exportAs: 'runOpcode', parameters: 1, returns: false, locals: 0, body: callEntry(getLocal(0), PROCEDURE) },
  ];
}

function flagTables(): number[] {
  const length = FlagTable.Count * TABLE_SIZE;
  return Array.from({ length }, (_, at) => Number(flagEntry(Math.floor(at / TABLE_SIZE), at % TABLE_SIZE)));
}

export function stepperModule(): Module {
  const fixed = [...helpers(), ...entryPoints()];
  const { functions, table } = opcodeTable(Object.keys(IMPORTS).length + fixed.length, PROCEDURE, (instruction) => ({
    locals: MAX_TEMPORARIES,
    body: new StepCompiler(instruction).compile(),
  }));
  const halt = 0x76;
  const data = [
    { offset: Region.Fence, bytes: [halt] },
    { offset: Region.FlagTables, bytes: flagTables() },
  ];
  return { imports: IMPORTS, functions: [...fixed, ...functions], table, data };
}
