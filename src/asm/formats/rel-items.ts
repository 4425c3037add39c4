// Microsoft's REL format as a list of items, to and from its stream of bits.

import { FormatError } from '../diagnostics/errors';
import type { SegmentKind } from '../object/segment';

export enum LinkItem {
  EntrySymbol,
  SelectCommon,
  ModuleName,
  RequestLibrary,
  Extension,
  CommonSize,
  ChainExternal,
  DefinePublic,
  ExternalMinus,
  ExternalPlus,
  DataSize,
  SetLocation,
  ChainAddress,
  CodeSize,
  EndModule,
  EndFile,
}

export interface Address {
  readonly kind: SegmentKind;
  readonly offset: number;
}

/** An absolute byte, a relocatable word, or a link item with the fields that its type has. */
export type Item = number | Address | { readonly type: LinkItem; readonly address?: Address; readonly name?: string };

export const MAX_NAME = 7;

const hasAddress = (type: LinkItem) => type >= LinkItem.CommonSize && type <= LinkItem.EndModule;
const hasName = (type: LinkItem) => type <= LinkItem.DefinePublic;

export function packItems(items: readonly Item[]): Uint8Array {
  const bytes: number[] = [];
  let position = 0;
  const put = (value: number, count: number) => {
    for (let bit = count - 1; bit >= 0; bit--, position++)
      bytes[position >> 3] |= ((value >> bit) & 1) << (7 - (position & 7));
  };
  const putAddress = ({ kind, offset }: Address) => {
    put(kind, 2);
    put(offset, 8);
    put(offset >> 8, 8);
  };
  for (const item of items) {
    put(typeof item === 'number' ? 0 : 1, 1);
    if (typeof item === 'number') put(item, 8);
    else if ('kind' in item) putAddress(item);
    else {
      put(item.type, 6);
      if (item.address) putAddress(item.address);
      if (item.name !== undefined) put(item.name.length, 3);
      for (const char of item.name ?? '') put(char.charCodeAt(0), 8);
      if (item.type === LinkItem.EndModule) put(0, -position & 7);
    }
  }
  return Uint8Array.from(bytes);
}

/** The items up to the end of the file, which may come straight after a module. */
export function* unpackItems(bytes: Uint8Array): Generator<Item> {
  let position = 0;
  const take = (count: number) => {
    if (position + count > bytes.length * 8) throw new FormatError('it ends in the middle of a module');
    let value = 0;
    for (; count > 0; count--, position++) value = (value << 1) | ((bytes[position >> 3] >> (7 - (position & 7))) & 1);
    return value;
  };
  const takeAddress = (kind: number): Address => ({ kind, offset: take(8) | (take(8) << 8) });
  for (;;) {
    if (take(1) === 0) {
      yield take(8);
      continue;
    }
    const kind = take(2);
    if (kind !== 0) {
      yield takeAddress(kind);
      continue;
    }
    const type: LinkItem = take(4);
    if (type === LinkItem.EndFile) return;
    const address = hasAddress(type) ? takeAddress(take(2)) : undefined;
    // Some assemblers write a name of eight characters with a length of 0.
    const name = hasName(type)
      ? String.fromCharCode(...Array.from({ length: take(3) || MAX_NAME + 1 }, () => take(8)))
      : undefined;
    yield { type, address, name };
    if (type !== LinkItem.EndModule) continue;
    position += -position & 7;
    if (position === bytes.length * 8) return;
  }
}

/** M80's link-time expressions are extension items in postfix order, each named by its first character. */
export const Extension = { operator: 'A', external: 'B', address: 'C' } as const;

/** What an operator item's second character means. */
export const EXTENSION_OPERATORS = [
  undefined,
  'byte',
  'word',
  'HIGH',
  'LOW',
  'NOT',
  'NEG',
  '-',
  '+',
  '*',
  '/',
  'MOD',
] as const;
