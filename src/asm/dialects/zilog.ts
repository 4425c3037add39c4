// What pasmo, z80asm and simple sources for other cross-assemblers have in common, and the variants for those whose
// own rules are known. traits.ts tells it from dri and m80.

import { ASL_DIRECTIVES, OUTPUT_CONTROLS } from '../directives/relatives';
import { SEGMENT_HEADERS } from '../directives/sections';
import { withPairLoads } from '../encode/pseudo-instructions';
import { COMPARISONS, precedence } from '../expression/operators';
import { dialectFrom } from './dialect';
import { C_OPERATORS, CROSS, FROM_SUMS_DOWN, inUpperCase, PRODUCTS, withoutDollars } from './families';

export const ZILOG = dialectFrom(CROSS, {
  name: 'zilog',
  title: 'the zilog dialect',
  names: {
    key: withoutDollars,
    scoping: 'dotted',
    reachesLocalsInFile: true,
    hasNumberedLabels: true,
    forgivesCase: true,
  },
  lines: { separator: ':', hasSlashComments: true, hasLineNumbers: true, dottedWord: 'local label' },
  literals: { singleQuotes: 'text or escape', keepsEncoding: false },
  expressions: {
    operators: precedence('prefix + ~ !', PRODUCTS, 'prefix -', ...FROM_SUMS_DOWN, 'prefix HIGH LOW'),
    warnsOfPrecedence: true,
    arithmetic: 'wide',
  },
  instructions: { sets: 'zilog', table: withPairLoads, operandLists: 'stack' },
  defines: { bareValue: '-1' },
  directives: { table: CROSS.directives.table.with(OUTPUT_CONTROLS) },
  layout: { warnsOfGaps: true, keepsReserved: true },
  evidence: { commands: [] },
});

export const PASMO = dialectFrom(ZILOG, {
  name: 'zilog',
  title: 'pasmo',
  literals: { singleQuotes: 'text', keepsEncoding: true },
  expressions: {
    operators: precedence(
      PRODUCTS,
      '+ -',
      COMPARISONS,
      'prefix NOT ~ ! + -',
      'AND &',
      'OR | XOR ^',
      '&&',
      '||',
      'prefix HIGH LOW',
    ),
    warnsOfPrecedence: false,
    arithmetic: 'unsigned',
  },
  layout: { warnsOfGaps: false, jumpsToStart: false, overflow: 'nothing' },
  evidence: {
    commands: ['pasmo', 'pasmonext'],
    readFlags: (flags) =>
      flags.includes('--nocase') ? { names: { key: (name) => withoutDollars(name).toUpperCase() } } : {},
  },
});

/** The z80asm of Debian and its like. */
export const Z80ASM = dialectFrom(ZILOG, {
  name: 'zilog',
  title: 'z80asm',
  literals: { leadingZeroIsOctal: true, keepsEncoding: true },
  expressions: { operators: C_OPERATORS, warnsOfPrecedence: false, arithmetic: 'c' },
  layout: { gaps: 'closed', warnsOfGaps: false },
  evidence: { commands: ['z80asm'] },
});

export const ZASM = dialectFrom(ZILOG, {
  name: 'zilog',
  title: 'zasm',
  lines: { separator: '\\', hasSlashComments: false, dottedWord: 'directive' },
  literals: { escapes: 'none', singleQuotes: 'text' },
  expressions: {
    operators: precedence(
      'prefix + - ~ ! NOT HIGH LOW HI=HIGH LO=LOW',
      'SHL << SHR >>',
      'AND & OR | XOR ^',
      '* / MOD %',
      '+ -',
      COMPARISONS,
      '&& ||',
    ),
    warnsOfPrecedence: false,
    arithmetic: 'c',
  },
  instructions: { sets: 'either' },
  macros: { joiner: '&' },
  defines: { bareValue: '1' },
  directives: { table: ZILOG.directives.table.with(SEGMENT_HEADERS) },
  // With no #target, it makes a ROM.
  layout: { warnsOfGaps: false, fill: 0xff },
  evidence: {
    commands: ['zasm'],
    readFlags: (flags) => ({
      mnemonics: flags.includes('--asm8080') ? 'intel' : undefined,
      names: flags.includes('--casefold') || flags.includes('--asm8080') ? { key: inUpperCase } : {},
    }),
    signs: { sure: { '#TARGET #CODE': true } },
  },
});

/** Alfred Arnold's AS. */
export const ASL = dialectFrom(CROSS, {
  name: 'zilog',
  title: 'ASL',
  names: { key: inUpperCase, scoping: 'dotted', repeats: 'constants' },
  lines: { labelsInFirstColumn: true },
  literals: { singleQuotes: 'escapes' },
  expressions: {
    operators: precedence(
      'prefix ~ HIGH LOW HI=HIGH LO=LOW',
      '<< >>',
      '&',
      '|',
      '!=XOR',
      '^=**',
      '* / #=MOD',
      'prefix + -',
      '+ -',
      '&&',
      '||',
      '= == <> < <= > >=',
    ),
  },
  macros: { boundary: '_' },
  directives: { table: CROSS.directives.table.with(ASL_DIRECTIVES), reserved: ['period', 'extended'] },
  // p2bin, which makes the file, fills with FFh.
  layout: { fill: 0xff, jumpsToStart: false, overflow: 'error' },
  evidence: { commands: ['asl', 'asw'], signs: { sure: { CPU: /^(Z80(UNDOC)?|Z180|808[05](UNDOC)?)$/ } } },
});
