// Block moves, searches and transfers. A repeating instruction does one turn and jumps back to itself.

import { Flag } from '../flags';
import { Slot } from '../layout';
import { CARRY, logicFlags, resultFlags, XY } from './arithmetic';
import { A, add, and, BC, byte, DE, F, high, HL, or, PC, register, select, shl, shr, sub } from './ir';
import { word, xor, type Value } from './ir';
import type { Recorder, Semantics } from './recorder';

type Turn = (cpu: Recorder, step: number) => { again: Value; onRepeat?: () => void };

const B = high(BC);
const PV_IF_MORE = select(BC, Flag.PV, 0);

function advance(cpu: Recorder, slot: Slot, step: number): void {
  cpu.set(slot, word(add(register(slot), step)));
}

/** Here X is bit 3 of a value, and Y is bit 1. */
const blockXY = (value: Value) => or(and(value, Flag.X), and(shl(value, 4), Flag.Y));

const move: Turn = (cpu, step) => {
  const value = cpu.read(HL);
  cpu.write(DE, value);
  advance(cpu, Slot.HL, step);
  advance(cpu, Slot.DE, step);
  advance(cpu, Slot.BC, -1);
  cpu.setFlags(and(F, Flag.S | Flag.Z | Flag.C), PV_IF_MORE, blockXY(cpu.keep(add(A, value))));
  return { again: BC };
};

const search: Turn = (cpu, step) => {
  const value = cpu.read(HL);
  const difference = cpu.keep(byte(sub(A, value)));
  const halfBorrow = cpu.keep(and(xor(A, value, difference), Flag.H));
  advance(cpu, Slot.HL, step);
  advance(cpu, Slot.WZ, step);
  advance(cpu, Slot.BC, -1);
  const xy = blockXY(cpu.keep(sub(difference, shr(halfBorrow, 4))));
  cpu.setFlags(CARRY, and(resultFlags(difference), Flag.S | Flag.Z), halfBorrow, PV_IF_MORE, xy, Flag.N);
  return { again: select(difference, BC, 0) };
};

/** The flags of a port transfer come from B, the byte moved, and the sum of that byte and `addend`. */
function finishTransfer(cpu: Recorder, value: Value, addend: Value): ReturnType<Turn> {
  const sum = cpu.keep(add(value, addend));
  const parity = and(logicFlags(xor(and(sum, 7), B)), Flag.PV);
  cpu.setFlags(resultFlags(B), and(shr(value, 6), Flag.N), select(high(sum), Flag.H | Flag.C, 0), parity);
  const onRepeat = () => {
    // While it steps PC back, the ALU counts B once more if there was a carry, and that shows in H and P/V.
    const recounted = cpu.keep(select(CARRY, select(and(F, Flag.N), sub(B, 1), add(B, 1)), B));
    const oddParity = xor(and(logicFlags(and(recounted, 7)), Flag.PV), Flag.PV);
    cpu.setFlags(xor(and(F, ~Flag.H), oddParity), and(xor(recounted, B), Flag.H));
  };
  return { again: B, onRepeat };
}

const input: Turn = (cpu, step) => {
  const value = cpu.input(BC);
  cpu.write(HL, value);
  cpu.set(Slot.WZ, word(add(BC, step)));
  advance(cpu, Slot.BC, -0x100);
  advance(cpu, Slot.HL, step);
  return finishTransfer(cpu, value, byte(add(BC, step)));
};

const output: Turn = (cpu, step) => {
  const value = cpu.read(HL);
  cpu.output(word(sub(BC, 0x100)), value);
  advance(cpu, Slot.BC, -0x100);
  advance(cpu, Slot.HL, step);
  cpu.set(Slot.WZ, word(add(BC, step)));
  return finishTransfer(cpu, value, byte(HL));
};

function once(turn: Turn, step: number): Semantics[string] {
  return (cpu) => void turn(cpu, step);
}

function repeated(turn: Turn, step: number): Semantics[string] {
  return (cpu) => {
    const { again, onRepeat } = turn(cpu, step);
    cpu.when(again, () => {
      onRepeat?.();
      cpu.setFlags(and(F, ~XY), and(high(PC), XY));
      cpu.set(Slot.WZ, word(add(PC, 1)));
      cpu.jump(PC);
    });
  };
}

export const BLOCK: Semantics = {
  LDI: once(move, 1),
  LDD: once(move, -1),
  LDIR: repeated(move, 1),
  LDDR: repeated(move, -1),
  CPI: once(search, 1),
  CPD: once(search, -1),
  CPIR: repeated(search, 1),
  CPDR: repeated(search, -1),
  INI: once(input, 1),
  IND: once(input, -1),
  INIR: repeated(input, 1),
  INDR: repeated(input, -1),
  OUTI: once(output, 1),
  OUTD: once(output, -1),
  OTIR: repeated(output, 1),
  OTDR: repeated(output, -1),
};
