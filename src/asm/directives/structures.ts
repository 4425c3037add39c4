// sjasmplus's STRUCT: names for the offsets of a record's fields, and an operation that stores one such record.

import { ByteRole, type ElementType, type Field } from '../debug-info';
import { evaluate, evaluateNumber } from '../expression/evaluate';
import { offsetBy, type Value } from '../expression/value';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { readByteList, storeInteger } from './data';
import { defineLabel } from './definitions';
import { directive, MODERN, type Label, type Operation } from './types';

/** A part of a record. The members of an inner structure stand between an `open` and a `close`. */
interface Member {
  /** With those of the inner structures that it is in. Empty if it has none. */
  readonly name: string;
  readonly offset: number;
  readonly size: number;
  /** A `block` takes no value from a record. */
  readonly kind: 'number' | 'text' | 'block' | 'open' | 'close';
  /** Of a `number`, or what fills a `block`. */
  readonly value: Value;
  readonly bytes?: readonly number[];
}

export interface Structure extends Operation {
  readonly members: readonly Member[];
  readonly size: number;
}

// prettier-ignore
const SIZES: Readonly<Record<string, number>> = {
  BYTE: 1, DB: 1, DEFB: 1, WORD: 2, DW: 2, DEFW: 2, D24: 3, DWORD: 4, DD: 4, DEFD: 4,
};
const ELEMENTS: readonly ElementType[] = ['byte', 'byte', 'word', 'byte', 'dword'];
const DEFAULT_ALIGNMENT = 4;

/** The members with the values that follow in place of their own. Inside braces, those may go on over several lines. */
function withValues(asm: Assembly, first: Line, members: readonly Member[]): Member[] {
  let [line, depth] = [first, 0];
  const peek = () => {
    while (depth > 0 && line.atEnd()) line = asm.continuation(first, 'this "{" has no closing "}"');
    return line.atEnd() ? '' : line.peek();
  };
  const open = () => void (peek() === '{' && line.accept('{') && depth++);
  const close = () => depth > 0 && peek() === '}' && line.accept('}') && depth-- > 0;
  const readText = ({ bytes = [] }: Member) => {
    open();
    const given: number[] = [];
    for (; peek() !== '}'; line.accept(',')) given.push(...readByteList(asm, line, 1));
    close();
    if (given.length > bytes.length) line.fail(`this field has room for ${bytes.length} bytes`, line.whole());
    return bytes.map((byte, at) => given[at] ?? byte);
  };
  open();
  const filled = members.map((member) => {
    if (member.kind === 'open') open();
    if (member.kind === 'close' && close()) line.accept(',');
    if (member.kind !== 'number' && member.kind !== 'text') return member;
    const isGiven = !['', ',', '}'].includes(peek());
    if (isGiven && member.kind === 'text' && peek() !== '{') line.fail('the bytes of a TEXT field go between { and }');
    const given = !isGiven ? {} : member.kind === 'text' ? { bytes: readText(member) } : { value: evaluate(asm, line) };
    line.accept(',');
    return { ...member, ...given };
  });
  while (depth > 0) if (!close()) line.expect('}');
  line.expectEnd();
  return filled;
}

function innerMembers(asm: Assembly, line: Line, inner: Structure | undefined, name: string, offset: number): Member[] {
  const members = (inner ? withValues(asm, line, inner.members) : []).map((member) => ({
    ...member,
    name: name && member.name && `${name}.${member.name}`,
    offset: offset + member.offset,
  }));
  const size = inner?.size ?? 0;
  const opener: Member = { name, offset, size, kind: inner ? 'open' : 'block', value: 0 };
  return inner ? [opener, ...members, { name: '', offset: offset + size, size: 0, kind: 'close', value: 0 }] : [opener];
}

