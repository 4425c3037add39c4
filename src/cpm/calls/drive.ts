import { errors } from './errors';
import { call, value } from './types';

const DRIVE = value('E', 'drive', 'the drive, 0 for A: to 15 for P:');
const FLAG = value('A', 'code', 'outcome', { 0: 'ok', 0xff: 'error' });
const FAILED = { 0xffff: 'error' };

/** The calls that act on whole drives. */
export const DRIVE_CALLS = [
  call(13, 'DRV_ALLRESET', 'Logs out every drive, lifts write protection, and selects A: and the DMA address 0080h.'),
  call(14, 'DRV_SET', 'Makes a drive the default one, logging it in if need be.', {
    parameters: [DRIVE],
    results: [FLAG],
    errors: errors(1, 4),
  }),
  call(24, 'DRV_LOGINVEC', 'Tells which drives are logged in.', {
    results: [value('HL', 'drive-vector', 'one bit for each drive, bit 0 for A:')],
  }),
  call(25, 'DRV_GET', 'Tells which drive is the default one.', {
    results: [value('A', 'drive', 'the drive, 0 for A: to 15 for P:')],
  }),
  call(27, 'DRV_ALLOCVEC', "Locates the default drive's allocation vector, which may be in bank 0.", {
    results: [value('HL', 'address', 'the vector', FAILED)],
  }),
  call(28, 'DRV_SETRO', 'Write-protects the default drive until it is reset.'),
  call(29, 'DRV_ROVEC', 'Tells which drives DRV_SETRO has write-protected.', {
    results: [value('HL', 'drive-vector', 'one bit for each drive, bit 0 for A:')],
  }),
  call(31, 'DRV_DPB', "Locates the default drive's disk parameter block.", {
    results: [value('HL', 'address', 'the DPB', FAILED)],
  }),
  call(37, 'DRV_RESET', 'Logs out the given drives and lifts their write protection.', {
    parameters: [value('DE', 'drive-vector', 'one bit for each drive, bit 0 for A:')],
  }),
  call(38, 'DRV_ACCESS', 'Does nothing and returns 0: it is there for MP/M programs.'),
  call(39, 'DRV_FREE', 'Does nothing and returns 0: it is there for MP/M programs.'),
  call(46, 'DRV_SPACE', "Stores a drive's count of free 128-byte records in three bytes at the DMA address.", {
    parameters: [DRIVE],
    results: [FLAG],
    errors: errors(1, 4),
    dma: 'writes',
  }),
  call(48, 'F_FLUSH', 'Writes out whatever is still in the disk buffers.', {
    parameters: [value('E', 'byte', 'purge flag', { 0xff: 'empty the buffers too' })],
    results: [FLAG],
    errors: errors(1, 2, 4),
  }),
  call(98, 'DRV_FREEBLOCKS', 'Frees the blocks of files that were written but never closed.', {
    results: [FLAG],
    errors: errors(4),
  }),
  call(100, 'DRV_SETLABEL', "Creates or changes a drive's label, which turns passwords and date stamps on and off.", {
    parameters: [
      value(
        'DE',
        'fcb',
        'the label; byte 12 has bit 7 passwords, 6 access, 5 update and 4 create stamps, 0 new password at DMA + 8',
      ),
    ],
    results: [value('A', 'code', 'outcome', { 0: 'ok', 0xff: 'directory full, or not prepared for stamps' })],
    errors: errors(1, 2, 4, 7),
  }),
  call(101, 'DRV_GETLABEL', "Tells what a drive's label has turned on.", {
    parameters: [DRIVE],
    results: [
      value('A', 'byte', 'bit 7 passwords, 6 access, 5 update and 4 create stamps, 0 the label exists', {
        0: 'no label',
        0xff: 'error',
      }),
    ],
    errors: errors(1, 4),
  }),
];
