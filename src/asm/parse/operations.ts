// What a word does in the place of an operation: calls a macro, makes an instruction, or directs the assembler.

import type { MnemonicSet } from '../debug-info';
import { howToSet } from '../diagnostics/messages';
import type { Operation } from '../directives/types';
import { assembleIntel } from '../encode/intel';
import { intelMnemonics, z80LibraryMnemonics, type IntelMnemonic } from '../encode/intel-forms';
import { assembleZilog } from '../encode/zilog';
import type { ZilogMnemonic } from '../encode/zilog-forms';
import { callMacro } from '../macros/expand';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';

/** The mnemonics whose operands look the same in both sets and mean something else. */
const AMBIGUOUS: Readonly<Record<string, string>> = {
  'intel JP': "Intel's mnemonics, in which JP is a jump if plus",
  'intel CP': "Intel's mnemonics, in which CP is a call if plus",
  'zilog JP': "Zilog's mnemonics, in which JP always jumps",
  'zilog CP': "Zilog's mnemonics, in which CP is a comparison",
};

/** Where the two sets may be mixed: the operands that make a mnemonic of both into Intel's. */
const INTEL_OPERANDS: Readonly<Record<string, RegExp>> = {
  PUSH: /^([BDH]|PSW)$/i,
  POP: /^([BDH]|PSW)$/i,
  ADD: /^M$/i,
  ADC: /^M$/i,
  SUB: /^M$/i,
  CMP: /^M$/i,
  CPI: /./,
  RLC: /^$/,
  RRC: /^$/,
  IN: /^(?!\(\s*C\s*\)$)[^,]+$/i,
  OUT: /^[^,]+$/,
};

function countInstruction(asm: Assembly, line: Line, name: string, set: MnemonicSet): void {
  if (line.caller) return;
  asm.instructionCounts[set]++;
  const meaning = !asm.reading.mnemonicsCertain && !asm.chosenMnemonics && AMBIGUOUS[`${set} ${name}`];
  if (meaning)
    asm.log.warnOnce(line.whole(), `assuming ${meaning}; ${howToSet(line.dialect.name)}, or start with .8080 or .Z80`);
}

/** One operation for each mnemonic, made when it is first met. */
const operations = new WeakMap<IntelMnemonic | ZilogMnemonic, Operation>();

function operationFor(mnemonic: IntelMnemonic | ZilogMnemonic): Operation {
  const operation: Operation = {
    run(asm, line) {
      asm.inIntelInstruction = 'selectors' in mnemonic;
      countInstruction(asm, line, mnemonic.name, asm.inIntelInstruction ? 'intel' : 'zilog');
      if ('selectors' in mnemonic) assembleIntel(asm, line, mnemonic);
      else assembleZilog(asm, line, mnemonic);
    },
  };
  operations.set(mnemonic, operation);
  return operation;
}

function inEitherSet(asm: Assembly, line: Line, name: string): IntelMnemonic | ZilogMnemonic | undefined {
  const zilog = line.dialect.instructions.table().get(name);
  const intel = intelMnemonics().get(name);
  if (!zilog || !intel) return zilog ?? intel ?? (asm.z80Library ? z80LibraryMnemonics().get(name) : undefined);
  if (name === 'JP' || name === 'CP')
    return asm.mnemonicsOf(line) === 'intel' && !/,|^\(\s*(HL|I[XY])/i.test(operandsOn(line)) ? intel : zilog;
  return INTEL_OPERANDS[name]?.test(operandsOn(line)) ? intel : zilog;
}

function findMnemonic(asm: Assembly, line: Line, name: string): IntelMnemonic | ZilogMnemonic | undefined {
  const { sets, table } = line.dialect.instructions;
  if (sets === 'both' && !line.caller) return inEitherSet(asm, line, name);
  if (asm.mnemonicsOf(line) === 'zilog') return table().get(name);
  const intel = intelMnemonics().get(name) ?? (asm.z80Library ? z80LibraryMnemonics().get(name) : undefined);
  return intel ?? (name === 'RIM' || name === 'SIM' ? table().get(name) : undefined);
}

/** What the name that has just been read would do as an operation. */
export function findOperation(asm: Assembly, line: Line, name: string): Operation | undefined {
  // To sjasmplus, @NAME is the instruction or directive, even if a macro has its name.
  const hidesMacro = name[0] === '@' && line.dialect.lines.hasMarks && line.position > name.length;
  const macro = asm.findMacro(name, line);
  if (macro) return { run: () => callMacro(asm, line, macro, name) };
  const upper = (hidesMacro ? name.slice(1) : name).toUpperCase();
  const { table } = line.dialect.directives;
  // Zilog's SET has two operands, and the directive has one.
  if (upper === 'SET' && !operandsOn(line).includes(',')) return table.find(upper);
  const mnemonic = findMnemonic(asm, line, upper);
  if (mnemonic) return operations.get(mnemonic) ?? operationFor(mnemonic);
  return asm.findStructure(name, line) ?? table.find(upper);
}

/** The rest of the statement, with its strings emptied. The position stays. */
function operandsOn(line: Line): string {
  const start = line.position;
  const rest = line.rest();
  line.position = start;
  return rest.replace(/'[^']*'|"[^"]*"/g, '""');
}
