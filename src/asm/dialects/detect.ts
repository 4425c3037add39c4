// Tells a source's dialect and mnemonics from its text.

import type { MnemonicSet } from '../debug-info';
import { intelMnemonics, z80LibraryMnemonics } from '../encode/intel';
import { zilogMnemonics } from '../encode/zilog';
import { extensionOf, type SourceFiles } from '../source/files';
import { sketchProgram, type Sketch } from '../source/sketch';
import { DIALECTS, type DialectName } from '../types';

/** One way to read a source. */
export interface Reading {
  readonly dialect: DialectName;
  readonly mnemonics: MnemonicSet;
  /** The user named the dialect, or the source has something that only this one has. */
  readonly certain: boolean;
  readonly mnemonicsCertain: boolean;
  readonly isNamed: boolean;
  /** The source has something that the other likely dialect may read differently, unseen by any one rule's warning. */
  readonly needsComparing?: boolean;
}

const M80_WORDS =
  /^(\.(Z80|8080|PHASE|RADIX|COMMENT|PRINTX|REQUEST|[XS]ALL|LALL|X?LIST|[LST]FCOND|X?CREF)|SUBTTL|IF([12BEFT]|NB|IDN|DIF)|COND|ASET)$/;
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

const ZILOG_OPERANDS = /^(AF|BC|DE|HL|IX|IY)\b|^(A|N?[ZC]|P[OE]?|M)\s*,|^\((HL|IX|IY|C|SP)\b/;

function setOf({ operation, operands }: Sketch): MnemonicSet | undefined {
  if (operation === 'SET' && !operands.includes(',')) return undefined;
  const [intel, zilog] = [intelMnemonics().has(operation), zilogMnemonics().has(operation)];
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

class Evidence {
  readonly votes = { intel: 0, zilog: 0 };
  /** Instructions that are Zilog's unless a library or Intel's set says otherwise: JP, CP, JR, LDIR. */
  leansToZilog = false;
  hasZ80Instruction = false;
  hasLibrary = false;
  /** The votes cast before the first .8080 or .Z80, which are the ones that count. */
  early: Evidence['votes'] | undefined;
  /** How many statements have something that only M80 has, and how many something that no period assembler has. */
  m80 = 0;
  modern = 0;
  linker = false;
  notMac = false;
  bang = false;
  /** A macro joins names with `&`, which is AND in the zilog dialect. */
  joins = false;
  subtle = false;
  divides = false;

  private readonly macros = new Set<string>();

  weigh(sketch: Sketch): void {
    const { label, operation, operands } = sketch;
    if (operation === 'MACRO') this.macros.add(label);
    if (operation === 'MACRO' && label === '' && operands !== '') this.modern++;
    if (this.macros.has(operation)) return;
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
    if (operation === '.Z80' || operation === '.8080') this.early ??= { ...this.votes };
    if (M80_WORDS.test(operation)) this.m80++;
    this.subtle ||= SUBTLE_WORDS.test(operation) || (operation === 'SET' && label !== '');
    this.linker ||= LINKER_WORDS.test(operation);
    this.notMac ||= NOT_MAC_WORDS.test(operation);
    if (MODERN_WORDS.test(operation) || (operation === 'INCLUDE' && operands.startsWith('"'))) this.modern++;
  }
}

function mnemonicsFrom(evidence: Evidence, extension: string): Pick<Reading, 'mnemonics' | 'mnemonicsCertain'> {
  const { early, votes } = evidence;
  const { intel, zilog } = early && early.intel + early.zilog > 0 ? early : votes;
  if (intel + zilog > 0) return { mnemonics: intel >= zilog ? 'intel' : 'zilog', mnemonicsCertain: true };
  if (evidence.hasZ80Instruction) return { mnemonics: evidence.hasLibrary ? 'intel' : 'zilog', mnemonicsCertain: true };
  if (extension === 'z80') return { mnemonics: 'zilog', mnemonicsCertain: true };
  const isZilog = evidence.modern > 0 || (evidence.leansToZilog && !evidence.m80 && extension !== 'mac');
  return { mnemonics: isZilog ? 'zilog' : 'intel', mnemonicsCertain: false };
}

/** The likely dialects, likeliest first. One alone is certain. */
function dialectsFrom(evidence: Evidence, mnemonics: MnemonicSet, extension: string): DialectName[] {
  const { m80, modern, bang } = evidence;
  if (mnemonics === 'intel') {
    if (m80) return bang ? ['m80', 'dri'] : ['m80'];
    if (bang) return extension === 'mac' ? ['dri', 'm80'] : ['dri'];
    return evidence.notMac || extension === 'mac' ? ['m80', 'dri'] : ['dri', 'm80'];
  }
  if (evidence.joins && (modern || !m80)) return ['m80', 'zilog'];
  if (m80) return modern > m80 ? ['zilog', 'm80'] : modern ? ['m80', 'zilog'] : ['m80'];
  if (modern) return evidence.linker ? ['zilog', 'm80'] : ['zilog'];
  return evidence.linker || extension === 'mac' ? ['m80', 'zilog'] : ['zilog', 'm80'];
}

const COMMENT_LINES = 20;

function dialectInComment(lines: readonly string[]): DialectName | undefined {
  const named = /^\s*;+\s*dialect\s*[:=]\s*(\w+)/im.exec(lines.slice(0, COMMENT_LINES).join('\n'))?.[1].toLowerCase();
  return DIALECTS.find((name) => name === named);
}

/** The ways to try reading the main source, in order. */
export function readings(files: SourceFiles, lines: readonly string[], option: DialectName | undefined): Reading[] {
  const named = dialectInComment(lines) ?? option;
  if (named === 'dri' || named === 'zilog') {
    return [
      {
        dialect: named,
        mnemonics: named === 'dri' ? 'intel' : 'zilog',
        certain: true,
        mnemonicsCertain: true,
        isNamed: true,
      },
    ];
  }
  const extension = extensionOf(files.main);
  const evidence = new Evidence();
  sketchProgram(files, lines, (sketch) => evidence.weigh(sketch));
  const set = mnemonicsFrom(evidence, extension);
  const dialects = named ? [named] : dialectsFrom(evidence, set.mnemonics, extension);
  // Joined names leave no real doubt between m80 and zilog. Only zilog divides in more than 16 bits.
  const { subtle, divides, joins } = evidence;
  const needsComparing = set.mnemonics === 'intel' ? subtle : (subtle || divides) && !joins;
  const shared = { ...set, certain: dialects.length === 1, isNamed: named !== undefined, needsComparing };
  return dialects.map((dialect) => ({ ...shared, dialect }));
}
