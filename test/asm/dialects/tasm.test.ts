import assert from 'node:assert/strict';
import { tryAssemble } from '../../support/assemble';
import { assembles, bytesOf, lines, messagesOf, reports } from '../support';

const TASM = { dialect: 'tasm' };
const run = (...flags) => ({ assembler: { name: 'tasm', flags } });

describe('the tasm dialect', () => {
  assembles(TASM, [
    ['works from left to right', ' .db 1+2*3,2*3+1,1|2<<1,-1+2,~1&3', '09 07 06 01 02'],
    ['makes true 1, and shifts with the sign', ' .db 2>1,2=2 |  .dw -2>>1', '01 01 FF FF'],
    ['reads @ as octal and * as the address', ' .db @17 |  .dw *,*+1', '0F 01 01 02 01'],
    ['takes a quote between quotes', " cp ''' |  .db ';','\\'", 'FE 27 3B 5C'],
    ['gives a word for each character of a string', ' .dw "AB"', '41 00 42 00'],
    ['takes a label after a separator', ' nop\\again ret\\ .dw again', '00 C9 01 01'],
    ['keeps each module its own local labels', ' .module a | _x jr _x |  .module b | _x jr _x', '18 FE 18 FE'],
    [
      'lets the mark of a local change',
      ' .locallabelchar "?" |  .module a | ?x nop |  .module b | ?x jr ?x',
      '00 18 FE',
    ],
    ['has *= and $= for .ORG', ' nop |  *=*+1 |  ret | $=$+1 |  ret', '00 00 C9 00 C9'],
    ['turns words round, but not operands', ' .msfirst |  .dw 102h |  ld hl,102h', '01 02 21 02 01'],
    ['sums bytes', 'one .db 0f0h,20h |  .chk one', 'F0 20 10'],
    ['goes on after .END', ' nop |  .end |  ret', '00 C9'],
    ['has no segments', ' nop |  .dseg |  .db 1 |  .cseg |  ret', '00 01 C9'],
    ['does not take an equate for a #DEFINE', 'x .equ 1 | #ifdef x |  nop | #else |  ret | #endif', 'C9'],
    ['has IM1', ' im1', 'ED 56'],
  ]);

  reports(TASM, [
    ['says that TASM and uz80as differ on outer parentheses', ' ld a,(1)+(2)', /warning: .*TASM loads from memory/],
    ['says that the Executive lacks an instruction of the Z180', ' mlt de |  in0 a,(1)', /^1:2 warning: .*Z180/],
    ['refuses .ADDINSTR by name', ' .addinstr FOO "" 00 1 NOP 1', /error: .ADDINSTR is not supported/],
    ['takes an indented word for no label', ' nop |  lost', /^2:2 error: "lost" is not an instruction/],
  ]);

  it("encodes the Z180's instructions", () => {
    assert.equal(
      bytesOf(' in0 b,(1) |  out0 (2),a |  tst 3 |  mlt hl |  otimr', TASM),
      'ED 00 01 ED 39 02 ED 64 03 ED 6C ED 93',
    );
  });

  it('prints the pieces of a line', () => {
    const source = lines(' .echo "size " |  .echo last-100h |  .echo "\\033!\\n" |  nop | last .end');
    assert.equal(tryAssemble(source).printed, 'size 1 !\n');
  });

  describe('with flags', () => {
    const gaps = ' .org 100h |  nop |  .ds 1 |  ret |  .org 105h |  .dw $ |  .ds 9';
    it('fills gaps under -b', () => assert.equal(bytesOf(gaps, run('-80', '-b', '-fE5')), '00 E5 C9 E5 E5 05 01'));
    it('closes gaps under -g3', () => assert.equal(bytesOf(gaps, run('-t80', '-g3')), '00 C9 05 01'));
    it('reads the 8085 under -85', () => assert.equal(bytesOf(' jp 0 |  rim', run('-85')), 'F2 00 00 20'));
    it('ignores case under -i', () => assert.deepEqual(messagesOf('Go jp GO', run('-80', '-i')), []));
  });

  it('warns of a far .ORG when no build file says what becomes of the gap', () => {
    const source = ' .org 100h |  ld a,b |  .org 8000h |  ret |  .end';
    assert.match(messagesOf(source).join(), /^4:2 warning: these bytes go in the file at their own address/);
    assert.deepEqual(messagesOf(source.replace('ret', '.ds 5')), []);
  });
});
