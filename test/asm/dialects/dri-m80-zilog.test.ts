import assert from 'node:assert/strict';
import { assembles, bytesOf, messagesOf } from '../support';

describe('the dri dialect', () => {
  assembles({ dialect: 'dri' }, [
    ['puts a source with no ORG at 0100h', 'here: jmp here', 'C3 00 01'],
    ['counts fields that come before the ORG from 0', 'one: ds 2 | two: ds 1 |  org 100h |  db one,two', '00 02'],
    ['jumps to the start that END names', ' db 1 | go: ret |  end go', 'C3 04 01 01 C9'],
    ['takes PUSH A for PUSH PSW', ' push a! pop a', 'F5 F1'],
    ['takes underscores in names', 'C_READ equ 1 |  mvi c,C_READ', '0E 01'],
    ['has the system calls as a library', ' maclib syscalls |  mvi c,F_OPEN |  mvi c,c_writestr', '0E 0F 0E 09'],
    ['has the Z80 as a library', ' maclib z80 | here: ldir |  jrnz here |  mvix 1,2', 'ED B0 20 FC DD 36 02 01'],
    ['lets a directive of another dialect be a label', 'word dw entry | entry | block: nop', '02 01 00'],
    [
      'folds a macro argument to upper case',
      "m macro P |  db '&P$','P&.x','&p' |  endm |  m ^a",
      '41 24 41 2E 78 26 70',
    ],
    ['replaces a parameter that a dollar sign ends', 'in$a equ 7 | m macro x |  db x$a |  endm |  m in', '07'],
    ['reads a macro that is all on one line', 'm macro! nop! ret! endm! m! m', '00 C9 00 C9'],
    ['leaves prose after a "!" in a comment alone', " nop ; hello! it's me, if a != b", '00'],
    ['ends the conditionals that a macro leaves open', 'm macro |  if 0 |  db 1 |  endm |  m |  db 2', '02'],
    ['settles a chain of forward references', ' dw x | x equ y+1 | y equ z+1 | z equ 3', '05 00'],
    ['gives a variable that is used early its last value', ' db n | n set 1 | n set 2', '02'],
  ]);

  it('prefers a file to a built-in library of the same name', () => {
    const files = { 'SysCalls.Lib': 'F_OPEN equ 99', 'z80.lib': 'ldir macro\n db 1\n endm' };
    assert.equal(bytesOf(' maclib syscalls |  maclib z80 |  mvi c,F_OPEN |  ldir', { files }), '0E 63 01');
  });

  it("does not redo a library's SETs in the second pass", () => {
    const files = { 'count.lib': 'n set 0' };
    assert.equal(bytesOf(' maclib count | n set n+1 |  db n', { files, dialect: 'dri' }), '02');
  });

  it("starts each pass with a library's macros as the library defined them", () => {
    const files = { 'once.lib': 'once macro\n db 1\nonce macro\n db 2\n endm\n endm' };
    assert.equal(bytesOf(' maclib once |  once |  once', { files, dialect: 'dri' }), '01 02');
  });
});

describe('the m80 dialect', () => {
  assembles({ dialect: 'm80' }, [
    ['changes mnemonics part way', ' cpi 1 |  .z80 |  cpi |  .8080 |  jp 0', 'FE 01 ED A1 F2 00 00'],
    ['takes a dotted word in the first column as a directive', '.phase 0 |  dw $ | .dephase |  dw $', '00 00 02 01'],
    ['tells a name from a listing control', '$eject | $list set 3 |  db $list', '03'],
    ['reads B and D as digits in radix 16', ' .radix 16 |  db 1b,1d', '1B 1D'],
    ['takes a statement with no operation as bytes', "x equ 4 |  1,'a' |  x+1", '01 61 05'],
    ['takes a blank as a separator of arguments', 'm macro p,q,r |  db p,q+0,r |  endm |  m 1 ,2', '01 00 02'],
    ['needs the & before a parameter in a string', "m macro p |  db 'p&','&p' |  endm |  m x%1", '70 26 78 31'],
    ['takes an offset before the index register', ' .z80 |  ld a,(3+ix)', 'DD 7E 03'],
    ['lets a symbol hide a register', ' .z80 | i equ 3 |  ld a,i', '3E 03'],
    ['aligns within a segment', ' cseg |  nop |  org ($+3) and 0fffch |  ret', '00 00 00 00 C9'],
    ['follows SLR where there is no .Z80', ' ld bc,(2*8)+1 |  .z80 |  ld bc,(2*8)+1', '01 11 00 ED 4B 11 00'],
    ['keeps what IF1 defines', ' if1 | x equ 5 | m macro |  db x |  endm |  endif |  m', '05'],
    ['assembles a guarded block in both passes', ' ifndef x | x equ 1 |  db 2 |  endif |  db x', '02 01'],
    [
      'has the linker take a byte of an address',
      ' cseg |  mvi a,high x |  mvi a,low x |  dseg | x: db 0',
      '3E 01 3E 04 00',
    ],
  ]);
});

