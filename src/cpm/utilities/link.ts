import { hex4 } from '../../z80/hex';
import type { Command } from './command';
import { inRows } from './support/columns';
import { type FileName, fullName } from './support/names';
import { refuse } from './support/refusal';
import { type Word, parseHex, readDrive, readWords } from './support/syntax';
import { type Destination, deliver, messageLines, sendText, withSources } from './support/tools';
import type { Utility } from './support/utility';
import type { LinkSettings, Linkage } from './toolchain';

const FORMATS = { OC: 'com', OP: 'prl', OS: 'spr' } as const;
const ADDRESSES = { L: 'origin', P: 'codeOrigin', D: 'dataOrigin', M: 'extraMemory' } as const;
const DEVICES: Partial<Record<string, Destination>> = { X: 'console', Y: 'printer', Z: 'none' };
/** Each switch and the places that it takes. $I, like A, only saves memory, of which there is no lack. */
const PLACES = /^\$(C[XYZ]|I[A-P]|O[A-PZ]|S[A-PYZ])$/;
const AREAS = { absolute: 'ABSOLUTE', code: 'CODE SIZE', data: 'DATA SIZE', common: 'COMMON SIZE' } as const;

interface Job {
  readonly settings: LinkSettings;
  readonly inputs: FileName[];
  readonly output: FileName;
  /** The switches that take no value. */
  readonly flags: Set<string>;
  /** By the letter after the $. */
  readonly places: Partial<Record<string, Destination>>;
}

export const link: Command = {
  name: 'LINK',
  summary: 'Links .REL files',
  usage: `LINK output=file[switches],file...
With no output and =, the first file gives its name.
  S                   searches the file before it as a library
  OC, OP, OS          makes a .COM (the default), .PRL or .SPR file
  B                   makes a banked BIOS's .SPR file
  Lhhhh, Phhhh, Dhhhh the load address, and the origins of code and data
  Mhhhh               free memory that a .PRL file needs
  NL, NR              no symbols on the console; no .SYM file
  Q                   lists symbols that start with ? too
  $Cd, $Od, $Sd       where messages, the output and the symbols go: a drive,
                      or X for the console, Y the printer, Z nowhere`,

  *run(io, { toolchain }) {
    let tail = yield* io.tailOr('*');
    while (tail.endsWith('&')) tail = tail.slice(0, -1) + (yield* io.ask('*')).trim().toUpperCase();
    if (tail.includes('(')) refuse('Overlays, which are named in parentheses, are not supported.');
    const { settings, inputs, output, flags, places } = readJob(io, readWords(tail));
    const linkage = yield* withSources(io, inputs, io.place.drive, (reader) => toolchain().link(settings, reader));
    yield* io.say(...messageLines(linkage.messages));
    if (!linkage.output) refuse(`${fullName(output)} was not written.`);

    yield* deliver(io, places.O ?? output.drive, output, linkage.output);
    if (!flags.has('NR')) yield* deliver(io, places.S ?? output.drive, { ...output, type: 'SYM' }, linkage.symbols);
    if (!flags.has('NL') && places.C !== 'none') {
      yield* sendText(io, places.C === 'printer' ? 'printer' : 'console', describe(linkage));
    }
  },
};

function readJob(io: Utility, words: Word[]): Job {
  const settings: LinkSettings = { files: [], format: 'com' };
  const flags = new Set<string>();
  const places: Job['places'] = {};
  for (const option of words.flatMap((word) => word.options)) {
    const name = option.values ? `${option.name}=` : option.name;
    const address = parseHex(name.slice(1));
    if (name in FORMATS) settings.format = FORMATS[name as keyof typeof FORMATS];
    else if (name === 'B') Object.assign(settings, { format: 'spr', banked: true });
    else if (name === 'Q') settings.showsAll = true;
    else if (['A', 'S', 'NL', 'NR'].includes(name)) flags.add(name);
    else if (PLACES.test(name)) places[name[1]] = DEVICES[name[2]] ?? readDrive(name[2]);
    else if (name[0] in ADDRESSES && address !== undefined)
      settings[ADDRESSES[name[0] as keyof typeof ADDRESSES]] = address;
    else refuse(`The switch ${name} is not supported. HELP LINK lists them.`);
  }

  const namesOutput = words[1]?.text === '=';
  const inputs = words.slice(namesOutput ? 2 : 0).map(({ text, options }) => {
    const file = io.fileName(text, 'REL');
    settings.files.push({ path: fullName(file), search: options.some(({ name }) => name === 'S') });
    return file;
  });
  if (inputs.length === 0) refuse('A file name is missing.');
  const type = settings.format.toUpperCase();
  return {
    settings,
    inputs,
    flags,
    places,
    output: namesOutput ? io.fileName(words[0].text, type) : { ...inputs[0], type },
  };
}

function describe({ publics, areas }: Linkage): string {
  const cells = publics.map(({ name, value }) => `${name.padEnd(8)} ${hex4(value)}   `);
  const sizes = Object.entries(AREAS).map(([area, title]) => {
    const { start, size } = areas[area as keyof typeof AREAS];
    return title.padEnd(13) + hex4(size) + (size ? ` (${hex4(start)}-${hex4(start + size - 1)})` : '');
  });
  return ['', ...inRows(cells, 4), '', ...sizes, ''].join('\r\n');
}
