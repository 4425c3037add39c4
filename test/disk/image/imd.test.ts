import assert from 'node:assert/strict';
import { defineFormat } from '../../../src/disk/format';
import { encodeImd, parseImd } from '../../../src/disk/image/imd';
import { imdContents } from '../../../src/disk/image/imd-contents';

const HEADER = [...Buffer.from('IMD 1.18: 01/02/2003 04:05:06\r\nA comment\x1a')];
const FORMAT = defineFormat('tiny', { seclen: 1024, tracks: 2, sectrk: 2, blocksize: 1024, maxdir: 32, boottrk: 0 });
const SIZE_1024 = 3;
const VARIED = Array.from({ length: 1024 }, (_, i) => 9 + (i % 7));

const file = (...tracks) => Uint8Array.from([HEADER, ...tracks].flat(2));
const track = (cylinder, head, ids, ...rest) => [5, cylinder, head, ids.length, SIZE_1024, ids, ...rest];
const open = (bytes, format = FORMAT) => imdContents(parseImd(bytes), format, 'a.imd');
const firstBytes = ({ sectors }) => [0, 1, 2, 3].map((i) => sectors[i * 1024]);

describe('ImageDisk files', () => {
  const withMaps = file(
    track(0, 0xc0, [2, 1], [7, 7], [1, 1], [2, 20], [3], VARIED),
    track(1, 0, [1, 2], [4, 30], [2, 40]),
  );

  it('place sectors by their IDs, whole or compressed', () => {
    assert.deepEqual([firstBytes(open(withMaps)), open(withMaps).damage], [[9, 20, 30, 40], undefined]);
  });

  it('are written back with their comment, order, maps and marks', () => {
    const contents = open(withMaps);
    assert.deepEqual(contents.encode(), withMaps);
    contents.sectors[2 * 1024] = 31;
    const { data, deleted } = parseImd(contents.encode()).tracks[1].sectors[0];
    assert.deepEqual([data[0], data[1], deleted], [31, 30, true]);
  });

  it('alternate between two sides, whose IDs need not start at 1', () => {
    const contents = open(file(track(0, 0, [0, 1], [2, 1], [2, 2]), track(0, 1, [10, 11], [2, 3], [2, 4])));
    assert.deepEqual(firstBytes(contents), [1, 2, 3, 4]);
  });

  it('are damaged where a sector is missing or was read with an error', () => {
    const contents = open(file(track(0, 0, [1, 2], [2, 1], [6, 2]), track(1, 0, [1, 2], [0], [2, 4])));
    assert.deepEqual([0, 1024, 2048, 3072].map(contents.has), [true, false, false, true]);
    assert.match(contents.damage, /^2 of its sectors are missing or were read with errors, the first on track 0/);
  });

  it('may have a system track of another density, which is kept', () => {
    const format = defineFormat('boot', {
      seclen: 1024,
      tracks: 3,
      sectrk: 2,
      blocksize: 1024,
      maxdir: 32,
      boottrk: 1,
    });
    const data = (cylinder) => track(cylinder, 0, [1, 2], [2, 0xe5], [2, 0xe5]);
    const bytes = file([2, 0, 0, 1, 0, 1, 2, 0x76], data(1), data(2));
    assert.deepEqual([open(bytes, format).damage, open(bytes, format).encode()], [undefined, bytes]);
  });

  it('may be padded with Ctrl-Z', () => {
    assert.deepEqual(encodeImd(parseImd(Uint8Array.from([...withMaps, 0x1a, 0x1a]))), withMaps);
  });

  it('say what is wrong with a track record', () => {
    const damage = (record) => parseImd(file(record)).damage;
    assert.match(damage([9, 0, 0, 0, 0]), /unknown recording mode 9/);
    assert.match(damage([5, 0, 0, 1, 0xff]), /unsupported sector size code 255/);
    assert.match(damage(track(0, 0, [1], [9])), /unknown sector type 9/);
    assert.match(damage(track(0, 0, [1], [1, 0])), /truncated/);
    assert.match(damage(Array(5 * 600).fill(0)), /too many tracks/);
  });
});
