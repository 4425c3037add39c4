import assert from 'node:assert/strict';
import { ByteRole } from '../../src/asm';
import { assemble, assembleProgram } from '../support/assemble';
import { bytesOf, hex, lines, messagesOf } from './support';

const MAIN = lines(
  ' extrn print,table |  public text | go: lxi d,text |  call print |  lda table+1 |  call print |  dseg | text: db 1,2',
);
const UTIL = lines(' public print,table |  extrn text | print: lxi h,text-1 |  ret |  common /c/ | table: dw print');
const RSX = lines(" db 0,0,0,0,0,0 |  jmp go | next: jmp 0 |  dw 0 |  db 0ffh,0,'HOOK    ',0,0,0 | go: jmp next");

const rel = (source, options) => assemble(lines(source), { format: 'rel', ...options });
const withFiles = (files, options) => ({ files, modules: Object.keys(files), ...options });
const text = (bytes) => Buffer.from(bytes).toString('latin1');

describe('the linker', () => {
  it('lays out code, then COMMON, then data', () => {
    const expected = '11 12 01 CD 0C 01 3A 11 01 CD 0C 01 21 11 01 C9 0C 01 01 02';
    assert.equal(bytesOf(MAIN, withFiles({ 'util.asm': UTIL })), expected);
  });

  it('makes the same program from REL files as from their sources', () => {
    const linked = assemble(rel(MAIN), withFiles({ 'util.rel': rel(UTIL) }, { name: 'main.rel' }));
    assert.equal(hex(linked), bytesOf(MAIN, withFiles({ 'util.asm': UTIL })));
  });

  it("carries M80's link-time expressions through a REL file", () => {
    const source = ' .z80 |  ld a,high x## |  ld hl,x##*2-$ |  ld a,low(y+1) | y: ret';
    const other = withFiles({ 'x.mac': 'x:: nop' });
    assert.equal(bytesOf(source, other), '3E 01 21 0E 01 3E 08 C9 00');
    assert.equal(hex(assemble(rel(source), { ...other, name: 'main.rel' })), bytesOf(source, other));
  });

  const library = () =>
    rel(
      ' public two | two: db 2',
      withFiles({ 'b.asm': ' public idle\nidle: db 9', 'c.asm': ' public one\n extrn two\none: dw two' }),
    );

  it('takes from a library only what is needed, in whatever order it stands', () => {
    assert.equal(bytesOf(' extrn one |  dw one', withFiles({ 'lib.rel': library() })), '02 01 04 01 02');
  });

  it('searches a library that a module requests', () => {
    assert.equal(bytesOf(' .request mine |  dw two##', { files: { 'MINE.REL': library() } }), '02 01 02');
  });

  it("matches a long name with a REL file's six letters", () => {
    const files = { 'x.rel': rel(' public longername | longername: ret') };
    assert.equal(bytesOf(' extrn longername |  jmp longername', withFiles(files)), 'C3 03 01 C9');
  });

  it('leaves the first free address in ?MEMRY', () => {
    assert.equal(bytesOf(' public ?memry | ?memry: dw 0 |  dseg |  ds 1'), '03 01 00');
  });

  it('puts relocatable code after an absolute program', () => {
    const files = { 'x.z80': ' public x\nx: ld a,b' };
    assert.equal(bytesOf(' extern x |  org $100 |  call x', withFiles(files)), 'CD 03 01 78');
  });

  for (const [what, source, options, pattern] of [
    [
      'a missing public, at its use',
      ' extrn prnt |  call prnt',
      withFiles({ 'u.asm': ' public print\nprint: ret' }),
      /^2:7 error: "PRNT" is external.*did you mean PRINT/,
    ],
    [
      'a public of two modules',
      ' public x | x: nop',
      withFiles({ 'u.asm': ' public x\nx: ret' }),
      /also public in main.asm/,
    ],
    [
      'modules that overlap',
      ' aseg |  org 100h |  nop',
      withFiles({ 'u.asm': ' aseg\n org 100h\n ret' }),
      /u.asm puts bytes at 0100h/,
    ],
    ['a program past 64K', ' ds 9000h', withFiles({ 'u.asm': ' ds 9000h' }), /past 64K/],
    ['a value that a loader cannot move', 'x: dw x*2', { format: 'prl' }, /^1:7 error: a loader cannot relocate/],
    [
      'an external constant that a loader would move',
      ' extrn v |  lda v',
      withFiles({ 'u.asm': ' public v\nv equ 5' }, { format: 'prl' }),
      /warning: V is a constant/,
    ],
    [
      'two names that REL cannot tell apart',
      ' public buffer1,buffer2 | buffer1: | buffer2: nop',
      { format: 'rel' },
      /one name in a REL file/,
    ],
    [
      'a REL file that is cut short',
      ' nop',
      withFiles({ 'u.rel': Uint8Array.of(0x85, 0x13) }),
      /cannot use u.rel: it ends in the middle/,
    ],
    [
      'an RSX with no prefix',
      ' nop',
      { files: { 'x.asm': ' ret' }, rsx: ['x.asm'] },
      /X does not start with an RSX prefix/,
    ],
  ]) {
    it(`reports ${what}`, () => assert.match(messagesOf(source, options).join('\n'), pattern));
  }
});

