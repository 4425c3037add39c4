import { bytesOf, textOf } from '../ascii';
import { MAX_LINE } from '../ccp/sources';
import { ScbField } from '../scb';
import type { Command } from './command';
import { INPUT_ENTRIES } from './resident/input';
import { END_OF_SUBMIT, PROGRAM_INPUT } from './resident/input-file';
import { MODULE_SIZE } from './resident/module';
import { Trait } from './resident/redirection';
import { fullName } from './support/names';
import { Refusal, refuse } from './support/refusal';

const CONTROL_BITS = 0x1f;
/** With its zeros dropped too, ASCII that was saved as UTF-16 reads as it should. */
const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

export const submit: Command = {
  name: 'SUBMIT',
  summary: 'Runs a file of commands',
  usage: `SUBMIT file argument...
In the file, $1 to $9 are the arguments and $0 is its own name.
$$ is a dollar sign, ^X a control character and ^^ a caret.
A line that starts with < is input for the program before it.
A line that starts with : runs only if the last program succeeded.
Ctrl-C stops the batch before its next command.`,

  *run(io, { inputs }) {
    const { scb, files } = io;
    const foundOn = scb.byte(ScbField.SubmitDrive);
    scb.setByte(ScbField.SubmitDrive, 0);
    const words = (io.tail.trim() || (yield* io.ask('Enter File to SUBMIT: ')).trim()).split(/[ \t]+/);
    const named = io.fileName(words[0], 'SUB');
    const file = { ...named, drive: foundOn ? foundOn - 1 : named.drive };
    if (file.type !== 'SUB') refuse(`${fullName(file)} is not a .SUB file.`);
    const commands = expandSubmit(yield* io.withPassword(file, (file) => files.readText(file)), words);

    const temporaryDrive = scb.byte(ScbField.TemporaryDrive);
    const temporary = {
      ...io.driveAsName(temporaryDrive ? temporaryDrive - 1 : io.place.drive),
      name: `SYSIN${Math.floor(inputs.makeRoom() / MODULE_SIZE)}`,
      type: '$$$',
    };
    try {
      yield* files.write(temporary, bytesOf(commands + textOf([END_OF_SUBMIT])));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refuse(`${error.message}\r\nSUBMIT needs a temporary file: name a drive with SETDEF [TEMPORARY=d:].`);
    }
    // A patched BIOS slows all output, and only program input needs one.
    const entries = `\n${commands}`.includes(`\n${PROGRAM_INPUT}`) ? INPUT_ENTRIES : [];
    yield* inputs.add('SUBMIT', entries).start(temporary, Trait.Submit | Trait.System | Trait.Echo);
  },
};

/** The file with its parameters and control characters put in, and one command to a line. */
function expandSubmit(text: string, parameters: readonly string[]): string {
  const lines = text
    .replace(BYTE_ORDER_MARK, '')
    .replace(/[\0\xff]/g, '')
    .split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines
    .flatMap((source, index) => {
      const fail = (problem: string) => refuse(`Line ${index + 1} ${problem}`);
      const line = source.replace(/([$^])(.?)/gs, (whole, mark: string, next: string) => {
        if (next === mark) return mark;
        if (mark === '^') return next ? textOf([next.charCodeAt(0) & CONTROL_BITS]) : mark;
        if (!/\d/.test(next)) fail(`has ${whole}, which is not a parameter: write $$ for a dollar sign.`);
        return parameters[Number(next)] ?? '';
      });
      if (line.startsWith(PROGRAM_INPUT)) return [line];
      const commands = line.split('!');
      if (commands.some(({ length }) => length > MAX_LINE)) fail(`has a command of more than ${MAX_LINE} characters.`);
      return commands;
    })
    .map((line) => `${line}\r\n`)
    .join('');
}
