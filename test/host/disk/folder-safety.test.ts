import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { makeKey } from '../../../src/disk/directory';
import { Volume } from '../../../src/disk/volume';
import { listTrash, restoreFromTrash } from '../../../src/host/disk/restore';
import { DataFolder } from '../../../src/host/files/data-folder';
import { Trash } from '../../../src/host/files/trash';
import { editDirectory, eraseFiles, filesOn, keyOf, nextCommand, putFiles, renameFile } from '../../support/disks';
import { scratchFolder } from '../../support/scratch';
import { failingWrites, folderDrive, hostFiles, mount, needsLinux, trashed } from './support';

describe('the trash of a folder drive', () => {
  it('gives everything back after ERA *.*, with its times', () => {
    const files = { 'main.asm': 'source', 'Data.bin': '\0\x01', '3/notes': 'notes' };
    const { folder, at } = folderDrive(files);
    fs.utimesSync(at('main.asm'), 1e9, 1e9);
    eraseFiles(mount(folder).disk, 'MAIN.ASM', 'DATA.BIN', '3:NOTES').commit();
    assert.deepEqual(hostFiles(folder), {});
    restoreFromTrash(folder, listTrash(folder));
    assert.deepEqual(hostFiles(folder), files);
    assert.equal(fs.statSync(at('main.asm')).mtimeMs, 1e12);
    assert.equal(fs.readFileSync(at('.cpm/.gitignore'), 'utf8'), '*\n');
  });

  it('keeps the version from before each command, and not the ones in between', () => {
    const { disk, folder } = folderDrive({ a: 'first' });
    for (const text of ['second', 'third']) putFiles(disk, { A: text, 'T.$$$': text }).commit();
    nextCommand(disk);
    eraseFiles(disk, 'A', 'T.$$$').commit();
    assert.deepEqual(trashed(folder), ['a=third', 'a=first']);
  });

  it("keeps the host's version of a log that grows at each command, and the whole log when it is replaced", () => {
    const { disk, folder } = folderDrive({ log: '1' });
    for (const text of ['12', '123', '1234']) {
      putFiles(disk, { LOG: text }).commit();
      nextCommand(disk);
    }
    for (const text of ['12345', 'new']) putFiles(disk, { LOG: text }).commit();
    assert.deepEqual(trashed(folder), ['log=12345', 'log=1']);
  });

  it('keeps a file that another is renamed over, and one that is erased under a new name by its old name', () => {
    const { disk, folder } = folderDrive({ a: 'a', b: 'b' });
    renameFile(disk, 'A', 'B').commit([keyOf('A'), keyOf('B')]);
    assert.deepEqual(hostFiles(folder), { b: 'a' });
    eraseFiles(disk, 'B').commit();
    assert.deepEqual(trashed(folder), ['a=a', 'b=b']);
  });

  it('takes what a restored file replaces', () => {
    const { disk, folder } = folderDrive({ a: 'old' });
    putFiles(disk, { A: 'new' }).commit();
    restoreFromTrash(folder, listTrash(folder));
    assert.deepEqual([hostFiles(folder), trashed(folder)], [{ a: 'old' }, ['a=new', 'a=old']]);
  });

  describe('at its limit', () => {
    /** Trashes files of 20K in one run, with a command for each string of names. Gives what the trash has after each. */
    function run(folder, commands, kindOf) {
      const trash = new Trash(new DataFolder(folder), 50_000);
      return commands.map((names) => {
        trash.startBatch();
        for (const name of names) trash.keepBytes(Buffer.alloc(20_000), { kind: kindOf(name), knownAs: name });
        return listTrash(folder)
          .map((file) => file.path)
          .sort()
          .join('');
      });
    }

    it('drops the oldest commands, but never part of the newest', () => {
      assert.deepEqual(
        run(scratchFolder(), ['a', 'b', 'c', 'def'], () => 'earlier'),
        ['a', 'ab', 'bc', 'def'],
      );
    });

    it('keeps a file from outside the run until a later run, whatever else this one erases', () => {
      const folder = scratchFolder();
      const kindOf = (name) => (name === 'a' ? 'original' : 'earlier');
      assert.deepEqual(run(folder, ['a', 'b', 'c', 'd'], kindOf), ['a', 'ab', 'ac', 'ad']);
      assert.deepEqual(run(folder, ['e'], kindOf), ['de']);
    });

    it("never drops a user's version for the by-products of this run or an earlier one", () => {
      const folder = scratchFolder();
      run(folder, ['a'], () => 'original');
      assert.deepEqual(
        run(folder, ['x', 'y', 'z'], (name) => (name === 'y' ? 'unfinished' : 'interim')),
        ['ax', 'ay', 'az'],
      );
      assert.deepEqual(
        run(folder, ['b'], () => 'original'),
        ['abz'],
      );
    });
  });

  it('has every file after a program scribbles over the directory', () => {
    const scribble = fc.record({ at: fc.nat(200), bytes: fc.uint8Array({ maxLength: 60, size: 'max' }) });
    const files = { a: 'a'.repeat(20_000), b: 'b', '1/c': 'c' };
    const property = fc.property(fc.array(scribble, { minLength: 1, maxLength: 4 }), (scribbles) => {
      const outside = scratchFolder();
      const folder = path.join(outside, 'drive');
      fs.renameSync(scratchFolder(files), folder);
      const { disk } = mount(folder);
      editDirectory(disk, (directory) => scribbles.forEach(({ at, bytes }) => directory.set(bytes, at))).commit();
      nextCommand(disk);
      const survivors = listTrash(folder).map((file) => path.join(folder, '.cpm/trash', file.batch, file.path));
      survivors.push(...fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)));
      const small = survivors.filter((file) => fs.statSync(file).isFile() && fs.statSync(file).size <= 20_000);
      const contents = small.map((file) => fs.readFileSync(file, 'latin1'));
      for (const text of Object.values(files)) assert.ok(contents.includes(text));
      assert.deepEqual(fs.readdirSync(outside), ['drive']);
      mount(folder);
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 25) });
  });
});

