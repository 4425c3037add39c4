import { ByteRole } from '../debug-info';
import type { Place } from '../diagnostics/errors';
import { asSigned, type Value } from '../expression/value';

/** Numbered as in a REL file. */
export enum SegmentKind {
  Absolute,
  Code,
  Data,
  Common,
}

/** `distance` is the byte of a relative jump. */
export type Width = 'byte' | 'word' | 'distance';

export function fits(value: number, width: Width, lowestByte = -256): boolean {
  if (width === 'word') return value >= -0x10000 && value <= 0xffff;
  const signed = asSigned(value);
  return width === 'byte' ? signed >= lowestByte && signed <= 0xff : signed >= -128 && signed <= 127;
}

/** A value that the linker is to store. */
export interface Fixup {
  readonly width: Width;
  readonly value: Value;
  readonly place?: Place;
}

/** One module's part of the absolute memory, the code, the data, a COMMON block or a section. */
export class Segment {
  bytes = new Uint8Array(0);
  roles = new Uint8Array(0);
  /** By offset. */
  readonly fixups = new Map<number, Fixup>();
  size = 0;
  /** Where the next byte goes. */
  location = 0;
  /** The address that a section asks for. */
  origin: number | undefined;
  /** Its address is a multiple of this. */
  alignment = 1;
  /** The source has said how long its file is, so all of it belongs there. */
  isWhole = false;

  constructor(
    readonly kind: SegmentKind,
    /** Of a COMMON block or a section. The linker puts the sections of one name together. */
    readonly name = '',
  ) {}

  clear(): void {
    this.bytes.fill(0);
    this.roles.fill(ByteRole.Unused);
    this.fixups.clear();
    this.size = this.location = 0;
    this.origin = undefined;
    this.alignment = 1;
  }

  /** Makes the segment at least this long. */
  extend(size: number): void {
    if (size <= this.size) return;
    this.size = size;
    if (size <= this.bytes.length) return;
    const grown = (old: Uint8Array) => {
      const array = new Uint8Array(Math.max(size * 2, 256));
      array.set(old);
      return array;
    };
    this.bytes = grown(this.bytes);
    this.roles = grown(this.roles);
  }

  put(byte: number, role: ByteRole): void {
    const at = this.location++;
    if (at < this.size) this.fixups.delete(at);
    else this.extend(at + 1);
    this.bytes[at] = byte;
    this.roles[at] = role;
  }

  putFixup(fixup: Fixup, role: ByteRole): void {
    const at = this.location;
    this.put(0, role);
    if (fixup.width === 'word') this.put(0, role);
    this.fixups.set(at, fixup);
  }

  reserve(count: number): void {
    const end = this.location + count;
    if (count > 0) this.extend(end);
    for (; this.location < end; this.location++) this.roles[this.location] ||= ByteRole.Reserved;
  }

  /** Keeps only the bytes from `start` to `end`, which become its end. */
  crop(start: number, end: number): void {
    this.extend(end);
    for (let at = 0; at < this.size; at++)
      if ((at < start || at >= end) && this.isLoaded(at)) this.roles[at] = ByteRole.Unused;
    for (const at of this.fixups.keys()) if (at < start || at >= end) this.fixups.delete(at);
    this.size = end;
  }

  /** Whether the byte at this offset was given a value. */
  isLoaded(offset: number): boolean {
    return isLoadedRole(this.roles[offset] ?? ByteRole.Unused);
  }
}

export function isLoadedRole(role: ByteRole): boolean {
  return role !== ByteRole.Unused && role !== ByteRole.Reserved;
}
