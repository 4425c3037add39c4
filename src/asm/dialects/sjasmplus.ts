// sjasmplus.

import { COMMON_DIRECTIVES } from '../directives';
import { SJASMPLUS_DIRECTIVES, syntaxOptions } from '../directives/sjasmplus';
import { withFakes } from '../encode/pseudo-instructions';
import { precedence } from '../expression/operators';
import { exists, loadAddress, memoryAt, unsupported } from '../expression/terms';
import { dialectFrom } from './dialect';
import { CROSS } from './families';

/** The release whose manual is followed. */
const VERSION = [1, 23, 1];

/** In ISO's form, and in local time. */
const now = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString();

export const SJASMPLUS = dialectFrom(CROSS, {
  name: 'sjasmplus',
  title: 'the sjasmplus dialect',
  names: { scoping: 'dotted', constantsOwnLocals: true, searchesOuterModules: false, hasNumberedLabels: true },
  lines: {
    separator: ':',
    hasSlashComments: true,
    labelsInFirstColumn: true,
    dottedWord: 'local label',
    hasMarks: true,
  },
  literals: { hasQuoteMarks: true, escapes: 'letters' },
  expressions: {
    operators: precedence(
      'prefix + - ~ ! NOT=! HIGH LOW ABS NOREL=+',
      '* / MOD %',
      '+ -',
      'SHL << SHR >> >>>',
      '<? >?',
      'LT < LE <= GT > GE >=',
      'EQ = == NE != <>',
      'AND &',
      'XOR ^',
      'OR |',
      '&&',
      '||',
    ),
    arithmetic: 'c-mask',
    terms: { EXIST: exists, '{': memoryAt, $: loadAddress, SIZEOF: unsupported('SIZEOF') },
  },
  instructions: { sets: 'zilog', table: withFakes, hasPairHalves: true, operandLists: ',' },
  macros: {
    openers: [...CROSS.macros.openers, 'WHILE'],
    closers: [...CROSS.macros.closers, 'ENDW'],
    escape: '!',
    joiner: '_',
    boundary: '_',
    hasNamedArguments: true,
    turnsHaveLocals: false,
  },
  defines: {
    fromBuild: 'text',
    bareValue: '',
    ifdefIgnoresSymbols: true,
    predefined: {
      __SJASMPLUS__: () => String(VERSION.reduce((sum, part) => sum * 256 + part)),
      __VERSION__: () => `"${VERSION.join('.')}"`,
      __DATE__: () => `"${now().slice(0, 10)}"`,
      __TIME__: () => `"${now().slice(11, 19)}"`,
      __ERRORS__: () => '0',
      __WARNINGS__: () => '0',
      __PASS__: (asm) => (asm.pass === 1 ? '1' : '3'),
      __LINE__: (_, line) => String(line.line),
      __COUNTER__: (asm) => String(asm.defines.counter++),
      _SJASMPLUS: () => '1',
      _ERRORS: () => '0',
      _WARNINGS: () => '0',
    },
  },
  directives: { table: COMMON_DIRECTIVES.with(SJASMPLUS_DIRECTIVES) },
  layout: { gaps: 'closed', keepsReserved: true, jumpsToStart: false },
  evidence: {
    commands: ['sjasmplus', 'sjasm'],
    readFlags: (flags) => ({
      ...syntaxOptions(flags),
      layout: flags.some((flag) => flag.startsWith('--hex')) ? { gaps: 'filled' } : {},
    }),
    signs: {
      sure: {
        'DEVICE .DEVICE': /^(NOSLOT|ZXSPEC|NONE|AMSTRAD)/,
        'SAVEBIN .SAVEBIN SAVEHEX SLDOPT DEFARRAY ABYTE ABYTEC ABYTEZ IFUSED IFNUSED INCLUDELUA': /./,
        'OUTPUT .OUTPUT': /^""|^[\w/\\-]+\.[A-Z]{3}\b/,
        OPT: /--|\b(PUSH|POP|RESET)\b/,
        ENDLUA: true,
      },
      likely: { 'EDUP ENDMODULE ENDMOD ENDW DISP': true, 'STRUCT DISPLAY': /./, DEFINE: /^\w+\s+[^\s,]/ },
      rival: { MODULE: /./, 'PUSH POP INC DEC': /,/, LD: /,.*,|^(BC|DE|HL|I[XY]),(BC|DE|HL|I[XY])$/ },
      fallback: { 'LDI LDD DUP DEFINE DZ DH DG': /./, MACRO: /\w\?/ },
    },
  },
});
