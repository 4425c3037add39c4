// What a register or a mnemonic is worth in an expression. Names are in upper case.

import { intelMnemonics } from './intel-forms';
import { INTEL_REGISTERS } from './registers';
import { Z80_LIBRARY_PAIRS } from './z80-library';
import { zilogMnemonics } from './zilog-forms';

const intelOpcode = (name: string) => intelMnemonics().get(name)?.forms.get(0)?.encoding[0] as number | undefined;

export function intelValue(name: string, withZ80Library: boolean): number | undefined {
  return INTEL_REGISTERS[name] ?? (withZ80Library ? Z80_LIBRARY_PAIRS[name] : undefined) ?? intelOpcode(name);
}

/** Any of Intel's mnemonics, or one of Zilog's that takes no operand: its bytes, with the first lowest. */
export function opcodeValue(name: string): number | undefined {
  const bytes = zilogMnemonics().get(name)?.forms.get('')?.[0].encoding as number[] | undefined;
  return intelOpcode(name) ?? bytes?.reduceRight((value, byte) => (value << 8) | byte);
}
