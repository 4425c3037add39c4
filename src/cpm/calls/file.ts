import { errors } from './errors';
import { call, value } from './types';

const NAMED = value('DE', 'fcb', 'an FCB that names the file');
const OPENED = value('DE', 'fcb', 'an open FCB');
const POSITIONED = value('DE', 'fcb', 'an open FCB with the record number in bytes 33-35');

const outcome = (failure: string) => value('A', 'code', 'outcome', { 0: 'ok', 0xff: failure });
const FOUND = outcome('not found');
const MATCH = value('A', 'byte', 'which 32-byte entry at the DMA address matched, 0 to 3', { 0xff: 'no match' });

const transfer = (failures: Record<number, string>) => [
  value('A', 'code', 'outcome', { 0: 'ok', ...failures, 10: 'media changed', 0xff: 'error' }),
  value('H', 'byte', 'after a failure other than FFh, the number of records transferred'),
];
const RANDOM_FAILURES = { 3: 'cannot close the extent', 6: 'record number out of range' };
const RANDOM_WRITE = {
  parameters: [POSITIONED],
  results: transfer({ 2: 'disk full', 5: 'directory full', ...RANDOM_FAILURES }),
  errors: errors(1, 2, 3, 4),
  dma: 'reads',
} as const;

/** The calls that act on files, and the settings that those depend on. */
export const FILE_CALLS = [
  call(15, 'F_OPEN', 'Opens a file of the current user or, failing that, a system file of user 0.', {
    parameters: [NAMED],
    results: [FOUND],
    errors: errors(1, 4, 7, 9),
  }),
  call(16, 'F_CLOSE', 'Records in the directory what has been written to a file.', {
    parameters: [OPENED],
    results: [FOUND],
    errors: errors(1, 2, 4),
  }),
  call(17, 'F_SFIRST', 'Finds the first directory entry that matches, and copies its record to the DMA address.', {
    parameters: [value('DE', 'fcb', 'the pattern: "?" matches any character, and as the drive every entry')],
    results: [MATCH],
    errors: errors(1, 4),
    dma: 'writes',
  }),
  call(18, 'F_SNEXT', 'Finds the next match of the search that F_SFIRST began.', {
    results: [MATCH],
    errors: errors(1, 4),
    dma: 'writes',
  }),
  call(19, 'F_DELETE', "Erases every file that matches, or with attribute f5' only their passwords.", {
    parameters: [value('DE', 'fcb', 'the name, in which "?" matches any character')],
    results: [FOUND],
    errors: errors(1, 2, 3, 4, 7),
  }),
  call(20, 'F_READ', 'Reads the next 128-byte record, or as many as F_MULTISEC set, to the DMA address.', {
    parameters: [OPENED],
    results: transfer({ 1: 'end of file', 9: 'invalid FCB' }),
    errors: errors(1, 4),
    dma: 'writes',
  }),
  call(21, 'F_WRITE', 'Writes the next 128-byte record, or as many as F_MULTISEC set, from the DMA address.', {
    parameters: [OPENED],
    results: transfer({ 1: 'directory full', 2: 'disk full', 9: 'invalid FCB' }),
    errors: errors(1, 2, 3, 4),
    dma: 'reads',
  }),
  call(22, 'F_MAKE', "Creates an empty file and opens it. Attribute f6' gives it the password at the DMA address.", {
    parameters: [NAMED],
    results: [outcome('directory full')],
    errors: errors(1, 2, 4, 8, 9),
  }),
  call(23, 'F_RENAME', 'Gives a file a new name on the same drive.', {
    parameters: [value('DE', 'rename-fcb', 'an FCB with the old name, and the new one from byte 16')],
    results: [FOUND],
    errors: errors(1, 2, 3, 4, 7, 8, 9),
  }),
  call(26, 'F_DMASET', 'Sets the DMA address: where records are read to and written from. It starts as 0080h.', {
    parameters: [value('DE', 'address', 'the buffer')],
  }),
  call(30, 'F_ATTRIB', "Sets a file's attributes from the name's high bits, and with f6' its byte count from cr.", {
    parameters: [NAMED],
    results: [FOUND],
    errors: errors(1, 2, 4, 7, 9),
  }),
  call(32, 'F_USERNUM', 'Gets or sets the user number under which files are found.', {
    parameters: [value('E', 'byte', 'the user number, 0 to 15', { 0xff: 'get' })],
    results: [value('A', 'byte', 'the user number, after a get')],
  }),
  call(33, 'F_READRAND', 'Reads the record with a given number to the DMA address.', {
    parameters: [POSITIONED],
    results: transfer({ 1: 'unwritten record', 4: 'unwritten extent', ...RANDOM_FAILURES }),
    errors: errors(1, 4),
    dma: 'writes',
  }),
  call(34, 'F_WRITERAND', 'Writes the record with a given number from the DMA address.', RANDOM_WRITE),
  call(35, 'F_SIZE', "Stores a file's length in records, gaps included, in FCB bytes 33-35.", {
    parameters: [NAMED],
    results: [FOUND],
    errors: errors(1, 4),
  }),
  call(36, 'F_RANDREC', 'Stores the number of the next sequential record in FCB bytes 33-35.', {
    parameters: [OPENED],
  }),
  call(40, 'F_WRITEZF', 'Writes as F_WRITERAND does, first filling a newly allocated block with zeros.', RANDOM_WRITE),
  call(41, 'F_TSTWRITE', 'Does nothing and fails: it is there for MP/M programs.', {
    parameters: [OPENED],
    results: [value('A', 'code', 'outcome', { 0xff: 'not supported' })],
  }),
  call(42, 'F_LOCK', 'Does nothing and returns 0: it is there for MP/M programs.', { parameters: [OPENED] }),
  call(43, 'F_UNLOCK', 'Does nothing and returns 0: it is there for MP/M programs.', { parameters: [OPENED] }),
  call(44, 'F_MULTISEC', 'Sets how many records each read or write call transfers.', {
    parameters: [value('E', 'byte', 'the count, 1 to 128')],
    results: [outcome('out of range')],
  }),
  call(45, 'F_ERRMODE', 'Chooses what a physical or extended error does.', {
    parameters: [
      value('E', 'code', 'the error mode', {
        0: 'show the error and end the program',
        0xfe: 'show the error and return it',
        0xff: 'return the error',
      }),
    ],
  }),
  call(99, 'F_TRUNCATE', 'Shortens a closed file so that the given record is its last.', {
    parameters: [value('DE', 'fcb', 'an FCB that names the file, with the record number in bytes 33-35')],
    results: [outcome('no such file or record')],
    errors: errors(1, 2, 3, 4, 7, 9),
  }),
  call(102, 'F_TIMEDATE', "Stores a file's password mode in FCB byte 12 and its two date stamps in bytes 24-31.", {
    parameters: [NAMED],
    results: [FOUND],
    errors: errors(1, 4, 9),
  }),
  call(103, 'F_WRITEXFCB', "Sets a file's password or what the password guards.", {
    parameters: [value('DE', 'fcb', 'the file; byte 12 has bit 7 read, 6 write, 5 delete, 0 new password at DMA + 8')],
    results: [outcome('not found, passwords are off, or directory full')],
    errors: errors(1, 2, 4, 7, 9),
  }),
  call(106, 'F_PASSWD', 'Sets the default password, which is tried beside the one at the DMA address.', {
    parameters: [value('DE', 'password', 'eight characters, padded with blanks')],
  }),
  call(152, 'F_PARSE', 'Fills an FCB from text of the form d:name.typ;password.', {
    parameters: [value('DE', 'parse-block', 'two words: the address of the text and that of a 36-byte FCB')],
    results: [value('HL', 'address', 'the delimiter after the name', { 0: 'end of the text', 0xffff: 'bad name' })],
  }),
];
