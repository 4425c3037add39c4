// The calls that take an FCB, and those that set how such calls work.
import { RECORDS_PER_EXTENT, USER_COUNT } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { Bdos, type BdosName } from '../../calls';
import { ScbField } from '../../scb';
import type { BdosHandler, BdosHandlers } from '../dispatch';
import { FCB, FCB_LENGTH, setRandomRecord } from '../fcb';
import { FileCall } from './call';
import { closeFile } from './close';
import { extentOf } from './extent';
import { FAILED, Failure, OK } from './failure';
import type { FileSystem } from './file-system';
import { setLabel } from './label';
import { makeFile, openFile } from './open';
import { writeXfcb } from './passwords';
import { searchFirst, searchNext } from './search';
import { readStamps } from './stamps';
import { MAX_MULTISECTOR_COUNT, transfer } from './transfer';
import { computeSize, deleteFiles, renameFile, setAttributes, truncateFile } from './whole-file';

type Range = readonly [start: number, end: number];

/** The bytes of its FCB that a call is said to read, and to fill when it succeeds. Watchpoints hear of these. */
interface Use {
  readonly reads: readonly Range[];
  readonly fills?: Range;
  /** Set if the caller's FCB stays as it is, interface attributes and all. */
  readonly keeps?: true;
}

const NAME: Range = [FCB.drive, FCB.ex];
const NAME_AND_EXTENT: Range = [FCB.drive, FCB.s1];
const NEW_NAME: Range = [FCB.newName, FCB.newName + FCB_LENGTH.nameAndType];
const ALLOCATION: Range = [FCB.s1, FCB.cr];
const STAMPS: Range = [FCB.createStamp, FCB.cr];
const RANDOM_RECORD: Range = [FCB.random, FCB_LENGTH.random];
const OPENED: Range = [FCB.drive, FCB.cr];
const SEQUENTIAL: Use = { reads: [[FCB.drive, FCB_LENGTH.sequential]] };
const RANDOM: Use = { reads: [OPENED, RANDOM_RECORD], fills: [FCB.cr, FCB.random] };

/** The bits of an FCB's first byte that name a drive. With all of them set, as in `?`, it is the default drive. */
const DRIVE_CODE = 0x1f;
const GET_USER = 0xff;
/** About what a real BDOS takes to look through a short directory. */
const FILE_CALL_CYCLES = 1000;

export function fileCalls({ system, drives, errors }: FileSystem): BdosHandlers {
  const { scb } = system;
  const { memory, cpu } = system.machine;

  function driveOf(fcb: Uint8Array): number {
    const code = fcb[FCB.drive] & DRIVE_CODE;
    return code === 0 || code === DRIVE_CODE ? scb.byte(ScbField.Drive) : code - 1;
  }

  function store(address: number, fcb: Uint8Array, before: Uint8Array, [start, end]: Range = [0, 0]): void {
    for (let at = 0; at < fcb.length; at++) {
      if (fcb[at] !== before[at] || (at >= start && at < end)) memory.write(address + at, fcb[at]);
    }
  }

  function onFcb(name: BdosName, use: Use, act: (call: FileCall) => Routine<number>): BdosHandler {
    return function* (address) {
      cpu.cycles += FILE_CALL_CYCLES;
      for (const [start, end] of use.reads) for (let at = start; at < end; at++) memory.read(address + at);
      const before = memory.peekBytes(address, FCB_LENGTH.random);
      const fcb = before.slice();
      const drive = driveOf(fcb);
      try {
        const call = new FileCall(system, drives, yield* drives.select(drive), fcb, address);
        let result: number;
        try {
          result = yield* act(call);
        } finally {
          if (call.drive.hasDirectoryChanges) yield* call.saveDirectory();
        }
        if (!use.keeps) store(address, fcb, before, result === OK ? use.fills : undefined);
        return result;
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        if (!use.keeps) store(address, fcb, before);
        return yield* errors.report(error.code, drive, Bdos[name], address);
      }
    };
  }

  function setting(field: ScbField, value: number): number {
    scb.setByte(field, value);
    return OK;
  }

  const next = onFcb('F_SNEXT', { reads: [], keeps: true }, searchNext);
  return {
    F_OPEN: onFcb('F_OPEN', { reads: [NAME_AND_EXTENT], fills: ALLOCATION }, openFile),
    F_MAKE: onFcb('F_MAKE', { reads: [NAME_AND_EXTENT], fills: ALLOCATION }, makeFile),
    F_CLOSE: onFcb('F_CLOSE', { reads: [OPENED] }, closeFile),
    F_SFIRST: onFcb('F_SFIRST', { reads: [NAME], keeps: true }, searchFirst),
    F_SNEXT: () => next(scb.word(ScbField.SearchFcb)),
    F_DELETE: onFcb('F_DELETE', { reads: [NAME], keeps: true }, deleteFiles),
    F_RENAME: onFcb('F_RENAME', { reads: [NAME, NEW_NAME], keeps: true }, renameFile),
    F_ATTRIB: onFcb('F_ATTRIB', { reads: [NAME] }, setAttributes),
    F_SIZE: onFcb('F_SIZE', { reads: [NAME], fills: RANDOM_RECORD }, computeSize),
    F_TRUNCATE: onFcb('F_TRUNCATE', { reads: [NAME, RANDOM_RECORD], keeps: true }, truncateFile),
    F_TIMEDATE: onFcb('F_TIMEDATE', { reads: [NAME], fills: STAMPS }, readStamps),
    F_WRITEXFCB: onFcb('F_WRITEXFCB', { reads: [NAME_AND_EXTENT], keeps: true }, writeXfcb),
    DRV_SETLABEL: onFcb('DRV_SETLABEL', { reads: [NAME_AND_EXTENT], keeps: true }, setLabel),

    F_READ: onFcb('F_READ', SEQUENTIAL, (call) => transfer(call, { writes: false, isRandom: false })),
    F_WRITE: onFcb('F_WRITE', SEQUENTIAL, (call) => transfer(call, { writes: true, isRandom: false })),
    F_READRAND: onFcb('F_READRAND', RANDOM, (call) => transfer(call, { writes: false, isRandom: true })),
    F_WRITERAND: onFcb('F_WRITERAND', RANDOM, (call) => transfer(call, { writes: true, isRandom: true })),
    F_WRITEZF: onFcb('F_WRITEZF', RANDOM, (call) => transfer(call, { writes: true, isRandom: true, zeroFills: true })),

    F_RANDREC: (address) => {
      const fcb = memory.peekBytes(address, FCB_LENGTH.random);
      setRandomRecord(fcb, extentOf(fcb) * RECORDS_PER_EXTENT + memory.read(address + FCB.cr));
      memory.writeBytes(address + FCB.random, fcb.subarray(FCB.random));
      return OK;
    },
    F_DMASET: (address) => {
      scb.setWord(ScbField.Dma, address);
      return OK;
    },
    F_USERNUM: (de) => ((de & 0xff) === GET_USER ? scb.byte(ScbField.User) : setting(ScbField.User, de % USER_COUNT)),
    F_MULTISEC: (de) => {
      const count = de & 0xff;
      return count >= 1 && count <= MAX_MULTISECTOR_COUNT ? setting(ScbField.MultisectorCount, count) : FAILED;
    },
    F_ERRMODE: (de) => setting(ScbField.ErrorMode, de),
    F_PASSWD: (address) => {
      drives.state.defaultPassword = memory.readBytes(address, FCB_LENGTH.password);
      return OK;
    },
    F_TSTWRITE: () => FAILED,
    F_LOCK: () => OK,
    F_UNLOCK: () => OK,
  };
}
