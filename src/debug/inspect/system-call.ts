// System calls and their values in words, from the table of calls.
import { FCB, FCB_LENGTH } from '../../cpm/bdos/fcb';
import { stubOf } from '../../cpm/bios/dispatch';
import { BIOS_CALLS, bdosCall, type CallRegister, type CallValue, type SystemCall } from '../../cpm/calls';
import { BDOS_ENTRY, BDOS_STUB, BIOS_BASE, JP, JUMP_SIZE, PageZero } from '../../cpm/layout';
import { Scb, ScbField } from '../../cpm/scb';
import { DRIVE_COUNT } from '../../machine/drives';
import { Bank } from '../../machine/memory';
import { disassemble } from '../../z80/disassembler';
import type { Target } from '../target';
import { driveName, hex, preview, quote, showFileName, textAt } from './format';

const LONGEST_STRING = 200;
const MAX_JUMPS_FOLLOWED = 3;

function callAt({ machine: { cpu, memory }, events }: Target, address: number): SystemCall | undefined {
  if (address === PageZero.Bdos && memory.bank === Bank.Transient) return bdosCall(cpu.c);
  if (events && (address === BDOS_ENTRY || address === BDOS_STUB)) return bdosCall(cpu.c);
  const stub = events && BIOS_CALLS.find(({ number }) => stubOf(number) === address);
  if (stub) return stub;
  const table = events ? BIOS_BASE : memory.peekWord(PageZero.WarmBoot + 1, Bank.Transient) - JUMP_SIZE;
  return table > 0 ? BIOS_CALLS[(address - table) / JUMP_SIZE] : undefined;
}

/** The system call that the next instruction makes, straight away or through a JP or two. */
export function upcomingCall(target: Target): SystemCall | undefined {
  const { cpu, memory, routines } = target.machine;
  if (routines.isActive) return undefined;
  let address: number | undefined = cpu.pc;
  for (let jumps = 0; jumps <= MAX_JUMPS_FOLLOWED && address !== undefined; jumps++) {
    const call = callAt(target, address);
    if (call || (jumps > 0 && memory.peek(address) !== JP)) return call;
    address = disassemble((at) => memory.peek(at), address).target;
  }
  return undefined;
}

export function registerValue({ machine }: Target, register: CallRegister): number {
  return machine.cpu[register.toLowerCase() as Lowercase<CallRegister>];
}

/** A parameter or a result as the registers and memory have it now: `A:DATA.TXT`, `"Hello"`, `0xFF (not found)`. */
export function showCallValue(target: Target, { register, kind, codes }: CallValue): string {
  const { memory } = target.machine;
  const value = registerValue(target, register);
  const number = hex(value, register.length === 1 ? 1 : 2);
  const fileAt = (address: number) => showFileName(memory.peekBytes(address, FCB_LENGTH.sequential));
  const code = codes?.find((one) => one.value === value);
  if (code) return `${number} (${code.meaning})`;
  switch (kind) {
    case 'char':
      return `'${quote([value]).slice(1, -1)}'`;
    case 'drive':
      return driveName(value);
    case 'drive-vector':
      return (
        Array.from({ length: DRIVE_COUNT }, (_, drive) => ((value >> drive) & 1 ? driveName(drive) : '')).join('') ||
        'none'
      );
    case 'fcb':
      return fileAt(value);
    case 'rename-fcb':
      return `${fileAt(value)} to ${fileAt(value + FCB.blocks)}`;
    case 'string': {
      const delimiter = target.events ? new Scb(memory.visible).byte(ScbField.Delimiter) : '$'.charCodeAt(0);
      const bytes = memory.peekBytes(value, LONGEST_STRING + 1);
      return preview(bytes.includes(delimiter) ? bytes.subarray(0, bytes.indexOf(delimiter)) : bytes, LONGEST_STRING);
    }
    case 'character-block':
      return preview(
        memory.peekBytes(memory.peekWord(value), Math.min(memory.peekWord(value + 2), LONGEST_STRING + 1)),
        LONGEST_STRING,
      );
    case 'parse-block':
      return preview(textAt(memory, memory.peekWord(value)));
    case 'line-buffer':
      return value === 0 ? 'the DMA buffer' : `${number} (room for ${memory.peek(value)})`;
    case 'scb-block':
      return `${memory.peek(value + 1) >= 0xfe ? 'set' : 'get'} ${ScbField[memory.peek(value)] ?? hex(memory.peek(value), 1)}`;
    case 'bios-block':
      return BIOS_CALLS[memory.peek(value)]?.name ?? `entry ${memory.peek(value)}`;
    case 'rsx-block':
      return `function ${memory.peek(value)}`;
    default: {
      const name = register.length === 2 && kind !== 'word' && target.programs.nameOf(value);
      return name ? `${number} (${name})` : number;
    }
  }
}

/** `F_OPEN A:DATA.TXT`. */
export function showCall(target: Target, call: SystemCall): string {
  return `${call.name} ${call.parameters.map((parameter) => showCallValue(target, parameter)).join(', ')}`.trimEnd();
}
