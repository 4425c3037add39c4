// What a source's statements show of its mnemonics, and of whether it is for dri, m80 or zilog. Those three have few
// words of their own, so they are told apart by weighing one against another.

import type { MnemonicSet } from '../debug-info';
import { intelMnemonics, z80LibraryMnemonics } from '../encode/intel-forms';
import { zilogMnemonics } from '../encode/zilog-forms';
import type { Sketch } from '../source/sketch';
import type { DialectName } from '../types';

const M80_WORDS =
  /^(\.(Z1?80|808[05]|PHASE|RADIX|COMMENT|PRINTX|REQUEST|[XS]ALL|LALL|X?LIST|[LST]FCOND|X?CREF)|SUBTTL|IDENT|IF([12BEFT]|NB|IDN|DIF)|COND|ASET)$/;
/** With Zilog's mnemonics these mean M80 or SLR, since pasmo and its kind have no linker. */
const LINKER_WORDS = /^([ACD]SEG|COMMON|EXTRN|EXT|ENTRY|MACLIB|TITLE)$/;
/** With Intel's mnemonics these mean M80, since MAC lacks them. */
const NOT_MAC_WORDS = /^(\$?INCLUDE|EXT|ENTRY|GLOBAL|IFN?DEF|DC|DEFL)$/;
const MODERN_WORDS = /^(INCBIN|PROC|MODULE|DEVICE|DUP|STRUCT|DEFINE|\.(ORG|D[BWS]|EQU|BYTE|WORD))$/;
const MODERN_OPERANDS = /(^|[\s,(+-])(0X[\dA-F]|[$#]\d[\dA-F]*\b|\$[A-F][\dA-F]\b|%[01]{4})|<<|>>|&&|\|\||[!=]=/;

/** Macros, libraries, variables and IFDEF differ between the dialects in too many ways to list, as these operators do. */
const SUBTLE_WORDS = /^(MACRO|IRPC?|MACLIB|IFN?DEF|DEFL|ASET|=)$/;
const SUBTLE_OPERATORS = /\b(HIGH|LOW|[LG][TE])\b|[<>]/;
const REGISTER_NAME = /^[A-EHLM]$/;

const MIXED_VOTES = 4;

const ZILOG_OPERANDS = /^(AF|BC|DE|HL|IX|IY)\b|^(A|N?[ZC]|P[OE]?|M)\s*,|^\((HL|IX|IY|C|SP)\b/;

function setOf({ operation, operands }: Sketch): MnemonicSet | undefined {
  if (operation === 'SET' && !operands.includes(',')) return undefined;
  const intel = intelMnemonics().has(operation);
  const zilog = zilogMnemonics().has(operation);
  if (intel !== zilog)
    return intel
      ? 'intel'
      : z80LibraryMnemonics().has(operation) && !ZILOG_OPERANDS.test(operands)
        ? undefined
        : 'zilog';
  if (!intel) return undefined;
  if (ZILOG_OPERANDS.test(operands)) return 'zilog';
  if (operation === 'PUSH' || operation === 'POP') return /^([BDH]|PSW)$/.test(operands) ? 'intel' : undefined;
  if (operation === 'CPI') return operands ? 'intel' : 'zilog';
  if (operation === 'RLC' || operation === 'RRC') return operands ? 'zilog' : 'intel';
  return operation === 'RET' && operands ? 'zilog' : undefined;
}

export class Traits {
  readonly votes = { intel: 0, zilog: 0 };
  /** Instructions that are Zilog's unless a library or Intel's set says otherwise: JP, CP, JR, LDIR. */
  leansToZilog = false;
  hasZ80Instruction = false;
  hasLibrary = false;
  /** The votes cast before the first .8080 or .Z80, which are the ones that count. */
  early: Traits['votes'] | undefined;
  /** How many statements have something that only M80 has, and how many something that no period assembler has. */
  m80 = 0;
  modern = 0;
  linker = false;
  hasSegments = false;
  notMac = false;
  bang = false;
  /** A macro joins names with `&`, which is AND in the zilog dialect. */
  joins = false;
  subtle = false;
  divides = false;

  /** Both sets of mnemonics are used, too often for a slip, and with nothing to switch between them. */
  get isMixed(): boolean {
    return !this.early && Math.min(this.votes.intel, this.votes.zilog) >= MIXED_VOTES;
  }

  weigh(sketch: Sketch): void {
    const { label, operation, operands } = sketch;
    if (operation === 'MACRO' && label === '' && operands !== '') this.modern++;
    const set = setOf(sketch);
    if (label.startsWith('.') || sketch.quotes === 'escape' || MODERN_OPERANDS.test(operands)) this.modern++;
    if (sketch.isPublic || /\w##(?!\s*\w)/.test(operands)) this.m80++;
    this.joins ||= label.includes('&') || sketch.quotes === 'parameter' || /\bNUL\b.*&/.test(operands);
    this.bang ||= sketch.continues;
    this.subtle ||= SUBTLE_OPERATORS.test(operands) || REGISTER_NAME.test(label);
    this.divides ||= operands.includes('/') || operands.includes('MOD');
    if (set) return void this.votes[set]++;
    this.leansToZilog ||= operation === 'JP' || operation === 'CP';
    this.hasZ80Instruction ||= z80LibraryMnemonics().has(operation) && zilogMnemonics().has(operation);
    this.hasLibrary ||= operation === 'MACLIB';
    if (/^\.(Z1?80|808[05])$/.test(operation)) this.early ??= { ...this.votes };
    if (M80_WORDS.test(operation)) this.m80++;
    this.subtle ||= SUBTLE_WORDS.test(operation) || (operation === 'SET' && label !== '');
    this.hasSegments ||= operation === 'CSEG' || operation === 'DSEG' || operation === 'ASEG';
    this.linker ||= LINKER_WORDS.test(operation);
    this.notMac ||= NOT_MAC_WORDS.test(operation);
    if (MODERN_WORDS.test(operation) || (operation === 'INCLUDE' && operands.startsWith('"'))) this.modern++;
  }
}

export function mnemonicsFrom(
  traits: Traits,
  extension: string,
): { mnemonics: MnemonicSet; mnemonicsCertain: boolean } {
  const { early, votes } = traits;
  const { intel, zilog } = early && early.intel + early.zilog > 0 ? early : votes;
  if (intel + zilog > 0) return { mnemonics: intel >= zilog ? 'intel' : 'zilog', mnemonicsCertain: true };
  if (traits.hasZ80Instruction) return { mnemonics: traits.hasLibrary ? 'intel' : 'zilog', mnemonicsCertain: true };
  if (extension === 'z80') return { mnemonics: 'zilog', mnemonicsCertain: true };
  const isZilog = traits.modern > 0 || (traits.leansToZilog && !traits.m80 && extension !== 'mac');
  return { mnemonics: isZilog ? 'zilog' : 'intel', mnemonicsCertain: false };
}

/** The likely dialects, likeliest first. One alone is certain. */
export function dialectsFrom(traits: Traits, mnemonics: MnemonicSet, extension: string): DialectName[] {
  const { m80, modern, bang } = traits;
  if (mnemonics === 'intel') {
    if (m80) return bang ? ['m80', 'dri'] : ['m80'];
    if (bang) return extension === 'mac' ? ['dri', 'm80'] : ['dri'];
    return traits.notMac || extension === 'mac' ? ['m80', 'dri'] : ['dri', 'm80'];
  }
  if (traits.joins && (modern || !m80)) return ['m80', 'zilog'];
  const isPeriod = traits.hasSegments && extension === 'mac';
  if (m80) return modern > m80 && !isPeriod ? ['zilog', 'm80'] : modern ? ['m80', 'zilog'] : ['m80'];
  if (modern) return traits.linker ? ['zilog', 'm80'] : ['zilog'];
  return traits.linker || extension === 'mac' ? ['m80', 'zilog'] : ['zilog', 'm80'];
}
