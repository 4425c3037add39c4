// The usual F_READ and F_WRITE: one record, in a block that the FCB has, on a drive that is ready. Nearly every call of
// a long copy is one, and answering it with no routine is several times as fast. All else is left to `transfer`.
import { RECORDS_PER_EXTENT, USER_COUNT } from '../../../disk/directory';
import { ScbField } from '../../scb';
import { FCB, FCB_LENGTH, S2 } from '../fcb';
import { currentRecord, isInvalid, isLocked, noteWrite, recordCount } from './extent';
import { TransferResult } from './failure';
import { CALL_CYCLES, driveOf, store } from './fcb-call';
import type { FileSystem } from './file-system';
import { RECORD_CYCLES } from './transfer';

/** The handler gives undefined, having changed nothing, for a call that is not the usual one. */
export function nextRecord({ system, drives }: FileSystem, writes: boolean): (address: number) => number | undefined {
  const { scb } = system;
  const { memory, cpu } = system.machine;
  const before = new Uint8Array(FCB_LENGTH.sequential);
  const fcb = new Uint8Array(FCB_LENGTH.sequential);

  return (address) => {
    if (scb.byte(ScbField.MultisectorCount) !== 1) return undefined;
    for (let at = 0; at < fcb.length; at++) fcb[at] = before[at] = memory.peek(address + at);
    const drive = drives.ready(driveOf(fcb, scb));
    if (!drive || fcb[FCB.s1] !== drive.loginNumber || isInvalid(fcb)) return undefined;
    if (fcb[FCB.cr] >= (writes ? RECORDS_PER_EXTENT : recordCount(fcb))) return undefined;
    const record = currentRecord(fcb, drive.dpb);
    if (record === undefined || !drive.allocation.isForData(record >> drive.dpb.bsh)) return undefined;
    if (writes && (!(fcb[FCB.s2] & S2.written) || isLocked(fcb) || drives.isReadOnly(drive.number))) return undefined;

    if (cpu.watcher) memory.readBytes(address, fcb.length);
    const dma = scb.word(ScbField.Dma);
    if (writes) {
      if (!drive.tryWrite(record, memory.readInto(dma, drive.record))) return undefined;
      noteWrite(fcb);
      system.machine.drives.inUse(drive.number).written(address, scb.byte(ScbField.User) % USER_COUNT, fcb);
    } else {
      const data = drive.tryRead(record);
      if (!data) return undefined;
      memory.writeBytes(dma, data);
    }
    fcb[FCB.cr]++;
    store(memory, address, fcb, before);
    cpu.cycles += CALL_CYCLES + RECORD_CYCLES;
    return TransferResult.Ok;
  };
}
