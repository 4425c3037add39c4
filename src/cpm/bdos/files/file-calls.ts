// The calls that take an FCB, and those that set how such calls work.
import { RECORDS_PER_EXTENT, USER_COUNT } from '../../../disk/directory';
import { Bdos, type BdosName } from '../../calls';
import { MAX_MULTISECTOR_COUNT, ScbField } from '../../scb';
import type { BdosHandler, BdosHandlers } from '../dispatch';
import { FCB, FCB_LENGTH, setRandomRecord } from '../fcb';
import { closeFile } from './close';
import { extentOf } from './extent';
import { FAILED, OK } from './failure';
import { callOnFcb, type FcbCall, type Range, type Use } from './fcb-call';
import type { FileSystem } from './file-system';
import { setLabel } from './label';
import { nextRecord } from './next-record';
import { makeFile, openFile } from './open';
import { writeXfcb } from './passwords';
import { searchFirst, searchNext } from './search';
import { readStamps } from './stamps';
import { transfer } from './transfer';
import { computeSize, deleteFiles, renameFile, setAttributes, truncateFile } from './whole-file';

const NAME: Range = [FCB.drive, FCB.ex];
const NAME_AND_EXTENT: Range = [FCB.drive, FCB.s1];
const NEW_NAME: Range = [FCB.newName, FCB.newName + FCB_LENGTH.nameAndType];
const ALLOCATION: Range = [FCB.s1, FCB.cr];
const STAMPS: Range = [FCB.createStamp, FCB.cr];
const RANDOM_RECORD: Range = [FCB.random, FCB_LENGTH.random];
const OPENED: Range = [FCB.drive, FCB.cr];
const SEQUENTIAL: Use = { reads: [[FCB.drive, FCB_LENGTH.sequential]] };
const RANDOM: Use = { reads: [OPENED, RANDOM_RECORD], fills: [FCB.cr, FCB.random] };

const GET_USER = 0xff;

export function fileCalls(files: FileSystem): BdosHandlers {
  const { system, drives } = files;
  const { scb } = system;
  const { memory } = system.machine;

  function onFcb(name: BdosName, { reads, fills }: Use, act: FcbCall['act']): BdosHandler {
    const how = { number: Bdos[name], reads, fills, act };
    return (address) => callOnFcb(files, how, address);
  }

  function sequential(name: BdosName, writes: boolean): BdosHandler {
    const usual = nextRecord(files, writes);
    const general = onFcb(name, SEQUENTIAL, (call) => transfer(call, { writes, isRandom: false }));
    return (address) => usual(address) ?? general(address);
  }

  function setting(field: ScbField, value: number): number {
    scb.setByte(field, value);
    return OK;
  }

  const next = onFcb('F_SNEXT', { reads: [] }, searchNext);
  return {
    F_OPEN: onFcb('F_OPEN', { reads: [NAME_AND_EXTENT], fills: ALLOCATION }, openFile),
    F_MAKE: onFcb('F_MAKE', { reads: [NAME_AND_EXTENT], fills: ALLOCATION }, makeFile),
    F_CLOSE: onFcb('F_CLOSE', { reads: [OPENED] }, closeFile),
    F_SFIRST: onFcb('F_SFIRST', { reads: [NAME] }, searchFirst),
    F_SNEXT: () => next(scb.word(ScbField.SearchFcb)),
    F_DELETE: onFcb('F_DELETE', { reads: [NAME] }, deleteFiles),
    F_RENAME: onFcb('F_RENAME', { reads: [NAME, NEW_NAME] }, renameFile),
    F_ATTRIB: onFcb('F_ATTRIB', { reads: [NAME] }, setAttributes),
    F_SIZE: onFcb('F_SIZE', { reads: [NAME], fills: RANDOM_RECORD }, computeSize),
    F_TRUNCATE: onFcb('F_TRUNCATE', { reads: [NAME, RANDOM_RECORD] }, truncateFile),
    F_TIMEDATE: onFcb('F_TIMEDATE', { reads: [NAME], fills: STAMPS }, readStamps),
    F_WRITEXFCB: onFcb('F_WRITEXFCB', { reads: [NAME_AND_EXTENT] }, writeXfcb),
    DRV_SETLABEL: onFcb('DRV_SETLABEL', { reads: [NAME_AND_EXTENT] }, setLabel),

    F_READ: sequential('F_READ', false),
    F_WRITE: sequential('F_WRITE', true),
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
