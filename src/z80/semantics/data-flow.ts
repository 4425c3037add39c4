// Works out from an instruction's effect what it relies on and which cells it changes. Everything here is an
// expression over the state before the instruction, so that an analysis can stop the CPU with nothing changed.

import type { Instruction } from '../instructions';
import { CELL_SIZE, cellOffset, lanesOf, Latch, Region, Slot, slotOffset, Transfer, Use } from '../layout';
import { blame, cellFor, certain, doubtsZero, shadowed, traceBinary, traceSelect, type Traced } from './doubt';
import { effectOf } from './effect';
import { flagEntry, TABLE_SIZE } from './flag-tables';
import { add, and, byte, PC, peek, register, select, shl, sub, word, xor } from './ir';
import type { Size, Statement, Value } from './ir';

export interface DataFlow {
  /** Each cell is zero unless the instruction relies on something that is in doubt. */
  readonly uses: readonly { readonly use: Use; readonly cell: Value }[];
  /** The byte offsets of cells, and their new contents. */
  readonly changes: readonly { readonly address: Value; readonly offset: number; readonly cell: Value }[];
  /** For a conditional or repeating instruction, not zero if it branches. */
  readonly taken?: Value;
  /** If it branches or has no condition: where it pushes a word. */
  readonly pushesAt?: Value;
  /** If it branches or has no condition: the address that it returns to. */
  readonly returnsTo?: Value;
}

const BYTE_LANES = lanesOf(Slot.A);

const slotAddress = (slot: Slot): Value =>
  slot === Slot.IX ? peek(slotOffset(Slot.IndexRegister), 0, 4) : slotOffset(slot);
const cellAddress = (address: Value) => shl(address, Math.log2(CELL_SIZE));
const byteAfter = (address: Value, distance: number) => (distance ? word(add(address, distance)) : address);

class Tracer implements DataFlow {
  readonly uses: DataFlow['uses'][number][] = [];
  readonly changes: DataFlow['changes'][number][] = [];
  taken?: Value;
  pushesAt?: Value;
  returnsTo?: Value;
  private readonly temporaries: Traced[] = [];
  private readonly registers = new Map<Slot, Traced>();
  private readonly registerCells = new Map<Slot, Value[]>();
  private readonly reliedOn = new Set<Traced>();

  run(statements: readonly Statement[]): void {
    for (const statement of statements) this.follow(statement);
  }

  private follow(statement: Statement): void {
    switch (statement.kind) {
      case 'let':
        this.temporaries[statement.id] = this.trace(statement.value);
        return;
      case 'set':
        return this.set(statement.slot, this.trace(statement.value));
      case 'read':
        this.temporaries[statement.id] = this.read(this.rely(Use.Address, statement.address), statement.size);
        return;
      case 'write': {
        const address = this.rely(Use.Address, statement.address);
        if (statement.isPush) this.pushesAt = address;
        return this.write(address, this.trace(statement.value), statement.size);
      }
      case 'input':
        // The high byte of a port's address is whatever A or B happens to hold.
        this.rely(Use.Address, byte(statement.port));
        this.temporaries[statement.id] = certain(0, 0xff);
        return;
      case 'output':
        this.rely(Use.Address, byte(statement.port));
        return void this.rely(Use.Output, statement.value);
      case 'track':
        if (statement.transfer === Transfer.Return) this.returnsTo = this.trace(statement.target).value;
        return;
      case 'when': {
        const condition = this.trace(statement.condition);
        this.note(Use.Condition, condition, doubtsZero(condition));
        this.taken = condition.value;
        return this.run(statement.body);
      }
      case 'jump':
        return void this.rely(Use.Target, statement.target);
    }
  }

  /** `traced` keeps one result for each part of an expression, so that a shared part stays shared. */
  private trace(value: Value, traced = new Map<Value, Traced>()): Traced {
    const result = traced.get(value) ?? this.traceAnew(value, (part) => this.trace(part, traced));
    traced.set(value, result);
    return result;
  }

  private traceAnew(value: Value, trace: (part: Value) => Traced): Traced {
    if (typeof value === 'number') return certain(value);
    switch (value.kind) {
      case 'register':
        return this.get(value.slot);
      case 'temporary':
        return this.temporaries[value.id];
      case 'operand': {
        if (value.type === 'signed') return trace(sub(xor({ ...value, type: 'byte' }, 0x80), 0x80));
        return this.read(byteAfter(trace(PC).value, value.offset), value.type === 'word' ? 2 : 1);
      }
      case 'computedFlags':
        return trace(and(register(Slot.Latches), Latch.ComputedFlags));
      case 'binary':
        return traceBinary(value.operator, trace(value.left), trace(value.right));
      case 'select':
        return traceSelect(trace(value.condition), trace(value.then), trace(value.otherwise));
      case 'lookup':
        return trace(flagEntry(value.table, and(value.index, TABLE_SIZE - 1)));
      case 'load':
        return certain(value);
    }
  }

  private get(slot: Slot): Traced {
    const value = peek(slotAddress(slot), 0, 4);
    const lanes = lanesOf(slot);
    const traced =
      this.registers.get(slot) ?? (lanes.length ? shadowed(value, lanes, this.cellsOf(slot)) : certain(value));
    this.registers.set(slot, traced);
    return traced;
  }

  private cellsOf(slot: Slot): Value[] {
    const cells =
      this.registerCells.get(slot) ??
      lanesOf(slot).map((_, lane) => peek(slotAddress(slot), cellOffset(lane), CELL_SIZE));
    this.registerCells.set(slot, cells);
    return cells;
  }

  private set(slot: Slot, traced: Traced): void {
    const lanes = lanesOf(slot);
    const before = this.cellsOf(slot);
    const cells = lanes.map((lane, at) => this.ifTaken(cellFor(traced, lane), before[at]));
    cells.forEach((cell, at) => {
      if (cell !== before[at]) this.changes.push({ address: slotAddress(slot), offset: cellOffset(at), cell });
    });
    this.registerCells.set(slot, cells);
    this.registers.set(slot, lanes.length ? traced : certain(traced.value));
  }

  private read(address: Value, size: Size): Traced {
    const readByte = (at: Value) =>
      shadowed(peek(at, Region.Memory, 1), BYTE_LANES, [peek(cellAddress(at), Region.MemoryCells, CELL_SIZE)]);
    if (size === 1) return readByte(address);
    return traceBinary('or', readByte(address), traceBinary('shl', readByte(byteAfter(address, 1)), certain(8)));
  }

  private write(start: Value, traced: Traced, size: Size): void {
    lanesOf(size === 1 ? Slot.A : Slot.HL).forEach((lane, at) => {
      const address = cellAddress(byteAfter(start, at));
      const cell = this.ifTaken(cellFor(traced, lane), peek(address, Region.MemoryCells, CELL_SIZE));
      this.changes.push({ address, offset: Region.MemoryCells, cell });
    });
  }

  private rely(use: Use, value: Value): Value {
    const traced = this.trace(value);
    if (!this.reliedOn.has(traced)) this.note(use, traced, traced.doubt);
    this.reliedOn.add(traced);
    return traced.value;
  }

  private note(use: Use, traced: Traced, doubt: Value): void {
    const cell = this.ifTaken(select(doubt, blame(traced), 0), 0);
    if (cell !== 0) this.uses.push({ use, cell });
  }

  private ifTaken(then: Value, otherwise: Value): Value {
    return select(this.taken ?? 1, then, otherwise);
  }
}

export function dataFlowOf(instruction: Instruction): DataFlow {
  const tracer = new Tracer();
  tracer.run(effectOf(instruction).statements);
  return tracer;
}
