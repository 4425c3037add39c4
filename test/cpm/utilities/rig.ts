import assert from 'node:assert/strict';
import { ScbField } from '../../../src/cpm/scb';
import { installUtilities } from '../../../src/cpm/utilities';
import { toolchain } from '../../../src/host/toolchain';
import { assemble } from '../../support/assemble';
import { filesOn, memoryDisk } from '../../support/disks';
import { cpm } from '../../support/system';

export const crlf = (text) => text.replaceAll('\n', '\r\n');

/** The prompt, with `files` on A: and an empty B:. `run` types lines, and gives the output with LF for each line end. */
export function prompt(files = {}, { disks = [memoryDisk(files), memoryDisk()], ...options } = {}) {
  const session = cpm({ disks, ...options });
  installUtilities(session.system, () => toolchain);
  session.system.boot();
  session.type();
  const press = (keys) => session.type(keys).replace(/ *\r*\n/g, '\n');
  const run = (...lines) => press(lines.map((line) => `${line}\r`).join(''));
  return {
    ...session,
    press,
    run,
    /** What one command prints between its own line and the next prompt. */
    output: (line, keys = '') =>
      press(`${line}\r${keys}`)
        .slice(line.length + 1)
        .replace(/\d*[A-P]>$/, '')
        .replace(/^\s*\n|\s+$/g, ''),
    /** The files on a drive, without their padding. */
    files: (drive = 0) =>
      Object.fromEntries(
        Object.entries(filesOn(disks[drive])).map(([name, text]) => [name, text.replace(/\x1a+$/, '')]),
      ),
    /** Checks that a command gives a message and a return code that say so, and changes no file. */
    refuses(line, message, keys = '') {
      const before = disks.map(filesOn);
      assert.match(press(`${line}\r${keys}`), new RegExp(`ERROR: .*${message.source}`, 's'), line);
      assert.equal(session.system.scb.word(ScbField.ReturnCode), 0xff00, line);
      assert.deepEqual(disks.map(filesOn), before, line);
    },
  };
}

const HELPERS = `
bdos:  equ 5
putc:  ld e,a
       ld c,2
       jp bdos
bios:  ld hl,(1)
       ld l,a
       jp (hl)`;

/** A program in Zilog's mnemonics, with `|` between statements. `putc` prints A, and `bios` calls the entry at offset A. */
export function program(source) {
  const lines = source.split(/\s*[|\n]\s*/).map((line) => (/^\w+:/.test(line) ? line : ` ${line}`));
  return assemble(` org 100h\n${lines.join('\n')}\n${HELPERS}`, { dialect: 'zilog' });
}

/** Prints, in brackets, each character that `read` leaves in A, up to a full stop. */
export function keyReader(read) {
  return program(`next: ${read} | cp '.' | ret z | push af | ld a,'[' | call putc | pop af | call putc
    ld a,']' | call putc | jr next`);
}

/** Reads a line of up to 10 characters, and prints it in brackets on the next. */
export const LINE_READER = program(`ld de,line | ld c,10 | call bdos | ld a,10 | call putc | ld a,'[' | call putc
  ld a,(line+1) | ld (block+2),a | ld de,block | ld c,111 | call bdos | ld a,']' | jp putc
  block: dw line+2,0 | line: db 10 | ds 11`);
