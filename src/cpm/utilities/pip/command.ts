/** PIP's own syntax: `destination[Gn]=source[options],source...`, with options of one letter each. */
import { USER_COUNT } from '../../../disk/directory';
import { upperCase } from '../../ascii';
import { type FileName, type Place, parseName } from '../support/names';
import { refuse } from '../support/refusal';
import { readNumber } from '../support/syntax';

export interface PipOptions {
  /** By letter, with the number that follows it; 0 if none does. */
  readonly given: Map<string, number>;
  start?: string;
  quit?: string;
}

export interface Operand {
  readonly text: string;
  readonly options: PipOptions;
  /** Such as `CON`. Absent for a file or a drive. */
  readonly device?: string;
  /** Its name is empty for a drive alone. */
  readonly file: FileName;
}

const FLAGS = 'ACEFHIKLORUVWZ';
const NUMBERED = 'DGNPT';
/** A string runs to its Ctrl-Z, and may hold any other character. */
const OPERAND = /\s*([^\s,=[]*)\s*(?:\[((?:[SQ][^\x1a]*\x1a|[^\]])*)\]?)?\s*([,=]?)/iy;
const OPTION = /([SQ])([^\x1a]*)\x1a?|(\S)(\d*)/gi;

/** The destination, then the sources. */
export function readCommand(line: string, here: Place): Operand[] {
  const operands = [];
  const pattern = new RegExp(OPERAND);
  for (let separator = '='; separator;) {
    const [, text = '', options = '', next = ''] = pattern.exec(line) ?? [];
    if (!text || (next === '=') !== (operands.length === 0)) refuse('Write a destination, then =, then the sources.');
    operands.push(readOperand(upperCase(text), readOptions(options), here));
    separator = next;
  }
  const rest = line.slice(pattern.lastIndex);
  return rest ? refuse(`A comma is missing before ${upperCase(rest)}`) : operands;
}

function readOperand(text: string, options: PipOptions, here: Place): Operand {
  const device = /^(\w{2,}):$/.exec(text)?.[1];
  return {
    text,
    options,
    device,
    file: parseName(device ? '' : text, { ...here, user: options.given.get('G') ?? here.user }),
  };
}

function readOptions(text: string): PipOptions {
  const options: PipOptions = { given: new Map() };
  for (const [whole, mark, string, character, digits] of text.matchAll(OPTION)) {
    const letter = upperCase(mark ?? character);
    if (mark) {
      options[letter === 'S' ? 'start' : 'quit'] = string || refuse(`The option ${letter} needs a text, then Ctrl-Z.`);
    } else if (letter === 'G') {
      options.given.set(letter, readNumber(digits, 'The user number after G', 0, USER_COUNT - 1));
    } else if (NUMBERED.includes(letter)) {
      const isNeeded = digits || letter === 'D' || letter === 'T';
      options.given.set(letter, isNeeded ? readNumber(digits, `The number after ${letter}`, 1, 255) : 0);
    } else if (FLAGS.includes(letter) && !digits) options.given.set(letter, 0);
    else if (whole !== ',') refuse(`The option ${upperCase(whole)} is not supported. HELP PIP lists them.`);
  }
  return options;
}
