import { hex4 } from '../../z80/hex';
import { textFile } from './records';

const PER_LINE = 4;
/** SID reads no more of a name. */
const NAME_LENGTH = 16;

/** A SYM file, with the symbols in the order given. */
export function writeSym(symbols: readonly { readonly name: string; readonly value: number }[]): Uint8Array {
  const entries = symbols.map(({ name, value }) => `${hex4(value)} ${name.toUpperCase().slice(0, NAME_LENGTH)}`);
  const lines: string[] = [];
  for (let at = 0; at < entries.length; at += PER_LINE) lines.push(entries.slice(at, at + PER_LINE).join('\t'));
  return textFile(lines);
}
