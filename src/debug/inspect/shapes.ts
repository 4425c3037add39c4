// Memory in its plain shapes.
import { ByteRole } from '../../asm/debug-info';
import type { Bank } from '../../machine/memory';
import { DebugError } from '../debug-error';
import type { Debugger } from '../debugger';
import { peekValue } from '../expressions/evaluate';
import type { Size } from '../expressions/parser';
import type { Target } from '../target';
import { hex, looksLikeText, preview, showNumber, textAt, unquote } from './format';
import { type Address, bytesOf, SIZE_NAMES, typedValue, type Variable } from './variable';

const PREVIEW_ELEMENTS = 8;

/** A word, with the symbol and the text that it points at. `named` leaves out a symbol that is known already. */
export function showPointer({ programs, machine }: Target, value: number, bank?: Bank, named = true): string {
  const name = named ? programs.nameOf(value, bank) : undefined;
  const text = textAt(machine.memory, value, bank);
  const isText = programs.statementAt(value, bank)?.role !== ByteRole.Code && looksLikeText(text);
  const meanings = [name, isText && preview(text)].filter(Boolean);
  return meanings.length > 0 ? `${hex(value)} → ${meanings.join(' ')}` : showNumber(value);
}

export function scalar(session: Debugger, name: string, memory: Address, size: Size): Variable {
  const { address, bank } = memory;
  const value = peekValue(session, address, size, bank);
  return {
    name,
    value: size === 2 ? showPointer(session, value) : showNumber(value, size),
    type: SIZE_NAMES[size],
    expression: `${size === 1 ? '' : SIZE_NAMES[size]}[${hex(address)}]`,
    memory,
    size,
    set: (text) => session.writeMemory(address, bytesOf(typedValue(text, session), size), bank),
  };
}

/** It is set from a quoted string, or from values with commas between them; what they do not cover stays as it is. */
export function array(session: Debugger, name: string, memory: Address, count: number, size: Size = 1): Variable {
  const { address, bank } = memory;
  const element = (index: number) => ({ address: (address + index * size) & 0xffff, bank });
  const read = (index: number) => peekValue(session, address + index * size, size, bank);
  const shown = Array.from({ length: Math.min(count, PREVIEW_ELEMENTS) }, (_, index) => hex(read(index), size));
  return {
    name,
    value: `[${shown.join(', ')}${count > shown.length ? ', …' : ''}]`,
    type: `${SIZE_NAMES[size]}[${count}]`,
    memory,
    size: count * size,
    count,
    children: (start = 0, wanted = count) =>
      Array.from({ length: Math.max(Math.min(wanted, count - start), 0) }, (_, offset) =>
        scalar(session, `[${start + offset}]`, element(start + offset), size),
      ),
    set(text) {
      const items = () =>
        text
          .replace(/^\s*\[(.*,.*)\]\s*$/, '$1')
          .replace(/,\s*\u2026\s*$/, '')
          .split(',');
      const values = unquote(text) ?? items().map((item) => typedValue(item, session));
      if (values.length > count) throw new DebugError(`${name} has room for ${count}, and that is ${values.length}.`);
      const bytes = values.flatMap((value) => bytesOf(value, size));
      session.writeMemory(address, bytes, bank);
    },
  };
}

export function text(session: Debugger, name: string, memory: Address, length: number, limit?: number): Variable {
  const value = preview(session.machine.memory.peekBytes(memory.address, length, memory.bank), limit);
  return { ...array(session, name, memory, length), value, type: `text[${length}]` };
}

/** Bytes with no declared type: shown as text if that is what they begin with. */
export function buffer(session: Debugger, name: string, memory: Address, length: number): Variable {
  const start = textAt(session.machine.memory, memory.address, memory.bank).subarray(0, length);
  const bytes = array(session, name, memory, length);
  return looksLikeText(start) ? { ...bytes, value: preview(start) } : bytes;
}
