import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../support/shared';

/** The sources of an example, by name. */
export function example(name) {
  const folder = path.join(ROOT, 'examples', name);
  const sources = fs.readdirSync(folder).filter((file) => /\.(asm|mac|z80)$/i.test(file));
  return Object.fromEntries(sources.map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]));
}

/** A program that prints a text. Its third line calls the BDOS. */
export const printing = (text) => `\tlxi\td,text\n\tmvi\tc,9\n\tcall\t5\n\tret\ntext:\tdb\t'${text}$'\n`;
