// sjasmplus's source-level debugging data: `file|line|definition file|definition line|page|value|type|data`.
import { ByteRole, type Expansion, type SourceLine, type Statement } from '../../asm/debug-info';
import { decode } from '../../z80/instructions';
import { DebugError } from '../debug-error';
import type { Description, ForeignSymbol, Image } from './image';
import { findSldSources, lacksWord, type Mention } from './sld-sources';
import type { SourceFinder, TextFile } from './sources';

export const SLD_HEADER = '|SLD.data.version|';
const FIELD_COUNT = 8;
/** The share of instructions that may be on a line without their mnemonic, as the fake ones and DEFINEs leave them. */
const MOST_ASTRAY = 0.2;
const NOT_AN_ADDRESS = ['+equ', '+struct_def', '+sizeof'];
const NOT_A_SYMBOL = ['+module', '+endmod'];

interface SldRecord {
  readonly type: string;
  readonly address: number;
  /** A label's module, name and local name, then its traits. */
  readonly parts: readonly string[];
  readonly source: Mention;
  /** Where its text stands, if `source` is the call of a macro. */
  readonly inMacro?: Mention;
}

function recordsOf(sld: TextFile, read: (address: number) => number): SldRecord[] {
  const mention = (name: string, position: string, words: string[]): Mention | undefined => {
    const line = parseInt(position, 10);
    return name && line > 0 ? { name, line, words } : undefined;
  };
  return sld.lines.flatMap((record) => {
    const fields = record.split('|');
    if (fields.length < FIELD_COUNT || !/^-?\d{1,10}$/.test(fields[5]) || !/^[TLFD]$/.test(fields[6])) return [];
    const [file, line, definitionFile, definitionLine, , value, type, data] = fields;
    const address = Number(value) & 0xffff;
    const parts = data.trim().split(',');
    const lastName = parts
      .slice(0, 3)
      .join('.')
      .toUpperCase()
      .match(/[\w?]+/g)
      ?.at(-1);
    // A field of a structure is named on the line of the structure's label.
    const isField = parts.includes('+struct_data') || type !== 'L';
    const { zilog, intel = zilog } = decode(read, address);
    const words = type === 'T' ? [zilog.mnemonic, intel.mnemonic] : isField || !lastName ? [] : [lastName];
    const inMacro = mention(definitionFile || file, definitionLine, words);
    const source = mention(file, line, inMacro ? [] : words);
    return source ? { type, address, parts, source, inMacro } : [];
  });
}

export function readSld(sld: TextFile, image: Image, finder: SourceFinder, warn: (text: string) => void): Description {
  const read = (address: number) => image.bytes[address - image.origin] ?? 0;
  const records = recordsOf(sld, read);
  if (!records.some(({ type }) => type === 'T')) {
    throw new DebugError(`${sld.path} names no instructions. sjasmplus writes them only after a DEVICE directive.`);
  }
  const mentions = records.flatMap(({ source, inMacro }) => (inMacro ? [source, inMacro] : [source]));
  const files = findSldSources(mentions, finder);
  const missing = new Set(mentions.filter((one) => !files.has(one)).map(({ name }) => name));
  if (missing.size > 0) {
    const others = missing.size > 1 ? ` and ${missing.size - 1} more` : '';
    warn(`${sld.path} has lines in ${[...missing][0]}${others}, which cannot be found.`);
  }
  const instructions = records.filter(({ type }) => type === 'T').map(({ source, inMacro = source }) => inMacro);
  const astray = instructions.filter((mention) => {
    const file = files.get(mention);
    return file && lacksWord(file, mention);
  });
  if (astray.length > instructions.length * MOST_ASTRAY) {
    warn(`The lines in ${sld.path} do not have the instructions of ${image.name}. Is it out of date?`);
  }
  const place = (mention: Mention | undefined): SourceLine | undefined => {
    const file = mention && files.get(mention);
    return mention && file && { file: file.path, line: mention.line };
  };

  const statements: Statement[] = [];
  const symbols = new Map<string, ForeignSymbol>();
  let call: Expansion | undefined;
  for (const { type, address, parts, ...record } of records) {
    const source = place(record.source);
    if (type !== 'T') {
      // F and D are the older forms of a label and an equate. Newer files have them as well as L.
      const traits = parts.slice(3);
      const name = parts.slice(0, 3).filter(Boolean).join('.');
      if (!name || traits.some((trait) => NOT_A_SYMBOL.includes(trait))) continue;
      const isLabel = type !== 'D' && !traits.some((trait) => NOT_AN_ADDRESS.includes(trait));
      const isLocal = Boolean(parts[2]) || traits.includes('+macro');
      if (type === 'L' || !symbols.has(name))
        symbols.set(name, { name, value: address, isLabel, isLocal, definition: source });
    } else if (source) {
      const inMacro = place(record.inMacro);
      if (!inMacro) call = undefined;
      else if (call?.file !== source.file || call.line !== source.line)
        call = { ...source, kind: 'macro', name: 'macro' };
      const size = Math.min(decode(read, address).length, 0x10000 - address);
      const line = inMacro ?? source;
      statements.push({ ...line, address, loadAddress: address, size, role: ByteRole.Code, expansion: call });
    }
  }
  return { statements, symbols: [...symbols.values()] };
}
