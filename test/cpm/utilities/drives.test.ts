import assert from 'node:assert/strict';
import { memoryDisk } from '../../support/disks';
import { prompt } from './rig';

const numbered = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`F${i}`, `file ${i}`]));
const start = () => prompt({ 'A.TXT': 'one', 'B.TXT': 'two', '3:X': 'x' });

describe('SET', () => {
  it('changes the attributes that are named, and no others', () => {
    const a = start();
    assert.equal(a.output('set a.txt [ro sys]'), 'A:A       .TXT  set to system (SYS), Read Only (RO)');
    assert.deepEqual(a.output('set *.txt [rw, archive=on, f3=on]').split('\n'), [
      'A:A       .TXT  set to system (SYS), Read Write (RW)    A3',
      'A:B       .TXT  set to directory (DIR), Read Write (RW) A3',
    ]);
    assert.match(a.output('dir'), /^A: B +TXT\nSYSTEM FILE/);
  });

  it('gives a file a password, changes what it guards, and takes it away', () => {
    const a = start();
    a.refuses('set a.txt [password=key]', /Passwords are off/);
    a.run('set [protect=on]');
    a.refuses('set a.txt [protect=write]', /has no password/);
    assert.match(a.output('set a.txt [password=key]'), /Protection = READ, Password = KEY$/);
    a.refuses('type a.txt', /wrong password/, '\r');
    a.run('set a.txt;key [protect=delete]');
    assert.equal(a.output('type a.txt'), 'one');
    a.refuses('era a.txt', /wrong password/, '\r');
    a.run('set a.txt [protect=none]', 'key', 'era a.txt');
    assert.equal(a.files()['A.TXT'], undefined);
  });

  it('sets the default password', () => {
    const a = start();
    a.run('set [protect=on]', 'set a.txt [password=key]', 'set [default=key]');
    assert.equal(a.output('type a.txt'), 'one');
  });

  it('names a disk, and guards its label', () => {
    const a = start();
    assert.match(a.output('set b: [name=work.1, password=key]'), /\nB:WORK {4}.1 +off +off +off +off\n/);
    a.refuses('set b: [protect=on]', /wrong password/, 'no\r');
    a.run('set b: [protect=on]', 'key');
    assert.match(a.output('show b:[label]'), /\nWORK {4}.1 +on +off +off +07\/01\/83 12:00 {2}07\/01\/83 12:00$/);
  });

  it('turns on create or access stamps, never both', () => {
    const a = start();
    a.refuses('set [create=on]', /run INITDIR A: first/);
    a.run('initdir a:', 'y', 'set [create=on]');
    assert.match(a.output('set [access=on]'), /off +off +on +off$/);
    a.refuses('set [access=on create=on]', /cannot both be on/);
  });

  it('write-protects a drive, and lifts that', () => {
    const a = start();
    a.run('set b: [ro]');
    a.refuses('pip b:=a.txt', /read-only disk/);
    a.run('set b: [rw]', 'pip b:=a.txt');
    assert.deepEqual(a.files(1), { 'A.TXT': 'one' });
    a.disks[1].readOnly = true;
    a.refuses('set b: [rw]', /mounted read-only/);
  });

  it('refuses options that do not fit', () => {
    const a = start();
    a.refuses('set a.txt', /No options/);
    a.refuses('set a.txt [hidden]', /option HIDDEN is not supported/);
    a.refuses('set a.txt [ro,rw]', /RO and RW/);
    a.refuses('set a.txt [name=x]', /NAME is only for drives/);
    a.refuses('set [sys]', /SYS is only for files/);
    a.refuses('set a.txt [f1=yes]', /ON or OFF/);
    a.refuses('set a.txt [ro=on]', /RO takes no value/);
    a.refuses('set [password=ninechars]', /up to 8 characters/);
  });
});

describe('SHOW', () => {
  it('gives the space on the drives in use, or on those named', () => {
    const a = start();
    assert.equal(a.output('show'), 'A: RW, Space:       238k');
    a.run('set b:[ro]');
    assert.equal(a.output('show'), 'A: RW, Space:       238k\nB: RO, Space:       241k');
    a.refuses('show e:', /E: invalid drive/);
  });

  it('counts files by user, and free entries', () => {
    assert.deepEqual(start().output('show [users]').split('\n'), [
      'A: Active User :   0',
      'A: Active Files:   0   3',
      'A: # of files  :   2   1',
      '',
      'A: Number of free directory entries:        61',
    ]);
  });

  it('describes the format', () => {
    assert.match(
      start().output('show b:[drive]'),
      /1,944: 128 Byte Record Capacity\n +243: Kilobyte.*26: Records \/ Track/s,
    );
  });

  it('refuses what is not there', () => {
    start().refuses('show [label]', /A: has no directory label/);
    start().refuses('show [all]', /option ALL is not supported/);
  });
});

describe('INITDIR', () => {
  for (const format of ['ibm-3740', 'executive', 'z80pack-hd']) {
    it(`makes room for stamps and gives it back, keeping every file (${format})`, () => {
      const files = { ...numbered(30), BIG: 'x'.repeat(50000) };
      const a = prompt({}, { disks: [memoryDisk(files, format)] });
      const before = a.output('show [dir]');
      a.run('initdir a:', 'y', 'set [update=on]');
      assert.match(a.output('show [dir]'), /time\/date directory entries/);
      assert.deepEqual(a.files(), files);
      a.run('initdir a:', 'y', 'y');
      assert.equal(
        Number(/\d[\d,]*$/.exec(a.output('show [dir]'))[0].replace(',', '')) + 1,
        Number(/\d[\d,]*$/.exec(before)[0].replace(',', '')),
      );
      assert.match(a.output('show [label]'), /off +off +off/);
      assert.deepEqual(a.files(), files);
    });
  }

  it('keeps passwords in force, and clears stamps', () => {
    const a = start();
    a.run('set [protect=on]', 'set a.txt [password=key]', 'initdir a:', 'y', 'set [update=on]', 'pip n=b.txt');
    assert.match(a.output('dir n [full]'), /07\/01\/83/);
    a.run('initdir a:', 'y', 'n', 'y');
    assert.doesNotMatch(a.output('dir n [full]'), /07\/01\/83/);
    a.refuses('type a.txt', /wrong password/, '\r');
  });

  it('changes nothing if the answer is no, or the directory is too full', () => {
    const a = prompt(numbered(50));
    a.run('initdir a:', 'n');
    a.refuses('initdir a:', /free 2 more of its entries/, 'y\r');
    assert.doesNotMatch(a.output('show [dir]'), /time\/date/);
  });
});
