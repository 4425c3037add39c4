import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { ENTRY } from '../../../src/disk/directory';
import { ifPossible } from '../../../src/disk/disk-error';
import { builtInFormats } from '../../../src/disk/formats';
import { Volume } from '../../../src/disk/volume';
import { createImage } from '../../../src/host/disk/create-image';
import { changeImage } from '../../../src/host/disk/volumes';
import { editDirectory, eraseFiles, filesOn, nextCommand, putFiles } from '../../support/disks';
import { scratchFolder } from '../../support/scratch';
import { failingWrites, imageFiles, mount, needsLinux, newImage } from './support';

const FILES = { 'A.TXT': 'short', '5:BIG.DAT': '0123456789'.repeat(6000) };
const beside = (image, name) => path.join(path.dirname(image), name);
const diskdef = (name, more) =>
  `diskdef ${name}\n seclen 512\n tracks 40\n sectrk 8\n blocksize 1024\n maxdir 64\n ${more}\nend\n`;

describe('a disk image', () => {
  for (const { name } of builtInFormats()) {
    it(`of format ${name} is recognised, and holds files`, () => {
      const { disk } = mount(newImage('disk.img', name, FILES), { readOnly: true });
      assert.deepEqual([disk.format.name, filesOn(disk)], [name.replace('osborne1', 'executive'), FILES]);
      disk.close();
    });
  }

  for (const name of ['executive', 'osb1sssd', 'ibm-3740']) {
    it(`of format ${name} works as an ImageDisk file`, () => {
      assert.deepEqual(imageFiles(newImage('disk.IMD', name, FILES)), FILES);
    });
  }

  it('has its directory where other tools look for it', () => {
    const executive = fs.readFileSync(newImage('a.img', 'executive', FILES));
    assert.equal(executive.length, 204_800);
    assert.equal(executive.toString('latin1', 0x3c00, 0x3c11), '\0A       TXT\0\x05\0\x01\x02');
    // Block 2 starts at logical sector 16, which the skew puts in sector 20.
    const ibm = fs.readFileSync(newImage('a.img', 'ibm-3740', FILES));
    assert.equal(ibm.toString('latin1', (2 * 26 + 19) * 128).slice(0, 6), 'short\x1a');
  });

  it('takes its format from a diskdefs file beside it, and is told apart by its directory', () => {
    const folder = scratchFolder({ diskdefs: diskdef('one', 'boottrk 1') + diskdef('two', 'boottrk 2') });
    const image = path.join(folder, 'own.img');
    createImage(image, 'one');
    assert.throws(() => mount(image), /could be of format one or two/);
    changeImage({ path: image, format: 'one' }, ({ disk }) => putFiles(disk, { A: 'a' }));
    changeImage({ path: image }, ({ disk }) => putFiles(eraseFiles(disk, 'A'), FILES));
    assert.deepEqual(imageFiles(image), FILES);
    assert.throws(() => mount(image, { format: 'three' }), /no format "three". Use one of executive, /);
  });

  it('can be one partition of a larger file', () => {
    const folder = scratchFolder({
      diskdefs: diskdef('second', 'boottrk 0\n offset 160K'),
      img: Buffer.alloc(500_000, 0xe5),
    });
    changeImage({ path: `${folder}/img`, format: 'second' }, ({ disk }) => putFiles(disk, { A: 'a' }));
    const bytes = fs.readFileSync(`${folder}/img`);
    assert.deepEqual([bytes.length, bytes.indexOf('\0A  ')], [500_000, 160 * 1024]);
  });

  it('is written through a link to it, and keeps its permissions', function () {
    needsLinux(this);
    const image = newImage('a.img');
    fs.chmodSync(image, 0o640);
    fs.symlinkSync(image, beside(image, 'link.img'));
    changeImage({ path: beside(image, 'link.img') }, ({ disk }) => putFiles(disk, FILES));
    assert.deepEqual([imageFiles(image), fs.statSync(image).mode & 0o777], [FILES, 0o640]);
  });
});

