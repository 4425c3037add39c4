// The Registers and Stack scopes.
import { ByteRole } from '../../asm/debug-info';
import type { Z80 } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { DebugError } from '../debug-error';
import type { Debugger } from '../debugger';
import { hex, showNumber } from './format';
import { ALTERNATE, BYTES, CONTROL, FLAGS, MAIN, type Register } from './registers';
import { scalar, showPointer } from './shapes';
import { fit, group, typedValue, type Variable } from './variable';

/** How many words are shown beyond the oldest return address, and at most. */
const STACK_WORDS = { beyond: 8, most: 256 };

export function setRegister(session: Debugger, { name, limit, set }: Register, value: number): void {
  if (!set) throw new DebugError(`${name} cannot be changed.`);
  const stored = fit(value, limit, name);
  if (name === 'PC' || name === '$') session.jump(stored);
  else session.edit(() => set(session.machine.cpu, stored));
}

/** A stack is reserved first and labelled after, so SP is named from the label above it: `stack-2`. */
function stackName({ programs }: Debugger, sp: number): string | undefined {
  const { program, statement, shift = 0 } = programs.locate(sp - 1) ?? {};
  if (statement?.role !== ByteRole.Reserved) return undefined;
  const top = statement.address + shift + statement.size;
  const label = program?.labelBefore(top - shift);
  return label?.value === top - shift ? label.name + (sp < top ? sp - top : '') : undefined;
}

/** Those that are set: `Z C`. */
export function flagNames(cpu: Z80): string {
  return FLAGS.flatMap(({ label, register }) => (register.get(cpu) ? label : [])).join(' ');
}

export function registerVariable(session: Debugger, register: Register): Variable {
  const { name, isPointer, size } = register;
  const value = register.get(session.machine.cpu);
  const show = () => {
    if (name === 'F') return `${hex(value, 1)} (${flagNames(session.machine.cpu) || 'no flags'})`;
    const inStack = name === 'SP' && stackName(session, value);
    if (inStack) return `${hex(value)} → ${inStack}`;
    return isPointer ? showPointer(session, value) : showNumber(value, size);
  };
  return {
    name,
    value: show(),
    expression: name,
    memory: isPointer ? { address: value } : undefined,
    children: name === 'F' ? () => flagVariables(session) : undefined,
    set: (text) => setRegister(session, register, typedValue(text, session)),
  };
}

export function flagVariables(session: Debugger): Variable[] {
  return FLAGS.map(({ label, register }) => ({
    ...registerVariable(session, register),
    name: label,
    value: `${register.get(session.machine.cpu)}`,
  }));
}

/** All but the main pairs. */
export function otherRegisters(session: Debugger): Variable[] {
  const { cpu } = session.machine;
  const list = (set: readonly Register[]) => () => set.map((register) => registerVariable(session, register));
  return [
    group('Bytes', 'B C D E H L …', list(BYTES)),
    group('Alternate', ALTERNATE.map((register) => hex4(register.get(cpu))).join(' '), list(ALTERNATE)),
    group('Interrupts', `${cpu.iff1 ? 'enabled' : 'disabled'}, mode ${cpu.im}`, list(CONTROL)),
    { name: 'T-states', value: `${cpu.cycles}`, expression: 'cycles' },
    { name: 'T-states since last stop', shortName: 'Since last stop', value: `${cpu.cycles - session.lastStoppedAt}` },
  ];
}

export function registers(session: Debugger): Variable[] {
  return [...MAIN.map((register) => registerVariable(session, register)), ...otherRegisters(session)];
}

/** The words from SP up, with those that are return addresses pointed out. */
export function stack(session: Debugger): Variable[] {
  const { cpu, memory } = session.machine;
  const inReach = cpu.calls.frames().filter(({ slot }) => slot >= cpu.sp && slot < cpu.sp + 2 * STACK_WORDS.most);
  const end = Math.max(cpu.sp, ...inReach.map(({ slot }) => slot)) + 2 * STACK_WORDS.beyond;
  const count = Math.min((Math.min(end, 0x10000) - cpu.sp + 1) >> 1, STACK_WORDS.most);
  return Array.from({ length: count }, (_, index) => {
    const address = cpu.sp + 2 * index;
    const word = scalar(session, index === 0 ? 'SP' : `SP+${2 * index}`, { address }, 2);
    if (!inReach.some(({ slot }) => slot === address)) return word;
    const value = memory.peekWord(address);
    return { ...word, value: `${hex(value)} → return to ${session.programs.describe(value)}` };
  });
}