describe('the bounds of a folder drive', () => {
  it("puts a file with a subfolder's name beside it, and says why", () => {
    const { disk, folder, notices } = folderDrive({ 'SRC/a': 'a' });
    putFiles(disk, { SRC: 'new' }).commit();
    assert.deepEqual(hostFiles(folder), { 'SRC/a': 'a', 'SRC.conflict-1': 'new' });
    assert.deepEqual(notices, ["SRC is not a plain file on the host. CP/M's version is in SRC.conflict-1."]);
  });

  it('stores every strange name inside the folder, and finds it again', () => {
    const names = [['..'], ['../X'], ['..\\X', 'Y'], ['/ETC/X'], ['', 'GIT'], ['.CPM'], ['NUL'], ['3'], ['a\0b'], ['']];
    const { disk, folder } = folderDrive({ '.git/HEAD': 'head' });
    for (const [name, type = ''] of names) new Volume(disk).write(makeKey(0, name, type), Buffer.from(name));
    assert.equal(disk.commit(), undefined);
    assert.equal(fs.readdirSync(folder).filter((name) => name.includes('%')).length, names.length);
    const again = mount(folder).disk;
    assert.deepEqual([filesOn(again), again.leftOut], [filesOn(disk), []]);
  });

  it('neither reads nor writes through a symbolic link or a pipe', function () {
    needsLinux(this);
    const outside = scratchFolder({ SECRET: 'secret' });
    const { folder, at } = folderDrive();
    fs.symlinkSync(`${outside}/SECRET`, at('LINK'));
    fs.symlinkSync(`${outside}/ABSENT`, at('DANGLING'));
    fs.symlinkSync(outside, at('1'));
    execFileSync('mkfifo', [at('PIPE')]);
    const { disk, notices } = mount(folder);
    assert.deepEqual(filesOn(disk), {});
    assert.equal(putFiles(disk, { LINK: 'x', DANGLING: 'x', PIPE: 'x', '1:SECRET': 'x' }).commit(), 'io');
    assert.match(notices.at(-1), /1: it is not a plain folder/);
    assert.deepEqual(hostFiles(outside), { SECRET: 'secret' });
  });

  it('does not follow a link that replaces a file after the mount', function () {
    needsLinux(this);
    const { disk, at } = folderDrive({ a: 'public' });
    fs.rmSync(at('a'));
    fs.symlinkSync(`${scratchFolder({ s: 'secret' })}/s`, at('a'));
    assert.throws(() => filesOn(disk), /cannot be read/);
  });

  for (const link of ['.cpm', '.cpm/trash']) {
    it(`erases nothing while ${link} is a link`, function () {
      needsLinux(this);
      const outside = scratchFolder();
      const { disk, folder, at } = folderDrive({ a: 'a' });
      fs.mkdirSync(path.dirname(at(link)), { recursive: true });
      fs.symlinkSync(outside, at(link));
      assert.equal(eraseFiles(disk, 'A').commit(), 'io');
      assert.deepEqual([hostFiles(folder), fs.readdirSync(outside)], [{ a: 'a' }, []]);
    });
  }
});

