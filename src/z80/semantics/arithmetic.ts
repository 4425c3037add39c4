// Arithmetic, logic, rotates and bit operations.

import { Flag } from '../flags';
import { Slot } from '../layout';
import { FlagTable } from './flag-tables';
import { A, add, and, byte, F, high, HL, invert, less, lookup, not, or, select, shl, shr, sub } from './ir';
import { word, WZ, xor, type Value } from './ir';
import { isMemory, isPair, type Recorder, type Semantics } from './recorder';

export const XY = Flag.X | Flag.Y;
export const SZP = Flag.S | Flag.Z | Flag.PV;
export const CARRY = and(F, Flag.C);

export const resultFlags = (result: Value) => lookup(FlagTable.Result, result);
export const logicFlags = (result: Value) => lookup(FlagTable.Logic, result);

/** A 9-bit sum or difference of bytes, and its H, P/V, N and C. */
function combine(cpu: Recorder, operation: typeof add, left: Value, right: Value, carry: Value) {
  const subtracts = operation === sub;
  const exact = operation(left, right, carry);
  const result = cpu.keep(subtracts ? and(exact, 0x1ff) : exact);
  return { result, flags: or(lookup(FlagTable.Carries, xor(left, right, result)), subtracts ? Flag.N : 0) };
}

/** Where a register is subtracted from itself its value does not matter, and must not seem to. */
function operandPair(cpu: Recorder, cancels: boolean, target: string, source: string): [Value, Value] {
  return cancels && target === source ? [0, 0] : [cpu.get(target), cpu.keep(cpu.get(source))];
}

function accumulate(cpu: Recorder, operation: typeof add, source: string, carry: Value): void {
  const { result, flags } = combine(cpu, operation, ...operandPair(cpu, operation === sub, 'A', source), carry);
  cpu.setFlags(resultFlags(result), flags);
  cpu.set(Slot.A, byte(result));
}

function accumulatePair(cpu: Recorder, operation: typeof add, source: string): void {
  const [left, right] = operandPair(cpu, operation === sub, 'HL', source);
  const result = cpu.keep(and(operation(left, right, CARRY), 0x1ffff));
  cpu.set(Slot.WZ, word(add(HL, 1)));
  cpu.setFlags(
    lookup(FlagTable.Carries, high(xor(left, right, result))),
    and(high(result), Flag.S | XY),
    select(word(result), 0, Flag.Z),
    operation === sub ? Flag.N : 0,
  );
  cpu.set(Slot.HL, word(result));
}

function addPair(cpu: Recorder, target: string, source: string): void {
  const [left, right] = [cpu.get(target), cpu.get(source)];
  const sum = cpu.keep(add(left, right));
  cpu.set(Slot.WZ, word(add(left, 1)));
  cpu.setFlags(and(F, SZP), and(high(sum), XY), and(high(xor(left, right, sum)), Flag.H), shr(sum, 16));
  cpu.put(target, word(sum));
}

function logic(operation: typeof and, extraFlags = 0): Semantics[string] {
  return (cpu, source) => {
    cpu.set(Slot.A, operation(...operandPair(cpu, operation === xor, 'A', source)));
    cpu.setFlags(logicFlags(A), extraFlags);
  };
}

function count(step: number, table: FlagTable): Semantics[string] {
  return (cpu, target) => {
    if (isPair(target)) return cpu.put(target, word(add(cpu.get(target), step)));
    const result = cpu.keep(byte(add(cpu.get(target), step)));
    cpu.put(target, result);
    cpu.setFlags(CARRY, lookup(table, result));
  };
}

/** Gives the shifted byte, with the new carry as bit 8. */
type Shift = (value: Value) => Value;

function left(bit0: Shift): Shift {
  return (value) => or(shl(value, 1), bit0(value));
}

function right(bit7: Shift): Shift {
  return (value) => or(shr(value, 1), shl(and(value, 1), 8), bit7(value));
}

const RLC = left((value) => shr(value, 7));
const RRC = right((value) => shl(and(value, 1), 7));
const RL = left(() => CARRY);
const RR = right(() => shl(CARRY, 7));

function rotateA(shift: Shift): Semantics[string] {
  return (cpu) => {
    const result = cpu.keep(shift(A));
    cpu.setFlags(and(F, SZP), and(result, XY), high(result));
    cpu.set(Slot.A, byte(result));
  };
}

/** The undocumented index forms name a register that gets a copy. */
function store(cpu: Recorder, value: Value, target: string, copy?: string): void {
  const kept = cpu.keep(value);
  cpu.put(target, kept);
  if (copy) cpu.put(copy, kept);
}

function shiftOperand(shift: Shift): Semantics[string] {
  return (cpu, target, copy) => {
    const result = cpu.keep(shift(cpu.keep(cpu.get(target))));
    store(cpu, byte(result), target, copy);
    cpu.setFlags(logicFlags(result));
  };
}

