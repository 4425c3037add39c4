import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { blockSize, diskSize } from '../../src/disk/format';
import { builtInFormat, builtInFormats } from '../../src/disk/formats';
import { ROOT } from '../support/shared';

describe('the built-in formats', () => {
  it('have the DPBs of the real machines', () => {
    const dpb = (name) => Object.values(builtInFormat(name).dpb);
    assert.deepEqual(dpb('executive'), [40, 3, 7, 0, 184, 63, 0xc0, 0, 16, 3, 3, 7]);
    assert.deepEqual(dpb('osb1sssd'), [20, 4, 15, 1, 45, 63, 0x80, 0, 16, 3, 1, 1]);
    assert.deepEqual(dpb('ibm-3740'), [26, 3, 7, 0, 242, 63, 0xc0, 0, 16, 2, 0, 0]);
    assert.deepEqual(dpb('z80pack-hdb'), [16384, 7, 127, 7, 32767, 8191, 0xff, 0xff, 0x8000, 0, 0, 0]);
    assert.deepEqual(builtInFormat('osb1sssd').skew, [1, 3, 5, 7, 9, 2, 4, 6, 8, 10]);
  });

  it('are the ones in the manual', () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/drives.md'), 'utf8').replace(/ +/g, ' ');
    for (const format of builtInFormats()) {
      const { name, tracks, sectorsPerTrack, sectorSize, dpb } = format;
      const size = diskSize(format).toLocaleString('en');
      const cells = [
        `\`${name}\``,
        `${tracks} × ${sectorsPerTrack} × ${sectorSize}`,
        size,
        `${blockSize(dpb) / 1024}K`,
      ];
      assert.ok(manual.includes(`| ${cells.join(' | ')} | ${dpb.drm + 1} |`), name);
    }
  });
});
