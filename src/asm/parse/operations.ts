// What a word does in the place of an operation: calls a macro, makes an instruction, or directs the assembler.

import { findDirective } from '../directives';
import type { Operation } from '../directives/types';
import { assembleIntel, intelMnemonics, z80LibraryMnemonics, type IntelMnemonic } from '../encode/intel';
import { assembleZilog, zilogMnemonics, type ZilogMnemonic } from '../encode/zilog';
import { callMacro } from '../macros/expand';
import { HOW_TO_SET, type Assembly } from '../passes/assembly';
import type { Line } from '../source/line';

/** The mnemonics whose operands look the same in both sets and mean something else. */
const AMBIGUOUS: Readonly<Record<string, string>> = {
  'intel JP': "Intel's mnemonics, in which JP is a jump if plus",
  'intel CP': "Intel's mnemonics, in which CP is a call if plus",
  'zilog JP': "Zilog's mnemonics, in which JP always jumps",
  'zilog CP': "Zilog's mnemonics, in which CP is a comparison",
};

function countInstruction(asm: Assembly, line: Line, name: string): void {
  if (line.caller) return;
  const set = asm.mnemonicsOf(line);
  asm.instructionCounts[set]++;
  const meaning = !asm.reading.mnemonicsCertain && !asm.chosenMnemonics && AMBIGUOUS[`${set} ${name}`];
  if (meaning) asm.log.warnOnce(line.whole(), `assuming ${meaning}; ${HOW_TO_SET}, or start with .8080 or .Z80`);
}

/** One operation for each mnemonic, made when it is first met. */
const operations = new Map<IntelMnemonic | ZilogMnemonic, Operation>();

function operationFor(mnemonic: IntelMnemonic | ZilogMnemonic): Operation {
  const operation: Operation = {
    run(asm, line) {
      countInstruction(asm, line, mnemonic.name);
      if ('selectors' in mnemonic) assembleIntel(asm, line, mnemonic);
      else assembleZilog(asm, line, mnemonic);
    },
  };
  operations.set(mnemonic, operation);
  return operation;
}

function findInstruction(asm: Assembly, line: Line, name: string): Operation | undefined {
  const mnemonic =
    asm.mnemonicsOf(line) === 'zilog'
      ? zilogMnemonics().get(name)
      : (intelMnemonics().get(name) ?? (asm.z80Library ? z80LibraryMnemonics().get(name) : undefined));
  return mnemonic && (operations.get(mnemonic) ?? operationFor(mnemonic));
}

/** What the name that has just been read would do as an operation. */
export function findOperation(asm: Assembly, line: Line, name: string): Operation | undefined {
  const macro = asm.findMacro(name, line);
  if (macro) return { run: () => callMacro(asm, line, macro, name) };
  const upper = name.toUpperCase();
  // Zilog's SET has two operands, and the directive has one.
  if (upper === 'SET' && !hasComma(line)) return findDirective(upper);
  return findInstruction(asm, line, upper) ?? findDirective(upper) ?? asm.structures.get(name);
}

function hasComma(line: Line): boolean {
  const start = line.position;
  const rest = line.rest();
  line.position = start;
  return rest.replace(/'[^']*'|"[^"]*"/g, '').includes(',');
}
