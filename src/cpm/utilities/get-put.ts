import { Bdos, Bios } from '../calls';
import type { Command } from './command';
import { INPUT_ENTRIES } from './resident/input';
import { Trait } from './resident/redirection';
import { type FileName, fullName, isSameFile, shortName } from './support/names';
import { refuse } from './support/refusal';
import { Options, type Word, operands, readWords } from './support/syntax';
import type { Utility } from './support/utility';

const COMMON_OPTIONS = ['ECHO', 'NOECHO', 'SYSTEM', 'PROGRAM'] as const;

export const get: Command = {
  name: 'GET',
  summary: 'Takes input from a file',
  usage: `GET {CONSOLE INPUT FROM} FILE file [options]
GET {CONSOLE INPUT FROM} CONSOLE
The next command reads the file. The second form ends that early.
  SYSTEM      commands come from the file too, starting now
  NO ECHO     what is read is not shown`,

  *run(io, { inputs }) {
    const words = readWords(io.tail.trim() || `FILE ${yield* io.tailOr('Enter file: ')}`);
    const options = new Options(words, COMMON_OPTIONS);
    const file = readTarget(io, words, ['CONSOLE', 'INPUT', 'FROM'], 'CONSOLE');
    if (!file) {
      for (const input of inputs.live()) if (!input.has(Trait.Submit)) yield* input.finish();
      return yield* io.print('Getting console input from console');
    }
    const traits = commonTraits(options, true);
    const opened = yield* io.withPassword(file, (file) => io.files.open(file));
    yield* inputs.add('GET', INPUT_ENTRIES).start(opened.file, traits);
    yield* io.print(`Getting console input from file: ${dotted(file)}`);
  },
};

export const put: Command = {
  name: 'PUT',
  summary: 'Sends output to a file',
  usage: `PUT {CONSOLE|PRINTER} {OUTPUT TO} FILE file [options]
PUT CONSOLE {OUTPUT TO} CONSOLE
PUT PRINTER {OUTPUT TO} PRINTER
The next command's output goes to the file. The last two forms end that.
  SYSTEM      all output goes to the file, starting now
  ECHO        it reaches the device too (the default for the console)
  NO ECHO     it does not (the default for the printer)
  FILTER      control characters are written as ^X`,

  *run(io, { outputs }) {
    const words = readWords(io.tail.trim() || `FILE ${yield* io.tailOr('Enter file: ')}`);
    const options = new Options(words, [...COMMON_OPTIONS, 'FILTER', 'NOFILTER']);
    const isPrinter = spells(words[0].text, 'PRINTER');
    const [device, stream] = isPrinter ? ['PRINTER', 'list'] : ['CONSOLE', 'console'];
    const file = readTarget(io, words, [device, 'OUTPUT', 'TO'], device);
    if (!file) {
      for (const output of outputs.live().filter((one) => one.has(Trait.Printer) === isPrinter)) {
        yield* output.finish();
        yield* io.say(`PUT completed for file: ${dotted(output.file, fullName)}`);
      }
      return yield* io.print(`Putting ${stream} output to ${device.toLowerCase()}`);
    }

    const filter = options.either('FILTER', 'NOFILTER') ? Trait.Filter : 0;
    const traits = commonTraits(options, !isPrinter) | filter | (isPrinter ? Trait.Printer : 0);
    if (outputs.live().some((one) => isSameFile(one.file, file))) refuse(`PUT is writing ${fullName(file)} already.`);
    outputs.makeRoom();
    if (yield* io.files.call(Bdos.F_SIZE, file)) {
      const mayDelete = yield* io.confirmLine('WARNING:\r\nFile already exists; Delete it (Y/N)? ');
      if (!mayDelete) return yield* io.print('PUT aborted');
      yield* io.withPassword(file, (file) => io.files.erase(file));
    }
    yield* io.files.close(yield* io.files.make(file));
    yield* io.print(`Putting ${stream} output to file: ${dotted(file)}`);
    outputs.add('PUT', [isPrinter ? Bios.LIST : Bios.CONOUT]).assign(file, traits);
  },
};

const spells = (given: string | undefined, word: string) => !!given && word.startsWith(given);

const dotted = (file: FileName, format = shortName) => format(file) + (file.type ? '' : '.');

/** Passes over the optional `fillers`. Gives the file after FILE, or nothing if the last word names the device. */
function readTarget(io: Utility, words: Word[], fillers: string[], device: string): FileName | undefined {
  const all = operands(words);
  const rest = [...all];
  for (const filler of fillers) if (spells(rest[0], filler) && !spells(rest[0], 'FILE')) rest.shift();
  if (spells(rest[0], 'FILE') && rest.length <= 2) return io.fileName(rest[1]);
  if (rest.length <= 1 && spells(all.at(-1), device)) return undefined;
  return refuse(`Expected FILE and a name, or ${device}, but found "${rest.join(' ')}".`);
}

function commonTraits(options: Pick<Options<(typeof COMMON_OPTIONS)[number]>, 'either'>, echoes: boolean): number {
  const system = options.either('SYSTEM', 'PROGRAM') ? Trait.System : 0;
  return system | ((options.either('ECHO', 'NOECHO') ?? echoes) ? Trait.Echo : 0);
}
