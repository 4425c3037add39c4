// What every call on an FCB does before and after its own work.
import type { Memory } from '../../../machine/memory';
import type { Routine } from '../../../machine/routines';
import { type Scb, ScbField } from '../../scb';
import { FCB, FCB_LENGTH } from '../fcb';
import { FileCall } from './call';
import { Failure, OK } from './failure';
import type { FileSystem } from './file-system';

export type Range = readonly [start: number, end: number];

/** The bytes of its FCB that a call is said to read, and to fill when it succeeds. Watchpoints hear of these. */
export interface Use {
  readonly reads: readonly Range[];
  readonly fills?: Range;
}

export interface FcbCall extends Use {
  readonly number: number;
  act(call: FileCall): Routine<number>;
}

/** The bits of an FCB's first byte that name a drive. With all of them set, as in `?`, it is the default drive. */
const DRIVE_CODE = 0x1f;
/** About what a real BDOS takes to look through a short directory. */
export const CALL_CYCLES = 1000;

/** Selects the FCB's drive, has the call work on a copy of the FCB, and writes back what it has changed. */
export function* callOnFcb({ system, drives, errors }: FileSystem, how: FcbCall, address: number): Routine<number> {
  const { memory, cpu } = system.machine;
  cpu.cycles += CALL_CYCLES;
  if (cpu.watcher) for (const [start, end] of how.reads) memory.readBytes(address + start, end - start);
  const before = memory.peekBytes(address, FCB_LENGTH.random);
  const fcb = new Uint8Array(before);
  const drive = driveOf(fcb, system.scb);
  try {
    const call = new FileCall(system, drives, drives.ready(drive) ?? (yield* drives.select(drive)), fcb, address);
    let result: number;
    try {
      result = yield* how.act(call);
    } finally {
      if (call.drive.hasDirectoryChanges) yield* call.saveDirectory();
    }
    store(memory, address, fcb, before, result === OK ? how.fills : undefined);
    return result;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    store(memory, address, fcb, before);
    return yield* errors.report(error.code, drive, how.number, address);
  }
}

export function driveOf(fcb: Uint8Array, scb: Scb): number {
  const code = fcb[FCB.drive] & DRIVE_CODE;
  return code === 0 || code === DRIVE_CODE ? scb.byte(ScbField.Drive) : code - 1;
}

/** Leaves the other bytes alone: a short FCB has something else after it, which may even be the DMA buffer. */
export function store(memory: Memory, address: number, fcb: Uint8Array, before: Uint8Array, filled?: Range): void {
  for (let at = 0; at < fcb.length; at++) {
    if (fcb[at] !== before[at] || (filled && at >= filled[0] && at < filled[1])) memory.write(address + at, fcb[at]);
  }
}
