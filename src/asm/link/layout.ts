// Gives each segment an address.

import { PAGE } from '../limits';
import type { ObjectModule } from '../object/module';
import { SegmentKind, type Segment } from '../object/segment';
import type { ModuleAddress } from '../types';

export interface Layout {
  readonly bases: ReadonlyMap<Segment, number>;
  readonly dataOrigin: number;
  /** The address after the last relocatable byte. */
  readonly end: number;
  /** The sections that have addresses, but belong in some other file than the program. */
  readonly leftOut: ReadonlySet<Segment>;
  /** The names under which z88dk's and HI-TECH's linkers tell a program where its sections lie. */
  readonly bounds: ReadonlyMap<string, number>;
}

export interface Origins {
  /** Where the image starts. */
  readonly origin: number;
  /** Where the code starts, if not there. */
  readonly codeOrigin?: number;
  /** Where the COMMON blocks and the data start, if not after the code. */
  readonly dataOrigin?: number;
  /** They start at the first page after the code. */
  readonly dataOnPage?: boolean;
  /** By each module's file. */
  readonly addresses?: Readonly<Record<string, ModuleAddress>>;
  readonly linker?: string;
}

interface Linker {
  /** Where the COMMON blocks go: before or after all the data, or before that of the first module that has each. */
  readonly commons: 'first' | 'last' | 'by module';
  /** Each module's data comes just before its code, until one of these addresses is given. */
  readonly interleavesUntil?: readonly (keyof ModuleAddress)[];
  /** Whether there is a jump to the start. `room` leaves three bytes for one even if END names no start. */
  readonly jump: 'if needed' | 'room' | 'never';
  /** Each source is assembled alone to absolute addresses, and a later one may write over an earlier one. */
  readonly overlays?: boolean;
}

const LINK: Linker = { commons: 'first', jump: 'if needed' };
const LINKERS: ReadonlyMap<string | undefined, Linker> = new Map<string, Linker>([
  ['l80', { commons: 'by module', interleavesUntil: ['data'], jump: 'room' }],
  ['slrnk', { commons: 'by module', interleavesUntil: ['code', 'data'], jump: 'room' }],
  ['mload', { commons: 'first', jump: 'never', overlays: true }],
  ['ld80', { commons: 'last', jump: 'never' }],
]);

export const linkerOf = ({ linker }: Pick<Origins, 'linker'>): Linker => LINKERS.get(linker) ?? LINK;

class Placer {
  readonly bases = new Map<Segment, number>();
  readonly leftOut = new Set<Segment>();
  readonly bounds = new Map<string, number>();
  end = 0;
  private readonly all: readonly Segment[];

  constructor(
    modules: readonly ObjectModule[],
    public next: number,
  ) {
    this.all = modules.flatMap(({ segments }) => segments);
    for (const segment of this.all) if (segment.kind === SegmentKind.Absolute) this.bases.set(segment, 0);
  }

  /** Puts segments at one address. */
  private place(together: readonly Segment[]): void {
    const [{ alignment }] = together;
    this.next = Math.ceil(this.next / alignment) * alignment;
    for (const segment of together) this.bases.set(segment, this.next);
    this.next += together.reduce((size, segment) => Math.max(size, segment.size), 0);
    this.end = Math.max(this.end, this.next);
  }

  /** A module's own code or data, or the COMMON blocks that no module before it has. */
  placeOf({ segments }: ObjectModule, kind: SegmentKind): void {
    for (const segment of segments) {
      if (segment.kind !== kind || this.bases.has(segment)) continue;
      if (kind === SegmentKind.Common) this.place(this.named(kind, segment.name));
      else if (segment.name === '') this.place([segment]);
    }
  }

  private named(kind: SegmentKind, name: string): Segment[] {
    return this.all.filter((segment) => segment.kind === kind && segment.name === name);
  }

  /** The named sections, in the order of their first use. One that asks for an address starts a file of its own. */
  placeSections(kind: SegmentKind, origin: number): void {
    const names = new Set(this.all.flatMap((segment) => (segment.kind === kind ? segment.name : [])));
    const groups = [...names].map((name) => this.named(kind, name));
    const originOf = (group: Segment[]) => group.find((segment) => segment.origin !== undefined)?.origin;
    const files: Segment[][] = [[]];
    for (const group of groups) {
      const asked = originOf(group);
      if (asked !== undefined) files.push([]);
      if (asked !== undefined && asked >= 0 && group[0].name !== '') this.next = asked;
      if (group[0].name !== '') for (const segment of group) this.place([segment]);
      files[files.length - 1].push(...group);
      this.noteBounds(group[0].name || (kind === SegmentKind.Code ? 'text' : 'data'), group);
    }
    const filled = files.filter((file) => file.some(({ size }) => size > 0));
    const program = filled.find(([first]) => this.bases.get(first) === origin) ?? filled[0];
    for (const file of filled) if (file !== program) for (const segment of file) this.leftOut.add(segment);
    if (kind === SegmentKind.Code && program) this.noteBounds('', program);
  }

  private noteBounds(name: string, segments: readonly Segment[]): void {
    const last = segments[segments.length - 1];
    const [head, tail] = [this.bases.get(segments[0]) ?? 0, (this.bases.get(last) ?? 0) + last.size];
    const stem = name ? `__${name}_` : '__';
    this.bounds
      .set(`${stem}head`, head)
      .set(`${stem}tail`, tail)
      .set(`${stem}size`, tail - head);
    this.bounds.set(`__L${name}`, head).set(`__H${name}`, tail);
  }
}

/** Unless another linker is named, it is as LINK has it: all the code, then the COMMON blocks, then all the data. */
export function layOut(modules: readonly ObjectModule[], codeOrigin: number, origins: Origins): Layout {
  const { dataOrigin, dataOnPage, addresses = {} } = origins;
  const { commons, interleavesUntil } = linkerOf(origins);
  const placer = new Placer(modules, codeOrigin);
  const addressOf = ({ file }: ObjectModule, index: number): ModuleAddress =>
    // The modules of a library have one file.
    (Object.hasOwn(addresses, file) && modules[index - 1]?.file !== file && addresses[file]) || {};
  const placeData = (module: ObjectModule) => {
    if (commons === 'by module') placer.placeOf(module, SegmentKind.Common);
    placer.placeOf(module, SegmentKind.Data);
  };
  const placeCommons = () => modules.forEach((module) => placer.placeOf(module, SegmentKind.Common));

  let interleaves = interleavesUntil !== undefined;
  modules.forEach((module, index) => {
    const address = addressOf(module, index);
    interleaves &&= !interleavesUntil?.some((key) => address[key] !== undefined);
    const { origin = -1 } = module.segments[1];
    placer.next = address.code ?? (origin < 0 ? placer.next : origin);
    if (interleaves) placeData(module);
    placer.placeOf(module, SegmentKind.Code);
  });
  placer.placeSections(SegmentKind.Code, origins.origin);

  const afterCode = dataOnPage ? Math.ceil(placer.next / PAGE) * PAGE : placer.next;
  const firstData = (placer.next = dataOrigin ?? (modules[0] && addressOf(modules[0], 0).data) ?? afterCode);
  if (commons === 'first') placeCommons();
  modules.forEach((module, index) => {
    if (index > 0) placer.next = addressOf(module, index).data ?? placer.next;
    placeData(module);
  });
  placeCommons();
  placer.placeSections(SegmentKind.Data, origins.origin);
  const { bases, leftOut, bounds, end } = placer;
  return { bases, dataOrigin: firstData, end, leftOut, bounds };
}
