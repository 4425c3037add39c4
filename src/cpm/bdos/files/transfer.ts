// Reading and writing records.
import { EXTENTS_PER_MODULE, LABEL_MODE, MODULE_COUNT, RECORD_SIZE, RECORDS_PER_EXTENT } from '../../../disk/directory';
import { blockIn, setBlock } from '../../../disk/entries';
import type { Routine } from '../../../machine/routines';
import { MAX_MULTISECTOR_COUNT, ScbField } from '../../scb';
import { FCB, randomRecord, S2 } from '../fcb';
import type { FileCall } from './call';
import { agreesWithDirectory, isForeign, recordExtent } from './close';
import {
  currentRecord,
  extentOf,
  isInvalid,
  isLocked,
  loadAttributes,
  loadBlocks,
  noteWrite,
  recordCount,
  setExtent,
  slotOf,
} from './extent';
import { ErrorCode, Failure, TransferResult as Result } from './failure';
import { makeExtent } from './open';
import { stamp } from './stamps';

export interface Transfer {
  readonly writes: boolean;
  readonly isRandom: boolean;
  readonly zeroFills?: boolean;
}

const MAX_EXTENTS = MODULE_COUNT * EXTENTS_PER_MODULE;
/** What an LDIR of one record takes. */
export const RECORD_CYCLES = 21 * RECORD_SIZE;

/** The five read and write calls. After an error, H is the number of records that were moved. */
export function* transfer(call: FileCall, how: Transfer): Routine<number> {
  const { fcb, drive, system, dma } = call;
  const { memory, cpu } = system.machine;
  if (isInvalid(fcb)) return Result.InvalidFcb;
  if (how.writes) needWritable(call);
  if (isForeign(call) && (how.writes || drive.hasChanged)) {
    const agrees = agreesWithDirectory(call, yield* drive.directory());
    if (!agrees) return drive.hasChanged ? Result.MediaChanged : Result.InvalidFcb;
    if (drive.hasChanged) fcb[FCB.s1] = drive.loginNumber;
  }

  const count = Math.min(system.scb.byte(ScbField.MultisectorCount), MAX_MULTISECTOR_COUNT) || 1;
  for (let done = 0; done < count; done++) {
    let result = Result.Ok;
    if (how.isRandom) result = yield* seek(call, randomRecord(fcb) + done, how);
    else if (how.writes ? fcb[FCB.cr] >= RECORDS_PER_EXTENT : fcb[FCB.cr] === RECORDS_PER_EXTENT) {
      result = yield* nextExtent(call, how);
    }
    if (result === Result.Ok) {
      const address = dma + done * RECORD_SIZE;
      if (how.writes) result = yield* writeRecord(call, address, how);
      else {
        const record = fcb[FCB.cr] < recordCount(fcb) ? currentRecord(fcb, drive.dpb) : undefined;
        if (record === undefined) result = Result.NoData;
        else memory.writeBytes(address, yield* drive.read(record));
      }
    }
    if (result !== Result.Ok) return result === Result.Failed ? result : (done << 8) | result;
    if (!how.isRandom) fcb[FCB.cr]++;
    cpu.cycles += RECORD_CYCLES;
  }
  return Result.Ok;
}

function needWritable(call: FileCall): void {
  call.needWritableDisk();
  if (isLocked(call.fcb)) throw new Failure(ErrorCode.ReadOnlyFile);
}

function* seek(call: FileCall, record: number, how: Transfer): Routine<Result> {
  const extent = Math.floor(record / RECORDS_PER_EXTENT);
  if (extent >= MAX_EXTENTS) return Result.OutOfRange;
  call.fcb[FCB.cr] = record % RECORDS_PER_EXTENT;
  return extent === extentOf(call.fcb) ? Result.Ok : yield* changeExtent(call, extent, how);
}

function* nextExtent(call: FileCall, how: Transfer): Routine<Result> {
  const extent = extentOf(call.fcb) + 1;
  const result = extent < MAX_EXTENTS ? yield* changeExtent(call, extent, how) : Result.OutOfRange;
  if (result !== Result.Ok) return result === Result.CannotClose && how.writes ? Result.Failed : Result.NoData;
  call.fcb[FCB.cr] = 0;
  return Result.Ok;
}

/**
 * Records the FCB's extent and opens another, which a write makes if need be. A failure leaves it where it was. This is
 * done even where one entry holds both, so that every disk behaves as the Executive's own do.
 */
function* changeExtent(call: FileCall, extent: number, { writes }: Transfer): Routine<Result> {
  const { fcb, owner } = call;
  const directory = yield* call.drive.directory();
  if (!recordExtent(call, directory)) return Result.CannotClose;
  const existing = directory.extent(owner, fcb, extent);
  const entry = existing ?? (writes && makeExtent(directory, owner, fcb, extent));
  if (!entry) return writes ? Result.DirectoryFull : Result.NoExtent;
  if (!writes && extent > extentOf(entry)) return Result.NoData;
  setExtent(fcb, extent);
  if (existing) loadAttributes(fcb, entry);
  loadBlocks(fcb, entry);
  return Result.Ok;
}

function* writeRecord(call: FileCall, address: number, { zeroFills }: Transfer): Routine<Result> {
  const { fcb, drive } = call;
  const { dpb } = drive;
  needWritable(call);
  const cr = fcb[FCB.cr];
  const slot = slotOf(fcb, cr, dpb);
  const recordsPerBlock = 1 << dpb.bsh;
  if (!(fcb[FCB.s2] & S2.written)) {
    const directory = yield* drive.directory();
    yield* stamp(call, directory, directory.extent(call.user, fcb, 0), LABEL_MODE.update);
    fcb[FCB.s2] = (fcb[FCB.s2] | S2.written) & ~S2.unmodified;
  }

  let block = blockIn(fcb, slot, dpb);
  if (block === 0) {
    block = drive.takeBlock(slot === 0 ? 0 : blockIn(fcb, slot - 1, dpb));
    if (block === 0) return Result.DiskFull;
    setBlock(fcb, slot, block, dpb);
    fcb[FCB.s2] &= ~S2.unmodified;
    if (zeroFills) {
      const zeros = new Uint8Array(RECORD_SIZE);
      for (let i = 0; i < recordsPerBlock; i++) yield* drive.write(block * recordsPerBlock + i, zeros);
    }
  } else if (!drive.allocation.isForData(block)) return Result.InvalidFcb;
  const record = call.system.machine.memory.readInto(address, drive.record);
  yield* drive.write(block * recordsPerBlock + (cr % recordsPerBlock), record);
  noteWrite(fcb);
  call.inUse.written(call.address, call.user, fcb);
  return Result.Ok;
}
