// One row of sixteen bytes, with its labels above it.
import type { MemoryLabel } from '../../../dap/memory-protocol';
import { hex2, hex4 } from '../../../z80/hex';
import { element } from './dom';
import { isPrintable, type Picture, ROW } from './picture';

/** About how many of a label's characters fit over one byte. */
const CHARACTERS_PER_COLUMN = 3;

/** What the view adds to a byte. */
export interface Marks {
  classesAt(address: number): string[];
  /** What to show in place of a byte that is being typed. */
  draftAt(address: number): string | undefined;
}

export const cellId = (address: number) => `byte-${hex4(address)}`;

const columns = <Item>(make: (column: number) => Item) => Array.from({ length: ROW }, (_, column) => make(column));

export function headings(): HTMLElement[] {
  const numbers = columns((column) => element('span', 'byte', column.toString(16).toUpperCase()));
  return [element('span', 'address'), element('span', 'bytes', ...numbers)];
}

/** Each label starts over its byte, on the first line that has room for it. */
function captions(labels: MemoryLabel[]): HTMLElement[] {
  const lines: { line: HTMLElement; free: number }[] = [];
  for (const { name, address, isCode } of labels) {
    const column = address % ROW;
    const caption = element('span', isCode ? 'label code' : 'label', name);
    caption.style.setProperty('--column', `${column + Number(column >= ROW / 2) / 3}`);
    let place = lines.find(({ free }) => free <= column);
    if (!place) lines.push((place = { line: element('div', 'labels'), free: 0 }));
    place.line.append(caption);
    place.free = column + Math.ceil((name.length + 1) / CHARACTERS_PER_COLUMN);
  }
  return lines.map(({ line }) => line);
}

function cells(picture: Picture, address: number, marks: Marks): { byte: HTMLElement; character: HTMLElement } {
  const value = picture.bytes[address];
  const exists = picture.exists(address);
  const own = [`in-${picture.regionAt(address).kind}`, ...(picture.hasChanged(address) ? ['changed'] : [])];
  const classes = [...own, ...marks.classesAt(address)].join(' ');
  const digits = marks.draftAt(address) ?? (exists ? hex2(value) : '··');
  const byte = element('span', `byte ${classes}${value ? '' : ' faint'}`, digits);
  const isText = exists && isPrintable(value);
  const character = element(
    'span',
    `character ${classes}${isText ? '' : ' faint'}`,
    isText ? String.fromCharCode(value) : '·',
  );
  const pointers = picture.pointersAt(address);
  if (pointers.length > 0) byte.dataset.pointers = pointers.length > 2 ? `${pointers[0]}…` : pointers.join(' ');
  byte.id = cellId(address);
  byte.role = 'gridcell';
  byte.dataset.address = character.dataset.address = `${address}`;
  return { byte, character };
}

export function drawRow(picture: Picture, start: number, marks: Marks): HTMLElement {
  const all = columns((column) => cells(picture, start + column, marks));
  const address = element('span', 'address', hex4(start));
  const text = element('span', 'text', ...all.map(({ character }) => character));
  const row = element('div', 'row', address, element('span', 'bytes', ...all.map(({ byte }) => byte)), text);
  [row.role, address.role, text.ariaHidden] = ['row', 'rowheader', 'true'];
  return element('div', 'line', ...captions(picture.labelsFrom(start, start + ROW)), row);
}
