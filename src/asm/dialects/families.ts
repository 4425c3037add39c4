// The rules that the dialects start from: those of the assemblers that ran under CP/M, and those of cross-assemblers.

import { COMMON_DIRECTIVES } from '../directives';
import { zilogMnemonics } from '../encode/zilog-forms';
import { COMPARISONS, precedence } from '../expression/operators';
import { amended, type Rules } from './dialect';

export const asWritten = (name: string) => name;
export const inUpperCase = (name: string) => name.toUpperCase();
export const withoutDollars = (name: string) => (name.includes('$') ? name.replaceAll('$', '') : name);

export const PRODUCTS = '* / MOD % SHL << SHR >>';
/** What the period assemblers agree on, from sums down. */
export const FROM_SUMS_DOWN = ['+ -', COMPARISONS, 'prefix NOT', 'AND &', '^', 'OR | XOR', '&&', '||'];

export const PERIOD: Rules = {
  names: {
    key: inUpperCase,
    linksByCase: false,
    mayStartWithDollar: false,
    scoping: 'none',
    localName: /^_/,
    constantsOwnLocals: false,
    reachesLocalsInFile: false,
    searchesOuterModules: true,
    hasNumberedLabels: false,
    forgivesCase: false,
    repeats: 'nothing',
    setChangesConstants: false,
    outlastPass: false,
    undefinedIsExternal: false,
  },
  lines: {
    separator: '',
    separatorEndsComment: false,
    hasSlashComments: false,
    hasLineNumbers: false,
    labelsInFirstColumn: false,
    directivesInFirstColumn: false,
    dottedWord: 'directive',
    hasMarks: false,
    hasBareData: false,
    allowsTrailingComma: false,
  },
  literals: {
    atSignRadix: undefined,
    dollarMayBeHex: false,
    leadingZeroIsOctal: false,
    hasPictures: false,
    hasQuoteMarks: false,
    escapes: 'none',
    singleQuotes: 'text',
    firstCharacterIsLow: false,
    keepsEncoding: false,
    wordsAreBigEndian: false,
  },
  expressions: {
    operators: precedence('prefix + ~', PRODUCTS, 'prefix -', ...FROM_SUMS_DOWN, 'prefix HIGH LOW'),
    warnsOfPrecedence: false,
    arithmetic: 'unsigned',
    terms: {},
    dollarStays: false,
    allowsDivisionByZero: false,
    offsetsAreNumbers: false,
    ifTestsLowBit: false,
    undefinedIsFalse: false,
  },
  instructions: {
    sets: 'either',
    presumesZilog: false,
    hasZ80Library: false,
    table: zilogMnemonics,
    leadingParenthesis: 'value',
    warnsOfOuterParentheses: false,
    bracketsAreAddresses: true,
    hasIntelM: false,
    symbolsHideRegisters: false,
    hasPairHalves: false,
    operandLists: 'none',
    reversesPop: false,
    promotesJumps: false,
    opcodesAreValues: false,
  },
  macros: {
    openers: ['MACRO', 'REPT', 'IRP', 'IRPC'],
    closers: ['ENDM'],
    argumentsAreOperands: false,
    blankSeparates: false,
    foldsCase: false,
    escape: undefined,
    percent: 'at start',
    joiner: '&',
    inStrings: 'after &',
    boundary: undefined,
    hasMarkedParameters: false,
    groupsAnywhere: true,
    stripsQuotes: false,
    hasNamedArguments: false,
    turnsHaveLocals: true,
    closesConditionals: false,
    iteratesOverNothing: false,
    localName: (count) => `??${String(count).padStart(4, '0')}`,
    readsLibrariesOnce: false,
  },
  defines: { fromBuild: 'symbol', bareValue: '-1', fillsStrings: false, ifdefIgnoresSymbols: false, predefined: {} },
  directives: {
    table: COMMON_DIRECTIVES,
    reserved: ['period'],
    borrows: true,
    areDotted: false,
    titleNamesModule: false,
  },
  layout: {
    firstOrigin: 'offset',
    gaps: 'filled',
    warnsOfGaps: false,
    fill: 0,
    keepsReserved: false,
    hasSegments: true,
    alwaysLinks: false,
    jumpsToStart: true,
    lowestByte: -128,
    overflow: 'error',
  },
};

export const C_OPERATORS = precedence(
  'prefix + - ~ ! NOT HIGH LOW',
  '* / MOD %',
  '+ -',
  'SHL << SHR >>',
  'LT < LE <= GT > GE >=',
  'EQ = == NE != <>',
  'AND &',
  'XOR ^',
  'OR |',
  '&&',
  '||',
);

export const LEFT_TO_RIGHT = precedence(
  'prefix + - ~ ! NOT HIGH LOW',
  `${PRODUCTS} + - ${COMPARISONS} AND & OR | XOR ^ && ||`,
);

export const CROSS: Rules = amended(PERIOD, {
  names: { key: asWritten },
  literals: { escapes: 'c', keepsEncoding: true },
  expressions: { operators: C_OPERATORS, arithmetic: 'c', dollarStays: true },
  macros: {
    openers: [...PERIOD.macros.openers, 'DUP'],
    closers: ['ENDM', 'ENDR', 'EDUP', 'ENDMACRO'],
    argumentsAreOperands: true,
    joiner: '##',
    inStrings: 'never',
  },
  instructions: { presumesZilog: true },
  defines: { bareValue: '1' },
  directives: { reserved: ['extended', 'modern'] },
  layout: { firstOrigin: 'absolute', overflow: 'warning' },
});
