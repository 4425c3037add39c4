import { READY, call, value } from './types';

const KEY = value('A', 'char', 'the character read');
const CHARACTER = value('E', 'char', 'the character');
const BLOCK = value('DE', 'character-block', 'two words: the address of the text and its length');

/** The console, auxiliary and list calls. */
export const CHARACTER_CALLS = [
  call(1, 'C_READ', 'Waits for a key and echoes it. Ctrl-S, Ctrl-Q and Ctrl-P are acted on, not returned.', {
    results: [KEY],
  }),
  call(2, 'C_WRITE', 'Prints one character, expanding a tab and heeding Ctrl-S and printer echo.', {
    parameters: [CHARACTER],
  }),
  call(3, 'C_AUXIN', 'Waits for a character from the auxiliary input device.', { results: [KEY] }),
  call(4, 'C_AUXOUT', 'Sends one character to the auxiliary output device.', { parameters: [CHARACTER] }),
  call(5, 'L_WRITE', 'Sends one character to the printer.', { parameters: [CHARACTER] }),
  call(6, 'C_RAWIO', 'Reads, polls or writes the console with no echo, tab expansion or control keys.', {
    parameters: [
      value('E', 'char', 'a character to print, or a request', {
        0xfd: 'wait for a key',
        0xfe: 'report whether a key is ready',
        0xff: 'take a key if one is ready',
      }),
    ],
    results: [value('A', 'char', 'the key, or FFh as the status when a key is ready', { 0: 'no key' })],
  }),
  call(7, 'C_AUXINST', 'Tells whether the auxiliary input device has a character.', { results: [READY] }),
  call(8, 'C_AUXOUTST', 'Tells whether the auxiliary output device can take a character.', { results: [READY] }),
  call(9, 'C_WRITESTR', 'Prints text up to the output delimiter, which starts as "$".', {
    parameters: [value('DE', 'string', 'the text')],
  }),
  call(10, 'C_READSTR', 'Reads a line, with editing keys, until Return. Ctrl-C as its first key ends the program.', {
    parameters: [
      value('DE', 'line-buffer', 'a buffer: its capacity, a byte for the count, then room for the text', {
        0: 'the buffer is at the DMA address and holds zero-terminated text to edit',
      }),
    ],
  }),
  call(11, 'C_STAT', 'Tells whether a key is waiting, or with console mode bit 0 whether Ctrl-C is.', {
    results: [value('A', 'code', 'status', { 0: 'no key', 1: 'key ready' })],
  }),
  call(109, 'C_MODE', 'Gets or sets the console mode.', {
    parameters: [
      value(
        'DE',
        'word',
        'the mode: bit 0 status sees only Ctrl-C, 1 no Ctrl-S, 2 raw output, 3 no Ctrl-C, 8-9 status under GET',
        { 0xffff: 'get' },
      ),
    ],
    results: [value('HL', 'word', 'the mode, after a get')],
  }),
  call(110, 'C_DELIMIT', 'Gets or sets the character that ends the text of C_WRITESTR.', {
    parameters: [value('DE', 'char', 'the delimiter, in E', { 0xffff: 'get' })],
    results: [value('A', 'char', 'the delimiter, after a get')],
  }),
  call(111, 'C_WRITEBLK', 'Prints a given number of characters, as C_WRITE would.', { parameters: [BLOCK] }),
  call(112, 'L_WRITEBLK', 'Sends a given number of characters to the printer.', { parameters: [BLOCK] }),
];
