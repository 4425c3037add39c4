import type { Dialect, LineFacts, MnemonicSet, ModuleAnalysis, Name, SourceRange } from '../asm';
import type { Directive } from '../asm/directives/types';
import { withoutBlockComments } from '../asm/source/decode';
import { blocksOf, type Block } from './blocks';
import { formsIn, type Form, type Vocabulary } from './forms';
import type { Program } from './program';
import { parseLine, type Statement } from './statements';
import type { Span } from './tokens';

/** Where a cursor is. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Whole lines, both ends included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** Each run of lines that pass a test. */
export function runsOf(count: number, test: (line: number) => boolean): LineRange[] {
  const runs: LineRange[] = [];
  for (let line = 1; line <= count; line++) {
    const first = line;
    while (line <= count && test(line)) line++;
    if (line > first) runs.push({ first, last: line - 1 });
  }
  return runs;
}

/** Longer lines are data or not source at all, and are read no further than this. */
const LONGEST_LINE = 2000;

/** One file of a program: its text, and what the assembler made of it. */
export class Source {
  readonly dialect: Dialect;
  private text?: readonly string[];
  private readonly parsed: Statement[][] = [];
  private structure?: readonly Block[];
  private byKey?: Map<string, Name>;

  constructor(
    readonly program: Program,
    readonly module: ModuleAnalysis,
    readonly file: string,
  ) {
    this.dialect = module.rules;
  }

  /** With blanks in place of any block comments. */
  get lines(): readonly string[] {
    if (this.text) return this.text;
    const lines = this.program.linesOf(this.file);
    return (this.text = this.dialect.lines.hasSlashComments ? withoutBlockComments(lines) : lines);
  }

  textAt(line: number): string {
    return this.lines[line - 1]?.slice(0, LONGEST_LINE) ?? '';
  }

  factsAt(line: number): LineFacts | undefined {
    return this.module.lines.get(this.file)?.[line - 1];
  }

  rangeOf(line: number, { column, endColumn }: Span): SourceRange {
    return { file: this.file, line, column, endColumn };
  }

  /** Equal for two spellings of one name. */
  keyOf(word: string): string {
    return this.dialect.names.key(word);
  }

  /** Whether `.name` belongs to the label before it. */
  get hasDottedLocals(): boolean {
    return this.dialect.names.scoping === 'dotted';
  }

  findDirective(word: string): Directive | undefined {
    return this.dialect.directives.table.find(word.toUpperCase());
  }

  /** The module's symbol or macro of this name. */
  findName(word: string): Name | undefined {
    this.byKey ??= new Map(this.module.names.map((name) => [this.keyOf(name.name), name]));
    const builtIn = this.byKey.get(word.toUpperCase());
    return this.byKey.get(this.keyOf(word)) ?? (builtIn?.library ? builtIn : undefined);
  }

  mnemonicsAt(line: number): MnemonicSet {
    return (this.factsAt(line) ?? this.factsAt(line - 1))?.mnemonics ?? this.module.mnemonics;
  }

  vocabularyOf(set: MnemonicSet): Vocabulary {
    return set === 'intel' && this.module.z80Library ? 'library' : set;
  }

  /** The instructions that a word on a line stands for; none if it is not a mnemonic. */
  formsOf(word: string, line: number): readonly Form[] {
    const formsInSet = (set: MnemonicSet) => formsIn(this.vocabularyOf(set)).get(word.toUpperCase());
    const set = this.mnemonicsAt(line);
    const mixes = this.dialect.instructions.sets === 'both';
    return formsInSet(set) ?? ((mixes && formsInSet(set === 'intel' ? 'zilog' : 'intel')) || []);
  }

  /** Reads some text as if it were on a line. */
  parse(text: string, line: number): Statement[] {
    const makesCode = (word: string) =>
      this.formsOf(word, line).length > 0 ||
      this.findName(word)?.kind === 'macro' ||
      (this.mnemonicsAt(line) === 'zilog' && this.dialect.instructions.table().has(word.toUpperCase()));
    return parseLine(text, { dialect: this.dialect, makesCode });
  }

  /** Has no regard for a .COMMENT that the line is in. */
  parsedAt(line: number): readonly Statement[] {
    return (this.parsed[line] ??= this.parse(this.textAt(line), line));
  }

  /** In the order of their first lines. */
  get blocks(): readonly Block[] {
    return (this.structure ??= blocksOf(this));
  }

  /** Outermost first. */
  blocksAround(line: number): Block[] {
    return this.blocks.filter(({ first, last }) => first <= line && line <= last);
  }

  /** None inside a .COMMENT. */
  statementsAt(line: number): readonly Statement[] {
    const isAssembled = this.factsAt(line)?.stored === false && !this.factsAt(line)?.skipped;
    const isProse =
      !isAssembled && this.blocksAround(line).some(({ kind, first }) => kind === 'comment' && first < line);
    return isProse ? [] : this.parsedAt(line);
  }
}
