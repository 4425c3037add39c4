import { readCatalog } from '../../disk/catalog';
import { ENTRY, ENTRY_SIZE, KIND, RECORD_SIZE, SFCB, stampField } from '../../disk/directory';
import type { Dpb } from '../../disk/disk';
import { directorySize } from '../../disk/format';
import type { Routine } from '../../machine/routines';
import { DPH } from '../bios/disk-tables';
import { Bdos, Bios } from '../calls';
import type { Command } from './command';
import { ANY_STAMPS, labelName, writeLabel } from './set-drive';
import { type Listing, isReadOnly, readListing } from './support/listing';
import { driveName } from './support/names';
import { refuse } from './support/refusal';
import { plainOperands, readDrive } from './support/syntax';
import type { Utility } from './support/utility';
import { driveLetter } from '../ascii';

/** Tells WRITE not to hold the sector back. */
const DIRECTORY_WRITE = 1;
const ALREADY_LOGGED_IN = 1;

export const initdir: Command = {
  name: 'INITDIR',
  summary: 'Prepares for date stamps',
  usage: `INITDIR d:
Gives every fourth directory entry to date stamps, which SET then turns on.
On a disk that has them, offers to give the entries back or clear the stamps.`,

  *run(io) {
    const drive = readDrive(plainOperands(yield* io.tailOr('Enter Drive: '), 1)[0] ?? '');
    const listing = yield* readListing(io, drive);
    if (yield* isReadOnly(io, drive)) refuse(`${driveName(drive)} is read-only.`);
    const agrees = function* (question: string): Routine<boolean> {
      return /^\s*Y/i.test(yield* io.ask(`${question}  (Y/N)?  `));
    };
    yield* io.say('', '', 'INITDIR WILL ACTIVATE TIME STAMPS FOR SPECIFIED DRIVE.');
    if (!(yield* agrees(`Do you want to re-format the directory on drive: ${driveLetter(drive)}`))) return;
    if (!listing.hasSfcbs) return yield* rewrite(io, listing, addSfcbs);

    yield* io.say('', '', 'Directory already re-formatted.');
    if (yield* agrees('Do you want to recover time/date directory space ')) yield* rewrite(io, listing, removeSfcbs);
    else if (yield* agrees('\r\nDo you want the existing time stamps cleared '))
      yield* rewrite(io, listing, resetSfcbs);
  },
};

function* rewrite(io: Utility, listing: Listing, change: (directory: Uint8Array, dpb: Dpb) => void): Routine {
  const { drive, dpb, label } = listing;
  // This also asks for the label's password, if it has one.
  if (label)
    yield* writeLabel(io, labelName(io, listing), label[ENTRY.mode] & ~(change === removeSfcbs ? ANY_STAMPS : 0));
  const directory = new Uint8Array(directorySize(dpb));
  yield* transfer(io, listing, Bios.READ, directory);
  change(directory, dpb);
  yield* transfer(io, listing, Bios.WRITE, directory);
  yield* io.call(Bdos.DRV_RESET, 1 << drive);
}

function* transfer(io: Utility, { drive, dpb }: Listing, entry: number, directory: Uint8Array): Routine {
  const { buffer } = io.files.port;
  const size = RECORD_SIZE << dpb.psh;
  const perTrack = dpb.spt >> dpb.psh;
  const table = io.memory.peekWord((yield* io.callBios(Bios.SELDSK, drive, ALREADY_LOGGED_IN)) + DPH.xlt);
  for (let sector = 0; sector * size < directory.length; sector++) {
    const part = directory.subarray(sector * size, (sector + 1) * size);
    yield* io.callBios(Bios.SETTRK, dpb.off + Math.floor(sector / perTrack));
    yield* io.callBios(Bios.SETSEC, yield* io.callBios(Bios.SECTRN, sector % perTrack, table));
    yield* io.callBios(Bios.SETDMA, buffer);
    io.memory.pokeBytes(buffer, part);
    if (yield* io.callBios(entry, DIRECTORY_WRITE)) refuse(`${driveName(drive)} disk I/O error in the directory.`);
    part.set(io.memory.peekBytes(buffer, part.length));
  }
}

const offsets = (directory: Uint8Array) =>
  Array.from({ length: directory.length / ENTRY_SIZE }, (_, i) => i * ENTRY_SIZE);
const isSfcbPlace = (at: number) => (at + ENTRY_SIZE) % RECORD_SIZE === 0;

/** The entries keep their order. */
function addSfcbs(directory: Uint8Array, dpb: Dpb): void {
  const entries = offsets(directory)
    .filter((at) => directory[at + ENTRY.kind] !== KIND.empty)
    .map((at) => directory.slice(at, at + ENTRY_SIZE));
  const places = offsets(directory).filter((at) => !isSfcbPlace(at));
  const missing = entries.length - places.length;
  if (missing > 0) refuse(`The directory is too full for date stamps: free ${missing} more of its entries first.`);
  directory.fill(KIND.empty);
  entries.forEach((entry, i) => directory.set(entry, places[i]));
  resetSfcbs(directory, dpb);
}

/** An SFCB with no stamps still has a copy of each password's mode. */
function resetSfcbs(directory: Uint8Array, dpb: Dpb): void {
  for (const at of offsets(directory).filter(isSfcbPlace)) directory.fill(0, at, at + ENTRY_SIZE)[at] = KIND.sfcb;
  for (const { first, xfcb } of readCatalog(directory, dpb).values()) {
    const field = first === undefined ? undefined : stampField(directory, first);
    if (field !== undefined && xfcb !== undefined) directory[field + SFCB.passwordMode] = directory[xfcb + ENTRY.mode];
  }
}

function removeSfcbs(directory: Uint8Array): void {
  for (const at of offsets(directory)) if (directory[at] === KIND.sfcb) directory.fill(KIND.empty, at, at + ENTRY_SIZE);
}
