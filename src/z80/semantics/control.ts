// Jumps, calls, returns, and the control of interrupts.

import { Prefix } from '../instructions';
import { Latch, Signal, Slot, Transfer, TRAP_OPCODE } from '../layout';
import { BC, high, or, register, SP, sub, word, type Value } from './ir';
import { isMemory, type Recorder, type Semantics } from './recorder';

function signal(cpu: Recorder, bit: Signal): void {
  cpu.set(Slot.Signals, or(register(Slot.Signals), bit));
}

function enableInterrupts(cpu: Recorder, enabled: 0 | 1): void {
  cpu.set(Slot.Iff1, enabled);
  cpu.set(Slot.Iff2, enabled);
}

/** JP and CALL leave their address in WZ even when they do not go there. */
function absoluteTarget(cpu: Recorder, operand: string): Value {
  const target = cpu.get(operand);
  cpu.set(Slot.WZ, target);
  return target;
}

function jumpRelative(cpu: Recorder, target: Value): void {
  cpu.set(Slot.WZ, target);
  cpu.jump(target);
}

function call(cpu: Recorder, ...operands: string[]): void {
  const target = absoluteTarget(cpu, operands[operands.length - 1]);
  cpu.onCondition(operands.at(-2), () => {
    cpu.track(Transfer.Call, target);
    cpu.push(cpu.next);
    cpu.jump(target);
  });
}

function returnToCaller(cpu: Recorder): void {
  const target = cpu.read(SP, 2);
  cpu.track(Transfer.Return, target);
  cpu.drop();
  cpu.set(Slot.WZ, target);
  cpu.jump(target);
}

function returnFromInterrupt(cpu: Recorder): void {
  cpu.set(Slot.Iff1, register(Slot.Iff2));
  returnToCaller(cpu);
}

export const CONTROL: Semantics = {
  NOP(cpu) {
    const [first, second] = cpu.instruction.encoding;
    if (first === Prefix.Extended && second === TRAP_OPCODE) signal(cpu, Signal.Trap);
    if (second === undefined && cpu.instruction.undocumented) cpu.latches |= Latch.Prefix;
  },
  HALT(cpu) {
    cpu.set(Slot.Halted, 1);
    signal(cpu, Signal.Recheck);
  },
  DI: (cpu) => enableInterrupts(cpu, 0),
  EI(cpu) {
    enableInterrupts(cpu, 1);
    cpu.latches |= Latch.EnabledInterrupts;
  },
  IM: (cpu, mode) => cpu.set(Slot.InterruptMode, Number(mode)),
  JP(cpu, ...operands) {
    const toRegister = isMemory(operands[0]);
    const target = toRegister ? cpu.address(operands[0]) : absoluteTarget(cpu, 'nn');
    cpu.onCondition(operands.at(-2), () => {
      cpu.track(toRegister ? Transfer.JumpToRegister : Transfer.Jump, target);
      cpu.jump(target);
    });
  },
  JR(cpu, ...operands) {
    cpu.onCondition(operands.at(-2), () => {
      const target = cpu.get('e');
      cpu.track(Transfer.Jump, target);
      jumpRelative(cpu, target);
    });
  },
  DJNZ(cpu) {
    cpu.set(Slot.BC, word(sub(BC, 0x100)));
    cpu.when(high(BC), () => jumpRelative(cpu, cpu.get('e')));
  },
  CALL: call,
  RST: call,
  RET: (cpu, condition) => cpu.onCondition(condition, () => returnToCaller(cpu)),
  RETI: returnFromInterrupt,
  RETN: returnFromInterrupt,
};