function readMembers(asm: Assembly, line: Line, name: string, offset: number): Member[] {
  const start = line.skip();
  const type = line.name() || (line.accept('#') ? (line.accept('#') ? 'ALIGN' : 'BLOCK') : '');
  const inner = asm.findStructure(type, line);
  if (inner || type === '') return innerMembers(asm, line, inner, name, offset);
  const word = type.toUpperCase().replace(/^\./, '');
  if (Object.hasOwn(SIZES, word))
    return [{ name, offset, size: SIZES[word], kind: 'number', value: line.atEnd() ? 0 : evaluate(asm, line) }];
  if (!/^(BLOCK|DS|DEFS|TEXT|ALIGN)$/.test(word))
    line.fail('a field is a BYTE, WORD, D24, DWORD, TEXT, BLOCK or ALIGN, or another structure', line.place(start));
  const count = word === 'ALIGN' && line.atEnd() ? DEFAULT_ALIGNMENT : evaluateNumber(asm, line);
  const size = word === 'ALIGN' && count > 0 ? (count - (offset % count)) % count : count;
  if (size < 0 || offset + size > ADDRESS_SPACE) line.fail('a structure must fit in 64K', line.whole());
  if (word !== 'TEXT')
    return [{ name, offset, size, kind: 'block', value: line.accept(',') ? evaluate(asm, line) : 0 }];
  const hasBytes = line.accept(',') && line.accept('{');
  const given = hasBytes && line.peek() !== '}' ? readByteList(asm, line) : [];
  if (hasBytes) line.expect('}');
  const bytes = Array.from({ length: size }, (_, at) => given[at] ?? given.at(-1) ?? 0);
  return [{ name, offset, size, kind: 'text', value: 0, bytes }];
}

/** For the debugger. */
function fieldsOf(members: readonly Member[]): Field[] {
  const open = [{ offset: 0, fields: [] as Field[] }];
  for (const { name, offset, size, kind } of members) {
    const outer = open[open.length - 1];
    const fields = kind === 'open' ? [] : undefined;
    const element = kind === 'number' ? ELEMENTS[size] : kind === 'text' ? kind : 'byte';
    const own = name.slice(name.lastIndexOf('.') + 1);
    if (own && size > 0) outer.fields.push({ name: own, offset: offset - outer.offset, size, element, fields });
    if (fields) open.push({ offset, fields });
    if (kind === 'close') open.pop();
  }
  return open[0].fields;
}

function nameMembers(asm: Assembly, line: Line, label: Label, members: readonly Member[], address: Value): void {
  for (const { name, offset } of members)
    if (name) asm.symbols.define(`${label.name}.${name}`, 'constant', offsetBy(address, offset), line, label.start);
}

function storeRecord(asm: Assembly, line: Line, label: Label | undefined, members: readonly Member[]): void {
  const { output, symbols } = asm;
  // `NAME STRUCTURE = ADDRESS` stores nothing.
  if (label && line.accept('=')) {
    const address = evaluate(asm, line);
    symbols.define(label.name, 'constant', address, line, label.start, true).fields = fieldsOf(members);
    return nameMembers(asm, line, label, members, address);
  }
  if (label) defineLabel(asm, line, label).fields = fieldsOf(members);
  const { address } = output.open(line, ByteRole.Data, 'byte');
  if (label) nameMembers(asm, line, label, members, address);
  const start = line.skip();
  for (const { size, kind, value, bytes = [] } of withValues(asm, line, members)) {
    if (kind === 'number') storeInteger(asm, line, value, size, start);
    if (kind === 'block') for (let done = 0; done < size; done++) output.value(value, 'byte', line, start);
    for (const byte of bytes) output.byte(byte & 0xff);
  }
}

function defineStructure(asm: Assembly, opener: Line): void {
  const start = opener.skip();
  const name = opener.expectName();
  let size = opener.accept(',') ? evaluateNumber(asm, opener) & 0xffff : 0;
  opener.expectEnd();
  const members: Member[] = [{ name: '', offset: 0, size, kind: 'block', value: 0 }];
  for (let line = opener; ;) {
    if (!line.nextStatement()) line = asm.continuation(opener, 'this STRUCT has no ENDS');
    const label = line.skip() === 0 && !/^\.?ends\s*(;|$)/i.test(line.text) ? line.name() : '';
    if (label) line.accept(':');
    if (/^\.?ends$/i.test(line.peekName()) && line.name()) break;
    const read = label === '' && line.atEnd() ? [] : readMembers(asm, line, label, size);
    if (members.length + read.length > LIMITS.structureFields + 1)
      line.fail(`a structure may have ${LIMITS.structureFields} fields at most`, line.whole());
    members.push(...read);
    nameMembers(asm, line, { name, start: 0, hasColon: false, isPublic: false }, read, 0);
    size += read[0]?.size ?? 0;
    if (size > ADDRESS_SPACE) line.fail('a structure must fit in 64K', line.whole());
    line = asm.input.unfinished ?? line;
    line.expectEnd();
  }
  asm.structures.set(asm.symbols.define(name, 'constant', size, opener, start).key, {
    members,
    size,
    placesLabel: true,
    run: (_, line, label) => storeRecord(asm, line, label, members),
  });
}

export const STRUCTURE_DIRECTIVES = [
  directive(
    'STRUCT',
    "Defines a record's fields, up to ENDS; its name is then its size, and stores one",
    defineStructure,
    MODERN,
  ),
];
