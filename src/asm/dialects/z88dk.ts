// z88dk's z80asm.

import { COMMON_DIRECTIVES } from '../directives';
import { Z88DK_DIRECTIVES } from '../directives/z88dk';
import { withOtherProcessors } from '../encode/other-processors';
import { withSynthetics } from '../encode/pseudo-instructions';
import { parseNumber } from '../expression/literals';
import { COMPARISONS, precedence } from '../expression/operators';
import { here } from '../expression/terms';
import { dialectFrom, type Settings } from './dialect';
import { CROSS, inUpperCase } from './families';

function readFlags(flags: readonly string[]): Settings {
  const fill = flags.map((flag) => /^(?:-f|--filler)=?(.+)/.exec(flag)?.[1]).find(Boolean);
  return {
    isTold: flags.some((flag) => /^(-b|-m.*|-r.+|--make-bin)$/.test(flag)),
    names: flags.includes('-ucase') ? { key: inUpperCase } : {},
    instructions: flags.some((flag) => /^(-m=?|--cpu=)z180$/.test(flag))
      ? { table: withOtherProcessors(withSynthetics) }
      : {},
    layout: { fill: parseNumber(fill ?? '0') ?? 0 },
  };
}

export const Z88DK = dialectFrom(CROSS, {
  name: 'z88dk',
  title: 'the z88dk dialect',
  names: { linksByCase: true },
  lines: { separator: '\\', dottedWord: 'label' },
  literals: { atSignRadix: 2, hasPictures: true, singleQuotes: 'escapes' },
  expressions: {
    operators: precedence(
      'prefix + - ~ ! NOT HIGH LOW',
      '**',
      '* / % MOD',
      '+ -',
      '<< SHL >> SHR',
      COMPARISONS,
      '& AND',
      '| OR ^ XOR',
      '&&',
      '||',
    ),
    terms: { ASMPC: here },
    offsetsAreNumbers: true,
    undefinedIsFalse: true,
  },
  instructions: { sets: 'both', table: withSynthetics, leadingParenthesis: 'address', bracketsAreAddresses: false },
  macros: { openers: ['MACRO', 'REPT', 'REPTI', 'REPTC'], closers: ['ENDM', 'ENDR'] },
  defines: { predefined: { __CPU_Z80__: () => '1', __CPU_ZILOG__: () => '1' } },
  directives: { table: COMMON_DIRECTIVES.with(Z88DK_DIRECTIVES) },
  layout: { keepsReserved: true, alwaysLinks: true, jumpsToStart: false },
  evidence: {
    commands: ['z88dk-z80asm', 'z88dk.z88dk-z80asm', 'z80asm'],
    readFlags,
    signs: {
      sure: {
        DEFC: /^\w+\s*=/,
        SECTION: /^\w+$/,
        'DEFVARS DEFGROUP REPTI REPTC C_LINE': true,
        '*': /\bASMPC\b/,
      },
      likely: { 'XDEF XREF XLIB': /./ },
      fallback: { 'PUBLIC EXTERN MODULE BINARY #DEFINE': /./, '.LABEL': true, '*': /\\|(^|,)\s*@[01"]/ },
    },
  },
});
