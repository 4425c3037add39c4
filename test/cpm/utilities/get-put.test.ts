import assert from 'node:assert/strict';
import { LINE_READER, crlf, keyReader, program, prompt } from './rig';

const PROGRAMS = {
  'L.COM': LINE_READER,
  'P.COM': program(
    `ld e,'p' | ld c,5 | call bdos | ld a,'c' | call putc | ld a,27 | call putc | ld c,'b' | ld a,12 | jp bios`,
  ),
};

/** Prints the first letter of each .TXT file, 100 times, reading a key before each. */
const SEARCHER = program(`ld de,fcb | ld c,17
  next: call bdos | inc a | ret z | dec a | rrca | rrca | rrca | add a,81h | ld l,a | ld h,0 | ld b,100
  more: push bc | push hl | ld c,6 | ld e,0fdh | call bdos | pop hl | push hl | ld a,(hl) | call putc | pop hl | pop bc
  djnz more | ld c,18 | jr next | fcb: db 0,'????????TXT' | ds 24,0`);

describe('GET', () => {
  const start = (text, files = {}) => prompt({ ...PROGRAMS, G: text, ...files });

  it('feeds the next program alone', () => {
    const a = start(crlf('one\ntwo\n'));
    assert.equal(a.output('get console input from file g'), 'Getting console input from file: G.');
    assert.equal(a.run('l', 'l', 'typed'), 'l\none\n[one]\nA>l\ntyped\n[typed]\nA>');
    assert.equal(a.files().G, crlf('one\ntwo\n'));
  });

  it('turns to the keyboard when the file ends', () => {
    const a = start('ab', { 'K.COM': keyReader('ld a,9 | call bios') });
    assert.match(a.press('get file g\rk\rc.'), /\[a\]\[b\]\[c\]/);
  });

  it('answers a program that spins on status', () => {
    const a = start('ab.', { 'K.COM': keyReader('ld c,11 | call bdos | or a | jr z,next | ld c,1 | call bdos') });
    assert.match(a.run('get file g [no echo]', 'k'), /\n\[a\]\[b\]\n/);
  });

  it('tells a program that checks between its outputs that there is no key', () => {
    const check = "ld c,11 | call bdos | add a,'0' | call putc";
    assert.match(start('ab', { 'K.COM': program(`${check} | ${check} | ret`) }).run('get file g', 'k'), /\n00\n/);
  });

  it('with SYSTEM gives commands too, until GET CONSOLE', () => {
    const a = start('\xef\xbb\xbfl!l\none\ntwo\nget console\nera g\n');
    const expected = 'A>l!l\none\n[one]\nA>l\ntwo\n[two]\nA>get console\nGetting console input from console';
    assert.equal(a.output('get file g [system]'), `Getting console input from file: G.\n${expected}`);
    assert.ok(a.files().G);
  });

  it('works inside a SUBMIT file', () => {
    assert.match(start('one\n', { 'S.SUB': 'get file g\nl\nl\n<two\n' }).run('submit s'), /\[one\].*\[two\]/s);
  });

  it('refuses what it cannot do', () => {
    const a = start('x');
    a.refuses('get file none', /A:NONE was not found/);
    a.refuses('get file g [loud]', /option LOUD is not supported/);
    a.refuses('get file g [echo, no echo]', /ECHO and NOECHO/);
    a.refuses('get printer', /Expected FILE/);
  });
});

