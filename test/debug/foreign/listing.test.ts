import assert from 'node:assert/strict';
import { ByteRole } from '../../../src/asm/debug-info';
import * as samples from './listing-samples';
import { describeWith, imageOf, linesOf } from './support';

const { SOURCE, INCLUDED } = samples;
const IMAGE = imageOf(samples.IMAGE);
const sourcesWith = (main) => ({ 'one.asm': main, 'lib/io.inc': INCLUDED });
const INCLUDED_LINES = ['109 lib/io.inc:2', '10b lib/io.inc:3'];
const AFTER_MACRO = ['108 one.asm:12', ...INCLUDED_LINES, '10e one.asm:14', '11b one.asm:15', '11d one.asm:16'];
const IN_MACRO = ['100 one.asm:7', '102 one.asm:3 <8', '105 one.asm:4 <8', ...AFTER_MACRO];
const ON_CALL = ['100 one.asm:7', '102 one.asm:8', '105 one.asm:8', ...AFTER_MACRO];

/** A listing of sjasmplus. A row is `number address bytes|text`, with `>` for the `|` in an expansion. */
function sjasmplus(...rows) {
  const line = (row) => {
    const [, number, address, bytes, mark, text] = /^(\d+) (\w{4}) ?([^|>]*)([|>])(.*)/.exec(row) ?? [];
    return number ? `${number.padStart(2)}    ${address} ${bytes.padEnd(12)}${mark === '>' ? '>' : ' '}${text}` : row;
  };
  return ['# file opened: one.asm', ...rows.map(line)].join('\n');
}

