import assert from 'node:assert/strict';
import { assembles, bytesOf, reports } from '../support';

const run = (...flags) => ({ assembler: { name: 'zmac', flags } });

describe('the zmac dialect', () => {
  assembles({ dialect: 'zmac' }, [
    [
      'mixes the sets of mnemonics',
      ' mvi a,1 |  ld b,2 |  push b |  in 1 |  lxix 1 |  jp 0',
      '3E 01 06 02 C5 DB 01 DD 21 01 00 C3 00 00',
    ],
    ["reads JP as Intel's after .8080", ' ld a,b |  .8080 |  jp 0 |  jp nz,0', '78 F2 00 00 C2 00 00'],
    ['ignores case, and puts the first character low', "Go: dw GO,'AB'", '00 01 41 42'],
    ['takes $FC for a number unless it is a name', '$fd equ 2 |  db $fc,$fd', 'FC 02'],
    ['takes mnemonics as values', ' db ret |  dw ldir', 'C9 ED B0'],
    ['changes variables', 'v defl 1 | v <<= 2 | v |= 1 | v-- | w min 3,4 |  db v,w', '04 03'],
    ['names a register', 'count equ bc |  push count', 'C5'],
    ['compares in a conditional', ' iflt 1,2 |  nop |  endif |  ifeq 1,2 |  ret |  endif', '00'],
    ['has both kinds of DC', " dc 'ab' |  dc 2,7", '61 E2 07 07'],
    ['takes a < inside an argument as itself', "mm macro p |  db 'p&' |  endm |  mm a<b", '61 3C 62'],
  ]);

  reports({ dialect: 'zmac' }, [['refuses to count T-states', ' dw t($)', /the operator T is not supported/]]);

  it('makes a jump absolute on request, only when it must', () => {
    assert.match(
      bytesOf(' jr far |  djnz far |  jr z,$ |  ds 200,0 | far: ret', run('-j')),
      /^C3 D1 01 05 C2 D1 01 28 FE/,
    );
  });

  it('has segments only with --rel', () => {
    const source = ' dseg |  db 1 |  cseg |  ret';
    assert.deepEqual([bytesOf(source, run()), bytesOf(source, run('--rel7'))], ['01 C9', 'C9 01']);
  });

  it('drops quotes and dollar signs with --zmac', () => {
    assert.equal(bytesOf("mm macro p | a$b: db 'p' |  endm |  mm ',' |  dw ab", run('--zmac')), '2C 00 01');
  });

  it('imports a file once', () => {
    assert.equal(bytesOf(' import one.z |  import one.z', { dialect: 'zmac', files: { 'one.z': ' nop' } }), '00');
  });
});
