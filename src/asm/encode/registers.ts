// The names of registers, in upper case.

const ZILOG = new Set('A B C D E H L I R AF BC DE HL SP IX IY IXH IXL IYH IYL'.split(' '));

export function isZilogRegister(name: string): boolean {
  return ZILOG.has(name);
}

/** With Intel's mnemonics a register is a number. */
export const INTEL_REGISTERS: Readonly<Record<string, number>> = {
  B: 0,
  C: 1,
  D: 2,
  E: 3,
  H: 4,
  L: 5,
  M: 6,
  A: 7,
  SP: 6,
  PSW: 6,
};

/** The high and the low half of each pair. */
export const HALVES: Readonly<Record<string, readonly [string, string]>> = {
  BC: ['B', 'C'],
  DE: ['D', 'E'],
  HL: ['H', 'L'],
  IX: ['IXH', 'IXL'],
  IY: ['IYH', 'IYL'],
};
