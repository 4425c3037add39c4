import fs from 'node:fs';
import path from 'node:path';
import { onHost } from './disk/host-files';
import { UserError } from './user-error';

/** Twice the address space: more than any program with its RSXs and their bit maps. */
const MAX_PROGRAM_FILE = 0x20000;

/** The name under which CP/M knows the program in a host file, or built from it. */
export function programName(file: string): string {
  const { name, ext } = path.parse(file.toUpperCase());
  return `${name}${ext === '.PRL' ? ext : '.COM'}`;
}

/** Whether a file is, by its name, a program that is already built. */
export function isProgramPath(file: string): boolean {
  return /\.(com|prl)$/i.test(file);
}

/** The bytes of a program that is already built. */
export function readProgramFile(file: string): Uint8Array {
  if (!isProgramPath(file)) throw new UserError(`Cannot run ${file}: it is neither a source nor a .COM file.`);
  return onHost(`read ${file}`, () => {
    if (fs.statSync(file).size > MAX_PROGRAM_FILE) throw new UserError(`${file} is too large to be a CP/M program.`);
    return fs.readFileSync(file);
  });
}
