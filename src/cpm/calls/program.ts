import { errors } from './errors';
import { call, value } from './types';

const DATE = value('DE', 'date', 'four bytes: the day (1 is 1 January 1978), then hour and minute in BCD');

/** The calls about programs, the system itself and the clock. */
export const PROGRAM_CALLS = [
  call(0, 'P_TERMCPM', 'Ends the program, as a jump to 0000h does.', { neverReturns: true }),
  call(12, 'S_BDOSVER', 'Tells the version of the system.', {
    results: [value('HL', 'word', 'the version', { 0x31: 'CP/M Plus' })],
  }),
  call(47, 'P_CHAIN', 'Ends the program and runs the zero-terminated command line at 0080h.', {
    parameters: [value('E', 'byte', 'chain flag', { 0xff: 'pass on the current drive and user' })],
    neverReturns: true,
  }),
  call(49, 'S_SCB', 'Reads or changes a field of the system control block.', {
    parameters: [value('DE', 'scb-block', 'the offset; 0 to get, FFh to set a byte or FEh a word; the value')],
    results: [value('HL', 'word', 'the word at the offset, after a get')],
  }),
  call(50, 'S_BIOS', 'Calls a BIOS entry with the system bank selected.', {
    parameters: [value('DE', 'bios-block', 'the number of the entry, then its A, BC, DE and HL')],
    results: [value('HL', 'word', 'the address that the entry returns, or in L its A')],
  }),
  call(59, 'P_LOAD', 'Loads an overlay, relocating a .PRL file. The program needs a GENCOM header.', {
    parameters: [value('DE', 'fcb', 'an open FCB with the load address in bytes 33-34')],
    results: [value('A', 'code', 'outcome', { 0: 'ok', 0xfe: 'bad address or no room', 0xff: 'no loader' })],
    errors: errors(1, 4),
  }),
  call(60, 'S_RSX', 'Asks the resident system extensions for a function of their own.', {
    parameters: [value('DE', 'rsx-block', 'the function number, a count of parameters, then those words')],
    results: [value('A', 'byte', 'whatever the RSX returns', { 0xff: 'no RSX answered' })],
  }),
  call(104, 'T_SET', 'Sets the date and time, with the seconds at zero.', { parameters: [DATE] }),
  call(105, 'T_GET', 'Gets the date and time.', {
    parameters: [DATE],
    results: [value('A', 'byte', 'the seconds in BCD')],
  }),
  call(107, 'S_SERIAL', "Copies the system's serial number.", {
    parameters: [value('DE', 'address', 'six bytes to fill')],
  }),
  call(108, 'P_RETCODE', 'Gets or sets the return code, which a chained program and a ":" command line can test.', {
    parameters: [value('DE', 'word', 'the code: FF00h to FFFEh mean failure', { 0xffff: 'get' })],
    results: [value('HL', 'word', 'the code, after a get', { 0xfffd: 'BDOS error', 0xfffe: 'Ctrl-C' })],
  }),
];