describe("a lower-case string in a macro's body", () => {
  const macro = "say macro p |  db 'a',p |  endm |  say 'b' |  say 'c'";

  it('is kept in a program that MAC could assemble', () => {
    assert.deepEqual([bytesOf(macro, { dialect: 'dri' }), messagesOf(macro, { dialect: 'dri' })], ['61 62 61 63', []]);
  });

  it('is kept by M80', () => assert.equal(bytesOf(` cseg | ${macro}`, { dialect: 'm80' }), '61 62 61 63'));

  it('is kept in a relocatable module', () =>
    assert.equal(bytesOf(` cseg | ${macro}`, { dialect: 'dri' }), '61 62 61 63'));

  assembles({ dialect: 'dri', foldStrings: true }, [
    ['is folded on request, as by RMAC, though an argument is not', ` cseg | ${macro}`, '41 62 41 63'],
    ['is folded in a repeat block and its list', " cseg |  irp x,<'a'> |  db x,'b' |  endm", '41 42'],
    ['is folded in a call from a macro', " cseg | i macro p |  db p |  endm | o macro |  i 'a' |  endm |  o", '41'],
    ['may name a parameter in lower case for RMAC', " cseg |  irpc x,ab |  db '&x' |  endm", '41 42'],
  ]);
});

describe("a symbol with a register's name", () => {
  assembles({}, [
    ['gives way where MAC wants a register', '; dialect: dri | c equ 2 |  mov a,c |  mvi a,c', '79 3E 02'],
    ['may be a label', 'h: lxi h,h', '21 00 01'],
    ['hides the register in M80', ' .8080 | c equ 2 |  mov a,c', '7A'],
    ['hides it only with a number that a register has', ' .8080 | m equ 10h |  adc m', '8E'],
    ["hides M80's M for (HL)", ' .z80 |  ld a,m |  jp m,0 |  ret m', '7E FA 00 00 F8'],
    ["is M80's value of M", ' .z80 |  ld a,m | m equ 5', '3E 05'],
  ]);
});

describe('MEND', () => {
  assembles({ dialect: 'm80' }, [
    ['ends a macro, as for SLR', 'one macro |  db 1 |  mend |  one', '01'],
    ['may be a label in a macro', 'one macro |  jmp mend | mend: nop |  endm |  one', 'C3 03 01 00'],
  ]);
});

describe('the zilog dialect', () => {
  assembles({ dialect: 'zilog' }, [
    ['tells names apart by case', 'x equ 1 | X equ 2 |  db x,X', '01 02'],
    ['has numbered labels', '1: djnz 1b |  jr 1f |  nop | 1: ret', '10 FE 18 01 00 C9'],
    ['gives each macro call its own dotted labels', ' macro wait | .l: djnz .l |  endm |  wait |  wait', '10 FE 10 FE'],
    ["reaches another label's local", 'a1: nop | .x: nop | b1: dw a1.x', '00 00 01 01'],
    [
      'takes a dotted word in the first column as a label',
      'go jr .end | .error nop | .end |  dw .error',
      '18 01 00 02 01',
    ],
    ['has PROC and LOCAL', ' proc |  local x | x: jr x |  endp | x: jr x', '18 FE 18 FE'],
    ['has modules', ' module m | x: dw x |  endmodule | x: dw m.x,x', '00 01 00 01 02 01'],
    ['separates statements with a colon', ' nop : ld a,1 : ret', '00 3E 01 C9'],
    ["has C's comments", ' nop // one |  /* two |  three */ ret', '00 C9'],
    ['takes a dot before a directive', ' .org $100 | x = 1 | x := 2 |  .db x |  .word x', '02 02 00'],
    ['has DUP with a counter', ' dup 3,i |  db i |  edup', '00 01 02'],
    [
      'has structures',
      ' struct P | x byte 1 | y word |  ends |  struct Q | pad block 2,9 | at P |  ends | q1 Q ,5 |  db Q,Q.at.y |  dw q1.at',
      '09 09 01 05 00 05 03 02 01',
    ],
    ['has .SHIFT', 'm macro p |  db p |  .shift |  db p |  endm |  m 1,2', '01 02'],
    ['has ELSEIF', ' if 0 |  db 1 |  elseif 1 |  db 2 |  else |  db 3 |  endif', '02'],
    ['has DEFINE', ' define on |  ifdef on |  db 1 |  endif', '01'],
    ['has ALIGN, DZ and DD', ' dz "a" |  align 4,$ff |  dd $12345678', '61 00 FF FF 78 56 34 12'],
    ["has sjasmplus's shorthands", ' push bc,de |  ld hl,de |  ld a,[hl] |  exa', 'C5 D5 62 6B 7E 08'],
    [
      'keeps & an operator in a macro, and joins with ##',
      'x1 equ 7 | m macro p |  db p&3,x##p |  endm |  m 1',
      '01 07',
    ],
    ['has the system calls as a library, in any case', ' include "syscalls" |  ld c,f_open', '0E 0F'],
  ]);

  it('includes part of a binary file', () => {
    const files = { 'data.bin': Uint8Array.of(1, 2, 3, 4) };
    assert.equal(bytesOf(' incbin "data.bin",1,2', { files }), '02 03');
  });
});