function rotateDigits(toMemory: (old: Value) => Value, toA: (old: Value) => Value): Semantics[string] {
  return (cpu) => {
    const old = cpu.read(HL);
    cpu.write(HL, byte(toMemory(old)));
    cpu.set(Slot.WZ, word(add(HL, 1)));
    cpu.set(Slot.A, or(and(A, 0xf0), toA(old)));
    cpu.setFlags(CARRY, logicFlags(A));
  };
}

/** The mask for BIT, RES and SET. It is taken from the opcode as they run, so that all eight bits share their code. */
function namedBit({ instruction }: Recorder): Value {
  const opcode: Value = { kind: 'operand', offset: instruction.length - 1, type: 'byte' };
  return byte(shl(1, and(shr(opcode, 3), 7)));
}

/** X and Y after SCF and CCF: from A, and also from F unless the last instruction computed flags. */
const CARRY_XY = and(select({ kind: 'computedFlags' }, A, or(A, F)), XY);

export const ARITHMETIC: Semantics = {
  ADD: (cpu, target, source) => (target === 'A' ? accumulate(cpu, add, source, 0) : addPair(cpu, target, source)),
  ADC: (cpu, target, source) =>
    target === 'A' ? accumulate(cpu, add, source, CARRY) : accumulatePair(cpu, add, source),
  SUB: (cpu, source) => accumulate(cpu, sub, source, 0),
  SBC: (cpu, target, source) =>
    target === 'A' ? accumulate(cpu, sub, source, CARRY) : accumulatePair(cpu, sub, source),
  AND: logic(and, Flag.H),
  OR: logic(or),
  XOR: logic(xor),
  CP(cpu, source) {
    const [minuend, subtrahend] = operandPair(cpu, true, 'A', source);
    const { result, flags } = combine(cpu, sub, minuend, subtrahend, 0);
    cpu.setFlags(and(resultFlags(result), Flag.S | Flag.Z), and(source === 'A' ? A : subtrahend, XY), flags);
  },
  NEG(cpu) {
    const { result, flags } = combine(cpu, sub, 0, A, 0);
    cpu.setFlags(resultFlags(result), flags);
    cpu.set(Slot.A, byte(result));
  },
  INC: count(1, FlagTable.Increment),
  DEC: count(-1, FlagTable.Decrement),
  DAA(cpu) {
    const carry = cpu.keep(or(CARRY, less(0x99, A)));
    const lowDigitOver = or(and(F, Flag.H), less(9, and(A, 0xf)));
    const correction = cpu.keep(or(select(carry, 0x60, 0), select(lowDigitOver, 0x06, 0)));
    const result = cpu.keep(byte(select(and(F, Flag.N), sub(A, correction), add(A, correction))));
    cpu.setFlags(logicFlags(result), and(xor(A, result), Flag.H), and(F, Flag.N), carry);
    cpu.set(Slot.A, result);
  },
  CPL(cpu) {
    cpu.set(Slot.A, xor(A, 0xff));
    cpu.setFlags(and(F, SZP | Flag.C), and(A, XY), Flag.H | Flag.N);
  },
  SCF: (cpu) => cpu.setFlags(and(F, SZP), CARRY_XY, Flag.C),
  CCF: (cpu) => cpu.setFlags(and(F, SZP), CARRY_XY, shl(CARRY, 4), not(CARRY)),

  RLCA: rotateA(RLC),
  RRCA: rotateA(RRC),
  RLA: rotateA(RL),
  RRA: rotateA(RR),
  RLC: shiftOperand(RLC),
  RRC: shiftOperand(RRC),
  RL: shiftOperand(RL),
  RR: shiftOperand(RR),
  SLA: shiftOperand(left(() => 0)),
  SLL: shiftOperand(left(() => 1)),
  SRA: shiftOperand(right((value) => and(value, 0x80))),
  SRL: shiftOperand(right(() => 0)),
  RLD: rotateDigits(
    (old) => or(shl(old, 4), and(A, 0xf)),
    (old) => shr(old, 4),
  ),
  RRD: rotateDigits(
    (old) => or(shl(A, 4), shr(old, 4)),
    (old) => and(old, 0xf),
  ),

  BIT(cpu, _bit, source) {
    const value = cpu.keep(cpu.get(source));
    const tested = and(logicFlags(and(value, namedBit(cpu))), SZP);
    cpu.setFlags(CARRY, tested, and(isMemory(source) ? high(WZ) : value, XY), Flag.H);
  },
  RES: (cpu, _bit, target, copy) => store(cpu, and(cpu.get(target), invert(namedBit(cpu))), target, copy),
  SET: (cpu, _bit, target, copy) => store(cpu, or(cpu.get(target), namedBit(cpu)), target, copy),
};
