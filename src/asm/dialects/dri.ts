// Digital Research's ASM, MAC and RMAC. detect.ts tells it from m80 and zilog.

import { dialectFrom } from './dialect';
import { PERIOD, withoutDollars } from './families';

export const DRI = dialectFrom(PERIOD, {
  name: 'dri',
  title: 'the dri dialect',
  names: { key: (name) => withoutDollars(name).toUpperCase(), repeats: 'anything' },
  lines: { separator: '!', separatorEndsComment: true, hasLineNumbers: true },
  literals: { firstCharacterIsLow: true },
  expressions: { allowsDivisionByZero: true, ifTestsLowBit: true },
  instructions: { sets: 'intel' },
  macros: {
    foldsCase: true,
    escape: '^',
    inStrings: 'upper case',
    boundary: '$',
    // Digital Research's DISKDEF.LIB relies on this.
    closesConditionals: true,
    iteratesOverNothing: true,
    readsLibrariesOnce: true,
  },
  directives: { borrows: false },
  evidence: { commands: ['asm', 'mac', 'rmac', 'lasm'] },
});
