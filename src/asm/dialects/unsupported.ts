// Assemblers for these processors that have no dialect here, so that a failed build can name its cause.

import type { Dialect } from './dialect';
import type { SignList } from './signs';

export type OtherAssembler = Pick<Dialect, 'title' | 'evidence'>;

function other(title: string, commands: string, sure: SignList = {}): OtherAssembler {
  return { title, evidence: { commands: commands.split(' ').filter(Boolean), signs: { sure } } };
}

export const UNSUPPORTED: readonly OtherAssembler[] = [
  other('WLA-DX', 'wla-z80 wla-8080', {
    '.MEMORYMAP .ROMBANKMAP .ROMBANKSIZE .ROMBANKS .ORGA .RAMSECTION .ENDME .EMPTYFILL': true,
    '.BANK': /\bSLOT\b/,
  }),
  other("SDCC's sdasz80 or ASxxxx", 'sdasz80 as-z80 asz80 as8085', { '.AREA .OPTSDCC': true }),
  other('GNU as', 'z80-unknown-coff-as z80-unknown-elf-as z80-elf-as z80-coff-as z80-none-elf-as', {
    '.SECTION': /^\.\w/,
  }),
  other("the Amsterdam Compiler Kit's assembler", '', { '.SECT .DATA1 .DATA2': true }),
  other("TDL's assembler", '', { '.PABS .PREL .PHEX .XLINK .LOC .INTERN .I8080': true }),
  other('vasm', 'vasmz80_oldstyle vasmz80_std'),
  other('RASM', 'rasm', { 'BUILDSNA BUILDCPR BANKSET': true }),
  other('SPASM', 'spasm spasm-ng', { '#MACRO #ENDMACRO': true }),
  other('naken_asm', 'naken_asm'),
  other('fasmg', 'fasmg', { CALMINSTRUCTION: true }),
];

export function notSupported({ title }: OtherAssembler): string {
  return `this is written for ${title}, which is not supported; build it yourself and debug the COM file`;
}
