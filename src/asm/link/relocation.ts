// Whether a loader that moves an image by whole pages must change a stored value.

import { isRelative } from '../expression/value';
import { PAGE } from '../limits';
import type { Fixup } from '../object/segment';

/** Two trial moves, so that a coincidence does not pass. */
const TRIAL_PAGES = [1, 0x35];
/** In an SPR file, GENCPM replaces a relocated page from here up with that of the SCB or another part of the system. */
const SYSTEM_PAGES = 0xfb00;

interface Relocation {
  readonly moves: boolean;
  readonly error?: string;
  readonly warning?: string;
}

/** `valueAt` gives the value with the image moved up by a number of bytes. */
export function relocationOf({ value, width }: Fixup, valueAt: (shift: number) => number, isSpr: boolean): Relocation {
  const unmoved = valueAt(0);
  const [mask, perPage] = width === 'word' ? [0xffff, PAGE] : [0xff, 1];
  const movesBy = (step: number) =>
    TRIAL_PAGES.every((pages) => ((valueAt(pages * PAGE) - unmoved - pages * step) & mask) === 0);
  if (movesBy(perPage)) return { moves: true };
  if (!movesBy(0))
    return { moves: false, error: 'a loader cannot relocate this value: it must move with the program, or not at all' };
  if (width !== 'word' || !isRelative(value)) return { moves: false };
  // LINK marks every use of an external, and a BIOS reaches the SCB by that.
  if (isSpr && unmoved >= SYSTEM_PAGES) return { moves: true };
  return {
    moves: true,
    warning: `${value.base} is a constant, but as with LINK the loader moves every external; use EQU in this module`,
  };
}
