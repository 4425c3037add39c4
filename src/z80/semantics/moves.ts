// Loads, exchanges, the stack and ports.

import { Flag } from '../flags';
import { Latch, Slot, Transfer } from '../layout';
import { CARRY, logicFlags, resultFlags } from './arithmetic';
import { A, add, and, BC, byte, join, or, register, select, SP, sub, word, type Value } from './ir';
import { isMemory, isPair, type Recorder, type Semantics } from './recorder';

/** The counter is not advanced until an instruction ends, and those that name R have two opcode bytes. */
const FETCHES = add(register(Slot.Counter), 2);
const R = or(and(add(register(Slot.RefreshOffset), FETCHES), 0x7f), register(Slot.RefreshHigh));

function loadFromControl(cpu: Recorder, value: Value): void {
  cpu.set(Slot.A, value);
  cpu.setFlags(CARRY, resultFlags(A), select(register(Slot.Iff2), Flag.PV, 0));
  cpu.latches |= Latch.ReadIff2;
}

function loadRefresh(cpu: Recorder): void {
  cpu.set(Slot.RefreshOffset, and(sub(A, FETCHES), 0x7f));
  cpu.set(Slot.RefreshHigh, and(A, 0x80));
}

/** What WZ holds after A is written to a port or to an address that is not in HL, IX or IY. */
const afterStoringA = (address: Value) => join(A, byte(add(address, 1)));

function load(cpu: Recorder, target: string, source: string): void {
  const size = isPair(target) || isPair(source) ? 2 : 1;
  const value = cpu.keep(cpu.get(source, size));
  if (target === 'SP') cpu.track(isPair(source) ? Transfer.LoadStackFromRegister : Transfer.LoadStack, value);
  cpu.put(target, value, size);
  const direct = [target, source].find((operand) => ['(nn)', '(BC)', '(DE)'].includes(operand));
  if (!direct) return;
  const address = cpu.address(direct);
  cpu.set(Slot.WZ, source === 'A' ? afterStoringA(address) : word(add(address, 1)));
}

function exchangeWithAlternate(cpu: Recorder, pair: string, alternate: Slot): void {
  const value = cpu.keep(register(alternate));
  cpu.set(alternate, cpu.get(pair));
  cpu.put(pair, value);
}

export const MOVES: Semantics = {
  LD(cpu, target, source) {
    if (source === 'I') loadFromControl(cpu, register(Slot.I));
    else if (source === 'R') loadFromControl(cpu, R);
    else if (target === 'I') cpu.set(Slot.I, A);
    else if (target === 'R') loadRefresh(cpu);
    else load(cpu, target, source);
  },
  EX(cpu, first, second) {
    if (first === 'AF') return exchangeWithAlternate(cpu, 'AF', Slot.AF2);
    const value = cpu.keep(cpu.get(first, 2));
    cpu.put(first, cpu.get(second), 2);
    cpu.put(second, value);
    if (isMemory(first)) cpu.set(Slot.WZ, value);
  },
  EXX(cpu) {
    exchangeWithAlternate(cpu, 'BC', Slot.BC2);
    exchangeWithAlternate(cpu, 'DE', Slot.DE2);
    exchangeWithAlternate(cpu, 'HL', Slot.HL2);
  },
  PUSH: (cpu, source) => cpu.push(cpu.get(source)),
  POP(cpu, target) {
    cpu.put(target, cpu.read(SP, 2));
    cpu.drop();
  },
  IN(cpu, target, source) {
    const port = cpu.keep(source === '(C)' ? BC : join(A, cpu.get('n')));
    const value = cpu.input(port);
    cpu.set(Slot.WZ, word(add(port, 1)));
    if (target !== 'F') cpu.put(target, value);
    if (source === '(C)') cpu.setFlags(CARRY, logicFlags(value));
  },
  OUT(cpu, target, source) {
    const port = cpu.keep(target === '(C)' ? BC : join(A, cpu.get('n')));
    cpu.output(port, cpu.get(source));
    cpu.set(Slot.WZ, target === '(C)' ? word(add(port, 1)) : afterStoringA(port));
  },
};
