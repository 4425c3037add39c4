// George Phillips's zmac.

import { COMMON_DIRECTIVES } from '../directives';
import { ZMAC_DIRECTIVES } from '../directives/zmac';
import { withOtherProcessors } from '../encode/other-processors';
import { withPrefixes } from '../encode/pseudo-instructions';
import { unsupported } from '../expression/terms';
import { dialectFrom, type Amendments, type Settings } from './dialect';
import { CROSS, PERIOD, withoutDollars } from './families';
import type { SignList } from './signs';

const ignoringDollars = (name: string) => withoutDollars(name).toUpperCase();

/** What the flag --zmac brings back from earlier versions. */
const OLD_RULES: Amendments = {
  names: { key: ignoringDollars, scoping: 'dotted' },
  macros: { stripsQuotes: true, inStrings: 'always' },
};

function readFlags(flags: readonly string[]): Settings {
  const has = (letter: string) => flags.some((flag) => /^-[a-zJL8]+$/.test(flag) && flag.includes(letter));
  return {
    mnemonics: has('8') ? 'intel' : 'zilog',
    names: flags.includes('--dri') ? { key: ignoringDollars } : {},
    ...(flags.includes('--zmac') && OLD_RULES),
    instructions: {
      promotesJumps: has('j'),
      opcodesAreValues: !flags.includes('--nmnv'),
      ...(flags.includes('--z180') && { table: withOtherProcessors(withPrefixes) }),
    },
    lines: { labelsInFirstColumn: flags.includes('--fcal') },
    layout: { hasSegments: flags.some((flag) => flag.startsWith('--rel')) },
  };
}

const SURE: SignList = { 'JPERROR JRPROMOTE .JPERROR .JRPROMOTE SETT SETOCF': /^[\w(]/, '+= -= ++ --': true };
const LIKELY: SignList = { MACRO: /(^|,)\s*#\w/ };

export const ZMAC = dialectFrom(PERIOD, {
  name: 'zmac',
  title: 'the zmac dialect',
  names: { mayStartWithDollar: true, repeats: 'constants' },
  lines: { separator: '\\' },
  literals: { dollarMayBeHex: true, firstCharacterIsLow: true, keepsEncoding: true },
  expressions: {
    operators: CROSS.expressions.operators,
    arithmetic: 'c',
    terms: Object.fromEntries(['T', 'TILO', 'TIHI', 'OCF'].map((word) => [word, unsupported(`the operator ${word}`)])),
  },
  instructions: {
    sets: 'both',
    hasZ80Library: true,
    table: withPrefixes,
    bracketsAreAddresses: false,
    opcodesAreValues: true,
  },
  macros: { escape: '^', inStrings: 'beside &', groupsAnywhere: false, hasMarkedParameters: true },
  defines: { bareValue: '1' },
  directives: { table: COMMON_DIRECTIVES.with(ZMAC_DIRECTIVES), reserved: ['period', 'extended', 'm80'] },
  layout: { firstOrigin: 'absolute', jumpsToStart: false },
  evidence: {
    commands: ['zmac'],
    readFlags,
    signs: { sure: SURE, likely: LIKELY, fallback: { MACRO: /(^|,)\s*\?/, '*': /\\|`/, 'IMPORT READ': /./ } },
  },
});

export const OLD_ZMAC = dialectFrom(ZMAC, {
  name: 'zmac',
  title: 'zmac with --zmac',
  ...OLD_RULES,
  evidence: { commands: [], signs: { rival: LIKELY, fallback: SURE } },
});
