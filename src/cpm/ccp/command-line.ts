/** The syntax of a command line. */
import { USER_COUNT } from '../../disk/directory';
import { driveNumber, upperCase } from '../ascii';
import { parseFileName } from '../bdos/parse';

/** A command that is not understood. The CCP answers with the offending word and a question mark. */
export class BadWord extends Error {
  constructor(text: string, at = 0) {
    super(/^[^ \t]*/.exec(text.slice(at))?.[0]);
  }
}

/** A command that is well formed, and names no program on the search chain. */
export class NoSuchProgram extends BadWord {
  constructor(
    text: string,
    at: number,
    readonly fcb: Uint8Array,
  ) {
    super(text, at);
  }
}

export interface CommandLine {
  /** In upper case, from its first word on. */
  readonly command: string;
  /** Whether to run it only if the last program succeeded. */
  readonly isConditional: boolean;
  /** The commands after the first `!`, as typed. */
  readonly rest?: readonly string[];
}

export interface Prefix {
  /** 0 for A:. */
  readonly drive?: number;
  readonly user?: number;
  readonly length: number;
}

export const MAX_USER = USER_COUNT - 1;

export function splitLine(line: string): CommandLine {
  const [, mark, first, rest] = /^[ \t]*([;:!]?)[ \t]*((?:[^!]|!!)*)(?:!(.*))?$/s.exec(line) ?? [];
  if (mark === ';') return { command: '', isConditional: false };
  const command = upperCase(first.replaceAll('!!', '!'));
  return { command, isConditional: mark === ':', rest: rest?.split('!') };
}

/** The `B:`, `5:`, `B5:` or `5B:` that a command starts with. */
export function readPrefix(command: string): Prefix {
  const prefix = /^(?:[A-P]\d*|\d+[A-P]?):/.exec(command)?.[0] ?? '';
  const letter = /[A-P]/.exec(prefix)?.[0];
  const digits = /\d+/.exec(prefix)?.[0];
  if (Number(digits) > MAX_USER) throw new BadWord(command);
  const drive = letter === undefined ? undefined : driveNumber(letter);
  return { drive, user: digits === undefined ? undefined : Number(digits), length: prefix.length };
}

export interface Operand {
  readonly fcb: Uint8Array;
  /** From the operand's first character to the end of the line. */
  readonly text: string;
}

/** Exactly `count` file names, blank where the tail has fewer. One delimiter may follow each. */
export function readOperands(tail: string, count: number): Operand[] {
  const operands = [];
  let text = tail.trimStart();
  while (operands.length < count) {
    const { fcb, isValid, next } = parseFileName(text);
    if (!isValid || text[next ?? text.length] === '.') throw new BadWord(text);
    operands.push({ fcb, text });
    text = next === undefined ? '' : text.slice(next + 1).trimStart();
  }
  if (text) throw new BadWord(text);
  return operands;
}
