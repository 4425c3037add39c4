import type { Routine } from '../../machine/routines';
import { FCB, FCB_LENGTH } from '../bdos/fcb';
import { PageZero } from '../layout';
import { ScbField } from '../scb';
import type { Transient } from '../transient';

export const FAILED = 0xff;
const RETURN_ERRORS = 0xff;

/** Makes a call with no message, and no warm start, for a physical or extended error. */
export function* callReturningErrors(io: Transient, number: number, de: number): Routine<number> {
  io.scb.setByte(ScbField.ErrorMode, RETURN_ERRORS);
  const result = yield* io.call(number, de);
  io.scb.setByte(ScbField.ErrorMode, 0);
  return result;
}

/** Puts the password of a parsed name where the BDOS looks for it. */
export function offerPassword(io: Transient, parsed: Uint8Array): void {
  io.memory.pokeBytes(PageZero.Buffer, parsed.subarray(FCB.password, FCB.password + FCB_LENGTH.password));
}
