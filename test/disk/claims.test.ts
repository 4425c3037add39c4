import assert from 'node:assert/strict';
import { Volume } from '../../src/disk/volume';
import { prompt } from '../cpm/utilities/rig';
import { editDirectory, memoryDisk, putFiles } from '../support/disks';

const OLD = 'o'.repeat(20_000);

describe("the blocks of a file that is not CP/M Plus's own", () => {
  for (const kind of [16, 20, 31, 0x80]) {
    for (const [writer, write] of Object.entries({
      'a tool': (disk) => putFiles(disk, { OLD: 'n'.repeat(5000), '4:OLD': 'n' }),
      'the BDOS': (disk) =>
        prompt({}, { disks: [disk] }).run('pip old=seed', 'user 4', 'era old', 'a:pip old=seed[g0]'),
    })) {
      it(`are not given away by ${writer}, if its entries are of kind ${kind}`, () => {
        const disk = memoryDisk({ OLD, SEED: 's'.repeat(5000) });
        const volume = new Volume(disk);
        const [file] = volume.files().values();
        editDirectory(disk, (directory) => file.entries.forEach((at) => (directory[at] = kind)));
        const entries = volume.directory().slice(0, 64);
        write(disk);
        assert.ok(volume.files().size > 1);
        assert.equal(Buffer.from(volume.read(file)).toString(), OLD);
        assert.deepEqual(volume.directory().slice(0, 64), entries);
      });
    }
  }

  it('do not include what a password would be if it were a block map', () => {
    const disk = memoryDisk({ A: 'a' });
    const free = new Volume(disk).freeBytes();
    editDirectory(disk, (directory) =>
      directory.set(Buffer.from('\x10A          \x80\x12\0\0abcdefgh\0\0\0\0\0\0\0\0', 'latin1'), 32),
    );
    assert.equal(new Volume(disk).freeBytes(), free);
  });
});
