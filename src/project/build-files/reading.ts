// The reading of one build file: it gathers the commands that the file would run, and runs none of them.

import { sourceLines } from '../../asm';
import { grouped } from '../../asm/grouped';
import { buildFileKind, isOutputPath, withoutDrive, type BuildFileKind } from '../file-kinds';
import { READING_LIMITS } from '../limits';
import { parseOptions } from '../tools/options';
import type { ProjectFiles } from '../types';
import { matchesWildcard } from './wildcard';

/** Stands for text that only running a command could give. */
export const UNKNOWN = '\ue000';
/** Stands for the build file's folder, whose real path may have spaces or signs that a shell would act on. */
export const START = '\ue001';

export interface Place {
  readonly folder: string;
  /** How many choices lead here that a plain `make`, or the script with no arguments, would not take. */
  readonly detours: number;
}

export interface Command extends Place {
  readonly words: readonly string[];
  /** It is for CP/M's prompt, and not the host's. */
  readonly isGuest?: boolean;
}

export type Reader = (reading: Reading, file: string, args: readonly string[], place: Place) => void;

/** Its message completes "it has". */
export class ReadingLimit extends Error {}

const SCRIPT_RUNNERS = /^(sh|bash|zsh|dash|call|submit|supersub|do|ex)$/i;

export class Reading {
  readonly commands: Command[] = [];
  /** The variables of batch files, which one that is called shares with its caller. */
  readonly environment = new Map<string, string>();
  private readonly running = new Set<string>();
  private steps = 0;
  private characters = 0;
  private readonly open: string[] = [];

  constructor(
    readonly files: ProjectFiles,
    readonly start: string,
    private readonly readers: Readonly<Record<BuildFileKind, Reader>>,
  ) {}

  /** Counts one step, which handles so many characters. */
  spend(characters = 0): void {
    if (++this.steps > READING_LIMITS.steps) throw new ReadingLimit(`more than ${READING_LIMITS.steps} steps`);
    if ((this.characters += characters) > READING_LIMITS.characters)
      throw new ReadingLimit(`variables or commands that come to more than ${READING_LIMITS.characters >> 20} MB`);
  }

  /** Gives `text` back, once it is counted. */
  counted(text: string): string {
    this.spend(text.length);
    return text;
  }

  /** `what` is plural. The limit blames whatever there is most of. */
  nested<Result>(what: string, work: () => Result): Result {
    if (this.open.push(what) > READING_LIMITS.depth) {
      const [[most]] = [...grouped(this.open, (each) => each).values()].sort((a, b) => b.length - a.length);
      throw new ReadingLimit(`${most} that are circular, or more than ${READING_LIMITS.depth} deep`);
    }
    this.spend();
    const result = work();
    this.open.pop();
    return result;
  }

  lines(file: string): string[] {
    const contents = this.files.read(file) ?? '';
    if (contents.length > READING_LIMITS.fileBytes)
      throw new ReadingLimit(`more than ${READING_LIMITS.fileBytes >> 10} KB in one file`);
    this.spend(contents.length);
    return sourceLines(contents).map((line) => line.replaceAll('\u00a0', ' '));
  }

  private anchored(folder: string, name: string): [string, string] {
    const at = name.lastIndexOf(START);
    return at < 0 ? [folder, name] : [this.start, `./${name.slice(at + 1)}`];
  }

  path(folder: string, name: string): string {
    this.spend(folder.length + name.length);
    return this.files.resolve(...this.anchored(folder, name));
  }

  find(folder: string, name: string): string | undefined {
    this.spend(folder.length + name.length);
    return this.files.find(...this.anchored(folder, name));
  }

  exists(folder: string, name: string): boolean {
    return (
      name !== '' && (this.find(folder, name) !== undefined || this.files.entries(this.path(folder, name)).length > 0)
    );
  }

  /** For a script's test. It looks for an output to learn whether a command has succeeded. */
  willExist(folder: string, name: string): boolean {
    return isOutputPath(name) || this.exists(folder, name);
  }

  /** A path as the script itself may use it. */
  spelled(path: string): string {
    return `${START}/${this.files.relative(this.start, path)}`;
  }

  /** Where `cd` leads. A folder that cannot be known is taken to be the same one. */
  entered(folder: string, name = ''): string {
    return name.includes(UNKNOWN) ? folder : this.path(folder, name);
  }

  /** The names that a pattern with `*` and `?` stands for. */
  glob(folder: string, pattern: string): string[] {
    let found = [''];
    for (const part of pattern.split(/(?<=[\\/])/)) {
      const wanted = part.replace(/[\\/]$/, '');
      found = found.flatMap((head) => {
        if (!/[*?]/.test(part)) return [this.counted(head + part)];
        const entries = this.files.entries(this.path(folder, head));
        this.spend(entries.length * wanted.length);
        return entries
          .filter(({ name }) => !name.startsWith('.') && matchesWildcard(wanted.toLowerCase(), name.toLowerCase()))
          .map(({ name }) => head + name + part.slice(wanted.length));
      });
    }
    return found.filter((name) => this.exists(folder, name));
  }

  /** A script that runs itself is not followed again. */
  read(file: string, kind: BuildFileKind, args: readonly string[], place: Place): void {
    const key = kind === 'make' ? [file, ...args].join(' ') : file;
    if (this.running.has(key)) return;
    this.running.add(key);
    this.nested('calls', () => this.readers[kind](this, file, args, place));
    this.running.delete(key);
  }

  /** A Makefile is read by itself, so a run of make matters only if it sets variables. */
  private makefileIn({ words, folder }: Command) {
    const { values, operands } = parseOptions(words.slice(1), { folder: '-C --directory', file: '-f --file' });
    if (!operands.some((word) => word.includes('='))) return undefined;
    const where = this.entered(folder, values.folder?.[0]);
    const file = this.find(where, values.file?.[0] ?? 'makefile');
    return file && this.files.folderOf(file) === where ? { file, kind: 'make' as const, args: operands } : undefined;
  }

  /** The script that a command runs, with its arguments. */
  private scriptIn({ words, folder, isGuest }: Command) {
    const hasRunner = SCRIPT_RUNNERS.test(words[0]);
    const [name = '', ...args] = words.slice(hasRunner ? 1 : 0);
    for (const ending of !hasRunner ? [''] : isGuest ? ['.sub', ''] : ['.bat', '.cmd', '']) {
      const kind = buildFileKind(name + ending);
      const file = kind && kind !== 'make' && this.find(folder, withoutDrive(name) + ending);
      if (file) return { file, kind, args };
    }
    return undefined;
  }

  /** Notes a command, or follows the script that it runs. */
  add(command: Command): void {
    if (command.words.length === 0) return;
    const script = /^g?make$/.test(command.words[0]) ? this.makefileIn(command) : this.scriptIn(command);
    if (!script) this.commands.push(command);
    // The build of another folder is read by itself, when a source there is asked about.
    else if (command.folder === this.start || script.args.length > 0)
      this.read(script.file, script.kind, script.args, command);
    if (this.commands.length > READING_LIMITS.commands)
      throw new ReadingLimit(`more than ${READING_LIMITS.commands} commands`);
  }
}
