import { READY, call, value } from './types';

const KEY = value('A', 'char', 'the character read');
const CHARACTER = value('C', 'char', 'the character');
const BANK = value('A', 'byte', 'the bank');
const outcome = (failures: Record<number, string>) => value('A', 'code', 'outcome', { 0: 'ok', ...failures });

/** The entries of the BIOS jump table, in its order. */
export const BIOS_ENTRIES = [
  call(0, 'BOOT', 'Starts the system from cold.', { neverReturns: true }),
  call(1, 'WBOOT', 'Ends the program, restores the jumps of page zero and starts the CCP.', { neverReturns: true }),
  call(2, 'CONST', 'Tells whether a console device has a key.', { results: [READY] }),
  call(3, 'CONIN', 'Waits for a key, with no echo.', { results: [KEY] }),
  call(4, 'CONOUT', 'Sends one character to the console, just as it is.', { parameters: [CHARACTER] }),
  call(5, 'LIST', 'Sends one character to the printer.', { parameters: [CHARACTER] }),
  call(6, 'AUXOUT', 'Sends one character to the auxiliary output device.', { parameters: [CHARACTER] }),
  call(7, 'AUXIN', 'Waits for a character from the auxiliary input device; 1Ah ends a file.', { results: [KEY] }),
  call(8, 'HOME', 'Selects track 0.'),
  call(9, 'SELDSK', 'Selects the drive for the following sector transfers.', {
    parameters: [
      value('C', 'drive', 'the drive, 0 for A: to 15 for P:'),
      value('E', 'byte', 'bit 0 is clear if the drive is being logged in'),
    ],
    results: [value('HL', 'address', 'the disk parameter header', { 0: 'no such drive' })],
  }),
  call(10, 'SETTRK', 'Selects a track.', { parameters: [value('BC', 'word', 'the track')] }),
  call(11, 'SETSEC', 'Selects a physical sector.', {
    parameters: [value('BC', 'word', 'the sector, as SECTRN returned it')],
  }),
  call(12, 'SETDMA', 'Sets where a sector is read to or written from.', {
    parameters: [value('BC', 'address', 'the buffer')],
  }),
  call(13, 'READ', 'Reads the selected physical sector.', {
    results: [outcome({ 1: 'error', 0xff: 'media changed' })],
  }),
  call(14, 'WRITE', 'Writes the selected physical sector.', {
    parameters: [
      value('C', 'code', 'how urgent the write is', { 0: 'deferred', 1: 'at once', 2: 'first of a new block' }),
    ],
    results: [outcome({ 1: 'error', 2: 'read-only disk', 0xff: 'media changed' })],
  }),
  call(15, 'LISTST', 'Tells whether the printer can take a character.', { results: [READY] }),
  call(16, 'SECTRN', 'Turns a logical sector number into a physical one.', {
    parameters: [
      value('BC', 'word', 'the logical sector, from 0'),
      value('DE', 'address', "the translation table named in the drive's DPH", { 0: 'no translation' }),
    ],
    results: [value('HL', 'word', 'the physical sector')],
  }),
  call(17, 'CONOST', 'Tells whether the console can take a character.', { results: [READY] }),
  call(18, 'AUXIST', 'Tells whether the auxiliary input device has a character.', { results: [READY] }),
  call(19, 'AUXOST', 'Tells whether the auxiliary output device can take a character.', { results: [READY] }),
  call(20, 'DEVTBL', 'Locates the table of character devices.', {
    results: [value('HL', 'address', 'entries of a six-letter name, a mode and a baud code, ended by 0')],
  }),
  call(21, 'DEVINI', 'Sets a character device to the baud rate in its table entry.', {
    parameters: [value('C', 'byte', 'the device number')],
  }),
  call(22, 'DRVTBL', 'Locates the drive table.', {
    results: [value('HL', 'address', '16 addresses of disk parameter headers, 0 where there is no drive')],
  }),
  call(23, 'MULTIO', 'Announces that the next transfers are of consecutive sectors.', {
    parameters: [value('C', 'byte', 'the number of sectors')],
  }),
  call(24, 'FLUSH', 'Writes out any sectors that the BIOS has held back.', {
    results: [outcome({ 1: 'error', 2: 'read-only disk' })],
  }),
  call(25, 'MOVE', 'Copies a block of memory, between two banks if XMOVE came just before.', {
    parameters: [
      value('HL', 'address', 'the destination'),
      value('DE', 'address', 'the source'),
      value('BC', 'word', 'the number of bytes'),
    ],
    results: [value('HL', 'address', 'just past the destination'), value('DE', 'address', 'just past the source')],
  }),
  call(26, 'TIME', 'Passes the date and time between the clock and the SCB.', {
    parameters: [value('C', 'code', 'the direction', { 0: 'update the SCB', 0xff: 'set the clock from the SCB' })],
  }),
  call(27, 'SELMEM', 'Selects the bank of memory below F000h.', { parameters: [BANK] }),
  call(28, 'SETBNK', 'Sets the bank that a sector is read to or written from.', { parameters: [BANK] }),
  call(29, 'XMOVE', 'Sets the banks for the next MOVE alone.', {
    parameters: [value('B', 'byte', 'the destination bank'), value('C', 'byte', 'the source bank')],
  }),
  call(30, 'TOROM', "Calls a routine of the Executive's ROM.", {
    parameters: [value('E', 'byte', "the routine's offset from 0100h")],
  }),
  call(31, 'RESERV1', 'Is reserved, and does nothing.'),
  call(32, 'RESERV2', 'Is reserved, and does nothing.'),
];
