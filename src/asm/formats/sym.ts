import { hex4 } from '../../z80/hex';
import type { Linked } from '../link/link';
import { numberOf } from '../object/emitted';
import type { ObjectModule } from '../object/module';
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

/** As MAC has it: labels and equates alike, by name, without the names that LOCAL makes up. */
export function symbolFile(modules: readonly ObjectModule[], linked: Linked | undefined): Uint8Array {
  const symbols = modules
    .flatMap((module) => module.symbols)
    .filter(({ linkName }) => !/^(\?\?|\.\.|\d)/.test(linkName));
  const entries = symbols.map(({ linkName, value }) => ({ name: linkName, value: numberOf(value, linked) }));
  return writeSym(entries.sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0)));
}