/** A listing of zmac -c. A row is `number address bytes|text`. */
function zmac(...rows) {
  const line = (row) => {
    const [, number, address, bytes, text] = /^(\d+) ?(\w{4}['"]?)? ?(\w*)\|(.*)/.exec(row);
    return `${number.padStart(4)}:\t${address ? `${address.padEnd(6)}${bytes.padEnd(8)}` : '\t'}\t${text}`;
  };
  return rows.map(line).join('\n');
}

describe('a listing', () => {
  for (const [maker, listing, source, lines] of [
    ['sjasmplus', samples.SJASMPLUS, SOURCE, IN_MACRO],
    ['zmac -m', samples.ZMAC, SOURCE, IN_MACRO],
    ['zmac -c', samples.ZMAC_BRIEF, SOURCE, ON_CALL],
    ["z88dk's z80asm", samples.Z88DK, SOURCE, ON_CALL],
    ["Debian's z80asm", samples.Z80ASM, SOURCE.replace('say', 'say:'), IN_MACRO],
  ]) {
    it(`from ${maker} gives the lines of the source, its include and its macro`, () => {
      const info = describeWith(listing, IMAGE, sourcesWith(source));
      assert.deepEqual([linesOf(info), info.warnings], [lines, []]);
      for (const ending of ['', '  ']) {
        const resaved = listing.replace(/[ \t]*$/gm, ending);
        assert.deepEqual(linesOf(describeWith(resaved, IMAGE, sourcesWith(source))), lines);
      }
      assert.deepEqual(
        Object.fromEntries(info.symbols.map(({ name, value, kind, size }) => [name, [value, kind, size]])),
        {
          bdos: [5, 'constant', 0],
          start: [0x100, 'code', 9],
          print: [0x109, 'code', 5],
          hello: [0x10e, 'data', 13],
          count: [0x11b, 'data', 2],
          buffer: [0x11d, 'reserved', 6],
        },
      );
    });
  }

  it('from a later z88dk, with four digits of address, gives the same', () => {
    const later = samples.Z88DK.replace(/^(.{6}) {3}00(\w{4}) (.{16})/gm, '$1  $2  $3  ');
    assert.deepEqual(linesOf(describeWith(later, IMAGE, sourcesWith(SOURCE))), ON_CALL);
  });

  const tasmLines = ['100 one.asm:4', '102 one.asm:5', '105 one.asm:5', '108 one.asm:9', ...INCLUDED_LINES];

  it('from TASM gives the lines of the source and its include, whatever the source is called', () => {
    const info = describeWith(samples.TASM, IMAGE, sourcesWith(samples.TASM_SOURCE));
    assert.deepEqual(linesOf(info), [...tasmLines, '10e one.asm:11', '11b one.asm:12', '11d one.asm:13']);
    const renamed = { 'other.asm': SOURCE, 'main.asm': samples.TASM_SOURCE };
    assert.equal(linesOf(describeWith(samples.TASM, IMAGE, renamed))[0], '100 main.asm:4');
  });

  it('from TASM has the lines of a file whose #INCLUDE is not listed', () => {
    const listing = samples.TASM.replace(/.*#include.*\n/, '');
    assert.deepEqual(linesOf(describeWith(listing, IMAGE, sourcesWith(samples.TASM_SOURCE))).slice(0, 6), tasmLines);
  });

  it('from M80 has the lines of an included file', () => {
    const listing = [
      "  0000'   AF                    \txra a",
      '                         C      \tinclude io.inc',
      "  0001'   3C             C      \tinr a",
      "  0002'   C9                    \tret",
    ].join('\n');
    const sources = { 'one.asm': '\txra a\n\tinclude io.inc\n\tret', 'io.inc': '; more\n\tinr a' };
    const info = describeWith(listing, imageOf('AF 3C C9'), sources);
    assert.deepEqual([linesOf(info), info.mnemonics], [['100 one.asm:1', '101 io.inc:2', '102 one.asm:3'], 'intel']);
  });

  it('from MAC gives the bytes of a macro that it does not list to the call', () => {
    const listing = [' 0100 AF        \txra a', ' 0101           \tldir', ' 0103 C9        \tret'].join('\n');
    const { statements } = describeWith(listing, imageOf('AF EDB0 C9'), { 'one.asm': ' xra a\n ldir\n ret' });
    assert.deepEqual(statements[1], { ...statements[1], line: 2, address: 0x101, size: 2, role: ByteRole.Code });
  });

  it('from MAC joins the bytes of an expansion that has no text', () => {
    const listing = ['                \tlxix 1234h', ' 0100+DD21', ' 0102+3412', ' 0104 C9        \tret'].join('\n');
    const info = describeWith(listing, imageOf('DD213412 C9'), { 'one.asm': ' lxix 1234h\n ret' });
    assert.deepEqual([linesOf(info), info.statements[0].size], [['100 one.asm:1', '104 one.asm:2'], 4]);
  });

  it('from M80 joins the bytes of a statement across two pages', () => {
    const listing = `  0100    41 42 43 44           \tdb 'ABCDE'\n\f\tMACRO-80 3.44\tPAGE\t1-1\n\n\n  0104    45`;
    assert.deepEqual(
      describeWith(listing, imageOf('4142434445')).statements.map(({ size }) => size),
      [5],
    );
  });

  it('finds by its text a source that was piped to the assembler', () => {
    const piped = samples.Z80ASM.replaceAll('one.asm', '-');
    assert.deepEqual(linesOf(describeWith(piped, IMAGE, sourcesWith(SOURCE.replace('say', 'say:')))), IN_MACRO);
  });

  it('follows lines that have moved since, and keeps its own for those that are gone', () => {
    const edited = `; new\n; lines\n${SOURCE.replace('dw 7', 'dw 8')}`;
    assert.deepEqual(linesOf(describeWith(samples.SJASMPLUS, IMAGE, sourcesWith(edited))), [
      ...['100 one.asm:9', '102 one.asm:5 <10', '105 one.asm:6 <10', '108 one.asm:14', ...INCLUDED_LINES],
      ...['10e one.asm:16', '11b one.lst:27', '11d one.asm:18'],
    ]);
  });

  it('takes, of two files of one name, the one whose text it shows', () => {
    const sources = { 'old/io.inc': INCLUDED.replace('c,9', 'c,2'), ...sourcesWith(SOURCE) };
    assert.deepEqual(linesOf(describeWith(samples.SJASMPLUS, IMAGE, sources)), IN_MACRO);
  });

  it('says so when some of its instructions are not in the program', () => {
    const info = describeWith(samples.SJASMPLUS, imageOf(samples.IMAGE.replace('c9', '00')), sourcesWith(SOURCE));
    assert.deepEqual(linesOf(info), IN_MACRO.toSpliced(3, 1));
    assert.match(info.warnings.join(), /ONE lacks 1 of the instructions in one.lst/);
  });

  it('follows repeats and calls inside a macro, and stays on the call of one that is not listed', () => {
    const source = ' macro m x\n dup 2\n inc x : nop\n edup\n hidden\n inc x\n endm\n m a';
    const listing = sjasmplus(
      ...['1 0100| macro m x', '8 0100| m a', '8 0100> dup 2', '8 0100 3C> inc a', '8 0101 00> nop'],
      ...['8 0102 3C> inc a', '8 0103 00> nop', '8 0104> edup', '8 0104> hidden', '8 0104 2F> cpl', '8 0105 3C> inc a'],
    );
    assert.deepEqual(linesOf(describeWith(listing, imageOf('3C 00 3C 00 2F 3C'), { 'one.asm': source })), [
      ...['100', '101', '102', '103'].map((address) => `${address} one.asm:3 <2 <8`),
      ...['104 one.asm:5 <8', '105 one.asm:6 <8'],
    ]);
  });

  it('finds the branch of a macro that was assembled, where the other is not listed', () => {
    const source = 'm macro x\n if x\n ld a,1\n else\n ld a,1\n endif\n endm\n m 0';
    const listing = zmac('1|m macro x', '8 0100| m 0', '8 0000| if 0', '8| else', '8 0100 3E01| ld a,1', '8| endif');
    assert.deepEqual(linesOf(describeWith(listing, imageOf('3E 01'), { 'one.asm': source })), ['100 one.asm:5 <8']);
  });

  it('gives a line that repeats itself to that line', () => {
    const listing = sjasmplus('1 0100 AF| xor a', '2 0101 00> nop', '2 0102 00> nop');
    const info = describeWith(listing, imageOf('AF 00 00'), { 'one.asm': ' xor a\n .2 nop' });
    assert.deepEqual(linesOf(info), ['100 one.asm:1', '101 one.asm:2', '102 one.asm:2']);
  });

  it('follows a macro that a line repeats, and an instruction that a DEFINE stands for', () => {
    const listing = sjasmplus(
      ...['1 0100| macro m', '4 0100| dup 2', '5 0100 3C> inc a', '5 0101 3C> inc a', '6 0102| edup'],
      ...['7 0102> m', '7 0102 3C> inc a', '7 0103> m', '7 0103 3C> inc a'],
    );
    const source = ' macro m\n BUMP a\n endm\n dup 2\n BUMP a\n edup\n .2 m';
    assert.deepEqual(linesOf(describeWith(listing, imageOf('3C 3C 3C 3C'), { 'one.asm': source })), [
      ...['100 one.asm:5 <4', '101 one.asm:5 <4', '102 one.asm:2 <7', '103 one.asm:2 <7'],
    ]);
  });

  it('names labels by their module and owner, and takes a structure for data', () => {
    const listing = sjasmplus(
      ...['1 0100| module con', '2 0100 AF|sub xor a', '3 0101 C9|.done ret', '4 0102| endmodule'],
      ...['5 0102| struct point', '6 0102 ~|x db 0', '7 0102| ends', '8 0102 00|origin point'],
    );
    const { symbols } = describeWith(listing, imageOf('AF C9 00'));
    assert.deepEqual(
      symbols.map(({ name, kind }) => `${name} ${kind}`),
      ['con.sub code', 'con.sub.done code', 'origin data'],
    );
  });

  it('takes a #DEFINE that stands for a directive for data', () => {
    const listing = '0001   0100             #define DEFS2 .word\n0002   0100 00 00       total: DEFS2 0';
    const [{ kind, element }] = describeWith(listing, imageOf('00 00')).symbols;
    assert.deepEqual([kind, element], ['data', 'word']);
  });

  it('knows where code that is assembled for another address is loaded', () => {
    const listing = sjasmplus('1 0100 AF| xor a', '2 0101| disp 8000h', '3 8000 C3 00 80|far jp far', '4 8003| ent');
    const { statements, symbols } = describeWith(listing, imageOf('AF C3 00 80'));
    assert.deepEqual([statements[1].address, statements[1].loadAddress, symbols[0].value], [0x8000, 0x101, 0x8000]);
  });
});

describe('the listings of several modules', () => {
  const MAIN = zmac(
    ...["1 0000' 210000| ld hl,total", "2 0003' CD0000| call two", "3 0006' C30000| jp one"],
    ...['4| dseg', '5 0000"|pad: ds 3', '6 0003"|total: ds 2'],
  );
  const tiny = (name) => zmac(`1| public ${name}`, `2 0000' C9|${name}: ret`);
  const LINKED = imageOf('210E01 CD0A01 C30901 C9 C9');

  it('are placed by their bytes, and by the references to them where the bytes do not tell', () => {
    const info = describeWith({ 'main.lst': MAIN, '?two.lst': tiny('two'), '?one.lst': tiny('one') }, LINKED);
    assert.deepEqual(linesOf(info).slice(3), ['10b main.lst:5', '10e main.lst:6', '10a ?two.lst:2', '109 ?one.lst:2']);
    assert.equal(info.statements[4].role, ByteRole.Reserved);
  });

  it('leave out a small module of another program that happens to fit', () => {
    assert.deepEqual(describeWith({ 'main.lst': MAIN, '?three.lst': tiny('three') }, LINKED).files, ['main.lst']);
  });

  it('give the build that agrees in every byte, of two that nearly do', () => {
    const rows = (last) =>
      Array.from(
        { length: 60 },
        (_, at) => `${at + 1} 01${(at + 16).toString(16).toUpperCase()} ${at < 59 ? '00' : last}| db x`,
      );
    const listings = { '?near.lst': sjasmplus(...rows('01')), '?exact.lst': sjasmplus(...rows('02')) };
    assert.deepEqual(describeWith(listings, imageOf(`${'00'.repeat(75)}02`)).files, ['?exact.lst']);
  });
});
