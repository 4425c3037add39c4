import type { MnemonicSet } from '../debug-info';
import { Mistake } from '../diagnostics/errors';
import { Log } from '../diagnostics/log';
import { howToSet } from '../diagnostics/messages';
import type { Reading } from '../dialects/detect';
import { amended, type Amendments, type Dialect } from '../dialects/dialect';
import { M80 } from '../dialects/m80';
import { Conditionals } from '../directives/conditionals';
import type { Structure } from '../directives/structures';
import type { Value } from '../expression/value';
import { LIMITS } from '../limits';
import type { Macro } from '../macros/body';
import { Output, type Start } from '../object/output';
import { OutputFiles } from '../object/output-files';
import { assembleStatement } from '../parse/statement';
import type { SourceFiles } from '../source/files';
import type { Input } from '../source/input';
import type { Line } from '../source/line';
import { substitute } from '../substitution/substitute';
import { TextDefines } from '../substitution/text-defines';
import { SymbolTable } from '../symbols/symbol-table';
import type { AssemblyOptions } from '../types';

export interface ModuleOptions extends AssemblyOptions {
  /** Keep every line, for a listing. */
  readonly keepLines?: boolean;
  /** Keep every use of a name, for an editor. */
  readonly keepMentions?: boolean;
  /** Give up after this many labels that are defined twice. */
  readonly mostClashes?: number;
}

/** The state of one module's assembly in one dialect. */
export class Assembly {
  readonly log: Log;
  readonly symbols: SymbolTable;
  readonly output: Output;
  readonly outputFiles: OutputFiles;
  /** With what the source itself has changed so far. */
  dialect: Dialect;
  /** Those that OPT PUSH has put by. */
  readonly savedDialects: Dialect[] = [];
  /** The built-in libraries are in this. */
  readonly libraryDialect: Dialect = M80;
  readonly hasPredefined: boolean;
  defines = new TextDefines();
  /** The files and expansions that are being read, innermost last. */
  readonly inputs: Input[] = [];
  /** The macros that only the first pass defines. */
  readonly lastingMacros = new Map<string, Macro>();
  macros = new Map<string, Macro>();
  /** By the key of the symbol that holds the size. */
  readonly structures = new Map<string, Structure>();
  conditionals = new Conditionals();
  pass = 0;
  radix = 10;
  /** What .8080 or .Z80 has chosen. */
  chosenMnemonics: MnemonicSet | undefined;
  instructionCounts = { intel: 0, zilog: 0 };
  /** MACLIB Z80 has added its mnemonics. */
  z80Library = false;
  /** The operand being read is a jump's target. */
  jumping = false;
  /** The operand being read is that of an Intel mnemonic, or of an IF. */
  inIntelInstruction = false;
  inCondition = false;
  /** Where the current statement's instruction has its value. */
  operandAddress: Value | undefined;
  /** The files that IMPORT has read. */
  readonly imported = new Set<string>();
  /** Where the last DEFVARS ended. */
  nextVariable: Value = 0;
  /** How many names LOCAL has made up. */
  localCount = 0;
  ended = false;
  /** A warning has named a rule of the dialect that changes the bytes. */
  hasAssumed = false;
  /** A limit was reached. */
  abandoned = false;
  /** The source uses what only a relocatable module has. */
  needsLinker = false;
  /** What NAME, or else M80's TITLE, calls the module. */
  name: string | undefined;
  entry: { value: Value; line: Line } | undefined;
  readonly requests = new Set<string>();
  readonly expanded = { lines: 0, characters: 0, substitutions: 0 };

  constructor(
    readonly files: SourceFiles,
    readonly options: ModuleOptions,
    readonly reading: Reading,
    readonly start: Start,
  ) {
    this.log = new Log(options.keepLines ?? false, options.keepMentions ?? false);
    this.symbols = new SymbolTable(this.log);
    this.output = new Output(this.log);
    this.outputFiles = new OutputFiles(this.output);
    this.dialect = reading.dialect;
    this.hasPredefined = Object.keys(reading.dialect.defines.predefined).length > 0;
  }

  get input(): Input {
    return this.inputs[this.inputs.length - 1];
  }

  /** M80 needs .Z80 before Zilog's mnemonics, and SLR's assemblers do not. */
  get looksLikeSlr(): boolean {
    return this.reading.mnemonics === 'zilog' && this.chosenMnemonics === undefined;
  }

  beginPass(): void {
    this.log.beginPass();
    this.symbols.beginPass(++this.pass);
    this.output.beginPass(this.start, this.pass > 1);
    this.dialect = this.reading.dialect;
    this.output.closesGaps = this.dialect.layout.gaps === 'closed';
    this.outputFiles.beginPass();
    this.defines = new TextDefines();
    this.imported.clear();
    this.macros = new Map(this.lastingMacros);
    this.conditionals = new Conditionals();
    this.inputs.length = this.savedDialects.length = this.localCount = this.nextVariable = 0;
    this.structures.clear();
    this.radix = 10;
    this.instructionCounts = { intel: 0, zilog: 0 };
    this.chosenMnemonics = this.entry = undefined;
    this.ended = this.hasAssumed = false;
    this.z80Library = this.dialect.instructions.hasZ80Library;
  }

