import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkDirectory } from '../../src/disk/check';
import { ifPossible } from '../../src/disk/disk-error';
import { Volume } from '../../src/disk/volume';
import { editDirectory, eraseFiles, filesOn, memoryDisk, putFiles, renameFile } from '../support/disks';

const check = (property, runs) => fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? runs) });

describe('files on a disk', () => {
  for (const format of ['executive', 'osb1sssd', 'z80pack-hd']) {
    it(`are what was put there, on ${format}`, () => {
      const name = fc.constantFrom('A', 'B.TXT', '9:A');
      const size = fc.tuple(fc.constantFrom(1, 128, 1024, 16384, 32768, 65536), fc.integer({ min: -1, max: 1 }));
      const steps = fc.array(fc.tuple(fc.constantFrom('put', 'put', 'erase', 'rename'), name, name, size));
      const property = fc.property(steps, (list) => {
        const [disk, model] = [memoryDisk({}, format), new Map()];
        list.forEach(([step, one, other, [base, offset]], i) => {
          const text = ''.padEnd(base + offset, `${i} abc`);
          const old = model.get(one);
          if (step === 'put' && ifPossible(() => putFiles(disk, { [one]: text }))) model.set(one, text);
          if (step === 'erase' && model.delete(one)) eraseFiles(disk, one);
          if (step === 'rename' && model.delete(one)) {
            model.set(other, old);
            renameFile(disk, one, other);
          }
        });
        assert.deepEqual(filesOn(disk), Object.fromEntries(model));
        assert.deepEqual(checkDirectory(new Volume(disk).directory(), disk.format.dpb), { damage: [], oddities: [] });
      });
      check(property, 25);
    });
  }

  it('can be 32 MB long, and no longer', () => {
    const largest = ''.padEnd(32 * 1024 * 1024, 'abcdefg');
    const disk = memoryDisk({ A: largest }, 'z80pack-hdb');
    assert.ok(filesOn(disk).A === largest);
    assert.throws(() => putFiles(disk, { B: `${largest}x` }), /at most 32 MB/);
  });

  it('stay as they were when another does not fit', () => {
    const disk = memoryDisk({ A: 'old' }, 'executive');
    assert.throws(() => putFiles(disk, { A: 'x'.repeat(184 * 1024) }), /it needs 184K and the disk has 183K free/);
    for (let i = 1; i < 64; i++) putFiles(disk, { [`F${i}`]: '' });
    assert.throws(() => putFiles(disk, { LAST: '' }), /the directory is full/);
    assert.equal(filesOn(disk).A, 'old');
  });

  it('are read or refused, whatever the directory holds', () => {
    const entry = fc.tuple(fc.nat(0x22), fc.uint8Array({ minLength: 31, maxLength: 31 }));
    const property = fc.property(fc.array(entry, { maxLength: 4 }), (entries) => {
      const bytes = entries.flatMap(([kind, rest]) => [kind, ...rest]);
      const volume = new Volume(editDirectory(memoryDisk(), (directory) => directory.set(bytes)));
      const { damage } = checkDirectory(volume.directory(), volume.disk.format.dpb);
      for (const file of volume.files().values()) {
        const contents = ifPossible(() => volume.read(file));
        assert.ok(contents ? contents.length === volume.size(file) : damage.length > 0);
      }
    });
    check(property, 100);
  });
});
