// The instructions that a mnemonic stands for, and which of them some operands could mean.

import { parseNumber, type MnemonicSet } from '../asm';
import { intelMnemonics, z80LibraryMnemonics } from '../asm/encode/intel-forms';
import { zilogMnemonics } from '../asm/encode/zilog-forms';
import { grouped } from '../asm/grouped';
import { instructions, type Instruction, type Spelling } from '../z80/instructions';
import type { Token } from './tokens';

/** One way to write an instruction. */
export interface Form extends Spelling {
  readonly instruction: Instruction;
}

/** `library` is Intel's set with the mnemonics of MACLIB Z80. */
export type Vocabulary = MnemonicSet | 'library';

function intelForms(table: ReturnType<typeof intelMnemonics>): Form[] {
  return [...table.values()].flatMap(({ name, selectors, forms }) =>
    [...forms].map(([key, instruction]) => {
      if (instruction.intel) return { ...instruction.intel, instruction };
      const digits = key.toString(8).padStart(selectors.length, '0');
      const chosen = selectors.map((spellings, index) =>
        [digits[index], 'BCDEHLMA'[Number(digits[index])], 'SP'].find((each) => spellings.has(each)),
      );
      const values = ['n', 'nn', 'e', 'd'].filter((part) => instruction.encoding.some((each) => each === part));
      return { mnemonic: name, operands: [...(chosen as string[]), ...values], instruction };
    }),
  );
}

const BUILDERS: Record<Vocabulary, () => Form[]> = {
  intel: () => intelForms(intelMnemonics()),
  library: () => [...intelForms(intelMnemonics()), ...intelForms(z80LibraryMnemonics())],
  zilog: () =>
    [...zilogMnemonics()].flatMap(([mnemonic, { forms }]) =>
      [...new Set([...forms.values()].flat() as Instruction[])].map((instruction) => ({
        mnemonic,
        operands: forms.has('') && forms.size === 1 ? [] : instruction.zilog.operands,
        instruction,
      })),
    ),
};

const tables: Partial<Record<Vocabulary, ReadonlyMap<string, readonly Form[]>>> = {};

/** By upper-case mnemonic. */
export function formsIn(vocabulary: Vocabulary): ReadonlyMap<string, readonly Form[]> {
  return (tables[vocabulary] ??= grouped(BUILDERS[vocabulary](), ({ mnemonic }) => mnemonic));
}

/** How an instruction is written in a vocabulary, if it can be. */
export function formOf(instruction: Instruction, vocabulary: Vocabulary): Form | undefined {
  if (vocabulary === 'zilog') return { ...instruction.zilog, instruction };
  return [...formsIn(vocabulary).values()].flat().find((form) => form.instruction === instruction);
}

/** Whether an operand of a form has a value in the instruction's bytes. */
export const takesValue = (pattern: string) => /[a-z]/.test(pattern);

const reserved: Partial<Record<MnemonicSet, ReadonlySet<string>>> = {};

/** Whether a word is a register or a condition. */
export function isRegister(word: string, set: MnemonicSet): boolean {
  reserved[set] ??= new Set(instructions().flatMap((each) => each[set]?.operands.join().match(/[A-Z]+/g) ?? []));
  return reserved[set].has(word.toUpperCase());
}

/** Whether an operand could be written for a pattern. An operand of a macro's body could be anything. */
function fits(pattern: string, operand: readonly Token[], set: MnemonicSet, isOpen: (name: string) => boolean) {
  if (operand.length === 1 && isOpen(operand[0].text)) return true;
  const text = operand.map((token) => token.text.toUpperCase()).join('');
  const hasRegister = operand.some((token) => token.kind === 'name' && isRegister(token.text, set));
  if (pattern.endsWith('+d)')) return new RegExp(`^\\(${pattern.slice(1, 3)}[-+)]`).test(text);
  if (/^\d/.test(pattern)) return !hasRegister && (parseNumber(text) ?? Number(pattern)) === Number(pattern);
  if (!takesValue(pattern)) return pattern === text;
  const isAddress = set === 'zilog' && /^\([^)]*\)$/.test(text);
  return !hasRegister && isAddress === pattern.startsWith('(');
}

/** The forms that start with these operands. */
export function formsStarting(
  forms: readonly Form[],
  operands: readonly (readonly Token[])[],
  set: MnemonicSet,
  isOpen: (name: string) => boolean = () => false,
): Form[] {
  return forms.filter((form) =>
    operands.every((operand, at) => at < form.operands.length && fits(form.operands[at], operand, set, isOpen)),
  );
}

/** The instructions that a statement could be, judging by its text alone. */
export function formsMatching(...parameters: Parameters<typeof formsStarting>): Form[] {
  return formsStarting(...parameters).filter(({ operands }) => operands.length === parameters[1].length);
}
