/** MAC and RMAC, which differ only in what they make. */
import { hex4 } from '../../z80/hex';
import type { Command } from './command';
import { joined, untilEndOfText } from './support/files';
import { fullName } from './support/names';
import { refuse } from './support/refusal';
import { readDrive } from './support/syntax';
import { type Destination, deliver, messageLines, withSources } from './support/tools';

const DEVICES: Partial<Record<string, Destination>> = { X: 'console', P: 'printer', Z: 'none' };
/** These ask for what happens anyway. */
const DEFAULTS = ['-L', '-Q', '-1'];

function assembler(name: 'MAC' | 'RMAC', objectType: 'HEX' | 'REL'): Command {
  const [objectLetter] = objectType;
  return {
    name,
    summary: `Assembles to a .${objectType} file`,
    usage: `${name} name $options
Makes a .${objectType}, a .PRN and a .SYM file from name.ASM.
Each option is a letter and a place, as in: ${name} HELLO $PZ SB
  A, L    the drive of the source, and of libraries
  ${objectLetter}       the drive for the .${objectType} file, or Z for none
  P, S    the drive for the listing, and for the symbols;
          or X for the console, P for the printer, Z for none
  +S      puts the symbols at the end of the listing; -S makes none`,

    *run(io, { toolchain }) {
      const [, text, optionText = ''] = /^\s*(\S*)\s*(.*)$/s.exec(io.tail) ?? [];
      const named = io.fileName(text, 'ASM');
      if (optionText && !optionText.startsWith('$')) refuse(`${optionText} was not expected: options start with $.`);
      const drives: Record<string, number> = { A: named.drive, L: named.drive };
      const outputs: Record<string, Destination> = { [objectLetter]: named.drive, P: named.drive, S: named.drive };
      let appendsSymbols = false;
      for (const option of optionText.match(/[^\s$]\S?/g) ?? []) {
        const [letter, place = ''] = option;
        const isDrive = /^[A-O]$/.test(place);
        const device = letter === objectLetter && place !== 'Z' ? undefined : DEVICES[place];
        if (option === '+S' || option === '-S') [outputs.S, appendsSymbols] = ['none', option === '+S'];
        else if (letter in drives && isDrive) drives[letter] = readDrive(place);
        else if (letter in outputs && (isDrive || device)) outputs[letter] = device ?? readDrive(place);
        else if (!DEFAULTS.includes(option)) refuse(`The option ${option} is not supported. HELP ${name} lists them.`);
      }

      const source = { ...named, drive: drives.A };
      const { messages, object, listing, symbols, end } = yield* withSources(io, [source], drives.L, (reader) =>
        toolchain().assemble(name === 'MAC' ? 'mac' : 'rmac', fullName(source), reader),
      );
      const printed = appendsSymbols && listing && symbols ? joined([untilEndOfText(listing), symbols]) : listing;
      yield* deliver(io, outputs.P, { ...source, type: 'PRN' }, printed);
      yield* io.say(...messageLines(messages));
      if (!object) refuse(`${fullName(source)} has errors, so no .${objectType} file was written.`);
      yield* deliver(io, outputs[objectLetter], { ...source, type: objectType }, object);
      yield* deliver(io, outputs.S, { ...source, type: 'SYM' }, symbols);
      yield* io.say(hex4(end), 'END OF ASSEMBLY');
    },
  };
}

export const mac = assembler('MAC', 'HEX');
export const rmac = assembler('RMAC', 'REL');
