import { ATTRIBUTES, USER_COUNT } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { Pager } from '../ccp/pager';
import { ScbField } from '../scb';
import type { Command } from './command';
import { hasStamps, heading, table, totals } from './dir-table';
import { type ListedFile, type Listing, activeDrives, readListing } from './support/listing';
import { ANY_FILE, type FileName, columnName, driveName, matches, parseName } from './support/names';
import { refuse } from './support/refusal';
import { type Option, Options, operands, readDrive, readNumber, readWords } from './support/syntax';
import type { Utility } from './support/utility';

// prettier-ignore
const OPTIONS = [
  'FULL', 'SIZE', 'ATTRIBUTES', 'DATE', 'DIR', 'SYS', 'RO', 'RW', 'EXCLUDE', 'DRIVE=', 'USER=', 'NOSORT', 'NOPAGE',
  'MESSAGE', 'FF', 'LENGTH=',
] as const;
const FORM_FEED = '\f';

type DirOptions = Options<(typeof OPTIONS)[number]>;

export const dir: Command = {
  name: 'DIR',
  summary: 'Lists files in full',
  usage: `DIR file... [options]
  FULL, SIZE, ATT, DATE    what to show of each file; FULL is the default
  DIR, SYS, RO, RW         only files with that attribute
  EXCLUDE                  only files that do not match
  DRIVE=d, DRIVE=(A,B), DRIVE=ALL
  USER=n, USER=(0,1), USER=ALL
  MESSAGE                  also names drives and users with no such file
  NO SORT, NO PAGE
  FF, LENGTH=n             a form feed first; a heading every n lines`,

  *run(io) {
    const words = readWords(io.tail).map((word) => ({ ...word, options: word.options.map(spellOutUser) }));
    const options: DirOptions = new Options(words, OPTIONS);
    const texts = operands(words);
    const patterns = yield* readPatterns(io, texts.length > 0 ? texts : [''], options);
    const users = readUsers(io, options);
    if (options.has('NOPAGE')) io.scb.setByte(ScbField.PageMode, 1);
    const pager = new Pager(io);
    let hasShown = false;

    for (const drive of [...new Set(patterns.map((pattern) => pattern.drive))].sort((a, b) => a - b)) {
      const listing = yield* readListing(io, drive);
      const wanted = patterns.filter((pattern) => pattern.drive === drive);
      for (const user of users) {
        const files = listing.files.filter((file) => file.user === user && isWanted(file, wanted, options));
        if (files.length === 0 && !options.has('MESSAGE')) continue;
        for (const line of section(listing, user, files, options)) yield* pager.print(`${line}\r\n`);
        hasShown = true;
      }
    }
    if (!hasShown) yield* io.say('No File');
  },
};

/** PIP's `Gn` is short for `USER=n`. */
function spellOutUser(option: Option): Option {
  return /^G\d+$/.test(option.name) ? { name: 'USER', values: [option.name.slice(1)] } : option;
}

function* readPatterns(io: Utility, texts: readonly string[], options: DirOptions): Routine<FileName[]> {
  const named = options.values('DRIVE=');
  const drives = named?.[0] === 'ALL' ? yield* activeDrives(io) : (named?.map(readDrive) ?? [io.place.drive]);
  return drives.flatMap((drive) =>
    texts.map((text) => {
      if (named && text.includes(':')) refuse(`DRIVE cannot be given with the drive in ${text}`);
      const pattern = parseName(text, { ...io.place, drive });
      return pattern.name ? pattern : { ...pattern, ...ANY_FILE };
    }),
  );
}

function readUsers(io: Utility, options: DirOptions): number[] {
  const named = options.values('USER=');
  const all = Array.from({ length: USER_COUNT }, (_, user) => user);
  if (named?.[0] === 'ALL') return all;
  const users = named?.map((text) => readNumber(text, 'A user number', 0, USER_COUNT - 1)) ?? [io.place.user];
  return all.filter((user) => users.includes(user));
}

function isWanted(file: ListedFile, patterns: readonly FileName[], options: DirOptions): boolean {
  const fits = (bit: number, on: 'SYS' | 'RO', off: 'DIR' | 'RW') =>
    options.has(on) === options.has(off) || options.has(file.attributes & bit ? on : off);
  if (!fits(ATTRIBUTES.system, 'SYS', 'DIR') || !fits(ATTRIBUTES.readOnly, 'RO', 'RW')) return false;
  return patterns.some((pattern) => matches(pattern, file)) !== options.has('EXCLUDE');
}

function section(listing: Listing, user: number, files: ListedFile[], options: DirOptions): string[] {
  const length = options.value('LENGTH=');
  const formFeed = options.has('FF') ? FORM_FEED : '';
  const title = `${formFeed}Directory For Drive ${driveName(listing.drive)}  User ${String(user).padStart(2)}`;
  if (files.length === 0) return ['', title, 'No File'];
  if (options.has('DATE') && !hasStamps(listing))
    refuse(`Date stamps are off on ${driveName(listing.drive)} See HELP SET.`);
  if (!options.has('NOSORT')) files.sort((a, b) => (columnName(a) < columnName(b) ? -1 : 1));

  const style = options.has('SIZE') ? 'size' : options.has('ATTRIBUTES') ? 'attributes' : 'full';
  const top = [title, '', ...heading(listing, style)];
  const rows = table(listing, files, style);
  const perPage = length === undefined ? Infinity : readNumber(length, 'LENGTH', 5, 65536);
  return ['', ...rows.flatMap((row, i) => (i % perPage === 0 ? [...top, row] : row)), '', ...totals(listing, files)];
}
