// sjasmplus's STRUCT: names for the offsets of a record's fields, and an operation that stores one such record.

import { ByteRole } from '../debug-info';
import { evaluate, evaluateNumber } from '../expression/evaluate';
import { offsetBy, type Value } from '../expression/value';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { defineLabel } from './definitions';
import { directive, ZILOG, type Label, type Operation } from './types';

interface Field {
  /** Empty if it has none. */
  readonly name: string;
  readonly offset: number;
  readonly size: number;
  /** A `block` is filled with its value, and takes none from a record. A `group` only names an inner structure. */
  readonly kind: 'byte' | 'word' | 'block' | 'group';
  readonly value: Value;
}

export interface Structure extends Operation {
  readonly fields: readonly Field[];
}

const KINDS = new Map<string, Field['kind']>([
  ...['BYTE', 'DB', 'DEFB'].map((name) => [name, 'byte'] as const),
  ...['WORD', 'DW', 'DEFW'].map((name) => [name, 'word'] as const),
  ...['BLOCK', 'DS', 'DEFS'].map((name) => [name, 'block'] as const),
]);

function readFields(asm: Assembly, line: Line, name: string, offset: number): Field[] {
  const start = line.skip();
  const type = line.name();
  const inner = asm.structures.get(type);
  const kind = KINDS.get(type.toUpperCase());
  if (inner || type === '') {
    const fields = (inner?.fields ?? []).map((field) => ({
      ...field,
      name: name && field.name && `${name}.${field.name}`,
      offset: offset + field.offset,
    }));
    return [{ name, offset, size: 0, kind: 'group', value: 0 }, ...fields];
  }
  if (!kind) return line.fail('a field is a BYTE, a WORD, a BLOCK or another structure', line.place(start));
  const size = kind === 'block' ? evaluateNumber(asm, line) : kind === 'word' ? 2 : 1;
  if (size < 0 || offset + size > ADDRESS_SPACE) line.fail('a structure must fit in 64K', line.whole());
  const hasValue = kind === 'block' ? line.accept(',') : !line.atEnd();
  return [{ name, offset, size, kind, value: hasValue ? evaluate(asm, line) : 0 }];
}

function storeRecord(asm: Assembly, line: Line, label: Label | undefined, fields: readonly Field[]): void {
  const { output, symbols } = asm;
  if (label) defineLabel(asm, line, label);
  const { address } = output.open(line, ByteRole.Data, 'byte');
  for (const { name, offset, size, kind, value } of fields) {
    if (label && name)
      symbols.define(`${label.name}.${name}`, 'constant', offsetBy(address, offset), line, label.start);
    const start = line.skip();
    if (kind === 'byte' || kind === 'word') {
      output.value(line.atOperandEnd() ? value : evaluate(asm, line), kind, line, start);
      line.accept(',');
    } else for (let done = 0; done < size; done++) output.value(value, 'byte', line, start);
  }
}

function defineStructure(asm: Assembly, opener: Line): void {
  const start = opener.skip();
  const name = opener.expectName();
  opener.expectEnd();
  const fields: Field[] = [];
  let size = 0;
  for (;;) {
    const line = asm.nextLine() ?? opener.fail('this STRUCT has no ENDS', opener.whole());
    asm.input.unfinished = line;
    if (/^\s*\.?ends\b/i.test(line.text) && line.name()) break;
    const label = line.skip() === 0 ? line.name() : '';
    line.accept(':');
    for (const field of readFields(asm, line, label, size)) {
      if (fields.push(field) > LIMITS.structureFields)
        line.fail(`a structure may have ${LIMITS.structureFields} fields at most`, line.whole());
      if (field.name) asm.symbols.define(`${name}.${field.name}`, 'constant', field.offset, line, 0);
      size += field.size;
    }
    line.expectEnd();
  }
  asm.symbols.define(name, 'constant', size, opener, start);
  asm.structures.set(name, {
    fields,
    placesLabel: true,
    run: (_, line, label) => storeRecord(asm, line, label, fields),
  });
}

export const STRUCTURE_DIRECTIVES = [
  directive(
    'STRUCT',
    "Defines a record's fields, up to ENDS; its name is then its size, and stores one",
    defineStructure,
    ZILOG,
  ),
];
