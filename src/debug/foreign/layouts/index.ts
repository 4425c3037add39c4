import { cpmplus } from './cpmplus';
import { m80 } from './m80';
import { mac } from './mac';
import type { Layout, Row } from './row';
import { sjasmplus } from './sjasmplus';
import { tasm } from './tasm';
import { z80asm } from './z80asm';
import { z88dk } from './z88dk';
import { zmac } from './zmac';

const LAYOUTS = [mac, m80, cpmplus, sjasmplus, zmac, tasm, z88dk, z80asm];

export const LISTING_MAKERS = 'MAC, RMAC, M80, sjasmplus, zmac, TASM, uz80as, z80asm or cpmplus';

/** Reads a listing in whichever layout finds the most bytes in it. */
export function readRows(lines: readonly string[]): { layout: Layout; rows: Row[] } {
  const bare = lines.map((line) => line.replaceAll('\f', '').trimEnd());
  const readings = LAYOUTS.map((layout) => {
    const rows = layout.rows(bare);
    const addressed = rows.filter((row) => row.value !== undefined && row.operation);
    // A module of nothing but DS has no bytes.
    return { layout, rows, score: addressed.filter((row) => row.bytes.length > 0).length + addressed.length / 1e6 };
  });
  return readings.reduce((best, reading) => (reading.score > best.score ? reading : best));
}
