// Programs that work on files, put together from steps with ` | ` between them. Each name has an FCB of its own.

const label = (name) => `f_${Buffer.from(name).toString('hex')}`;
const call = (number, name) => `ld de,${label(name)} | ld c,${number} | call 5`;

export const erase = (name) => call(19, name);
export const make = (name) => `ld de,${label(name)} | call rewind | ${call(22, name)}`;
export const open = (name) => `ld de,${label(name)} | call rewind | ${call(15, name)}`;
export const close = (name) => call(16, name);
export const setAttributes = (name) => call(30, name);
/** Writes records that are full of one character. */
export const write = (name, fill, records = 1) =>
  `ld de,${label(name)} | ld a,${fill.charCodeAt(0)} | ld bc,${records} | call fill`;
export const truncate = (name, records) => `ld hl,${records - 1} | ld (${label(name)}+33),hl | ${call(99, name)}`;
export const rename = (from, to) =>
  `ld hl,${label(to)} | ld de,${label(from)}+16 | ld bc,12 | ldir | ${call(23, from)}`;
/** With no close. */
export const rewrite = (name, fill, records) => `${erase(name)} | ${make(name)} | ${write(name, fill, records)}`;
export const save = (name, fill, records) => `${rewrite(name, fill, records)} | ${close(name)}`;
export const print = (character) => `ld e,${character.charCodeAt(0)} | ld c,2 | call 5`;

export const RESET = 'ld c,13 | call 5';
export const FLUSH = 'ld c,48 | call 5';
/** Prints an exclamation mark, and runs for ever. */
export const HANG = `${print('!')} | jr $`;

/** What `write` leaves in a file. */
export const records = (fill, count = 1) => fill.repeat(128 * count);

const SUBROUTINES = `
rewind: ld hl,12 | add hl,de | ld b,24
clear: ld (hl),0 | inc hl | djnz clear | ret
fill: push bc | push de | ld hl,80h | ld de,81h | ld bc,127 | ld (hl),a | ldir | pop de | pop bc
next: push bc | push de | ld c,21 | call 5 | pop de | pop bc | dec bc | ld a,b | or c | jr nz,next | ret`;

/** The source of a program that takes the steps and ends. */
export function fileProgram(steps) {
  const fcbs = [...new Set(steps.match(/\bf_[\da-f]+/g))].map((fcb) => {
    const [name, type = ''] = Buffer.from(fcb.slice(2), 'hex').toString().split('.');
    return `${fcb}: db 0,'${name.padEnd(8)}${type.padEnd(3)}' | ds 24,0`;
  });
  const statements = ['org 100h', steps, 'jp 0', SUBROUTINES.trim(), ...fcbs].join('\n').split(/ \| |\n/);
  return statements.map((line) => (/^\w+:/.test(line) ? `${line}\n` : `\t${line}\n`)).join('');
}
