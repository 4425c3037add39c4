// Small programs for the system's tests.
import { assemble } from '../support/assemble';

/** Prints its command tail. */
export const ECHO = assemble(`
  org 100h
  ld hl,(80h)
  ld h,0
  ld (block+2),hl
  ld de,block
  ld c,111
  jp 5
block: dw 81h,0`);

export const printing = (text) => assemble(` org 100h\n ld de,text\n ld c,9\n jp 5\ntext: db '${text}$'`);

export const returning = (code) => assemble(` org 100h\n ld de,${code}\n ld c,108\n jp 5`);

export const chainingTo = (line, flag = 0) =>
  assemble(`
  org 100h
  ld hl,line
  ld de,80h
  ld bc,128
  ldir
  ld e,${flag}
  ld c,47
  jp 5
line: db '${line}',0`);

/** An RSX that prints `to` in place of `from`. */
export const swapping = (name, from, to, { removes = true } = {}) => `
  .z80
  cseg
  db 0,0,0,0,0,0
  jp start
next: jp 0
  dw 0
  db ${removes ? 255 : 0},0
  db '${name.padEnd(8)}'
  db 0,0,0
start: ld a,c
  cp 2
  jr nz,next
  ld a,e
  cp '${from}'
  jp nz,next
  ld e,'${to}'
  jp next
  end`;

export const PRINT_A = ` org 100h\n ld e,'a'\n ld c,2\n jp 5`;

export function withRsxs(source, ...rsxs) {
  const files = Object.fromEntries(rsxs.map((rsx, index) => [`rsx${index}.asm`, rsx]));
  return assemble(source, { files, rsx: Object.keys(files) });
}
