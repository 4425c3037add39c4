import assert from 'node:assert/strict';
import { analyze, DIALECTS, isAssembler, memoryReader } from '../../../src/asm';
import { tryAssemble } from '../../support/assemble';
import { assembles, bytesOf, lines, messagesOf } from '../support';

const by = (name, ...flags) => ({ assembler: { name, flags } });
const dialectOf = (source, options) =>
  analyze({ sources: ['a.asm'], ...options }, memoryReader({ 'a.asm': lines(source) })).modules[0].dialect;

describe('choosing a dialect', () => {
  for (const [dialect, source] of [
    ['tasm', ' .org 100h |  ld a,b |  .end'],
    ['tasm', '#define ONE 1 |  mvi a,ONE'],
    ['sjasmplus', ' output "a.com" |  ld a,b'],
    ['sjasmplus', ' dup 2 |  inc hl |  edup'],
    ['z88dk', 'defc one = 1 |  ld a,one'],
    ['zmac', 'n defl 0 | n++ |  ld a,n'],
    ['zilog', ' .org 100h |  ld a,b'],
    ['m80', ' .z80 |  cseg | jr .end | .end: ld a,b'],
    ['dri', 'output macro p |  mvi a,p |  endm |  output 1'],
  ]) {
    it(`takes "${source}" for ${dialect}, with no message`, () => {
      assert.deepEqual([dialectOf(source), messagesOf(source)], [dialect, []]);
    });
  }

  it('warns where another that may have been meant gives other bytes', () => {
    assert.match(
      messagesOf(' .org 100h |  ld a,1+2*3').join(),
      /^2:2 warning: assuming the zilog dialect, though tasm fits too/,
    );
    assert.match(
      messagesOf(' ld a,1+2*3 |  .end').join(),
      /^1:2 warning: assuming the tasm dialect, though zilog fits too/,
    );
    assert.match(messagesOf(' push bc,de |  cp a,1').join(), /^2:2 warning: .*though sjasmplus fits too/);
    assert.match(messagesOf(' .z80 |  ld hl,(1+2)*3').join(), /^2:8 warning: assuming M80's rule/);
  });

  it('turns to one that has no errors, and says so', () => {
    assert.match(
      messagesOf(' ld b,1 | .go djnz go').join(),
      /^2:10 warning: assuming the z88dk dialect, since in zilog/,
    );
  });

  it("keeps the first reading's error when the next has labels that clash", () => {
    const routines = Array.from({ length: 30 }, (_, at) => `part${at}: ld b,1 | .go djnz .go`);
    const messages = messagesOf(`${routines.join(' | ')} |  call missing`);
    assert.equal(messages.length, 1);
    assert.match(messages[0], /^61:7 error: "missing" is not defined/);
  });

  it('takes a slip into the other mnemonics for an error, and a habit for zmac', () => {
    assert.match(messagesOf(' mov a,b |  mvi a,1 |  ld a,c').join(), /^3:2 error: "ld" is a Zilog mnemonic/);
    assert.equal(dialectOf(' mov a,b |  ld a,c | '.repeat(4)), 'zmac');
  });

  it('prefers a comment to an option, and that to the build file', () => {
    assert.equal(dialectOf(' nop', by('sjasmplus')), 'sjasmplus');
    assert.equal(dialectOf(' nop', { ...by('sjasmplus'), dialect: 'zmac' }), 'zmac');
    for (const dialect of DIALECTS)
      assert.equal(dialectOf(`; dialect: ${dialect} |  nop`, { dialect: 'zmac' }), dialect);
  });

  it('tells the assemblers called z80asm apart', () => {
    assert.equal(dialectOf(' ld a,b', by('z80asm', '-b')), 'z88dk');
    assert.equal(dialectOf(' ld a,b', by('z80asm', '/F')), 'm80');
    assert.equal(dialectOf(' ld a,$ff', by('z80asm', '-l')), 'zilog');
  });

  it('goes by the text when the command misleads', () => assert.equal(bytesOf(' ld a,b', by('asm')), '78'));

  it("knows an assembler's command from another", () => {
    assert.deepEqual(['tasm', 'wla-z80', 'gcc'].map(isAssembler), [true, true, false]);
  });
});

describe('an assembler that is not supported', () => {
  const WLA = ' .memorymap |  defaultslot 0 |  .endme |  ld a,<x';

  it('is named in the only message', () => {
    assert.deepEqual(messagesOf(` | ${WLA}`), [
      '2:1 error: this is written for WLA-DX, which is not supported; build it yourself and debug the COM file',
    ]);
  });

  it('gives way to a dialect that is named', () => assert.ok(messagesOf(WLA, { dialect: 'zilog' }).length > 1));

  it('is only a warning if the source builds', () => {
    assert.match(messagesOf(' ld a,b', by('sdasz80')).join(), /^1:1 warning: .*sdasz80.*the bytes may differ/);
  });
});

describe('variants', () => {
  assembles(by('pasmo'), [['pasmo negates a whole sum', ' dw -1+2 |  ld a,(ix-1+2)', 'FD FF DD 7E FD']]);
  assembles(by('z80asm', '-o'), [
    ['z80asm closes gaps', ' org $100 |  db 010,1<2,1+1<<2 |  org $200 |  dw $', '08 01 08 00 02'],
  ]);
  assembles({}, [
    ["ZSM4's words", ' .z180 |  ident x |  nop |  .even |  ifz180 |  ret |  endif', '00 00 C9'],
    ["ASL's words", ' cpu z80 | v equ "1.0" | RET db v,2 dup (1,2),2^3 |  dw ret', '31 2E 30 01 02 01 02 08 00 01'],
    [
      "zasm's segments",
      '#target bin | #code A1,$100,3 |  db 1+2*3&1 | #data D1,$c000 | v: ds 2 | #code B1 |  dw v,$',
      '03 00 00 00 C0 03 01',
    ],
  ]);

  it("z80pack's z80asm is known by its flags, and fills with FFh", () => {
    const source = ' org 100h |  ifndef x | x equ 1 |  endif |  ifeq x,1 |  cp 0 |  endif |  ds 1';
    assert.equal(bytesOf(source, by('z80asm', '-l', '-8', '-fb')), 'F4 00 00 FF');
  });

  it('*MOD starts a scope for names with a question mark', () => {
    assert.equal(bytesOf('*MOD | $lp? jr $lp? | *MOD | $lp? jr $lp? | * a comment'), '18 FE 18 FE');
    assert.match(messagesOf('*MOD |  ld a,1+2*3').join(), /though MRAS fits too/);
  });

  it('MACLIB Z80 is assumed where it is missing', () => {
    assert.equal(bytesOf(' mov a,b |  ldir'), '78 ED B0');
    assert.match(messagesOf(' mov a,b |  ldir').join(), /^2:2 warning: assuming MACLIB Z80/);
  });

  it('Z80AS links what is undefined, and leaves bss out', () => {
    const files = { 'b.as': lines(' global far |  psect bss | far: defs 9 |  psect text |  ret') };
    assert.equal(bytesOf(' psect text |  ld a,(far)', { files, modules: ['b.as'] }), '3A 04 01 C9');
  });

  it("the built-in Z80.LIB has later editions' names", () => {
    assert.equal(bytesOf(' maclib z80 |  orax 1 |  inpf', { dialect: 'dri' }), 'DD B6 01 ED 70');
  });

  it('an instruction of the Z180 is named as one', () => {
    assert.match(messagesOf(' ld a,b |  mlt de').join(), /"mlt" is an instruction of the Z180; .*\.Z180/);
  });

  it('.PRINTX prints once', () => {
    assert.equal(
      tryAssemble(lines(' if1 |  .printx /one/ |  endif |  .printx *two* |  nop')).printed,
      '/one/\n*two*\n',
    );
  });
});
