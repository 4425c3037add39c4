import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { eraseFiles, filesOn, keyOf, nextCommand, putFiles, renameFile } from '../../support/disks';
import { folderDrive, hostFiles, imageFiles, mount, newImage, trashed } from './support';

function goBack(disk, state) {
  disk.restore(state);
  assert.equal(disk.commit(), undefined);
}

describe('going back in time on a folder', () => {
  it('puts back what was replaced, erased or renamed, byte for byte and with its time', () => {
    const files = { 'a.txt': 'a\n', 'b.txt': 'b\n', 'c.txt': 'c\n' };
    const { folder, at } = folderDrive(files);
    for (const name in files) fs.utimesSync(at(name), 1e9, 1e9);
    const { disk } = mount(folder, { crlf: ['A.TXT'] });
    const start = disk.save();
    renameFile(eraseFiles(putFiles(disk, { 'A.TXT': 'new', MADE: '' }), 'B.TXT'), 'C.TXT', 'D.TXT').commit();
    goBack(disk, start);
    assert.deepEqual(hostFiles(folder), files);
    for (const name in files) assert.equal(fs.statSync(at(name)).mtimeMs, 1e12);
  });

  it('writes nothing when a replay arrives at the same data', () => {
    const { disk, at } = folderDrive();
    const start = disk.save();
    putFiles(disk, { A: 'same' }).commit();
    const { ino, mtimeMs } = fs.statSync(at('A'));
    disk.restore(start);
    putFiles(disk, { A: 'same' }).commit();
    assert.deepEqual([fs.statSync(at('A')).ino, fs.statSync(at('A')).mtimeMs], [ino, mtimeMs]);
  });

  it('reads as it did then, and never undoes what the user has done on the host since', () => {
    const { disk, folder, at } = folderDrive({ edited: 'old', removed: 'old' });
    const [start, then] = [disk.save(), filesOn(disk)];
    fs.writeFileSync(at('edited'), 'newer');
    fs.writeFileSync(at('added'), 'added');
    fs.rmSync(at('removed'));
    const change = nextCommand(disk);
    goBack(disk, start);
    assert.deepEqual([filesOn(disk), hostFiles(folder)], [then, { edited: 'newer', added: 'added' }]);
    disk.apply(change);
    assert.deepEqual([filesOn(disk), nextCommand(disk)], [{ EDITED: 'newer', ADDED: 'added' }, undefined]);
    goBack(disk, start);
    nextCommand(disk);
    assert.deepEqual(filesOn(disk), { EDITED: 'newer', ADDED: 'added' });
  });

  it('loses no version of the user, whatever CP/M, the host and the debugger do', () => {
    const name = fc.constantFrom('A', 'B', 'C');
    const kind = fc.constantFrom('put', 'erase', 'rename', 'close', 'commit', 'command', 'edit', 'back');
    const steps = fc.array(fc.tuple(kind, name, name, fc.nat()), { maxLength: 40, size: 'max' });
    const property = fc.property(steps, (list) => {
      const { disk, folder, at } = folderDrive({ A: 'user a', B: 'user b' });
      const theirs = new Set(['user a', 'user b']);
      const states = [];
      list.forEach(([step, one, other, number], i) => {
        states.push({ state: disk.save(), files: filesOn(disk) });
        if (step === 'put') putFiles(disk, { [one]: `guest ${i}` });
        if (step === 'erase') eraseFiles(disk, one);
        if (step === 'rename' && one in filesOn(disk)) renameFile(disk, one, other);
        if (step === 'close') assert.equal(disk.commit([keyOf(one)]), undefined);
        if (step === 'commit') assert.equal(disk.commit(), undefined);
        if (step === 'command') nextCommand(disk);
        if (step === 'edit') {
          theirs.delete(hostFiles(folder)[one]);
          theirs.add(`user ${'x'.repeat(i + 10)}`);
          fs.writeFileSync(at(one), [...theirs].at(-1));
        }
        if (step === 'back') {
          const { state, files } = states[number % states.length];
          disk.restore(state);
          assert.deepEqual(filesOn(disk), files);
        }
      });
      nextCommand(disk);
      const host = hostFiles(folder);
      const kept = [...Object.values(host), ...trashed(folder).map((line) => line.split('=')[1])];
      for (const text of theirs) assert.ok(kept.includes(text), `"${text}" is lost`);
      const visible = Object.entries(host).filter(([file]) => !file.includes('conflict'));
      assert.deepEqual(filesOn(disk), Object.fromEntries(visible));
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
  });
});

for (const [name, format] of [
  ['small.img', 'ibm-3740'],
  ['floppy.imd', 'executive'],
  ['large.img', 'z80pack-hdb'],
]) {
  describe(`going back in time on ${name}`, () => {
    it('puts the image back', () => {
      const image = newImage(name, format, { A: 'old' });
      const { disk } = mount(image);
      const start = disk.save();
      putFiles(disk, { A: 'new', B: 'b' }).commit();
      assert.deepEqual(imageFiles(image), { A: 'new', B: 'b' });
      goBack(disk, start);
      disk.close();
      assert.deepEqual(imageFiles(image), { A: 'old' });
    });

    it('leaves alone an image that the host has replaced since', () => {
      const image = newImage(name, format, { A: 'old' });
      const { disk } = mount(image);
      const start = disk.save();
      fs.renameSync(newImage(name, format, { B: 'theirs' }), image);
      nextCommand(disk);
      assert.deepEqual(filesOn(disk), { B: 'theirs' });
      goBack(disk, start);
      assert.deepEqual(filesOn(disk), { A: 'old' });
      disk.close();
      assert.deepEqual([imageFiles(image), fs.readdirSync(path.dirname(image))], [{ B: 'theirs' }, [name]]);
    });
  });
}