describe('PUT', () => {
  it("copies the next program's console output, from the BDOS and the BIOS", () => {
    const a = prompt(PROGRAMS);
    assert.match(a.run('put console output to file out', 'p', 'p'), /A>p\nc\x1bb\nA>p\nc\x1bb\n/);
    assert.equal(a.files().OUT, 'c\x1bb');
  });

  it('filters, and keeps the console quiet', () => {
    const a = prompt(PROGRAMS);
    assert.match(a.run('put file out [no echo, filter]', 'p'), /A>p\n\nA>$/);
    assert.equal(a.files().OUT, 'c^[b');
  });

  it('takes the printer, which gets a copy only with ECHO', () => {
    const a = prompt(PROGRAMS);
    a.run('put printer file one', 'p', 'put printer to file two [echo, system]', 'p', 'p', 'put printer printer', 'p');
    assert.deepEqual([a.files().ONE, a.files().TWO, a.heard.printer], ['p', 'pp', 'ppp']);
  });

  it('with SYSTEM keeps a whole session, which is on the disk at each prompt', () => {
    const a = prompt({ ...PROGRAMS, A: 'x'.repeat(20000) });
    a.run('put file b:log [system]', 'type a', 'b3:');
    const sofar = `\nA>type a\n${'x'.repeat(20000)}\nA>b3:\n3B>`;
    assert.equal(a.files(1).LOG, crlf(sofar));
    assert.equal(a.output('put console'), 'PUT completed for file: B:LOG.\nPutting console output to console');
    a.run('date');
    assert.equal(a.files(1).LOG, crlf(`${sofar}put console\n`));
  });

  it('survives a program that resets the drives', () => {
    const burst = "ld b,200 | m#: push bc | ld a,'#' | call putc | pop bc | djnz m#";
    const a = prompt({
      'R.COM': program(`${burst.replaceAll('#', '1')} | ld c,13 | call bdos | ${burst.replaceAll('#', '2')} | ret`),
    });
    a.run('put file out', 'r');
    assert.equal(a.files().OUT, '1'.repeat(200) + '2'.repeat(200));
  });

  it("does not disturb a program's search or DMA buffer, and nor does GET", () => {
    const files = {
      'F.COM': SEARCHER,
      'A.TXT': '',
      'B.TXT': '',
      'C.TXT': '',
      G: 'k'.repeat(400),
      'S.SUB': 'get file g\nf\n',
    };
    const a = prompt(files);
    a.run('put file out [system]', 'submit s', 'put console');
    assert.match(a.files().OUT, /\nA{100}B{100}C{100}\r/);
  });

  it('stops with a notice when the disk is full, and keeps what fitted', () => {
    const a = prompt({ FILLER: 'f'.repeat(227 * 1024), BIG: 'x'.repeat(8 * 1024) });
    a.run('put file out [no echo]', 'type big');
    assert.deepEqual(a.heard.notices, ['PUT has stopped. There is no room for A:OUT: the disk is full.']);
    assert.equal(a.files().OUT, 'x'.repeat(6 * 1024));
  });

  it('asks before it replaces a file', () => {
    const a = prompt({ ...PROGRAMS, OUT: 'old' });
    assert.match(a.output('put file out', 'n'), /PUT aborted/);
    assert.equal(a.files().OUT, 'old');
    a.press('put file out\ryp\r');
    assert.equal(a.files().OUT, 'c\x1bb');
    a.refuses('put file x [raw]', /option RAW is not supported/);
  });
});

describe('SAVE', () => {
  const FILLER = program("ld hl,200h | ld de,201h | ld bc,2000h | ld (hl),'m' | ldir | ret");

  it('writes the memory that the next program left, in whole records', () => {
    const a = prompt({ 'F.COM': FILLER });
    assert.match(
      a.run('save', 'dir', 'f', 'b:out', 'zz', '200', '1280'),
      /Enter file.*Ending hex address +1280\n\nA>$/s,
    );
    assert.equal(a.files(1).OUT, 'm'.repeat(0x1100));
    assert.doesNotMatch(a.run('f'), /Enter file/);
  });

  it('asks before it replaces a file, and Return leaves', () => {
    const a = prompt({ 'F.COM': FILLER, OUT: 'old' });
    assert.match(a.run('save', 'f', 'out', 'n', '*', ''), /Delete OUT\? n.*ERROR.*A>$/s);
    assert.equal(a.files().OUT, 'old');
  });

  it('takes its answers from a SUBMIT file', () => {
    const a = prompt({ 'F.COM': FILLER, 'S.SUB': 'save\nf\n<out\n<200\n<27f\n' });
    a.run('submit s');
    assert.equal(a.files().OUT, 'm'.repeat(128));
  });

  it("refuses CP/M 2.2's form", () => prompt().refuses('save 4 x.com', /SAVE takes no "4 X.COM"/));
});
