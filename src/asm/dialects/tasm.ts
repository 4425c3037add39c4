// The Telemark Assembler, and uz80as, which reads its sources.

import { COMMON_DIRECTIVES } from '../directives';
import { TASM_DIRECTIVES } from '../directives/tasm';
import { withOtherProcessors } from '../encode/other-processors';
import { withJoinedModes } from '../encode/pseudo-instructions';
import { here } from '../expression/terms';
import { dialectFrom, type Settings } from './dialect';
import { CROSS, inUpperCase, LEFT_TO_RIGHT } from './families';

function readFlags(flags: readonly string[], command: string): Settings {
  const all = ` ${flags.join(' ')} `;
  const table = / -(?:t ?|-target[= ])?(i?808\d|z?\d{2,3}|hd64180) /i.exec(all)?.[1];
  const fill = / -(?:f ?|-fill[= ])([\da-f]{2}) /i.exec(all)?.[1];
  // TASM's manual has -g3 fill the gaps as -b does, but it does not, and RomWBW's sources rely on that.
  const isClosed = command !== 'uz80as' && / -g3 /.test(all) && !/ -[bc] /.test(all);
  return {
    mnemonics: table === undefined ? undefined : /85$|8080/.test(table) ? 'intel' : 'zilog',
    names: command !== 'uz80as' && flags.includes('-i') ? { key: inUpperCase } : {},
    layout: { gaps: isClosed ? 'closed' : 'filled', warnsOfGaps: false, fill: parseInt(fill ?? '0', 16) },
  };
}

export const TASM = dialectFrom(CROSS, {
  name: 'tasm',
  title: 'the tasm dialect',
  names: { scoping: 'module', forgivesCase: true, repeats: 'constants', setChangesConstants: true },
  lines: { separator: '\\', labelsInFirstColumn: true, allowsTrailingComma: true },
  literals: { atSignRadix: 8, singleQuotes: 'character' },
  expressions: {
    operators: LEFT_TO_RIGHT,
    terms: { '*': here },
  },
  instructions: { warnsOfOuterParentheses: true, table: withOtherProcessors(withJoinedModes) },
  defines: { fromBuild: 'text', bareValue: '', fillsStrings: true, ifdefIgnoresSymbols: true },
  directives: { table: COMMON_DIRECTIVES.with(TASM_DIRECTIVES), areDotted: true },
  layout: { warnsOfGaps: true, hasSegments: false, jumpsToStart: false, overflow: 'nothing' },
  evidence: {
    commands: ['tasm', 'tasm32', 'uz80as'],
    readFlags,
    signs: {
      sure: { '#DEFCONT .ECHO .LOCALLABELCHAR .MSFIRST .LSFIRST .CHK': true, '.TEXT': /^"/ },
      likely: { '#DEFINE .END .FILL': true },
      rival: { '.ORG .EQU .MODULE #IF #IFDEF #IFNDEF #INCLUDE': true },
      fallback: { '*': /\\/ },
    },
  },
});