describe('recognising the dialect', () => {
  it('reads JP and CP by the company that they keep', () => {
    assert.equal(bytesOf(' mov a,b |  jp 0 |  cp 0'), '78 F2 00 00 F4 00 00');
    assert.equal(bytesOf(' ld a,b |  jp 0 |  cp 0'), '78 C3 00 00 FE 00');
    assert.deepEqual(messagesOf(' ld a,b |  jp 0'), []);
  });

  it("takes a parameter in a string as a sign of M80's macros", () => {
    assert.equal(bytesOf("m macro c |  ld a,'&c' |  endm |  m 1"), '3E 31');
  });

  it('looks into included files', () => {
    assert.equal(bytesOf(' include body.inc |  jp 0', { files: { 'body.inc': ' mov a,b' } }), '78 F2 00 00');
  });

  for (const [what, source, pattern] of [
    ['JP alone', ' jp 0', /assuming Zilog's mnemonics.*--dialect/],
    ['the reach of HIGH', ' mvi a,high 1234h+1', /assuming the dri dialect, in which HIGH applies to the result/],
    ['the order of two characters', " lxi h,'AB'", /assuming the dri dialect.*low byte/],
    ['an even condition', ' mov a,b |  if 2 |  nop |  endif', /IF looks only at bit 0/],
    ['signed division', ' lxi h,0fffeh/2', /division is unsigned/],
    ['a moving $', ' ld a,b |  dw $,$', /assuming the zilog dialect, in which \$ is the address of the line/],
    ['a leading parenthesis', ' ld bc,(2*8)-1', /only if parentheses enclose all of it/],
    ['a minus before a sum', ' ld a,-1+2', /to pasmo it negates the whole sum/],
    ['a shift in a sum', ' ld a,1+1<<4', /shift is done before/],
    ['a backslash', ' mov a,b |  db "\\n"', /backslash in a string is an ordinary character/],
    ['a name in another case', 'Go: ld a,b |  jp GO', /^2:5 warning: assuming that "GO" means Go/],
    ['HIGH before AND', ' mvi a,high 1234h and 0f0h', /^1:2 warning: assuming the dri dialect, though m80 fits too/],
    [
      'the case of an argument',
      " mov a,b |  irpc x,ab |  db '&X' |  endm",
      /^3:2 .*m80 fits too and gives other bytes/,
    ],
    ['two variables that differ by a $', ' mov a,b | a$b set 1 | ab set 2 |  db a$b', /^4:2 .*m80 fits too/],
    ['a comparison with a negative number', ' ld a,b |  dw -1 lt 1', /assuming the zilog dialect, though m80/],
    ['the line that moves later addresses', ' jmp x |  irpc c,<> |  nop |  endm | x: mov a,b', /^3:2 .*m80 fits too/],
    ['a dialect that is its second choice', ' mvi a,-200', /assuming the m80 dialect, since in dri/],
  ]) {
    it(`says what it assumed about ${what}`, () => assert.match(messagesOf(source).join('\n'), pattern));
  }

  it('says what it assumed about a $ in a public or external name', () => {
    for (const source of [' public put$char | put$char: mov a,b', ' extrn put$char |  mov a,b'])
      assert.match(messagesOf(source, { name: 'main.mac' }).join(), /m80 dialect, in which a \$ is part of a name/);
  });

  it('says nothing where both dialects give the same bytes', () => {
    assert.deepEqual(messagesOf('put macro p |  mvi a,low p |  endm |  put 1234h'), []);
  });

  it('assumes nothing once an option or a comment names the dialect', () => {
    assert.deepEqual(messagesOf(' mvi a,high 1234h+1', { dialect: 'dri' }), []);
    assert.deepEqual(messagesOf('; dialect: m80 |  mvi a,high 1234h+1'), []);
    assert.equal(bytesOf('; dialect: m80 |  mvi a,high 1234h+1'), '3E 13');
  });
});
