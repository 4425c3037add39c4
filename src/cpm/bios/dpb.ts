// A disk parameter block as the 17 bytes that programs see.
import type { Dpb } from '../../disk/disk';

/** Each field's width, in order. */
const FIELDS = { spt: 2, bsh: 1, blm: 1, exm: 1, dsm: 2, drm: 2, al0: 1, al1: 1, cks: 2, off: 2, psh: 1, phm: 1 };
const NAMES = Object.keys(FIELDS) as (keyof Dpb)[];

export const DPB_SIZE = 17;

export function encodeDpb(dpb: Dpb): number[] {
  return NAMES.flatMap((name) => [dpb[name] & 0xff, dpb[name] >> 8].slice(0, FIELDS[name]));
}

export function decodeDpb(bytes: Uint8Array): Dpb {
  const dpb = { ...FIELDS };
  let at = 0;
  for (const name of NAMES) {
    dpb[name] = bytes[at] | (FIELDS[name] === 2 ? bytes[at + 1] << 8 : 0);
    at += FIELDS[name];
  }
  return dpb;
}
