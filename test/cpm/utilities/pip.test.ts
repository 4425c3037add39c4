import assert from 'node:assert/strict';
import { filesOn, memoryDisk } from '../../support/disks';
import { program, prompt } from './rig';

const TEXT = 'one\r\ntwo\tx\r\n\fThree four\r\nfive';
const BINARY = Buffer.from(Array.from({ length: 40000 }, (_, i) => i * 7)).toString('latin1');
const HEX = ':03010000C3000138\r\n:0000000000\r\n';
const start = (files = {}, options = {}) => prompt({ 'A.TXT': TEXT, 'B.TXT': 'Bee\r\n', ...files }, options);

describe('PIP', () => {
  it('copies any bytes, to their exact length', () => {
    const a = start({ 'C.DAT': BINARY });
    a.run('pip b:=c.dat[v]', 'pip b:d.dat=c.dat', 'pip b:b.txt=a:');
    assert.deepEqual(filesOn(a.disks[1]), { 'C.DAT': BINARY, 'D.DAT': BINARY, 'B.TXT': 'Bee\r\n' });
  });

  it('copies the records beyond a gap', () => {
    const write = (record) => `ld hl,${record} | ld (7dh),hl | ld de,5ch | ld c,34 | call bdos`;
    const make = program(
      `ld de,5ch | ld c,22 | call bdos | ${write(0)} | ${write(700)} | ld de,5ch | ld c,16 | jp bdos`,
    );
    const a = start({ 'M.COM': make });
    a.run('m gap', 'pip b:=gap');
    assert.match(a.output('dir b:[full]'), /GAP +2k +701/);
    assert.match(a.output('dump b:gap'), /\n015E00: 04 20 47 41 50/);
  });

  it('lists the files of a wildcard, and asks with C', () => {
    const a = start();
    assert.equal(a.output('pip b:=*.txt[c]', 'ny'), 'COPYING -\nA.TXT (Y/N)? n\nB.TXT (Y/N)? y');
    assert.deepEqual(Object.keys(a.files(1)), ['B.TXT']);
    assert.equal(a.output('pip b:=*.txt'), 'COPYING -\nA.TXT\nB.TXT');
    assert.equal(a.output('pip b:=*.txt[k]'), '');
  });

  it('copies between users', () => {
    const a = start();
    a.run('pip a:[g3]=b.txt', 'pip b:x[g15]=b.txt[g3]');
    assert.deepEqual([a.files()['3:B.TXT'], a.files(1)], ['Bee\r\n', { '15:X': 'Bee\r\n' }]);
  });

  it('joins files at the Ctrl-Z of their last records, or whole with O', () => {
    const first = `a\x1a${'b'.repeat(126)}c`;
    const a = start({ F: first });
    a.run('pip j=f,b.txt', 'pip k=f[o],b.txt', 'pip b.txt=b.txt,b.txt');
    assert.equal(a.files().J, `${first}Bee\r\n`);
    assert.equal(a.files().K, `${first.padEnd(256, '\x1a')}Bee\r\n`);
    assert.equal(a.files()['B.TXT'], 'Bee\r\nBee\r\n');
  });

  const filters = {
    u: TEXT.toUpperCase(),
    l: TEXT.toLowerCase(),
    f: TEXT.replace('\f', ''),
    t4: 'one\r\ntwo x\r\n\fThree four\r\nfive',
    d4: 'one\r\ntwo\tx\r\n\fThre\r\nfive',
    n: '     1: one\r\n     2: two\tx\r\n\f     3: Three four\r\n     4: five',
    n2: '000001\tone\r\n000002\ttwo\tx\r\n\f000003\tThree four\r\n000004\tfive',
    fp2: '\fone\r\ntwo\tx\r\n\fThree four\r\nfive',
    'n t8 d12': '     1: one\r\n     2: two \r\n\f     3: Thre\r\n     4: five',
    'stwo\x1aqfour\x1a': 'two\tx\r\n\fThree four\r\n',
  };
  for (const [options, expected] of Object.entries(filters)) {
    it(`changes text with [${options.replaceAll('\x1a', '^Z')}]`, () => {
      const a = start();
      a.run('pip', `x=a.txt[${options}]`, '');
      assert.equal(a.files().X, expected);
    });
  }

  it('clears the top bit with Z, and echoes with E', () => {
    const a = start({ W: 'wor\xe4' });
    assert.equal(a.output('pip x=w[ze]'), 'word');
    assert.equal(a.files().X, 'word');
  });

  it('checks HEX records, and drops the end record with I', () => {
    const a = start({ 'H.HEX': HEX, 'BAD.HEX': HEX.replace('38', '39') });
    a.run('pip x=h.hex[i],h.hex[h]');
    assert.equal(a.files().X, `:03010000C3000138\r\n${HEX}`);
    a.refuses('pip x=bad.hex[h]', /Line 1 of A:BAD.HEX has a wrong checksum/);
    a.refuses('pip x=b.txt[h]', /not a HEX record/);
  });

  it('writes to devices and reads from them', () => {
    const a = start({}, { auxIn: 'serial' });
    assert.equal(a.output('pip con:=b.txt'), 'Bee');
    a.press('pip lst:=b.txt\rpip prn:=b.txt\rpip aux:=b.txt,eof:\rpip x=aux:,con:\rtyped\x1a');
    assert.deepEqual([a.heard.printer, a.heard.aux], ['Bee\r\n\f     1: Bee\r\n', 'Bee\r\n\x1a']);
    assert.equal(a.files().X, 'serialtyped');
  });

  it('keeps attributes, and heeds them', () => {
    const a = start();
    a.run('set a.txt [sys]', 'set b.txt [ro,f1=on]');
    a.refuses('pip b:=a.txt', /system files: add the option R/);
    a.run('pip b:=*.txt[r]');
    assert.match(a.output('dir b:[att]'), /A +TXT.*Sys RW +B +TXT.*Dir RO {2}1/);
    assert.match(a.output('pip b:b.txt=a.txt[r]', 'n'), /NOT DELETED/);
    assert.equal(a.files(1)['B.TXT'], 'Bee\r\n');
    a.run('pip b:b.txt=a.txt[rw]');
    assert.equal(a.files(1)['B.TXT'], TEXT);
  });

  it('with A copies only what has changed since the last time', () => {
    const a = start();
    a.run('pip b:=*.txt[a]', 'pip b.txt=a.txt');
    assert.equal(a.output('pip b:=*.txt[a]'), 'COPYING -\nB.TXT');
  });

  it('keeps the password of a file that it replaces', () => {
    const a = start();
    a.run('set [protect=on]', 'set a.txt [password=key]', 'pip a.txt=b.txt', 'key');
    a.refuses('pip x=a.txt', /wrong password/, 'other\r');
    assert.equal(a.output('type a.txt;key'), 'Bee');
  });

  it('leaves the old file, and no other, when the new one does not fit', () => {
    const disks = [memoryDisk({ BIG: 'n'.repeat(100000) }), memoryDisk({ BIG: 'o'.repeat(200000), 'BIG.$$$': 'mine' })];
    const a = prompt({}, { disks });
    const space = a.output('show b:');
    a.refuses('pip b:=big', /no room for B:BIG: the disk is full/);
    assert.equal(a.output('show b:'), space);
  });

  it('goes on to the next line after an error, when it prompts', () => {
    const a = start();
    assert.equal(
      a.run('pip', 'x=none', 'y=b.txt', ''),
      'pip\n*x=none\nERROR: A:NONE was not found.\n*y=b.txt\n*\n\nA>',
    );
    assert.equal(a.files().Y, 'Bee\r\n');
  });

  it('names what it cannot do', () => {
    const a = start();
    a.refuses('pip x=a.txt[y]', /option Y is not supported/);
    a.refuses('pip x=a.txt[g16]', /0 to 15, not "16"/);
    a.refuses('pip x=a.txt[t]', /number after T/);
    a.refuses('pip x=a.txt[snone]', /"NONE" was not found in A:A.TXT/);
    a.refuses('pip x[u]=a.txt', /option U belongs after a source/);
    a.refuses('pip x=*.txt', /must be a drive alone/);
    a.refuses('pip *.bak=a.txt', /cannot be a destination/);
    a.refuses('pip a:=*.txt', /onto itself/);
    a.refuses('pip x=a.txt b.txt', /comma is missing before B.TXT/);
    a.refuses('pip a.txt', /Write a destination/);
    a.refuses('pip pun:=a.txt', /PUN: is not a destination/);
    a.refuses('pip x=lst:', /LST: is not a source/);
    a.refuses('pip e:=a.txt', /E: invalid drive/);
  });
});
