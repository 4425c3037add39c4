import { ENTRIES_PER_RECORD, ENTRY, LABEL_MODE, RECORD_SIZE, RECORDS_PER_EXTENT } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { paddedName } from '../bdos/fcb';
import { Bdos } from '../calls';
import type { Command } from './command';
import { formatStamp } from './support/dates';
import { RECORDS_PER_K, right } from './support/columns';
import { type Listing, activeDrives, isReadOnly, readListing } from './support/listing';
import { driveName } from './support/names';
import { refuse } from './support/refusal';
import { Options, readDrive, readWords } from './support/syntax';
import type { Utility } from './support/utility';

type Report = (listing: Listing, io: Utility) => string[];

const REPORTS: Record<string, Report> = {
  LABEL: label,
  DRIVES: characteristics,
  USERS: users,
  DIRECTORY: (listing) => ['', ...entries(listing)],
};

export const show: Command = {
  name: 'SHOW',
  summary: 'Describes drives',
  usage: `SHOW d:[options] d:[options]...
With no drive or option, the free space on each drive in use.
  SPACE    free space, and whether the drive is read-only
  LABEL    the directory label
  USERS    the number of files of each user
  DIR      free directory entries
  DRIVE    the disk's format`,

  *run(io) {
    const requests = readWords(io.tail).map((word) => ({
      drive: word.text ? readDrive(word.text) : io.place.drive,
      options: new Options([word], ['SPACE', ...Object.keys(REPORTS)]),
    }));
    if (requests.length === 0) yield* showSpace(io, yield* activeDrives(io));
    for (const { drive, options } of requests) {
      if (options.has('SPACE') || options.names.length === 0) yield* showSpace(io, [drive]);
      for (const [name, report] of Object.entries(REPORTS)) {
        if (options.has(name)) yield* io.say('', ...report(yield* readListing(io, drive), io));
      }
    }
    yield* io.say('');
  },
};

const grouped = (value: number) => right(String(value).replace(/\B(?=(\d{3})+$)/g, ','), 9);

function* showSpace(io: Utility, drives: readonly number[]): Routine {
  const lines = [];
  for (const drive of drives) {
    yield* io.files.callPlain(Bdos.DRV_SPACE, drive, io.driveAsName(drive));
    const [low, middle, high] = io.files.bufferBytes(1);
    const kilobytes = Math.floor((low | (middle << 8) | (high << 16)) / RECORDS_PER_K);
    lines.push(`${driveName(drive)} ${(yield* isReadOnly(io, drive)) ? 'RO' : 'RW'}, Space: ${grouped(kilobytes)}k`);
  }
  yield* io.say('', ...lines);
}

function characteristics({ drive, dpb }: Listing): string[] {
  const records = (dpb.dsm + 1) << dpb.bsh;
  const rows = {
    '128 Byte Record Capacity': records,
    'Kilobyte Drive  Capacity': records / RECORDS_PER_K,
    '32 Byte  Directory Entries': dpb.drm + 1,
    'Checked  Directory Entries': (dpb.cks & 0x7fff) * ENTRIES_PER_RECORD,
    'Records / Directory Entry': (dpb.exm + 1) * RECORDS_PER_EXTENT,
    'Records / Block': dpb.blm + 1,
    'Records / Track': dpb.spt,
    'Reserved  Tracks': dpb.off,
    'Bytes / Physical Record': RECORD_SIZE << dpb.psh,
  };
  const lines = Object.entries(rows).map(([what, value]) => `${grouped(value)}: ${what}`);
  return [`${right(driveName(drive), 10)} Drive Characteristics`, ...lines];
}

function entries({ drive, dpb, usedEntries, hasSfcbs }: Listing): string[] {
  const sfcbs = hasSfcbs ? (dpb.drm + 1) / ENTRIES_PER_RECORD : 0;
  const prefix = `${driveName(drive)} Number of`;
  const free = `${prefix} free directory entries: ${grouped(dpb.drm + 1 - sfcbs - usedEntries)}`;
  return hasSfcbs ? [`${prefix} time/date directory entries:${right(sfcbs, 5)}`, free] : [free];
}

function users(listing: Listing, io: Utility): string[] {
  const owners = listing.files.map((file) => file.user);
  const active = [...new Set(owners)].sort((a, b) => a - b);
  const counts = active.map((user) => owners.filter((owner) => owner === user).length);
  const row = (what: string, values: number[]) =>
    `${driveName(listing.drive)} ${what}:${values.map((value) => ` ${right(value, 3)}`).join('')}`;
  const rows = [row('Active User ', [io.place.user]), row('Active Files', active), row('# of files  ', counts)];
  return [...rows, '', ...entries(listing)];
}

function label({ drive, label }: Listing): string[] {
  if (!label) refuse(`${driveName(drive)} has no directory label.`);
  const mode = label[ENTRY.mode];
  const state = (bits: number) => (mode & bits ? 'on' : 'off').padEnd(8);
  const states = [LABEL_MODE.passwords, LABEL_MODE.create | LABEL_MODE.access, LABEL_MODE.update].map(state);
  const stamps = [ENTRY.labelCreated, ENTRY.labelUpdated].map((at) => formatStamp(label.subarray(at)).padEnd(14));
  return [
    `Label for drive ${driveName(drive)} `,
    '',
    'Directory     Passwds  Stamp   Stamp',
    `Label         Reqd     ${mode & LABEL_MODE.access ? 'Access' : 'Create'}  Update  Label Created   Label Updated`,
    '------------  -------  ------  ------  --------------  --------------',
    `${paddedName(label).join('.')}    ${states.join('').slice(0, -1)}${stamps.join('  ')}`,
  ];
}
