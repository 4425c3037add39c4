import type { Routine } from '../../machine/routines';
import { FCB, FCB_LENGTH } from '../bdos/fcb';
import { PageZero } from '../layout';
import { ErrorMode, ScbField } from '../scb';
import type { Transient } from '../transient';

/** Makes a call with no message, and no warm start, for a physical or extended error. */
export function* callReturningErrors(io: Transient, number: number, de: number): Routine<number> {
  io.scb.setByte(ScbField.ErrorMode, ErrorMode.Return);
  const result = yield* io.call(number, de);
  io.scb.setByte(ScbField.ErrorMode, ErrorMode.Terminate);
  return result;
}

/** Puts the password of a parsed name where the BDOS looks for it. */
export function offerPassword(io: Transient, parsed: Uint8Array): void {
  io.memory.pokeBytes(PageZero.Buffer, parsed.subarray(FCB.password, FCB.password + FCB_LENGTH.password));
}
