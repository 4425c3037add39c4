/** The lines of DIR's full listing. */
import { ATTRIBUTES, ENTRY, LABEL_MODE, PASSWORD_MODE, SFCB } from '../../disk/directory';
import { ANY_STAMPS } from './set-drive';
import { formatStamp } from './support/dates';
import { RECORDS_PER_K, inRows, right } from './support/columns';
import type { ListedFile, Listing } from './support/listing';
import { columnName, driveName } from './support/names';

export type Style = 'size' | 'full' | 'attributes';

const K = 1024;
const TITLES = '    Name     Bytes   Recs   Attributes ';
const RULES = '------------ ------ ------ ------------';
const PROTECTIONS = { Read: PASSWORD_MODE.read, Write: PASSWORD_MODE.write, Delete: PASSWORD_MODE.delete };

const labelMode = ({ label }: Listing) => label?.[ENTRY.mode] ?? 0;
const hasWideRows = (listing: Listing) => listing.label !== undefined && listing.hasSfcbs;
export const hasStamps = (listing: Listing): boolean => listing.hasSfcbs && (labelMode(listing) & ANY_STAMPS) !== 0;

export function heading(listing: Listing, style: Style): string[] {
  if (style === 'size') return [];
  if (!hasWideRows(listing)) return [`${TITLES} ${TITLES}`, `${RULES} ${RULES}`];
  const second = labelMode(listing) & LABEL_MODE.access ? 'Access' : 'Create';
  return [`${TITLES}  Prot      Update          ${second}`, `${RULES} ------ --------------  --------------`, ''];
}

export function table(listing: Listing, files: readonly ListedFile[], style: Style): string[] {
  if (style === 'size') {
    const cells = files.map((file) => `${columnName(file, ' ')} ${right(file.allocated / K, 4)}k`);
    return inRows(cells, 3, ' : ').map((row) => `${driveName(listing.drive)} ${row}`);
  }
  const cells = files.map((file) => {
    const sizes = `${right(file.allocated / K, 5)}k ${right(file.records, 6)}`;
    return `${columnName(file, ' ')} ${sizes} ${attributes(file, style)}`;
  });
  return hasWideRows(listing)
    ? cells.map((cell, i) => `${cell} ${protectionAndStamps(files[i])}`)
    : inRows(cells, 2, ' ');
}

function attributes(file: ListedFile, style: Style): string {
  const has = (bit: number) => (file.attributes & bit) !== 0;
  const own = [ATTRIBUTES.f1, ATTRIBUTES.f2, ATTRIBUTES.f3, ATTRIBUTES.f4].map((bit, i) => (has(bit) ? i + 1 : ' '));
  const archive = has(ATTRIBUTES.archive) ? 'Arcv' : '';
  const marks = style === 'attributes' ? (archive[0] ?? ' ') + own.join('') : archive.padEnd(5);
  return `${has(ATTRIBUTES.system) ? 'Sys' : 'Dir'} ${has(ATTRIBUTES.readOnly) ? 'RO' : 'RW'} ${marks}`;
}

function protectionAndStamps({ protection, stamps }: ListedFile): string {
  const name = Object.entries(PROTECTIONS).find(([, bit]) => protection & bit)?.[0] ?? 'None';
  const dates = [SFCB.updated, SFCB.created].map((at) => (stamps ? formatStamp(stamps.subarray(at)) : '').padEnd(14));
  return `${name.padEnd(6)} ${dates.join('  ')}`.trimEnd();
}

export function totals({ drive, dpb, usedEntries }: Listing, files: readonly ListedFile[]): string[] {
  const sum = (count: (file: ListedFile) => number, width: number) =>
    right(
      files.reduce((total, file) => total + count(file), 0),
      width,
    );
  const [bytes, records] = [sum((file) => file.allocated / K, 6), sum((file) => file.records, 7)];
  const blocks = sum((file) => Math.ceil(file.records / RECORDS_PER_K), 6);
  const entries = `${right(usedEntries, 4)}/${right(dpb.drm + 1, 4)}`;
  return [
    `Total Bytes     = ${bytes}k  Total Records = ${records}  Files Found = ${right(files.length, 4)}`,
    `Total 1k Blocks = ${blocks}   Used/Max Dir Entries For Drive ${driveName(drive)} ${entries}`,
  ];
}
