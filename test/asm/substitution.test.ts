import assert from 'node:assert/strict';
import { assembleProgram } from '../support/assemble';
import { assembles, bytesOf, lines, messagesOf, reports } from './support';

describe('#DEFINE', () => {
  assembles({ dialect: 'tasm' }, [
    ['replaces whole words only', '#define x 5 | ax .equ 1 | x_y .equ 2 |  .db ax,x_y,x,"x" ; x', '01 02 05 78'],
    ['may name what is defined later', '#define x y | #define y 3 |  .db x', '03'],
    ['leaves out a comment', '#define x 1 ; one |  .db x,2', '01 02'],
    ['has parameters only with no blank before them', '#define F (1) | #define G(a) a+1 |  .db F,G(F)', '01 02'],
    ['takes parentheses and strings in an argument', '#define F(a,b) .db a,b |  F((1+2),"x,y")', '03 78 2C 79'],
    ['replaces a parameter in a string', '#define F(a) .db "a" |  F(1)', '31'],
    ['may stand for a directive', '#define EQU .EQU | q EQU 1 |  .db q', '01'],
    ['counts in a later branch', '#define ON 1 | #if 0 | #elif ON |  nop | #endif', '00'],
    ['is not made in a false branch', '#if 0 | #define x 1 | #endif | #ifndef x |  ret | #endif', 'C9'],
    ['can be forgotten', '#define x 1 | #undef x | x .equ 2 |  .db x', '02'],
  ]);

  reports({ dialect: 'tasm' }, [
    ['keeps its first text', '#define x 1 | #define x 2 |  .db x', /^2:9 warning: x already stands for other text/],
    ['leaves a message at the column in the source', '#define LONG 1+2+3+4 |  .db LONG,lost', /^2:11 error: "lost"/],
    ['blames the argument for its own fault', '#define F(a) ld hl,a |  F( lost)', /^2:5 error: "lost"/],
    ['blames the name for a fault in its text', '#define F 1+lost |  .db 1,F', /^2:8 error: "lost"/],
    [
      'stops at one that holds itself',
      '#define a1 b1 | #define b1 a1 |  .db a1',
      /nest more than 40 deep; is a1 defined by itself/,
    ],
  ]);

  const doubling = (last) => [
    ...Array.from({ length: 35 }, (_, n) => `#define d${n} d${n + 1} d${n + 1}`),
    `#define d35 ${last}`,
    ' d0',
  ];

  it('stops a line that keeps doubling', () => {
    const source = doubling('long_'.repeat(12));
    assert.match(messagesOf(source.join('\n')).join(), /longer than the limit of 16384/);
  });

  it('stops a doubling that makes nothing', () => {
    const source = doubling('').map((line) => line.replace(/(d\d+) (d\d+) (d\d+)$/, '$1 $2##$3'));
    assert.match(messagesOf(source.join('\n'), { dialect: 'z88dk' }).join(), /more than the limit of 4096 names/);
  });

  it('gives the debugger a number as a constant, and the line that uses it', () => {
    const { symbols, statements } = assembleProgram(lines('#define BDOS 5 | #define GO nop\\ call BDOS |  GO')).debug;
    assert.deepEqual(
      symbols.map(({ name, value }) => [name, value]),
      [['BDOS', 5]],
    );
    assert.deepEqual(
      statements.map(({ line }) => line),
      [3, 3],
    );
  });
});

describe('DEFINE', () => {
  assembles({ dialect: 'sjasmplus' }, [
    ['counts from the next statement', ' define X 1 : db X', '01'],
    ['counts between underscores', ' define X 5 | a_5 equ 1 |  db a_X', '01'],
    ['counts after a label', ' define X 5 | one: db X |  two: db X', '05 05'],
    ['changes with a plus', ' define X 1 |  define+ X 2 |  db X', '02'],
    [
      'is an array with an index',
      ' defarray t 1,<2,3> |  defarray+ t 4 | i=0 |  dup t[#] | i=i+1 : db t[i-1] |  edup',
      '01 02 03 04',
    ],
    ['knows the assembler', ' ifdef __SJASMPLUS__ |  db __COUNTER__,__COUNTER__ |  endif', '00 01'],
  ]);

  reports({ dialect: 'sjasmplus' }, [
    ['does not change by accident', ' define X 1 |  define X 2 |  nop', /^2:9 error: X is already defined/],
    ['has no item past the last', ' defarray t 1 |  db t[1]', /t has 1 items/],
  ]);
});

describe('a definition given with the build', () => {
  it('is text where the dialect has text', () => {
    const defines = { N: '1+2', ON: true };
    assert.equal(bytesOf(' ifdef ON |  db N*2 |  endif', { dialect: 'sjasmplus', defines }), '05');
    assert.equal(bytesOf(' db N*2,ON', { dialect: 'z88dk', defines }), '06 01');
    assert.equal(bytesOf(' db N*2,ON', { dialect: 'dri', defines }), '06 FF');
  });

  it('is text anywhere if it is a long string', () => {
    assert.equal(bytesOf(' db name', { dialect: 'dri', defines: { NAME: "'v1.2'" } }), '76 31 2E 32');
  });
});
