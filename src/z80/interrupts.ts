// How the CPU enters an interrupt. That is rare enough to need no generated code.

import type { Z80 } from './cpu';
import { Flag } from './flags';
import { ADDRESS_SPACE, Latch, Mark } from './layout';

const NMI_HANDLER = 0x66;
const MODE_1_HANDLER = 0x38;
/** RST is 11ttt111, and calls 00ttt000. */
const RST_BITS = 0xc7;

enum TStates {
  Nmi = 11,
  Restart = 13,
  Vectored = 19,
  /** What acknowledging an interrupt adds to an opcode fetch. */
  Acknowledge = 2,
}

/** Tells one turn of an instruction such as LDIR from every other. */
export function turnOf({ pc, bc, hl }: Z80): number {
  return (pc * ADDRESS_SPACE + bc) * ADDRESS_SPACE + hl;
}

/** Takes the NMI if one is pending, or else the maskable interrupt. False if the last instruction holds it off. */
export function takeInterrupt(cpu: Z80): boolean {
  const { latches, nmiPending } = cpu;
  if (!cpu.halted && latches & (nmiPending ? Latch.Prefix : Latch.Prefix | Latch.EnabledInterrupts)) return false;
  if (cpu.previousInstruction === cpu.pc) cpu.interruptedTurn = turnOf(cpu);
  cpu.instructionStart = cpu.pc;
  cpu.latches = 0;
  cpu.halted = cpu.iff1 = cpu.nmiPending = false;
  if (nmiPending) {
    callHandler(cpu, () => NMI_HANDLER, TStates.Nmi);
  } else {
    cpu.iff2 = false;
    if (latches & Latch.ReadIff2) cpu.f &= ~Flag.PV;
    obeyBus(cpu, cpu.interruptVector & 0xff);
  }
  return true;
}

function obeyBus(cpu: Z80, vector: number): void {
  if (cpu.im === 2) callHandler(cpu, () => readWord(cpu, (cpu.i << 8) | vector), TStates.Vectored);
  else if (cpu.im === 1) callHandler(cpu, () => MODE_1_HANDLER, TStates.Restart);
  else if ((vector & RST_BITS) === RST_BITS) callHandler(cpu, () => vector & ~RST_BITS, TStates.Restart);
  else {
    // The opcode comes from the bus and takes up no address. Any further bytes come from memory.
    cpu.pc--;
    cpu.pass(TStates.Acknowledge, 0);
    cpu.engine.stepper.runOpcode(vector);
  }
}

/** The handler's address is read after the push, which may change it. */
function callHandler(cpu: Z80, handler: () => number, tStates: number): void {
  const { pc, cycles: entryCycle } = cpu;
  writeByte(cpu, (cpu.sp - 2) & 0xffff, pc & 0xff);
  writeByte(cpu, (cpu.sp - 1) & 0xffff, pc >> 8);
  cpu.sp -= 2;
  cpu.pushes[cpu.sp] = 1;
  cpu.pc = cpu.wz = handler();
  if (cpu.watcher || cpu.analysis)
    cpu.calls.enter({ callSite: pc, target: cpu.pc, returnAddress: pc, slot: cpu.sp, isInterrupt: true, entryCycle });
  cpu.pass(tStates, 1);
}

function readWord(cpu: Z80, address: number): number {
  const [lowByte, highByte] = [address, (address + 1) & 0xffff].map((at) => {
    if (cpu.marks[at] & Mark.Read) cpu.watcher?.read(at);
    return cpu.memory[at];
  });
  return (highByte << 8) | lowByte;
}

function writeByte(cpu: Z80, address: number, value: number): void {
  cpu.analysis?.shadow.trust(address);
  cpu.memory[address] = cpu.marks[address] & Mark.Write ? (cpu.watcher?.write(address, value) ?? value) : value;
}
