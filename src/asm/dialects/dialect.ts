// The rules in which assemblers differ. Each dialect's file states its own, and the rest of the assembler asks for a
// rule, never for a dialect's name. Where two dialects do not conflict, each also accepts the other's forms.

import type { MnemonicSet } from '../debug-info';
import type { DirectiveGroup, DirectiveTable } from '../directives/types';
import type { MnemonicTable } from '../encode/zilog-forms';
import type { Operators } from '../expression/operators';
import type { Arithmetic, Value } from '../expression/value';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import type { AssemblerCommand, DialectName } from '../types';
import type { Signs } from './signs';

export interface NameRules {
  /** The spelling under which two names are the same symbol. */
  readonly key: (name: string) => string;
  /** Other modules must use the same letter case. */
  readonly linksByCase: boolean;
  /** Otherwise a `$` in front starts a number. */
  readonly mayStartWithDollar: boolean;
  /** `dotted`: `.name` belongs to the label before it, and MODULE prefixes names. `module`: a `localName` belongs to its module. */
  readonly scoping: 'none' | 'dotted' | 'module';
  readonly localName: RegExp;
  /** EQU and SET start a scope for `.name`, as a label does. */
  readonly constantsOwnLocals: boolean;
  /** A `.name` that a file defines only once is reached from anywhere in that file. */
  readonly reachesLocalsInFile: boolean;
  /** A name is looked for in the MODULEs around the current one. */
  readonly searchesOuterModules: boolean;
  /** `1:` is a label, reached by `1f` and `1b`. */
  readonly hasNumberedLabels: boolean;
  /** A name that differs from its definition only in case is a warning. */
  readonly forgivesCase: boolean;
  /** What may be defined twice with the same value. */
  readonly repeats: 'nothing' | 'constants' | 'anything';
  readonly setChangesConstants: boolean;
  /** What a pass defined is still defined at the start of the next. */
  readonly outlastPass: boolean;
  readonly undefinedIsExternal: boolean;
}

export interface LineRules {
  /** Between two statements on a line; empty if there is none. */
  readonly separator: string;
  readonly separatorEndsComment: boolean;
  /** C's two kinds of comment. */
  readonly hasSlashComments: boolean;
  readonly hasLineNumbers: boolean;
  /** A word in the first column is a label, even if it is a mnemonic, and an indented operation never is. */
  readonly labelsInFirstColumn: boolean;
  /** Even so, a directive there is one. */
  readonly directivesInFirstColumn: boolean;
  /** `.word` in the first column may be a label, and `.name` may define the label `name`. */
  readonly dottedWord: 'directive' | 'local label' | 'label';
  /** `!name`, `>name`, `name+1` and `name+*`, with `@` before an operation and `.3` to repeat one. */
  readonly hasMarks: boolean;
  /** A statement with no operation is a list of bytes, so an indented word alone is no label. */
  readonly hasBareData: boolean;
  readonly allowsTrailingComma: boolean;
}

export interface LiteralRules {
  /** The base of a number that starts with `@`, if one may. */
  readonly atSignRadix: number | undefined;
  /** Where a name may start with `$`, one that looks like a number and is not defined is that number. */
  readonly dollarMayBeHex: boolean;
  readonly leadingZeroIsOctal: boolean;
  /** `%"-##-"` is a binary number. */
  readonly hasPictures: boolean;
  /** `%1010'0101` is a number, and `"text"Z` and `"text"C` mark a string's end. */
  readonly hasQuoteMarks: boolean;
  /** What a backslash does between double quotes. `letters` has no numeric escapes. */
  readonly escapes: 'none' | 'c' | 'letters';
  /** `character`: as `text`, but `'''` is a quote. `escapes`: as between double quotes. */
  readonly singleQuotes: 'text' | 'text or escape' | 'character' | 'escapes';
  readonly firstCharacterIsLow: boolean;
  /** Characters outside ASCII are stored as the file has them, and not as Latin-1. */
  readonly keepsEncoding: boolean;
  readonly wordsAreBigEndian: boolean;
}

/** `read` takes one operand, or a whole expression. */
export type Term = (asm: Assembly, line: Line, read: (isWhole: boolean) => Value) => Value | undefined;

