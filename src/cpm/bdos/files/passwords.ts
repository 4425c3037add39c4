// Passwords, in XFCBs and the label.
import { ENTRY, KIND, LABEL_MODE, PASSWORD_MODE, SFCB } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { FCB, FCB_LENGTH } from '../fcb';
import type { FileCall } from './call';
import type { Directory, Entry } from './directory';
import { ErrorCode, FAILED, Failure, OK } from './failure';

/** In the mode byte of F_WRITEXFCB and DRV_SETLABEL: a new password follows the old one at the DMA address. */
export const NEW_PASSWORD = 0x01;
const ANY_MODE = PASSWORD_MODE.read | PASSWORD_MODE.write | PASSWORD_MODE.delete;
const BLANK = 0x20;

export const passwordsAreOn = (directory: Directory): boolean => (directory.labelMode() & LABEL_MODE.passwords) !== 0;

/** The password is stored backwards, with each byte changed by the sum of them all. */
function storedPassword(entry: Entry): Uint8Array {
  const stored = entry.subarray(ENTRY.password, ENTRY.password + FCB_LENGTH.password);
  return stored.map((byte) => byte ^ entry[ENTRY.passwordKey]).reverse();
}

export function storePassword(entry: Entry, password: Uint8Array): void {
  const key = password.reduce((sum, byte) => sum + byte) & 0xff;
  entry[ENTRY.passwordKey] = key;
  entry.set(password.map((byte) => byte ^ key).reverse(), ENTRY.password);
}

function hasPassword(entry: Entry): boolean {
  return entry[ENTRY.passwordKey] !== 0 || storedPassword(entry).some((byte) => byte !== 0 && byte !== BLANK);
}

/** Whether the caller has given an XFCB's or label's password, at the DMA address or as the default. */
function isUnlocked(call: FileCall, entry: Entry): boolean {
  if (!hasPassword(entry)) return true;
  const password = storedPassword(entry);
  const fits = (given: Uint8Array) => given.every((byte, i) => byte === password[i]);
  return fits(call.readDma(0, FCB_LENGTH.password)) || fits(call.drives.state.defaultPassword);
}

export function needPassword(call: FileCall, entry: Entry): void {
  if (!isUnlocked(call, entry)) throw new Failure(ErrorCode.Password);
}

/** What an XFCB denies the caller, as `PASSWORD_MODE` bits. The SFCB's copy of the mode wins over the XFCB's own. */
function lockedBy(call: FileCall, directory: Directory, xfcb: Entry): number {
  const first = directory.extent(xfcb[ENTRY.kind] - KIND.xfcb, xfcb, 0);
  const mode = (first && directory.stamps(first)?.[SFCB.passwordMode]) ?? xfcb[ENTRY.mode];
  return mode & ANY_MODE && !isUnlocked(call, xfcb) ? mode & ANY_MODE : 0;
}

/** What a user's file of the FCB's name is locked against, for this caller. */
export function locksOn(call: FileCall, directory: Directory, user: number): number {
  const xfcb = passwordsAreOn(directory) ? directory.xfcb(user, call.fcb) : undefined;
  return xfcb ? lockedBy(call, directory, xfcb) : 0;
}

/** Fails unless the caller has the password of every file that the FCB names. */
export function needOwnership(call: FileCall, directory: Directory): void {
  if (!passwordsAreOn(directory)) return;
  for (const xfcb of directory.named(KIND.xfcb + call.user, call.fcb)) {
    if (lockedBy(call, directory, xfcb)) throw new Failure(ErrorCode.Password);
  }
}

/** Sets a file's password mode in its XFCB and SFCB. No mode means read mode, and no password means no mode. */
export function setPasswordMode(directory: Directory, first: Entry, xfcb: Entry, mode: number): void {
  directory.edit(xfcb)[ENTRY.mode] = hasPassword(xfcb) ? mode & ANY_MODE || PASSWORD_MODE.read : 0;
  copyModeToSfcb(directory, first, xfcb[ENTRY.mode]);
}

export function copyModeToSfcb(directory: Directory, first: Entry, mode: number): void {
  const field = directory.stamps(first);
  if (!field) return;
  directory.edit(first);
  field[SFCB.passwordMode] = mode;
}

/** F_WRITEXFCB. */
export function* writeXfcb(call: FileCall): Routine<number> {
  const { fcb, user } = call;
  const directory = yield* call.drive.directory();
  if (!passwordsAreOn(directory)) return FAILED;
  call.needPlainName();
  const first = directory.extent(user, fcb, 0);
  if (!first) return FAILED;
  needOwnership(call, directory);
  call.needWritableDisk();
  const xfcb = directory.xfcb(user, fcb) ?? directory.create(KIND.xfcb + user, fcb);
  if (!xfcb) return FAILED;
  if (fcb[FCB.ex] & NEW_PASSWORD) storePassword(xfcb, call.readDma(FCB_LENGTH.password, FCB_LENGTH.password));
  setPasswordMode(directory, first, xfcb, fcb[FCB.ex]);
  yield* call.commitDetails();
  return OK;
}
