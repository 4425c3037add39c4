import assert from 'node:assert/strict';
import { assembles, bytesOf, lines, reports } from '../support';

const Z88DK = { dialect: 'z88dk' };

describe('the z88dk dialect', () => {
  assembles(Z88DK, [
    ['has its precedence', ' defb 1+1<<2,1|2^3,2**3,-2**2,1<2', '08 00 08 04 01'],
    ['loads from an operand that starts with a parenthesis', ' ld hl,(2*8)+1 |  ld a,[1+2]', '2A 11 00 3E 03'],
    [
      'mixes in Intel mnemonics',
      ' mvi a,1 |  push b |  rst 1 |  cmp (hl) |  cmp m |  jp 0',
      '3E 01 C5 CF BE BE C3 00 00',
    ],
    [
      'has synthetic instructions',
      ' ld a,(hl+) |  ld b,(de) |  ld hl,sp+2 |  jp (bc)',
      '7E 23 EB 46 EB 21 02 00 39 C5 C9',
    ],
    [
      'counts from the section where a number is needed',
      ' org 100h |  nop |  defs 3-ASMPC,1 |  defw ASMPC',
      '00 01 01 03 01',
    ],
    ['takes an undefined name in IF as false', ' if lost |  nop |  else |  ret |  endif', 'C9'],
    ['numbers a group', ' defgroup { a0,a1=5 | a2 | } |  defb a0,a1,a2', '00 05 06'],
    [
      'lays out variables',
      ' defvars 80h | { | v1 ds.b 2 | v2 ds.w 1 | } |  defvars -1 { v3 ds.b 1 } |  defb v2,v3',
      '82 84',
    ],
    [
      'defines and forgets names',
      ' define a1,b1 |  undefine a1 |  ifdef a1 |  nop |  elifdef b1 |  ret |  endif',
      'C9',
    ],
    ['repeats for items and characters', ' repti p,1,2 |  defb p |  endr |  reptc c,"a" |  defb c |  endr', '01 02 61'],
    ['has wide and big-endian data', ' defp 1 |  defdb 1234h |  defq 2', '01 00 00 12 34 02 00 00 00'],
    ['aligns a section', ' section a |  nop |  section b |  align 4 |  ret |  section a |  nop', '00 00 00 00 C9'],
    [
      'tells where sections lie',
      ' extern __b_head,__a_size |  section a |  nop |  section b |  defw __b_head,__a_size',
      '00 01 01 01 00',
    ],
    ['leaves out a section of space elsewhere', ' defw v |  section bss |  org 8000h | v: defs 9', '00 80'],
  ]);

  reports(Z88DK, [
    [
      'says when bytes are in another file',
      ' nop |  section far |  org 8000h |  ret',
      /^4:2 warning: .*not in the program/,
    ],
    ['takes one ORG for a section', ' org 100h |  org 200h', /^2:2 error: this section already has an ORG/],
  ]);

  it('gathers sections over modules, whose names keep their case and length', () => {
    const main = ' extern printer,Printer |  section code |  dw printer,Printer |  section data |  defb 1';
    const other = ' public printer,Printer |  section data | printer: defb 2 |  section code | Printer: ret';
    const files = { 'other.asm': lines(other) };
    assert.equal(bytesOf(main, { ...Z88DK, files, modules: ['other.asm'] }), '06 01 04 01 C9 01 02');
  });
});