describe('writing to a folder drive', () => {
  it('hands over only the file that is closed', () => {
    const { disk, folder } = folderDrive({ 'a.hex': 'old hex', 'a.prn': 'old listing', 'a.sym': 'old symbols' });
    putFiles(eraseFiles(disk, 'A.SYM'), { 'A.HEX': 'half', 'A.PRN': 'listing' }).commit([keyOf('A.PRN')]);
    assert.deepEqual(hostFiles(folder), { 'a.hex': 'old hex', 'a.prn': 'listing', 'a.sym': 'old symbols' });
    disk.commit();
    assert.deepEqual(hostFiles(folder), { 'a.hex': 'half', 'a.prn': 'listing' });
  });

  it('keeps both versions when the host has changed the file too', () => {
    const { disk, folder, at, notices } = folderDrive({ 'a.txt': 'old' });
    fs.writeFileSync(at('a.txt'), 'from the host');
    for (const text of ['from CP/M', 'from CP/M again']) putFiles(disk, { 'A.TXT': text }).commit();
    assert.deepEqual(hostFiles(folder), { 'a.txt': 'from the host', 'a.conflict-1.txt': 'from CP/M again' });
    assert.deepEqual(notices, ["a.txt changed both on the host and in CP/M. CP/M's version is in a.conflict-1.txt."]);
    nextCommand(disk);
    assert.deepEqual(filesOn(disk), { 'A.TXT': 'from the host' });
  });

  it('keeps both versions when two machines make the same file', () => {
    const { disk, folder } = folderDrive();
    const other = mount(folder).disk;
    putFiles(disk, { A: 'one' }).commit();
    putFiles(other, { A: 'two' }).commit();
    assert.deepEqual(hostFiles(folder), { A: 'one', 'A.conflict-1': 'two' });
  });

  it('does not erase a file that the host has changed', () => {
    const { disk, folder, at } = folderDrive({ a: 'old' });
    fs.writeFileSync(at('a'), 'edited');
    eraseFiles(disk, 'A').commit();
    nextCommand(disk);
    assert.deepEqual([hostFiles(folder), filesOn(disk)], [{ a: 'edited' }, { A: 'edited' }]);
  });

  for (const [code, fault] of [
    ['ENOSPC', 'full'],
    ['EROFS', 'read-only'],
    ['EIO', 'io'],
  ]) {
    it(`reports ${code} as ${fault}, keeps the old version, and writes the new one when it can`, () => {
      const { disk, folder, at, notices } = folderDrive({ a: 'old' });
      putFiles(disk, { A: 'new' });
      fs.writeFileSync(at('b'), 'b');
      failingWrites(code, () => {
        assert.equal(disk.commit(), fault);
        nextCommand(disk);
      });
      assert.deepEqual(
        [hostFiles(folder), filesOn(disk)],
        [
          { a: 'old', b: 'b' },
          { A: 'new', B: 'b' },
        ],
      );
      assert.match(notices.join('\n'), /^Cannot write a: [^\n]+$/);
      assert.equal(disk.commit(), undefined);
      assert.deepEqual([hostFiles(folder).a, trashed(folder)], ['new', ['a=old']]);
    });
  }

  it('is read-only if it is mounted so, or if the folder is', function () {
    needsLinux(this);
    const { disk, folder } = folderDrive({}, { readOnly: true });
    fs.chmodSync(folder, 0o555);
    for (const each of [disk, mount(folder).disk]) assert.throws(() => putFiles(each, { A: '' }), /read-only/);
  });
});