export interface ExpressionRules {
  readonly operators: Operators;
  /** The assemblers that it stands for disagree on precedence. */
  readonly warnsOfPrecedence: boolean;
  readonly arithmetic: Arithmetic;
  /** Words and signs that start a value of the dialect's own, unless a symbol has the name. Undefined declines. */
  readonly terms: Readonly<Record<string, Term>>;
  /** `$` does not move along a list of data. */
  readonly dollarStays: boolean;
  readonly allowsDivisionByZero: boolean;
  /** Where a number is needed at once, an address counts from the start of its section. */
  readonly offsetsAreNumbers: boolean;
  readonly ifTestsLowBit: boolean;
  readonly undefinedIsFalse: boolean;
}

export interface InstructionRules {
  /** With `either` a source is in one set at a time; with `both` it may mix them. */
  readonly sets: MnemonicSet | 'either' | 'both';
  /** A source that does not show which set it is in has Zilog's. */
  readonly presumesZilog: boolean;
  /** The mnemonics of Z80.LIB need no MACLIB. */
  readonly hasZ80Library: boolean;
  /** Zilog's mnemonics, with any that the assembler adds. */
  readonly table: () => MnemonicTable;
  /** An operand that only starts with a parenthesis is an address. With `after .Z80`, only once that has been given. */
  readonly leadingParenthesis: 'value' | 'address' | 'after .Z80';
  /** The assemblers that it stands for disagree on an operand such as `(1)+(2)`. */
  readonly warnsOfOuterParentheses: boolean;
  /** `[HL]` is `(HL)`, and `[5]` an address. */
  readonly bracketsAreAddresses: boolean;
  /** With Zilog's mnemonics, `M` is `(HL)`, and an offset may come before its index register. */
  readonly hasIntelM: boolean;
  readonly symbolsHideRegisters: boolean;
  /** `HIGH BC` is `B`. */
  readonly hasPairHalves: boolean;
  /** One mnemonic with the operands of several instructions: PUSH and POP only, or any, after this separator. */
  readonly operandLists: 'none' | 'stack' | ',' | ',,';
  readonly reversesPop: boolean;
  /** A relative jump that is out of range becomes an absolute one. */
  readonly promotesJumps: boolean;
  /** A mnemonic of either set is its opcode in an expression. */
  readonly opcodesAreValues: boolean;
}

export interface MacroRules {
  readonly openers: readonly string[];
  readonly closers: readonly string[];
  /** An argument runs to a comma, as an operand does, or else to a blank. */
  readonly argumentsAreOperands: boolean;
  readonly blankSeparates: boolean;
  /** Outside strings an argument becomes upper case, and RMAC does the same to a body. */
  readonly foldsCase: boolean;
  /** Makes the next character of an argument ordinary. */
  readonly escape: string | undefined;
  /** Where in an argument `%` gives the digits of a value. */
  readonly percent: 'at start' | 'anywhere';
  /** What joins a parameter to its neighbours. */
  readonly joiner: '&' | '##' | '_';
  /** When a parameter in a string is replaced. `upper case` also needs an `&` on either side. */
  readonly inStrings: 'never' | 'upper case' | 'after &' | 'beside &' | 'always';
  /** A parameter may be the part of a name that this character bounds. */
  readonly boundary: '$' | '_' | undefined;
  /** `#name` is a parameter, `?name` a local label, and a backquote is dropped. */
  readonly hasMarkedParameters: boolean;
  /** A `<` inside an argument starts a group, as one at its start does. */
  readonly groupsAnywhere: boolean;
  readonly stripsQuotes: boolean;
  /** A call may give its arguments as `parameter=value`. */
  readonly hasNamedArguments: boolean;
  /** Each turn of a repeat block has `.name` labels of its own. */
  readonly turnsHaveLocals: boolean;
  readonly closesConditionals: boolean;
  /** IRPC takes one turn over an empty text. */
  readonly iteratesOverNothing: boolean;
  /** The name that LOCAL makes up, counting from 1. */
  readonly localName: (count: number) => string;
  /** MACLIB is read in the first pass only. */
  readonly readsLibrariesOnce: boolean;
}

