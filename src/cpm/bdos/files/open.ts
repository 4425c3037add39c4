// F_OPEN and F_MAKE.
import { ENTRY, KIND, LABEL_MODE, PASSWORD_MODE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { ChainFlag, ScbField } from '../../scb';
import { ATTRIBUTE, clearInterfaceAttributes, FCB, FCB_LENGTH, hasAttribute, S2, setAttribute } from '../fcb';
import type { FileCall } from './call';
import type { Directory, Entry } from './directory';
import { extentOf, loadAttributes, loadBlocks, setExtent } from './extent';
import { ErrorCode, FAILED, Failure, OK } from './failure';
import { locksOn, passwordsAreOn, setPasswordMode, storePassword } from './passwords';
import { stamp } from './stamps';

/** In cr, asks F_OPEN for the byte count. */
const WANTS_BYTE_COUNT = 0xff;
const DOLLAR = 0x24;

export function* openFile(call: FileCall): Routine<number> {
  const { fcb, drive } = call;
  call.needPlainName();
  const directory = yield* drive.directory();
  fcb[FCB.s2] = S2.unmodified;
  const entry = directory.extent(call.user, fcb, extentOf(fcb)) ?? systemFile(directory, fcb);
  if (!entry) return FAILED;
  const owner = entry[ENTRY.kind];
  const locks = locksOn(call, directory, owner);
  if (locks & PASSWORD_MODE.read) throw new Failure(ErrorCode.Password);

  loadAttributes(fcb, entry);
  loadBlocks(fcb, entry);
  fcb[FCB.s1] = drive.loginNumber;
  setAttribute(fcb, ATTRIBUTE.writeLocked, (locks & PASSWORD_MODE.write) !== 0);
  setAttribute(fcb, ATTRIBUTE.fromUserZero, owner !== call.user);
  if (fcb[FCB.cr] === WANTS_BYTE_COUNT) fcb[FCB.cr] = entry[ENTRY.byteCount];
  if (isFirst(call)) yield* stamp(call, directory, entry, LABEL_MODE.access);
  return OK;
}

export function* makeFile(call: FileCall): Routine<number> {
  const { fcb, drive, user } = call;
  const wantsPassword = hasAttribute(fcb, ATTRIBUTE.option);
  clearInterfaceAttributes(fcb);
  call.needPlainName();
  const directory = yield* drive.directory();
  fcb[FCB.s2] = S2.unmodified;
  const existing = directory.extent(user, fcb, extentOf(fcb));
  if (existing) {
    loadAttributes(fcb, existing);
    loadBlocks(fcb, existing);
    throw new Failure(ErrorCode.FileExists);
  }
  call.needWritableDisk();
  if (isFirst(call)) directory.named(KIND.xfcb + user, fcb).forEach((orphan) => directory.erase(orphan));
  else if (locksOn(call, directory, user) & ~PASSWORD_MODE.delete) throw new Failure(ErrorCode.Password);

  const entry = makeExtent(directory, user, fcb, extentOf(fcb));
  if (!entry) return FAILED;
  if (wantsPassword && isFirst(call) && passwordsAreOn(directory)) {
    const xfcb = directory.create(KIND.xfcb + user, fcb);
    if (!xfcb) {
      directory.erase(entry);
      return FAILED;
    }
    storePassword(xfcb, call.readDma(0, FCB_LENGTH.password));
    setPasswordMode(directory, entry, xfcb, call.readDma(FCB_LENGTH.password, 1)[0]);
  }
  loadBlocks(fcb, entry);
  fcb[FCB.s1] = drive.loginNumber;
  noteBatchFile(call, FCB.name);
  if (isFirst(call)) {
    call.inUse.made(call.key());
    call.inUse.written(call.address, user, fcb);
    yield* stamp(call, directory, entry, LABEL_MODE.create | LABEL_MODE.access | LABEL_MODE.update);
    if (directory.labelMode() & LABEL_MODE.update) fcb[FCB.s2] |= S2.written;
  }
  return OK;
}

/** Makes an empty entry for an extent of the FCB's file. */
export function makeExtent(directory: Directory, user: number, fcb: Uint8Array, extent: number): Entry | undefined {
  const entry = directory.create(user, fcb);
  if (!entry) return undefined;
  setExtent(entry, extent);
  return entry;
}

/** Tells the CCP of a new name that could be that of a CP/M 2.2 batch file. */
export function noteBatchFile({ system, fcb }: FileCall, name: number): void {
  if (fcb[name] === DOLLAR) system.scb.setBits(ScbField.ChainFlags, ChainFlag.BatchFileMayExist);
}

function systemFile(directory: Directory, fcb: Uint8Array): Entry | undefined {
  const entry = directory.extent(0, fcb, extentOf(fcb));
  return entry && hasAttribute(entry, ATTRIBUTE.system) ? entry : undefined;
}

function isFirst({ fcb, drive }: FileCall): boolean {
  return extentOf(fcb) <= drive.dpb.exm;
}
