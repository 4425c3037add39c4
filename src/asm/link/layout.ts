// Gives each segment an address, as LINK does: all the code, then the COMMON blocks, then all the data.

import type { ObjectModule } from '../object';
import { SegmentKind, type Segment } from '../segment';

export interface Layout {
  readonly bases: ReadonlyMap<Segment, number>;
  /** The address after the last relocatable byte. */
  readonly end: number;
}

export function layOut(modules: readonly ObjectModule[], codeOrigin: number, dataOrigin?: number): Layout {
  const segments = modules.flatMap((module) => module.segments);
  const ofKind = (kind: SegmentKind) => segments.filter((segment) => segment.kind === kind);
  const bases = new Map(ofKind(SegmentKind.Absolute).map((segment) => [segment, 0]));
  let next = codeOrigin;
  /** Puts segments at one address. */
  const place = (together: readonly Segment[]) => {
    for (const segment of together) bases.set(segment, next);
    next += together.reduce((size, segment) => Math.max(size, segment.size), 0);
  };
  for (const segment of ofKind(SegmentKind.Code)) place([segment]);
  const codeEnd = next;
  next = dataOrigin ?? next;
  const commons = ofKind(SegmentKind.Common);
  for (const name of new Set(commons.map((segment) => segment.name)))
    place(commons.filter((segment) => segment.name === name));
  for (const segment of ofKind(SegmentKind.Data)) place([segment]);
  return { bases, end: Math.max(codeEnd, next) };
}