describe('output formats', () => {
  it('HEX holds only the bytes that were given values, and the start', () => {
    const file = text(assemble(lines(' org 8000h | go: db 1,2 |  ds 2 |  db 3 |  end go'), { format: 'hex' }));
    assert.equal(file.replace(/\x1a+$/, ''), ':0280000001027B\r\n:018004000378\r\n:008000017F\r\n');
  });

  it('BIN starts at the lowest address', () => {
    assert.equal(bytesOf(' org 0f000h | x: dw x', { format: 'bin' }), '00 F0');
  });

  it('PRL marks the high byte of an address, however it is taken', () => {
    const file = assemble(lines('x: mvi a,high x |  mvi a,low x |  dw x'), { format: 'prl' });
    assert.equal(hex(file.subarray(256)), '3E 01 3E 00 00 01 44');
  });

  it('a banked SPR starts its data on a page, and tells the length of its code', () => {
    const { output, debug } = assembleProgram(lines(' jmp x |  dseg | x: ret'), { format: 'spr', banked: true });
    assert.equal(hex(output.subarray(0, 12)), '00 01 01 00 00 00 00 00 00 00 03 00');
    assert.equal(hex(output.subarray(256, 259)), 'C3 00 01');
    assert.equal(debug.bankedFrom, 0x100);
  });

  it('an SPR marks the uses of the SCB, which GENCPM then fills in', () => {
    const { output, diagnostics } = assembleProgram(
      ' extrn flag\n lda flag',
      withFiles({ 'scb.asm': ' public flag\nflag equ 0fe22h' }, { format: 'spr' }),
    );
    assert.deepEqual([hex(output.subarray(256)), diagnostics], ['3A 22 FE 20', []]);
  });

  it('a PRL starts with a jump to the start that END names', () => {
    assert.equal(
      hex(assemble(lines(' nop | go: ret |  end go'), { format: 'prl' }).subarray(256)),
      'C3 04 01 00 C9 20',
    );
  });

  it('a built RSX attaches as its source does', () => {
    const built = { 'hook.rsx': assemble(RSX, { format: 'rsx' }) };
    assert.equal(
      bytesOf(' ret', { files: built, rsx: ['hook.rsx'] }),
      bytesOf(' ret', { files: { 'hook.asm': RSX }, rsx: ['hook.asm'] }),
    );
  });

  it('SYM lists the linked values by name', () => {
    const { symbols } = assembleProgram(lines('zed: nop | m macro |  local x | x: nop |  endm |  m | b$dos equ 5'), {
      symbols: true,
    });
    assert.equal(text(symbols), '0005 BDOS\t0100 ZED\r\n'.padEnd(128, '\x1a'));
  });

  it('a listing shows addresses, bytes, T-states and expansions', () => {
    const source = "n equ 5\nm macro\n djnz $\n endm\ngo: ld hl,go\n m\n db 'hello'";
    assert.deepEqual(assembleProgram(source, { listing: true }).listing.split('\n'), [
      'ADDR  BYTES           T   LINE  main.asm (zilog)',
      '',
      '      = 0005                 1  n equ 5',
      '                             2  m macro',
      '                             3   djnz $',
      '                             4   endm',
      '0100  21 00 01       10      5  go: ld hl,go',
      '                             6   m',
      '0103  10 FE        8/13      3+  djnz $',
      "0105  68 65 6C 6C            7   db 'hello'",
      '0109  6F',
      '',
    ]);
  });
});

describe('debug information', () => {
  it('has the linked address, file and line of each statement', () => {
    const { debug } = assembleProgram(MAIN, withFiles({ 'util.asm': UTIL }));
    const found = debug.statements.find(({ address }) => address === 0x10f);
    assert.deepEqual([found.file, found.line, found.role], ['util.asm', 4, ByteRole.Code]);
    assert.deepEqual(debug.files, ['main.asm', 'util.asm']);
  });

  it('has the kind and size of each symbol, and the role of each byte', () => {
    const { debug } = assembleProgram(lines("n equ 1 | go: nop |  ret | gap: ds 2 | s: db 'ab' |  db 0 | w: dw 1,2"));
    assert.deepEqual(
      debug.symbols.map(({ name, kind, size, element }) => `${name} ${kind} ${size} ${element ?? ''}`.trim()),
      ['n constant 0', 'go code 2', 'gap reserved 2 word', 's data 3 text', 'w data 4 word'],
    );
    assert.deepEqual(
      [...debug.roles.subarray(1, 5)],
      [ByteRole.Code, ByteRole.Reserved, ByteRole.Reserved, ByteRole.Data],
    );
  });

  it('tells two calls of a macro apart', () => {
    const [first, second] = assembleProgram(lines('m macro |  nop |  endm |  m |  m')).debug.statements;
    assert.deepEqual([first.line, first.expansion.line, second.expansion.line], [2, 4, 5]);
  });

  it("counts a built-in library's macro as one instruction on the calling line", () => {
    const libraries = { MINE: 'TWICE macro x\n ld a,x\n ld b,a\n endm' };
    const { debug } = assembleProgram(lines('v equ 1 |  include "mine" |  twice v |  ld a,b'), { libraries });
    assert.deepEqual(
      debug.statements.map(({ line, size }) => [line, size]),
      [
        [3, 3],
        [4, 1],
      ],
    );
  });

  it('has both addresses of phased code', () => {
    const [{ address, loadAddress }] = assembleProgram(lines(' .phase 8000h |  nop')).debug.statements;
    assert.deepEqual([address, loadAddress], [0x8000, 0x100]);
  });

  it("has an attached RSX's symbols, marked as moving", () => {
    const { debug } = assembleProgram(' ret', { files: { 'hook.asm': RSX }, rsx: ['hook.asm'] });
    const { value, relocatable } = debug.rsxs[0].symbols.find(({ name }) => name === 'go');
    assert.deepEqual([value, relocatable], [0x11b, true]);
  });
});
