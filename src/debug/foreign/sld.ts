// sjasmplus's source-level debugging data: `file|line|definition file|definition line|page|value|type|data`.
import { ByteRole, type Expansion, type SourceLine, type Statement } from '../../asm/debug-info';
import { decode } from '../../z80/instructions';
import { DebugError } from '../debug-error';
import type { Description, ForeignSymbol, Image } from './image';
import type { TextFile } from './listing';

export const SLD_HEADER = '|SLD.data.version|';
const FIELD_COUNT = 8;
const NOT_AN_ADDRESS = ['+equ', '+struct_def', '+sizeof'];
const NOT_A_SYMBOL = ['+module', '+endmod'];

/** `resolve` gives the path of a file that the SLD file names. */
export function readSld(sld: TextFile, image: Image, resolve: (name: string) => string): Description {
  const statements: Statement[] = [];
  const symbols = new Map<string, ForeignSymbol>();
  const read = (address: number) => image.bytes[address - image.origin] ?? 0;
  const place = (name: string, position: string): SourceLine | undefined => {
    const line = parseInt(position, 10);
    return name && line > 0 ? { file: resolve(name), line } : undefined;
  };

  let call: Expansion | undefined;
  for (const record of sld.lines) {
    const fields = record.split('|');
    if (fields.length < FIELD_COUNT || !/^-?\d{1,10}$/.test(fields[5])) continue;
    const [file, line, definitionFile, definitionLine, , valueText, type, data] = fields;
    const source = place(file, line);
    if (!source) continue;
    const address = Number(valueText) & 0xffff;
    if (type === 'T') {
      const inMacro = place(definitionFile || file, definitionLine);
      if (!inMacro) call = undefined;
      else if (call?.file !== source.file || call.line !== source.line)
        call = { ...source, kind: 'macro', name: 'macro' };
      const size = Math.min(decode(read, address).length, 0x10000 - address);
      statements.push({
        ...(inMacro ?? source),
        address,
        loadAddress: address,
        size,
        role: ByteRole.Code,
        expansion: call,
      });
    } else if ('LFD'.includes(type)) {
      // F and D are the older forms of a label and an equate. Newer files have them as well as L.
      const parts = data.trim().split(',');
      const traits = parts.slice(3);
      const name = parts.slice(0, 3).filter(Boolean).join('.');
      if (!name || traits.some((trait) => NOT_A_SYMBOL.includes(trait))) continue;
      const isLabel = type !== 'D' && !traits.some((trait) => NOT_AN_ADDRESS.includes(trait));
      const isLocal = Boolean(parts[2]) || traits.includes('+macro');
      if (type === 'L' || !symbols.has(name))
        symbols.set(name, { name, value: address, isLabel, isLocal, definition: source });
    }
  }
  if (statements.length === 0) {
    throw new DebugError(`${sld.path} names no instructions. sjasmplus writes them only after a DEVICE directive.`);
  }
  return { statements, symbols: [...symbols.values()] };
}
