// Chooses the ways to try reading a source: from what the user named, the assembler that its build file runs, and its text.

import type { MnemonicSet } from '../debug-info';
import { errorAt, wholeFile } from '../diagnostics/errors';
import { extensionOf, type SourceFiles } from '../source/files';
import { sketchProgram } from '../source/sketch';
import { DIALECTS, type AssemblerCommand, type AssemblyOptions, type Diagnostic, type DialectName } from '../types';
import { ALL_DIALECTS, DIALECT } from '.';
import { amended, type Dialect } from './dialect';
import { indexSigns, SignsSeen, type SignIndex } from './signs';
import { dialectsFrom, mnemonicsFrom, Traits } from './traits';
import { notSupported, UNSUPPORTED, type OtherAssembler } from './unsupported';

/** One way to read a source. */
export interface Reading {
  readonly dialect: Dialect;
  readonly mnemonics: MnemonicSet;
  /** No rule needs to say that another dialect reads it differently. */
  readonly certain: boolean;
  readonly mnemonicsCertain: boolean;
  /** The user or a build file named it. */
  readonly isNamed: boolean;
  /** It may have been meant as well as the first choice, so their bytes are compared. */
  readonly isRival?: boolean;
}

export interface Readings {
  /** The first choice, and then what to try if that finds errors. */
  readonly all: readonly Reading[];
  /** The source seems to be for an assembler that has no dialect here. */
  readonly unsupported?: Diagnostic;
}

const COMMENT_LINES = 20;
/** Once the dialect is known, this many instructions settle the mnemonics. */
const ENOUGH_VOTES = 100;

export function dialectInComment(lines: readonly string[]): DialectName | undefined {
  const named = /^\s*;+\s*dialect\s*[:=]\s*(\w+)/im.exec(lines.slice(0, COMMENT_LINES).join('\n'))?.[1].toLowerCase();
  return DIALECTS.find((name) => name === named);
}

let signIndex: SignIndex<Dialect | OtherAssembler> | undefined;

const isDialect = (owner: Dialect | OtherAssembler): owner is Dialect => 'name' in owner;

/** What the text of a source and its includes shows. */
class Survey {
  readonly traits = new Traits();
  readonly signs = new SignsSeen((signIndex ??= indexSigns([...ALL_DIALECTS, ...UNSUPPORTED])));
  readonly set: Pick<Reading, 'mnemonics' | 'mnemonicsCertain'>;
  private readonly extension: string;

  constructor(
    private readonly files: SourceFiles,
    lines: readonly string[],
    isNamed: boolean,
  ) {
    const macros = new Set<string>();
    const { votes } = this.traits;
    const isSettled = () => votes.intel + votes.zilog > ENOUGH_VOTES && (isNamed || this.signs.isSure);
    sketchProgram(
      files,
      lines,
      (sketch) => {
        if (sketch.operation === 'MACRO') macros.add(sketch.label || sketch.operands.split(/[\s,]/, 1)[0]);
        if (macros.has(sketch.operation)) return;
        this.traits.weigh(sketch);
        this.signs.weigh(sketch);
      },
      isSettled,
    );
    this.extension = extensionOf(files.main);
    this.set = mnemonicsFrom(this.traits, this.extension);
  }

  reading(dialect: Dialect, more: Partial<Reading> = {}): Reading {
    const { sets, presumesZilog } = dialect.instructions;
    // Where the sets mix, JP and CP are Zilog's unless Intel's mnemonics are all that the source has.
    const isZilog =
      sets === 'both' ? presumesZilog || this.traits.votes.zilog > 0 : presumesZilog && !this.set.mnemonicsCertain;
    const mnemonics = sets === 'intel' || sets === 'zilog' ? sets : isZilog ? 'zilog' : undefined;
    const set = mnemonics ? { mnemonics, mnemonicsCertain: true } : this.set;
    return { dialect, ...set, certain: true, isNamed: false, ...more };
  }

  /** A dialect whose signs the source shows, and whose mnemonics it may be in. */
  private marked(strength: Parameters<Survey['signs']['withStrength']>[0], isRival: boolean): Reading[] {
    const { mnemonics, mnemonicsCertain } = this.set;
    const other = mnemonics === 'intel' ? 'zilog' : 'intel';
    const dialects = this.signs.withStrength(strength).filter(isDialect);
    const fits = (each: Dialect) => dialects.includes(each) && !(mnemonicsCertain && each.instructions.sets === other);
    return ALL_DIALECTS.filter(fits).map((dialect) => this.reading(dialect, { isRival }));
  }