describe('a damaged image', () => {
  function assertRefused(image, options, cause) {
    const before = fs.readFileSync(image);
    const { disk, notices } = mount(image, options);
    assert.match(notices.join(), cause);
    assert.equal(disk.write(3, 1, new Uint8Array(1024)), false);
    disk.commit();
    disk.close();
    assert.deepEqual(fs.readFileSync(image), before);
    return disk;
  }

  it('is said to be truncated, gives what it has, and is not written to', () => {
    const image = newImage('a.img', 'executive', FILES);
    fs.truncateSync(image, 30_000);
    assert.throws(() => mount(image), /has 30000 bytes.*executive has 204800.*truncated/);
    const volume = new Volume(assertRefused(image, { format: 'executive' }, /truncated: it has 30000 bytes/));
    const [short, big] = volume.files().values();
    assert.equal(Buffer.from(volume.read(short)).toString(), 'short');
    assert.throws(() => volume.read(big), /5:BIG.DAT cannot be read: track 5, sector 4 is missing/);
  });

  it('is said to be truncated if it is an ImageDisk file', () => {
    const image = newImage('a.imd', 'executive', FILES);
    fs.truncateSync(image, 30_000);
    assertRefused(image, {}, /a\.imd is damaged: it is truncated \(in track record \d+, at byte \d+/);
    fs.truncateSync(image, 10);
    assert.throws(() => mount(image), /truncated inside its header/);
  });

  for (const [block, cause] of [
    [2, /A.TXT and 5:BIG.DAT both use block 2/],
    [1, /holds the directory/],
    [200, /last is 184/],
  ]) {
    it(`is not written to if a file claims block ${block}`, () => {
      const image = newImage('a.img', 'executive', FILES);
      const spoil = (directory, entryOf) => (directory[entryOf('5:BIG.DAT') + ENTRY.blocks] = block);
      changeImage({ path: image }, ({ disk }) => editDirectory(disk, spoil));
      assertRefused(image, {}, cause);
    });
  }

  for (const filler of [0, 0xff]) {
    it(`is not written to if all of its bytes are ${filler}`, () => {
      assertRefused(`${scratchFolder({ a: Buffer.alloc(204_800, filler) })}/a`, {}, /or is not of format executive/);
    });
  }

  for (const name of ['fuzz.imd', 'fuzz.img']) {
    it(`gives files or a message, whatever is in ${name}`, () => {
      const image = newImage(name, 'executive', { A: 'abc'.repeat(900), B: 'b' });
      const sound = fs.readFileSync(image);
      const place = name.endsWith('imd') ? fc.nat(sound.length - 1) : fc.integer({ min: 0x3c00, max: 0x3c60 });
      const edits = fc.array(fc.tuple(fc.oneof(fc.nat(200), place), fc.nat(255)), { maxLength: 8 });
      const property = fc.property(edits, fc.option(fc.nat(sound.length), { freq: 2 }), (list, length) => {
        const bytes = Buffer.from(sound);
        for (const [at, byte] of list) bytes[at] = byte;
        fs.writeFileSync(image, bytes.subarray(0, length ?? undefined));
        const disk = ifPossible(() => mount(image, { format: list.length % 2 ? 'executive' : undefined }).disk);
        if (!disk) return;
        const before = ifPossible(() => filesOn(disk));
        const written = ifPossible(() => putFiles(disk, { NEW: 'new' }));
        assert.equal(disk.commit(), undefined);
        disk.close();
        if (written) assert.deepEqual(imageFiles(image, 'executive'), { ...before, NEW: 'new' });
      });
      fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
    });
  }
});

describe('writing to an image', () => {
  it('is for one machine at a time, while any number may read', () => {
    const image = newImage('a.img');
    const { disk } = mount(image);
    assert.throws(() => mount(image), /already open for writing/);
    mount(image, { readOnly: true }).disk.close();
    disk.close();
    mount(image).disk.close();
    assert.deepEqual(fs.readdirSync(path.dirname(image)), ['a.img']);
  });

  it('respects the lock of a running process, and clears that of a dead one', () => {
    const image = newImage('a.img');
    const lockOf = (pid) => beside(image, `.a.img.lock-${pid}@${os.hostname()}`);
    fs.writeFileSync(lockOf(process.ppid), '');
    assert.throws(() => mount(image), new RegExp(`in use by process ${process.ppid}`));
    fs.renameSync(lockOf(process.ppid), lockOf(spawnSync(process.execPath, ['-v']).pid));
    mount(image).disk.close();
    assert.deepEqual(fs.readdirSync(path.dirname(image)), ['a.img']);
  });

  for (const format of ['executive', 'z80pack-hdb']) {
    it(`keeps both versions of a ${format} image that the host has changed too`, () => {
      const image = newImage('a.img', format, { OLD: 'old' });
      const { disk, notices } = mount(image);
      fs.renameSync(newImage('b.img', format, { THEIRS: '' }), image);
      assert.equal(putFiles(disk, { OURS: '' }).commit(), undefined);
      assert.match(notices.join(), /version is in .*a\.conflict-1\.img/);
      assert.deepEqual(imageFiles(beside(image, 'a.conflict-1.img')), { OLD: 'old', OURS: '' });
      nextCommand(disk);
      assert.deepEqual(filesOn(disk), { THEIRS: '' });
      disk.close();
    });

    it(`leaves a ${format} image as it was on a full host disk, and catches up later`, () => {
      const image = newImage('a.img', format, { OLD: 'old' });
      const { disk } = mount(image);
      putFiles(disk, { NEW: 'new' });
      assert.equal(
        failingWrites('ENOSPC', () => disk.commit()),
        'full',
      );
      assert.deepEqual(imageFiles(image), { OLD: 'old' });
      assert.equal(disk.commit(), undefined);
      disk.close();
      assert.deepEqual(
        [imageFiles(image), fs.readdirSync(path.dirname(image))],
        [{ OLD: 'old', NEW: 'new' }, ['a.img']],
      );
    });
  }
});
