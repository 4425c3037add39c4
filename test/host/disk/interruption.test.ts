// What a kill would leave is what the host holds between two system calls, so each such moment is looked at.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createImage } from '../../../src/host/disk/create-image';
import { changeImage } from '../../../src/host/disk/volumes';
import { eraseFiles, putFiles, renameFile } from '../../support/disks';
import { scratchFolder } from '../../support/scratch';
import { folderDrive, hostFiles, imageFiles, intercepting, mount, trashed } from './support';

const CHANGES = ['open', 'write', 'writeFile', 'ftruncate', 'rename', 'link', 'unlink', 'rm', 'mkdir', 'close'];

function atEveryMoment(check, work) {
  let moments = 0;
  const look = () => {
    moments++;
    check();
  };
  intercepting(
    CHANGES.map((name) => `${name}Sync`),
    look,
    work,
  );
  assert.ok(moments > 4);
  check();
}

describe('an interrupted write', () => {
  it('leaves each file of a folder old or new, and the old one somewhere', () => {
    const before = { a: 'a'.repeat(200_000), b: 'b', c: 'c', d: 'd' };
    const after = { a: 'A'.repeat(150_000), d: 'c', '1/E': 'E' };
    const { disk, folder } = folderDrive(before);
    renameFile(eraseFiles(putFiles(disk, { A: after.a, '1:E': 'E' }), 'B'), 'C', 'D');
    const check = () => {
      const now = hostFiles(folder);
      for (const name in { ...before, ...after, ...now })
        assert.ok([before[name], after[name]].includes(now[name]), name);
      const kept = [...Object.values(now), ...trashed(folder).map((line) => line.slice(2))];
      for (const text of Object.values(before)) assert.ok(kept.includes(text));
    };
    atEveryMoment(check, () => disk.commit());
    assert.deepEqual(hostFiles(folder), after);
  });

  const DISKDEFS = 'diskdef large\nseclen 512\ntracks 300\nsectrk 64\nblocksize 4096\nmaxdir 1024\nboottrk 0\nend\n';
  const before = { A: 'a'.repeat(40_000), B: 'b' };
  const after = { A: 'A'.repeat(50_000), C: 'c' };

  function change(name, format, check) {
    const image = path.join(scratchFolder({ diskdefs: DISKDEFS }), name);
    createImage(image, format);
    changeImage({ path: image }, ({ disk }) => putFiles(disk, before));
    const { disk } = mount(image);
    putFiles(eraseFiles(disk, 'A', 'B'), after);
    atEveryMoment(
      () => check(image),
      () => disk.commit(),
    );
    disk.close();
    assert.deepEqual(imageFiles(image), after);
  }

  /** A copy of the image and what is beside it, without the lock of this process, which is still running. */
  function afterKill(image) {
    const folder = scratchFolder();
    fs.cpSync(path.dirname(image), folder, { recursive: true, filter: (file) => !file.includes('.lock-') });
    return path.join(folder, path.basename(image));
  }

  for (const [name, format] of [
    ['a.img', 'executive'],
    ['a.imd', 'executive'],
    ['large.img', 'large'],
  ]) {
    it(`leaves ${name} old or new, for a reader and for the next writer`, () => {
      change(name, format, (image) => {
        const seen = imageFiles(image);
        assert.ok(isDeepStrictEqual(seen, before) || isDeepStrictEqual(seen, after));
        const copy = afterKill(image);
        mount(copy).disk.close();
        assert.deepEqual(imageFiles(copy), seen);
        assert.ok(!fs.readdirSync(path.dirname(copy)).some((file) => file.endsWith('.journal')));
        fs.rmSync(copy);
      });
    });
  }

  it('is not finished on another image that has taken the name', () => {
    let copy;
    change('large.img', 'large', (image) => {
      if (fs.existsSync(path.join(path.dirname(image), '.large.img.journal'))) copy ??= afterKill(image);
    });
    const other = path.join(path.dirname(copy), 'other.img');
    createImage(other, 'large');
    changeImage({ path: other }, ({ disk }) => putFiles(disk, { OTHER: 'other' }));
    fs.renameSync(other, copy);
    mount(copy).disk.close();
    assert.deepEqual(imageFiles(copy), { OTHER: 'other' });
  });
});
