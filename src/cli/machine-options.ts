import fs from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { DriveSetting } from '../host/launch';
import type { Speed } from '../host/pacer';
import type { TerminalKind } from '../machine/screen/screen';

export interface MachineOptions {
  readonly drive?: readonly DriveSetting[];
  readonly crlf?: readonly string[];
  readonly speed?: Speed;
  readonly clock?: string;
  readonly maxCycles?: number;
  readonly list?: string;
  readonly auxIn?: string;
  readonly auxOut?: string;
  readonly terminal?: TerminalKind;
  readonly system?: string;
  /** No option: the files that the program was built or read from. */
  readonly inputs?: readonly string[];
}

export function withMachineOptions(command: Command): Command {
  const choice = <T extends string>(flags: string, description: string, values: T[]) =>
    new Option(flags, description).choices(values);
  return command
    .option('--drive <X=PATH[,FORMAT][,ro]>', 'a folder or a disk image; the first is the default drive', addDrive)
    .option('--crlf <PATTERNS>', "show these files of a folder with CR LF, as in '*.ASM,*.SUB'", addPatterns)
    .addOption(choice<Speed>('--speed <speed>', 'as fast as possible, or 3.9936 MHz', ['max', 'real']))
    .option('--clock <ISO-TIME>', 'start the clock there and follow T-states, so that runs repeat exactly')
    .option('--max-cycles <N>', 'give up after this many T-states', parseCount)
    .option('--list <FILE>', "write the printer's output here")
    .option('--aux-in <FILE>', 'read AUX: from here')
    .option('--aux-out <FILE>', 'write AUX: here')
    .addOption(
      choice<TerminalKind>('--terminal <kind>', 'whose control codes the program uses', ['executive', 'ansi', 'raw']),
    )
    .option('--system <CPM3.SYS>', 'boot this BDOS and BIOS in place of the built-in ones')
    .addHelpText('after', '\nOn a terminal, Ctrl-\\ leaves at any time.');
}

function addPatterns(text: string, patterns: readonly string[] = []): string[] {
  return [...patterns, ...text.split(',')];
}

export function parseCount(text: string): number {
  const count = Number(text);
  if (!Number.isSafeInteger(count) || count < 1) throw new InvalidArgumentError('It must be a whole number above 0.');
  return count;
}

function addDrive(text: string, drives: readonly DriveSetting[] = []): DriveSetting[] {
  const [, letter, rest] = /^([A-P]):?=(.+)$/is.exec(text) ?? [];
  if (!rest) throw new InvalidArgumentError('It must be a letter from A to P, "=" and a path, as in B=disk.img.');
  const parts = rest.split(',');
  // A path may have commas of its own.
  const hasMore = () => parts.length > 1 && !fs.existsSync(parts.join(','));
  const readOnly = hasMore() && parts.at(-1) === 'ro' && parts.pop() !== undefined;
  const format = hasMore() ? parts.pop() : undefined;
  return [...drives, { letter, path: parts.join(','), format, readOnly }];
}