  /** Assembles an input, and all that it brings in. */
  run(main: Input): void {
    const { mostClashes = Infinity } = this.options;
    this.inputs.push(main);
    while (this.inputs.length > 0 && !this.ended) {
      try {
        this.step();
      } catch (mistake) {
        if (!(mistake instanceof Mistake)) throw mistake;
        this.recover(mistake);
      }
      if (this.symbols.clashes > mostClashes) this.ended = this.abandoned = true;
    }
  }

  private step(): void {
    const { input } = this;
    if (!input.unfinished?.nextStatement()) input.unfinished = this.nextLine();
    if (!input.unfinished) return this.leave();
    this.symbols.unresolved = this.jumping = this.inIntelInstruction = this.inCondition = false;
    this.operandAddress = undefined;
    if (!input.unfinished.caller) input.unfinished.dialect = this.dialect;
    assembleStatement(this, input.unfinished);
    this.output.close();
  }

  private recover({ place, message, fatal }: Mistake): void {
    if (fatal) {
      this.log.fatal(place, message);
      this.ended = this.abandoned = true;
      return;
    }
    this.log.error(place, message);
    this.output.close();
    this.input.unfinished?.rest();
  }

  nextLine(): Line | undefined {
    const line = this.input.next();
    if (!line) return undefined;
    if (line.text.length > LIMITS.lineLength)
      throw this.runaway(line, `a line is longer than the limit of ${LIMITS.lineLength} characters`);
    if (line.expansion) this.countExpanded(line);
    if (!line.caller) line.dialect = this.dialect;
    line.mnemonics = this.chosenMnemonics;
    line.radix = this.radix;
    this.log.read(line);
    return line;
  }

  /** The next line of a statement that goes on over several. */
  continuation(opener: Line, whenMissing: string): Line {
    const line = this.nextLine() ?? opener.fail(whenMissing, opener.whole());
    substitute(this, line);
    return (this.input.unfinished = line);
  }

  /** Counts a line that is not in the main source as it stands. */
  countExpanded(line: Line): void {
    const { expanded } = this;
    expanded.characters += line.text.length;
    if (++expanded.lines <= LIMITS.expandedLines && expanded.characters <= LIMITS.expandedCharacters) return;
    const limit = `${LIMITS.expandedLines} lines or ${LIMITS.expandedCharacters >> 20} MB`;
    throw this.runaway(line, `macros, repeat blocks and includes make more than the limit of ${limit}`);
  }

  /** Changes some rules from the next statement on. */
  amend(changes: Amendments): void {
    this.dialect = amended(this.dialect, changes);
  }

  /** For IFDEF, with the name just taken. */
  isDefined(name: string, line: Line): boolean {
    const { ifdefIgnoresSymbols, predefined } = line.dialect.defines;
    const define = this.defines.find(name, line);
    if (define) this.log.mention(define, line, line.position - name.length, line.position);
    if (define || Object.hasOwn(predefined, name)) return true;
    return !ifdefIgnoresSymbols && this.symbols.isDefined(name, line);
  }

  /** Ends the assembly, and blames the outermost call that led to a line. */
  runaway(line: Line, message: string): Mistake {
    const outermost = this.inputs.find(({ expansion }) => expansion && expansion.kind !== 'include');
    return new Mistake((outermost?.opener ?? line).whole(), message, true);
  }

  /** Stops reading the innermost input. */
  leave(): void {
    this.inputs.pop()?.close?.();
  }

  findMacro(name: string, line: Line): Macro | undefined {
    if (this.macros.size === 0) return undefined;
    const macro = this.macros.get(line.dialect.names.key(name));
    if (macro) return macro;
    const builtIn = this.macros.get(name.toUpperCase());
    return builtIn?.line.caller ? builtIn : undefined;
  }

  findStructure(name: string, line: Line): Structure | undefined {
    return this.structures.size === 0 ? undefined : this.structures.get(this.symbols.find(name, line)?.key ?? '');
  }

  mnemonicsOf(line: Line): MnemonicSet {
    return line.caller ? 'zilog' : (this.chosenMnemonics ?? this.reading.mnemonics);
  }

  /** Says, unless the dialect is certain, that what has just been read gives other bytes in another dialect. */
  assume(line: Line, start: number, what: string): void {
    if (this.reading.certain || line.caller) return;
    this.hasAssumed = true;
    this.log.warnOnce(
      line.placeFrom(start),
      `assuming ${line.dialect.title}, in which ${what}; ${howToSet(line.dialect.name)}`,
    );
  }
}