  private weighed(isFirst: boolean): Reading[] {
    const { traits, set } = this;
    const names = dialectsFrom(traits, set.mnemonics, this.extension);
    // Joined names leave no real doubt between m80 and zilog. Only zilog divides in more than 16 bits.
    const { subtle, divides, joins } = traits;
    const mayDiffer = set.mnemonics === 'intel' ? subtle : (subtle || divides) && !joins;
    return names.map((name, index) => ({
      ...set,
      dialect: DIALECT[name],
      certain: names.length === 1,
      isNamed: false,
      isRival: isFirst ? mayDiffer : index === 0,
    }));
  }

  /** Likeliest first. */
  readings(): Reading[] {
    const sure = this.marked('sure', true);
    if (sure.length > 0) {
      const isVariant = ({ dialect }: Reading) => sure.some((each) => each.dialect.name === dialect.name);
      return [...sure, ...[...this.marked('rival', true), ...this.marked('fallback', false)].filter(isVariant)];
    }
    const marked = this.marked('likely', true);
    // The words of an assembler with a linker outweigh the signs of one that has none.
    const likely = marked.filter(({ dialect }) => dialect.layout.hasSegments || !this.traits.hasSegments);
    const mixed = this.traits.isMixed ? [DIALECT.zmac] : [];
    return [
      ...likely,
      ...this.weighed(likely.length === 0),
      ...marked.filter((each) => !likely.includes(each)),
      ...this.marked('rival', true),
      ...this.marked('fallback', false),
      ...mixed.map((dialect) => this.reading(dialect)),
    ];
  }

  unsupported(command: AssemblerCommand | undefined): Diagnostic | undefined {
    const { files } = this;
    const named = UNSUPPORTED.find(({ evidence }) => command && evidence.commands.includes(command.name));
    const owner = named ?? this.signs.withStrength('sure').find((each) => !isDialect(each));
    if (!owner) return undefined;
    const { file = files.main, line = 1 } = this.signs.strongest.get(owner)?.sketch ?? {};
    const text = files.textAt(file, line) ?? '';
    return errorAt({ ...wholeFile(file), line, text, endColumn: text.length + 1 }, notSupported(owner));
  }
}

/** The readings for the assemblers that a command may be, with the rules that its flags change. */
function commanded(survey: Survey, { name, flags = [] }: AssemblerCommand): Reading[] {
  const fitting = ALL_DIALECTS.flatMap((dialect) => {
    const { commands, readFlags } = dialect.evidence;
    const settings = commands.includes(name) && (readFlags ? readFlags(flags, name) : {});
    return settings ? { dialect, settings } : [];
  });
  const told = fitting.filter(({ settings }) => settings.isTold);
  return (told.length > 0 ? told : fitting).map(({ dialect, settings }) => {
    const set = settings.mnemonics && { mnemonics: settings.mnemonics, mnemonicsCertain: true };
    return survey.reading(amended(dialect, settings), { ...set, isNamed: true });
  });
}

export function readings(files: SourceFiles, lines: readonly string[], options: AssemblyOptions): Readings {
  const named = dialectInComment(lines) ?? options.dialect;
  const survey = new Survey(files, lines, named !== undefined);
  const byCommand = options.assembler ? commanded(survey, options.assembler) : [];
  if (named) {
    const own = byCommand.find(({ dialect }) => dialect.name === named);
    return { all: [own ?? survey.reading(DIALECT[named], { isNamed: true })] };
  }
  const byText = survey.readings();
  const rank = ({ dialect }: Reading) => byText.findIndex((each) => each.dialect.name === dialect.name) >>> 0;
  // A command's name may mislead, so what the text alone suggests most is still tried after it.
  const others = byText
    .slice(0, 2)
    .filter(({ dialect }) => !byCommand.some((each) => each.dialect.title === dialect.title));
  const fallbacks = byCommand.length === 0 ? byText : others.map((reading) => ({ ...reading, isRival: false }));
  return {
    all: [...byCommand.sort((a, b) => rank(a) - rank(b)), ...fallbacks],
    unsupported: survey.unsupported(options.assembler),
  };
}
