import assert from 'node:assert/strict';
import { assembleProgram, tryAssemble } from '../../support/assemble';
import { assembles, bytesOf, lines, reports } from '../support';

const SJASMPLUS = { dialect: 'sjasmplus' };

describe('the sjasmplus dialect', () => {
  assembles(SJASMPLUS, [
    [
      "has C's precedence, and true is -1",
      ' db 1+1<<2,6&3==3,not 5,1<?2+3,abs -2 |  dw -1>>>24',
      '08 06 00 01 02 FF 00',
    ],
    ['has marks in numbers and after strings', ` db %1'0,1_0,"a"Z,'bc'C`, '02 0A 61 00 62 E3'],
    ['has only letters as escapes', ' db "\\d\\E\\x4"', '7F 1B 5C 78 34'],
    [
      'splits a list where an instruction is whole',
      ' add a,b,c |  rl b,c |  rl (ix+1),b',
      '80 81 CB 10 CB 11 DD CB 01 10',
    ],
    ['gives each instruction of a list its own $', ' djnz $,$', '10 FE 10 FE'],
    [
      'has fake loads',
      ' ld hl,ix |  ld de,(ix+1) |  ldi a,(de) |  ld (hl),bc',
      'DD E5 E1 DD 5E 01 DD 56 02 1A 13 71 23 70 2B',
    ],
    ['has fake arithmetic', ' sub hl,de |  add de,bc |  srl hl', 'B7 ED 52 EB 09 EB CB 3C CB 1D'],
    [
      'changes its syntax with OPT',
      ' opt push --syntax=a --reversepop |  sub a,b,,c |  pop bc,de |  opt pop |  sub a,b',
      '90 91 D1 C1 97 90',
    ],
    [
      'names the operand of an instruction',
      'a1+1: ld a,1 | b1+*: ld ix,2 |  dw a1,b1',
      '3E 01 DD 21 02 00 01 01 04 01',
    ],
    ['keeps the owner of locals past a ! label', 'one: nop | !two: nop | .x: dw one.x', '00 00 02 01'],
    [
      'does not look in an outer module',
      'x: nop |  module a | x: nop |  module b |  dw x |  endmodule |  endmodule',
      '00 00 00 01',
    ],
    [
      "shares a macro's locals with its repeat blocks",
      ' macro m | .n=0 |  dup 2 | .n=.n+1 |  edup |  db .n |  endm |  m',
      '02',
    ],
    [
      'replaces a parameter between underscores',
      ' macro m p | x_p: db p | l _ p: nop |  endm |  m 1 |  dw x_1,l1',
      '01 00 00 01 01 01',
    ],
    ['takes arguments by name', ' macro m p,q |  db p,q |  endm |  m q=1,p=2', '02 01'],
    ['escapes in an argument', ' macro m p |  db p |  endm |  m <1,6 !> 3,"!!">', '01 FF 21'],
    ['reaches an instruction that a macro hides', ' macro nop |  @nop |  ret |  endm |  nop', '00 C9'],
    ['has WHILE', 'n=3 |  while n |  db n | n=n-1 |  endw', '03 02 01'],
    [
      'has its kinds of data',
      ` dc 'a',"b" |  abytez 1 "a" |  dp "x" |  dh "0A1B" |  dg #------# |  d24 1 |  ds 3,1,2`,
      '61 E2 62 00 01 78 0A 1B 81 01 00 00 01 02 02',
    ],
    [
      'leaves out what is not used',
      ' call b1 |  ifused a1 | a1: nop |  endif | b1: ifused |  call c1 |  endif |  ifused c1 | c1: ret |  endif',
      'CD 03 01 CD 06 01 C9',
    ],
    ['reads stored memory', ' db 7,1 |  db {b 100h} |  dw {100h}', '07 01 07 07 01'],
    ['tells the load address inside DISP', ' disp 8000h |  dw $,$$$ |  ent |  dw $', '00 80 00 01 04 01'],
    ['leaves no gap at an ORG, but keeps space', ' org 100h |  nop |  org 200h |  dw $ |  ds 1', '00 00 02 00'],
    [
      'makes the COM file of several',
      ' output a.dat |  db 1 |  output b.com |  org 100h |  dw $ |  outend |  db 2',
      '00 01',
    ],
    ['saves memory as it was then', ' org 100h |  db 1,2 |  savebin "a.com",100h,3 |  org 100h |  db 9', '01 02 00'],
    ['pads to SIZE', ' size 3 |  ret', 'C9 00 00'],
    [
      'has aligned and wide fields',
      ' struct s,1 | a byte 1 |  align 4,9 | c d24 2 |  ends |  s 5 |  db s.c',
      '00 05 09 09 02 00 00 04',
    ],
    [
      'takes values over several lines',
      ' struct s | a byte 1 | t text 2 |  ends |  s { ; first |  2, |  {"x"} | }',
      '02 78 00',
    ],
    ['lays a structure over an address', ' struct s | a word | b byte |  ends | at s = 80h |  db at.b', '82'],
  ]);

  reports(SJASMPLUS, [
    [
      'refuses Lua by name, and passes over it',
      ' lua |  print("x") |  endlua |  nop',
      /^1:2 error: Lua is not supported/,
    ],
    ['refuses memory pages', ' page 1', /memory pages are not supported/],
    ['refuses SIZEOF', 'x: db sizeof(x)', /SIZEOF is not supported/],
    ['runs no command', ' shellexec "rm x" |  nop', /warning: this command is not run/],
    ['stops a WHILE at its limit', ' while 1,3 |  nop |  endw', /past its limit of 3 turns/],
    ['stops a WHILE that never ends', ' while 1 | x=1 |  endw', /more than the limit of 1000000 lines/],
  ]);

  it('prints numbers in each form', () => {
    const { printed } = tryAssemble(lines(' display "at ",$," ",/D,10," ",/A,17 |  nop'), SJASMPLUS);
    assert.equal(printed, 'at 0x0100 10 0x0011, 17\n');
  });

  it('stores the bytes of the file for a character outside ASCII', () => {
    assert.equal(bytesOf(' db "é"', SJASMPLUS), 'C3 A9');
    assert.deepEqual([...assembleProgram(Buffer.from(' db "\xe9"', 'latin1'), SJASMPLUS).output], [0xe9]);
  });

  it("tells the debugger of a record's fields and of a statement's scope", () => {
    const source =
      ' struct P | x byte |  ends |  struct Q | n word | at P |  ends |  module io | go: nop | q1 Q |  endmodule';
    const { symbols, statements } = assembleProgram(lines(source), SJASMPLUS).debug;
    const { fields, size } = symbols.find(({ name }) => name === 'io.q1');
    const summary = ({ name, offset, size, fields = [] }) => [name, offset, size, ...fields.map(summary)];
    assert.deepEqual([size, ...fields.map(summary)], [3, ['n', 0, 2], ['at', 2, 1, ['x', 0, 1]]]);
    assert.deepEqual(statements[0].scope, { module: 'MAIN', prefixes: ['io.'], owner: 'io.go', blocks: [] });
  });
});
