// Gives each segment an address, as LINK does: all the code, then the COMMON blocks, then all the data.

import { PAGE } from '../limits';
import type { ObjectModule } from '../object/module';
import { SegmentKind, type Segment } from '../object/segment';

export interface Layout {
  readonly bases: ReadonlyMap<Segment, number>;
  readonly dataOrigin: number;
  /** The address after the last relocatable byte. */
  readonly end: number;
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
}

export function layOut(
  modules: readonly ObjectModule[],
  codeOrigin: number,
  { dataOrigin, dataOnPage }: Origins,
): Layout {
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
  const firstData = (next = dataOrigin ?? (dataOnPage ? Math.ceil(next / PAGE) * PAGE : next));
  const commons = ofKind(SegmentKind.Common);
  for (const name of new Set(commons.map((segment) => segment.name)))
    place(commons.filter((segment) => segment.name === name));
  for (const segment of ofKind(SegmentKind.Data)) place([segment]);
  return { bases, dataOrigin: firstData, end: Math.max(codeEnd, next) };
}