export interface DefineRules {
  /** What a definition given with the build is. A long string is text in any dialect. */
  readonly fromBuild: 'symbol' | 'text';
  /** The value of one that is given none. */
  readonly bareValue: string;
  /** A parameter is replaced inside strings too. */
  readonly fillsStrings: boolean;
  /** IFDEF does not see labels and constants. */
  readonly ifdefIgnoresSymbols: boolean;
  /** The text of each name that is defined before the first line. */
  readonly predefined: Readonly<Record<string, (asm: Assembly, line: Line) => string>>;
}

export interface DirectiveRules {
  readonly table: DirectiveTable;
  /** The groups whose words are reserved. A word of another is accepted too, but may be a label. */
  readonly reserved: readonly DirectiveGroup[];
  /** Its sources may well use the words of later assemblers. */
  readonly borrows: boolean;
  /** Its users write `.org`. */
  readonly areDotted: boolean;
  readonly titleNamesModule: boolean;
}

export interface LayoutRules {
  /** What an ORG before any segment directive is. With `without .Z80` it is absolute only in SLR's sources. */
  readonly firstOrigin: 'offset' | 'absolute' | 'without .Z80';
  /** With `closed`, each byte follows the last in the file, whatever its address. */
  readonly gaps: 'filled' | 'closed';
  /** The assemblers that it stands for disagree on `gaps`. */
  readonly warnsOfGaps: boolean;
  /** What gaps and reserved space hold. */
  readonly fill: number;
  /** Reserved space belongs in the file, even at its end. */
  readonly keepsReserved: boolean;
  readonly hasSegments: boolean;
  /** Every source is a relocatable module. */
  readonly alwaysLinks: boolean;
  /** The linker puts a jump in front of a program whose END names a start. */
  readonly jumpsToStart: boolean;
  readonly lowestByte: number;
  /** What a value that is too large for its byte or word gives. */
  readonly overflow: 'error' | 'warning' | 'nothing';
}

export interface Rules {
  readonly names: NameRules;
  readonly lines: LineRules;
  readonly literals: LiteralRules;
  readonly expressions: ExpressionRules;
  readonly instructions: InstructionRules;
  readonly macros: MacroRules;
  readonly defines: DefineRules;
  readonly directives: DirectiveRules;
  readonly layout: LayoutRules;
}

export type Amendments = { readonly [Group in keyof Rules]?: Partial<Rules[Group]> };

/** What an assembler's flags change. */
export interface Settings extends Amendments {
  readonly mnemonics?: MnemonicSet;
  /** No other assembler of the same name has these flags. */
  readonly isTold?: boolean;
}

export interface Evidence {
  /** The names of the commands that a build file would run. */
  readonly commands: readonly string[];
  /** Undefined if the flags show that another assembler of the same name is meant. */
  readonly readFlags?: (flags: readonly string[], command: AssemblerCommand['name']) => Settings | undefined;
  readonly signs?: Signs;
}

export interface Dialect extends Rules {
  /** A variant has the name of the dialect that it is nearest to. */
  readonly name: DialectName;
  /** For messages: "assuming ...". */
  readonly title: string;
  readonly evidence: Evidence;
}

/** The same dialect with some rules changed. */
export function amended<Base extends Rules>(base: Base, changes: Amendments): Base {
  return {
    ...base,
    names: { ...base.names, ...changes.names },
    lines: { ...base.lines, ...changes.lines },
    literals: { ...base.literals, ...changes.literals },
    expressions: { ...base.expressions, ...changes.expressions },
    instructions: { ...base.instructions, ...changes.instructions },
    macros: { ...base.macros, ...changes.macros },
    defines: { ...base.defines, ...changes.defines },
    directives: { ...base.directives, ...changes.directives },
    layout: { ...base.layout, ...changes.layout },
  };
}

/** A dialect, stated by how it differs from some other rules. */
export function dialectFrom(base: Rules, own: Amendments & Pick<Dialect, 'name' | 'title' | 'evidence'>): Dialect {
  const { name, title, evidence } = own;
  return amended({ ...base, name, title, evidence }, own);
}
