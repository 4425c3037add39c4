import assert from 'node:assert/strict';
import fs from 'node:fs';
import { findLabel, updateTime } from '../../../src/disk/catalog';
import {
  ATTRIBUTES,
  ENTRY,
  ENTRY_SIZE,
  LABEL_MODE,
  PASSWORD_MODE,
  SFCB,
  stampField,
} from '../../../src/disk/directory';
import { writeName } from '../../../src/disk/entries';
import { readStamp } from '../../../src/disk/stamp';
import { Volume } from '../../../src/disk/volume';
import { editDirectory, eraseFiles, filesOn, keyOf, nextCommand, putFiles, renameFile } from '../../support/disks';
import { folderDrive, hostFiles, mount, needsLinux } from './support';

const fileOn = (disk, name) => new Volume(disk).files().get(keyOf(name));
const recordsOf = (disk, name) =>
  Buffer.from(new Volume(disk).read({ ...fileOn(disk, name), byteCount: 0 })).toString('latin1');
const setAttributes = (disk, name, attributes) =>
  editDirectory(disk, (directory, entryOf) => writeName(directory, entryOf(name), keyOf(name), attributes));
const reasons = (disk) => Object.fromEntries(disk.leftOut.map(({ path, reason }) => [path, reason]));
const LONG_AGO = new Date(1984, 4, 17, 9, 30);

