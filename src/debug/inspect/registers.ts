import type { Z80 } from '../../z80/cpu';
import { Flag } from '../../z80/flags';
import type { Size } from '../expressions/parser';
import type { Target } from '../target';

export interface Register {
  readonly name: string;
  readonly size?: Size;
  /** The highest value that it holds. */
  readonly limit: number;
  /** Whether its value may be an address. */
  readonly isPointer?: boolean;
  get(cpu: Z80): number;
  /** Absent if it cannot be changed. */
  set?(cpu: Z80, value: number): void;
}

type Pair = 'af' | 'bc' | 'de' | 'hl' | 'ix' | 'iy' | 'sp' | 'pc' | 'af2' | 'bc2' | 'de2' | 'hl2';

function pair(name: string, field: Pair): Register {
  const isPointer = !field.startsWith('af');
  return {
    name,
    size: 2,
    limit: 0xffff,
    isPointer,
    get: (cpu) => cpu[field],
    set: (cpu, value) => (cpu[field] = value),
  };
}

/** Some of the bits of a field of the CPU. */
function part(name: string, field: Pair | 'i' | 'r' | 'im', mask: number, limit?: number): Register {
  const lowestBit = mask & -mask;
  return {
    name,
    size: 1,
    limit: limit ?? mask / lowestBit,
    get: (cpu) => (cpu[field] & mask) / lowestBit,
    set: (cpu, value) => (cpu[field] = (cpu[field] & ~mask) | (value * lowestBit)),
  };
}

function halves(high: string, low: string, field: Pair): Register[] {
  return [part(high, field, 0xff00), part(low, field, 0xff)];
}

function flipFlop(name: string, field: 'iff1' | 'iff2'): Register {
  return { name, size: 1, limit: 1, get: (cpu) => Number(cpu[field]), set: (cpu, value) => (cpu[field] = value !== 0) };
}

const pairs = (...fields: Pair[]) => fields.map((field) => pair(field.toUpperCase().replace('2', "'"), field));

export const MAIN = [...halves('A', 'F', 'af'), ...pairs('bc', 'de', 'hl', 'ix', 'iy', 'sp', 'pc')];
export const BYTES = [
  ...[...halves('B', 'C', 'bc'), ...halves('D', 'E', 'de'), ...halves('H', 'L', 'hl')],
  ...[...halves('IXH', 'IXL', 'ix'), ...halves('IYH', 'IYL', 'iy')],
];
export const ALTERNATE = pairs('af2', 'bc2', 'de2', 'hl2');
export const CONTROL = [
  ...[part('I', 'i', 0xff), part('R', 'r', 0xff), part('IM', 'im', 3, 2)],
  ...[flipFlop('IFF1', 'iff1'), flipFlop('IFF2', 'iff2')],
];

/** Each flag as the Variables pane names it, and as an expression does, where C and H are registers. */
export const FLAGS = (['S', 'Z', 'H', 'PV', 'N', 'C'] as const).map((flag) => ({
  label: flag === 'PV' ? 'P/V' : flag,
  register: part(`${flag[0]}F`, 'af', Flag[flag]),
}));

const byName = (registers: Register[]) => new Map(registers.map((register) => [register.name, register]));

/** No program can have a symbol with one of these names. */
const RESERVED = byName([...MAIN, ...BYTES.slice(0, 6), ...ALTERNATE, pair('AF', 'af'), pair('$', 'pc')]);

const OTHERS = byName([
  ...[...BYTES, ...CONTROL, ...FLAGS.map(({ register }) => register)],
  ...[...halves("A'", "F'", 'af2'), ...halves("B'", "C'", 'bc2'), ...halves("D'", "E'", 'de2')],
  ...halves("H'", "L'", 'hl2'),
  ...[pair('PSW', 'af'), part('Z', 'af', Flag.Z), part('CY', 'af', Flag.C)],
  { name: 'CYCLES', limit: Infinity, get: (cpu) => cpu.cycles },
]);

/** What Intel's mnemonics call (HL). */
export const MEMORY_REGISTER = 'M';

export const REGISTER_NAMES = [...new Set([...RESERVED.keys(), ...OTHERS.keys()])];

/** A symbol of the program hides one of the rarer names, such as `I` or `CYCLES`. */
export function registerNamed(name: string, { programs }: Target): Register | undefined {
  const upper = name.toUpperCase();
  const other = OTHERS.get(upper);
  return RESERVED.get(upper) ?? (other && !programs.symbol(name) ? other : undefined);
}
