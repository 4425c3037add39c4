// What to say about a word that stands where an operation should.

import type { MnemonicSet } from '../debug-info';
import { howToSet } from '../diagnostics/messages';
import { didYouMean } from '../diagnostics/suggest';
import type { Label } from '../directives/types';
import { intelMnemonics, z80LibraryMnemonics } from '../encode/intel-forms';
import { withOtherProcessors } from '../encode/other-processors';
import { zilogMnemonics } from '../encode/zilog-forms';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';

function otherSet(name: string, set: MnemonicSet): string | undefined {
  const upper = name.toUpperCase();
  const inLibrary = z80LibraryMnemonics().has(upper);
  const [{ processor } = {}] = withOtherProcessors(zilogMnemonics)().get(upper)?.forms.values().next().value ?? [];
  if (processor) return `"${name}" is an instruction of the ${processor}; to assemble it, start with .${processor}`;
  if (set === 'zilog') {
    if (!intelMnemonics().has(upper) && !inLibrary) return undefined;
    return `"${name}" is an Intel mnemonic, and this source is read with Zilog's; ${howToSet('dri')}`;
  }
  if (!zilogMnemonics().has(upper)) return inLibrary ? `"${name}" needs MACLIB Z80` : undefined;
  return `"${name}" is a Zilog mnemonic, and this source is read with Intel's; ${inLibrary ? 'add MACLIB Z80' : howToSet('zilog')}`;
}

function nearOperation(asm: Assembly, name: string, set: MnemonicSet): string {
  const mnemonics = set === 'zilog' ? zilogMnemonics() : intelMnemonics();
  const macros = [...asm.macros.values()].map((macro) => macro.name);
  return didYouMean(name, [...macros, ...mnemonics.keys(), ...asm.dialect.directives.table.names()]);
}

export function unknownOperation(asm: Assembly, line: Line, name: string): () => string {
  const set = asm.mnemonicsOf(line);
  return () => {
    const later = asm.findMacro(name, line);
    if (later) return `the macro "${name}" is used before its definition, on line ${later.line.line}`;
    const library = asm.files.libraryDefining(name);
    const hint = library ? `; MACLIB ${library} defines it` : nearOperation(asm, name, set);
    return otherSet(name, set) ?? `"${name}" is not an instruction, a directive or a macro${hint}`;
  };
}

/** A lone word with no colon is a label. If it is indented and nothing uses it, it was more likely an instruction. */
export function suspectLabel(asm: Assembly, line: Line, { name, start }: Label): void {
  if (start === 0) return;
  const set = asm.mnemonicsOf(line);
  const place = line.place(start);
  if (otherSet(name, set) || line.dialect.lines.hasBareData || line.dialect.lines.labelsInFirstColumn)
    return asm.log.error(place, unknownOperation(asm, line, name));
  asm.log.warn(
    place,
    () => `"${name}" is not an instruction, so it is taken as a label${nearOperation(asm, name, set)}`,
  );
}
