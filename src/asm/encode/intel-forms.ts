// Intel's mnemonics and those of Z80.LIB, each with the registers that pick its opcode.

import { instructions, type Instruction } from '../../z80/instructions';
import { INTEL_REGISTERS } from './registers';
import { z80LibrarySpellings } from './z80-library';

/** What the letters in a Z80.LIB spelling stand for. */
const CHOICES: Readonly<Record<string, readonly string[]>> = {
  r: ['B', 'C', 'D', 'E', 'H', 'L', '(HL)', 'A'],
  p: ['BC', '', 'DE', '', 'HL', '', 'SP'],
  b: ['0', '1', '2', '3', '4', '5', '6', '7'],
};

export interface IntelMnemonic {
  readonly name: string;
  /** For each operand that picks the opcode (they come first), the spellings that it may have. */
  readonly selectors: Set<string>[];
  /** By the selectors' values, as octal digits. */
  readonly forms: Map<number, Instruction>;
}

type Table = Map<string, IntelMnemonic>;

function addForm(table: Table, name: string, selectors: readonly string[], instruction: Instruction): void {
  const mnemonic: IntelMnemonic = table.get(name) ?? {
    name,
    selectors: selectors.map(() => new Set()),
    forms: new Map(),
  };
  table.set(name, mnemonic);
  selectors.forEach((spelling, index) => mnemonic.selectors[index].add(spelling));
  const key = selectors.reduce((sum, spelling) => sum * 8 + (INTEL_REGISTERS[spelling] ?? Number(spelling)), 0);
  mnemonic.forms.set(key, instruction);
}

let intel: Table | undefined;
let z80: Table | undefined;

export function intelMnemonics(): ReadonlyMap<string, IntelMnemonic> {
  if (intel) return intel;
  intel = new Map();
  for (const instruction of instructions()) {
    if (!instruction.intel) continue;
    const { mnemonic, operands } = instruction.intel;
    addForm(
      intel,
      mnemonic,
      operands.filter((operand) => !operand.includes('n')),
      instruction,
    );
  }
  return intel;
}

/** The mnemonics that MACLIB Z80 adds. */
export function z80LibraryMnemonics(): ReadonlyMap<string, IntelMnemonic> {
  if (z80) return z80;
  const table: Table = (z80 = new Map());
  const bySpelling = new Map(
    instructions().map((entry) => [`${entry.zilog.mnemonic} ${entry.zilog.operands}`.trim(), entry]),
  );
  const expand = (name: string, spelling: string, selectors: string[]) => {
    const letter = /[rpb]/.exec(spelling)?.[0];
    const instruction = bySpelling.get(spelling);
    if (instruction) addForm(table, name, selectors, instruction);
    CHOICES[letter ?? '']?.forEach((choice, value) => {
      const operand = choice === 'HL' ? (/I[XY]/.exec(spelling)?.[0] ?? choice) : choice;
      const selector = letter === 'b' ? choice : choice === 'SP' ? choice : 'BCDEHLMA'[value];
      expand(name, spelling.replace(/[rpb]/, operand), [...selectors, selector]);
    });
  };
  for (const [name, spelling] of z80LibrarySpellings()) expand(name, spelling, []);
  return table;
}
