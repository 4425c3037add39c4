// Digital Research's ASM, MAC and RMAC. traits.ts tells it from m80 and zilog.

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

/** Some assemblers know the names of Z80.LIB without being told. */
export const DRI_WITH_Z80 = dialectFrom(DRI, {
  name: 'dri',
  title: 'MACLIB Z80',
  instructions: { hasZ80Library: true },
  evidence: {
    commands: [],
    signs: { fallback: { 'LDIR LDDR EXX DJNZ JR JRZ JRNZ JRC JRNC LDED SDED LBCD SBCD': true } },
  },
});
