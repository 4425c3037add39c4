import { PAGE } from '../limits';
import { isLoadedRole, SegmentKind } from '../object/segment';
import type { Assembly } from './assembly';

/**
 * After an ORG, some assemblers fill the file up to the new address and others go straight on. A program written for
 * the second kind has an ORG that goes back, or far ahead, with bytes after it.
 */
export function warnOfGap({ dialect, output, log, reading }: Assembly): void {
  if (!dialect.layout.warnsOfGaps || reading.isNamed) return;
  let end: number | undefined;
  for (const { segment, offset, size, role, line } of output.pieces) {
    if (segment.kind !== SegmentKind.Absolute || (end === undefined && !isLoadedRole(role))) continue;
    const isApart = end !== undefined && (offset < end || offset > end + PAGE);
    if (isApart && isLoadedRole(role)) {
      const how =
        'these bytes go in the file at their own address, but some assemblers put them straight after the last';
      return log.warn(line.whole(), `${how}; a build file that runs the assembler settles it`);
    }
    if (!isApart) end = offset + size;
  }
}