describe('a folder drive', () => {
  it('shows host files in upper case, with subfolders as user areas', () => {
    const big = 'abcdefg'.repeat(100_000);
    const { disk } = folderDrive({ 'Hello.asm': 'hi', empty: '', '15/big.dat': big, '16/no.txt': '', '0/no.txt': '' });
    assert.deepEqual(filesOn(disk), { EMPTY: '', 'HELLO.ASM': 'hi', '15:BIG.DAT': big });
  });

  it('fills a short last record with Ctrl-Z', () => {
    assert.equal(recordsOf(folderDrive({ a: 'text' }).disk, 'A'), 'text'.padEnd(128, '\x1a'));
  });

  it('leaves out what does not fit, and says why', () => {
    const { folder, at } = folderDrive({
      'overlong1.c': '',
      'a.json': '',
      'a.b.c': '',
      'é.c': '',
      'src/a': '',
      huge: '',
    });
    fs.truncateSync(at('huge'), 32 * 1024 * 1024 + 1);
    const { disk } = mount(folder);
    assert.deepEqual(filesOn(disk), {});
    assert.deepEqual(reasons(disk), {
      'a.b.c': 'its name has more than one dot',
      'a.json': 'its type is longer than 3 characters',
      huge: 'it is larger than 32 MB, the most that a CP/M file can hold',
      'overlong1.c': 'its name is longer than 8 characters',
      src: 'it is a folder, and only those named 1 to 15 are user areas',
      'é.c': 'a CP/M name cannot hold "é"',
    });
  });

  it('takes the first of names that differ only in case, but never swaps one that is in use', function () {
    needsLinux(this);
    const { disk, at } = folderDrive({ 'a.txt': 'lower', 'A.txt': 'mixed' });
    assert.deepEqual(reasons(disk), { 'a.txt': 'A.txt has the name A.TXT' });
    fs.writeFileSync(at('A.TXT'), 'upper');
    assert.equal(nextCommand(disk), undefined);
    assert.deepEqual(filesOn(disk), { 'A.TXT': 'mixed' });
  });

  it('keeps room to write in, by leaving out the largest files', () => {
    const { folder, at } = folderDrive({ z: 'small' });
    for (let i = 0; i < 9; i++) {
      fs.writeFileSync(at(`big${i}`), '');
      fs.truncateSync(at(`big${i}`), 30 * 1024 * 1024 - i);
    }
    const { disk } = mount(folder);
    assert.deepEqual(reasons(disk), { big0: 'the drive is full', big1: 'the drive is full' });
    assert.ok(new Volume(disk).freeBytes() >= 32 * 1024 * 1024);
    assert.equal(nextCommand(disk), undefined);
  });

  it('writes new files in upper case, and changed ones under their old names', () => {
    const { disk, folder } = folderDrive({ 'old.txt': 'old' });
    assert.equal(putFiles(disk, { 'OLD.TXT': 'changed', 'NEW.TXT': 'new', '7:AREA': 'seven' }).commit(), undefined);
    assert.deepEqual(hostFiles(folder), { 'old.txt': 'changed', 'NEW.TXT': 'new', '7/AREA': 'seven' });
  });

  it('keeps the bytes and the time of a file that is only read, renamed or given attributes', () => {
    const { folder, at } = folderDrive({ 'a.txt': 'one\n', 'b.txt': 'two\n', 'c.txt': 'three\n' });
    for (const name of ['a.txt', 'b.txt', 'c.txt']) fs.utimesSync(at(name), LONG_AGO, LONG_AGO);
    const { disk } = mount(folder, { crlf: ['*.TXT'] });
    filesOn(disk);
    setAttributes(renameFile(disk, 'B.TXT', '2:B.BAK'), 'C.TXT', ATTRIBUTES.system).commit();
    assert.deepEqual(hostFiles(folder), { 'a.txt': 'one\n', '2/B.BAK': 'two\n', 'c.txt': 'three\n' });
    for (const name of ['a.txt', '2/B.BAK', 'c.txt']) assert.deepEqual(fs.statSync(at(name)).mtime, LONG_AGO);
  });

  it('puts nothing in a folder that is only read', () => {
    const { disk, folder } = folderDrive({ a: 'a' });
    filesOn(disk);
    disk.commit();
    nextCommand(disk);
    assert.deepEqual(fs.readdirSync(folder), ['a']);
  });

  it('does not cut a file that has grown at its old byte count', () => {
    const { disk, folder } = folderDrive({ log: 'short' });
    putFiles(disk, { LOG: 'x'.repeat(256) });
    editDirectory(disk, (directory, entryOf) => (directory[entryOf('LOG') + ENTRY.byteCount] = 5)).commit();
    assert.deepEqual(hostFiles(folder), { log: 'x'.repeat(256) });
  });

  it('drops the padding of a file once a program gives its byte count', () => {
    const { disk, folder } = folderDrive();
    putFiles(disk, { A: 'exact'.padEnd(128, '\x1a') }).commit();
    editDirectory(disk, (directory, entryOf) => (directory[entryOf('A') + ENTRY.byteCount] = 5)).commit();
    assert.deepEqual(hostFiles(folder), { A: 'exact' });
  });

  it('shows host times as date stamps', () => {
    const { folder, at } = folderDrive({ a: '' });
    fs.utimesSync(at('a'), LONG_AGO, LONG_AGO);
    const { disk } = mount(folder);
    const directory = new Volume(disk).directory();
    assert.equal(updateTime(directory, fileOn(disk, 'A')), LONG_AGO.getTime());
    const field = stampField(directory, fileOn(disk, 'A').first) + SFCB.updated;
    assert.deepEqual([...directory.subarray(field, field + 4)], [2329 & 0xff, 2329 >> 8, 0x09, 0x30]);
    assert.ok(directory[findLabel(directory) + ENTRY.mode] & LABEL_MODE.update);
  });

  it("dates the label, in its entry and its SFCB, no later than the folder's last change", () => {
    const { folder } = folderDrive();
    const time = new Date(1984, 4, 17, 9, 30);
    fs.utimesSync(folder, time, time);
    const directory = new Volume(mount(folder).disk).directory();
    const label = findLabel(directory);
    for (const at of [label + ENTRY.labelCreated, stampField(directory, label) + SFCB.updated]) {
      assert.equal(readStamp(directory, at), time.getTime());
    }
  });

  it('maps read-only both ways', () => {
    const { disk, at } = folderDrive({ a: '', b: '' });
    fs.chmodSync(at('a'), 0o444);
    nextCommand(disk);
    assert.equal(fileOn(disk, 'A').attributes, ATTRIBUTES.readOnly);
    setAttributes(setAttributes(disk, 'A', 0), 'B', ATTRIBUTES.readOnly).commit();
    assert.deepEqual([fs.statSync(at('a')).mode & 0o200, fs.statSync(at('b')).mode & 0o222], [0o200, 0]);
    assert.equal(nextCommand(disk), undefined);
  });

  it('keeps attributes, byte counts, passwords and the label over a restart, and through a rename', () => {
    const { disk, folder } = folderDrive();
    const attributes = ATTRIBUTES.system | ATTRIBUTES.archive | ATTRIBUTES.f2;
    const xfcb = new Uint8Array(ENTRY_SIZE)
      .fill(0x55, ENTRY.password)
      .fill(PASSWORD_MODE.write, ENTRY.mode, ENTRY.mode + 1);
    new Volume(disk).write(keyOf('A'), Buffer.alloc(128, 'a'), { attributes, xfcb, byteCount: 77 });
    editDirectory(disk, (directory) => (directory[findLabel(directory) + ENTRY.mode] |= LABEL_MODE.passwords)).commit();
    renameFile(disk, 'A', '4:B').commit();

    const again = mount(folder).disk;
    const [directory, file] = [new Volume(again).directory(), fileOn(again, '4:B')];
    assert.deepEqual([file.attributes, file.byteCount], [attributes, 77]);
    assert.deepEqual(directory.subarray(file.xfcb + ENTRY.mode, file.xfcb + ENTRY_SIZE), xfcb.subarray(ENTRY.mode));
    assert.equal(directory[stampField(directory, file.first) + SFCB.passwordMode], PASSWORD_MODE.write);
    assert.ok(directory[findLabel(directory) + ENTRY.mode] & LABEL_MODE.passwords);

    eraseFiles(again, '4:B').commit();
    const stored = JSON.parse(fs.readFileSync(`${folder}/.cpm/drive.json`, 'utf8'));
    assert.deepEqual([stored.version, stored.files], [1, {}]);
  });

  it('ends the archive attribute when the host edits the file', () => {
    const { disk, at } = folderDrive({ a: 'old' });
    setAttributes(disk, 'A', ATTRIBUTES.archive | ATTRIBUTES.system).commit();
    fs.utimesSync(at('a'), LONG_AGO, LONG_AGO);
    nextCommand(disk);
    assert.equal(fileOn(disk, 'A').attributes, ATTRIBUTES.system);
  });

  it('names a details file that it cannot use', () => {
    assert.throws(() => folderDrive({ '.cpm/drive.json': '{"version": 2}' }), /drive\.json is from a newer version/);
    assert.throws(() => folderDrive({ '.cpm/drive.json': '{' }), /drive\.json is damaged: it is not JSON/);
    const wrongLabel = '{"version": 1, "files": {}, "label": "20"}';
    assert.throws(() => folderDrive({ '.cpm/drive.json': wrongLabel }), /"20" is not a directory entry/);
  });

  it('takes in host edits at the next command, and leaves other files where they are', () => {
    const { disk, at } = folderDrive({ edited: 'old', gone: '', same: 'same' });
    putFiles(disk, { MADE: 'made' }).commit();
    const before = ['EDITED', 'SAME', 'MADE'].map((name) => fileOn(disk, name));
    assert.equal(nextCommand(disk), undefined);
    fs.writeFileSync(at('edited'), 'newer');
    fs.writeFileSync(at('added'), 'added');
    fs.rmSync(at('gone'));
    nextCommand(disk);
    assert.deepEqual(filesOn(disk), { ADDED: 'added', EDITED: 'newer', MADE: 'made', SAME: 'same' });
    assert.deepEqual([fileOn(disk, 'SAME'), fileOn(disk, 'MADE')], before.slice(1));
    assert.notDeepEqual(fileOn(disk, 'EDITED').blocks, before[0].blocks);
  });

  it('refuses to read a file whose length changed under a running program', () => {
    const { disk, at, notices } = folderDrive({ a: 'short' });
    fs.writeFileSync(at('a'), 'long'.repeat(100));
    assert.throws(() => filesOn(disk), /A cannot be read/);
    assert.match(notices[0], /a has changed on the host/);
    nextCommand(disk);
    assert.equal(filesOn(disk).A.length, 400);
  });

  it('converts the line ends of the named files both ways, and keeps CR LF where the host had it', () => {
    const files = { 'unix.asm': 'a\nb\n', 'dos.asm': 'a\r\n', 'other.txt': 'a\n' };
    const { disk, folder } = folderDrive(files, { crlf: ['*.asm'] });
    assert.deepEqual(filesOn(disk), { 'DOS.ASM': 'a\r\n', 'OTHER.TXT': 'a\n', 'UNIX.ASM': 'a\r\nb\r\n' });
    const text = 'c\r\n\x1aleft over'.padEnd(128);
    const binary = '\r\n\x1a'.padEnd(256, 'x');
    putFiles(disk, { 'UNIX.ASM': text, 'DOS.ASM': text, 'NEW.$$$': text, 'BINARY.ASM': binary }).commit();
    renameFile(disk, 'NEW.$$$', 'NEW.ASM').commit();
    const expected = { ...files, 'unix.asm': 'c\n', 'dos.asm': 'c\r\n', 'NEW.ASM': 'c\n', 'BINARY.ASM': binary };
    assert.deepEqual(hostFiles(folder), expected);
  });

  it('writes zeros for the holes of a sparse file', () => {
    const { disk, folder } = folderDrive();
    putFiles(disk, { A: 'a'.repeat(32768) });
    editDirectory(disk, (directory, entryOf) => directory.set([0, 0], entryOf('A') + ENTRY.blocks)).commit();
    assert.equal(hostFiles(folder).A, '\0'.repeat(16384) + 'a'.repeat(16384));
  });
});
