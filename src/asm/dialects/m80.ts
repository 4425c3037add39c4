// Microsoft's M80, and the assemblers that read its sources: SLR's, ZSM4 and the variants below. traits.ts tells it
// from dri and zilog.

import { MRAS_DIRECTIVES, Z80PACK_DIRECTIVES, ZSM4_DIRECTIVES } from '../directives/relatives';
import { PSECT_DIRECTIVES } from '../directives/sections';
import { withOtherProcessors } from '../encode/other-processors';
import { COMPARISONS, precedence } from '../expression/operators';
import { typeOf } from '../expression/terms';
import { amended, dialectFrom, type Settings } from './dialect';
import { asWritten, FROM_SUMS_DOWN, LEFT_TO_RIGHT, PERIOD, PRODUCTS } from './families';

const NAME_LENGTH = 16;

/** `zmac-cpm` is Al Hawley's ZMAC, which has nothing to do with the cross-assembler. */
function readFlags(flags: readonly string[], command: string): Settings | undefined {
  if (command === 'z80asm') return flags.some((flag) => flag.startsWith('/')) ? { isTold: true } : undefined;
  if (command === 'slrmac') return { mnemonics: 'intel' };
  if (command === 'slr180') return { instructions: { table: withOtherProcessors(PERIOD.instructions.table) } };
  if (command === 'zsm4' || command === 'zmac-cpm')
    return { instructions: { leadingParenthesis: 'value' }, layout: { firstOrigin: 'offset' } };
  const isM80 = command === 'm80';
  return isM80 ? { instructions: { leadingParenthesis: 'address' }, layout: { firstOrigin: 'offset' } } : {};
}

export const M80 = dialectFrom(PERIOD, {
  name: 'm80',
  title: 'the m80 dialect',
  names: {
    key: (name) => name.slice(0, NAME_LENGTH).toUpperCase(),
    mayStartWithDollar: true,
    repeats: 'constants',
    outlastPass: true,
  },
  lines: { hasBareData: true },
  expressions: {
    operators: precedence('prefix + - ~ HIGH LOW', PRODUCTS, ...FROM_SUMS_DOWN),
    arithmetic: 'signed',
    terms: { TYPE: typeOf },
  },
  // M80 needs .Z80 before Zilog's mnemonics, and SLR's assemblers do not.
  instructions: { leadingParenthesis: 'after .Z80', hasIntelM: true, symbolsHideRegisters: true },
  macros: {
    blankSeparates: true,
    escape: '!',
    percent: 'anywhere',
    localName: (count) => `..${(count - 1).toString(16).toUpperCase().padStart(4, '0')}`,
  },
  directives: {
    table: PERIOD.directives.table.with(ZSM4_DIRECTIVES),
    reserved: ['period', 'extended', 'm80'],
    titleNamesModule: true,
  },
  layout: { firstOrigin: 'without .Z80', lowestByte: -256 },
  evidence: { commands: ['m80', 'slrmac', 'slrz80', 'slr180', 'z80asm', 'zsm4', 'zmac-cpm'], readFlags },
});

/** Z80AS, and HI-TECH's ZAS, which it replaces. */
export const Z80AS = dialectFrom(M80, {
  name: 'm80',
  title: 'Z80AS',
  names: { key: asWritten, linksByCase: true, hasNumberedLabels: true, undefinedIsExternal: true },
  lines: { hasBareData: false },
  literals: { firstCharacterIsLow: true },
  expressions: {
    operators: precedence(
      'prefix + HIGH LOW .HIGH.=HIGH .LOW.=LOW',
      `${PRODUCTS} .MOD.=MOD .SHL.=SHL .SHR.=SHR`,
      'prefix -',
      '+ -',
      `${COMPARISONS} .EQ.=EQ .ULT.=LT .UGT.=GT`,
      'prefix NOT .NOT.=NOT',
      'AND & .AND.=AND',
      'OR ^=OR XOR .OR.=OR .XOR.=XOR',
    ),
    arithmetic: 'unsigned',
  },
  instructions: { sets: 'zilog', leadingParenthesis: 'value', hasIntelM: false, symbolsHideRegisters: false },
  directives: { table: M80.directives.table.with(PSECT_DIRECTIVES), titleNamesModule: false },
  layout: { firstOrigin: 'absolute', jumpsToStart: false },
  evidence: { commands: ['z80as', 'zas'], signs: { sure: { PSECT: /^\w/ } } },
});

/** What the variants with no linker have in common. */
const ABSOLUTE = amended(M80, {
  names: { outlastPass: false },
  lines: { hasBareData: false, labelsInFirstColumn: true },
  instructions: { presumesZilog: true, leadingParenthesis: 'value', symbolsHideRegisters: false },
  directives: { titleNamesModule: false },
  layout: { firstOrigin: 'absolute', hasSegments: false, jumpsToStart: false },
});

function readZ80packFlags(flags: readonly string[]): Settings | undefined {
  if (!flags.some((flag) => /^-(8|f[bmhc]|s[na]|T|[ep]\d+)$/.test(flag))) return undefined;
  const length = Number(flags.find((flag) => /^-e\d+$/.test(flag))?.slice(2) ?? 8);
  const isBinary = flags.includes('-fb');
  return {
    isTold: true,
    mnemonics: flags.includes('-8') ? 'intel' : 'zilog',
    names: { key: (name) => name.slice(0, length).toUpperCase() },
    layout: { fill: isBinary ? 0xff : 0, keepsReserved: isBinary && !flags.includes('-x') },
  };
}

export const Z80PACK = dialectFrom(ABSOLUTE, {
  name: 'm80',
  title: "z80pack's z80asm",
  expressions: {
    operators: precedence('prefix + - ~ NOT HIGH LOW', PRODUCTS, '+ -', COMPARISONS, 'AND & XOR ^ OR |'),
    arithmetic: 'unsigned',
  },
  macros: { blankSeparates: false, escape: '^', inStrings: 'beside &' },
  defines: { bareValue: '0' },
  directives: { table: M80.directives.table.with(Z80PACK_DIRECTIVES) },
  evidence: { commands: ['z80asm'], readFlags: readZ80packFlags },
});

/** Matthew Reed's Z80ASM, which reads the sources of the TRS-80's assemblers. */
export const TRS80 = dialectFrom(ABSOLUTE, {
  name: 'm80',
  title: "the TRS-80's Z80ASM",
  names: { scoping: 'module', localName: /\?/ },
  directives: { table: M80.directives.table.with(MRAS_DIRECTIVES) },
  evidence: {
    commands: ['z80asm'],
    readFlags: (flags) => (flags.some((flag) => /^-(com|cmd|cim|hex|nh)$/i.test(flag)) ? { isTold: true } : undefined),
    signs: { sure: { '*MOD': true } },
  },
});

export const MRAS = dialectFrom(TRS80, {
  name: 'm80',
  title: 'MRAS',
  expressions: { operators: LEFT_TO_RIGHT },
  evidence: { commands: [], signs: { rival: { '*MOD': true } } },
});
