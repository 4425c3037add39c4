// The JSON file holds what version 0.1.0 (commit 935a953) wrote: a folder drive with its details and trash, a raw image,
// an ImageDisk file, and a large image whose `disk put` was killed once its journal was in place.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { listTrash, restoreFromTrash } from '../../../src/host/disk/restore';
import { changeImage } from '../../../src/host/disk/volumes';
import { prompt } from '../../cpm/utilities/rig';
import { eraseFiles } from '../../support/disks';
import { scratchFolder } from '../../support/scratch';
import stored from './release-0.1.0.json';
import { hostFiles, imageFiles, mount, trashed } from './support';

function unpack() {
  const bytesOf = ({ text, brotli }) => text ?? brotliDecompressSync(Buffer.from(brotli, 'base64'));
  const root = scratchFolder(Object.fromEntries(Object.entries(stored).map(([name, file]) => [name, bytesOf(file)])));
  for (const [name, { mode }] of Object.entries(stored)) fs.chmodSync(path.join(root, name), mode);
  return root;
}

describe('what version 0.1.0 stored', () => {
  it('opens as a folder drive with its label, attributes and passwords, and is not changed by that', () => {
    const folder = path.join(unpack(), 'folder');
    const before = [hostFiles(folder), hostFiles(`${folder}/.cpm`)];
    const { output } = prompt({}, { disks: [mount(folder).disk] });
    assert.match(output('show [label]'), /WORK/);
    assert.match(output('dir two.txt [full]'), /Sys RO/);
    assert.equal(output('type secret.txt;open'), 'secret');
    assert.doesNotMatch(output('type secret.txt;wrong', '\x03'), /secret/);
    assert.deepEqual([hostFiles(folder), hostFiles(`${folder}/.cpm`)], before);
  });

  it('gives back all of its trash', () => {
    const folder = path.join(unpack(), 'folder');
    assert.deepEqual(trashed(folder), ['3/gone.txt=erased\r\n', 'notes.txt=first\r\n']);
    restoreFromTrash(folder, listTrash(folder));
    const { '3/gone.txt': gone, 'notes.txt': notes } = hostFiles(folder);
    assert.deepEqual([gone, notes, trashed(folder).length], ['erased\r\n', 'first\r\n', 3]);
  });

  for (const name of ['raw.img', 'floppy.imd', 'large.img']) {
    it(`has every file in ${name}, and takes changes`, () => {
      const image = path.join(unpack(), name);
      assert.deepEqual(imageFiles(image), { 'A.TXT': 'alpha', '7:B.TXT': 'beta' });
      changeImage({ path: image }, ({ disk }) => eraseFiles(disk, 'A.TXT'));
      assert.deepEqual([imageFiles(image), trashed(image)], [{ '7:B.TXT': 'beta' }, ['A.TXT=alpha']]);
    });
  }
});
