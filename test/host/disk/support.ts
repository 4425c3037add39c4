import fs from 'node:fs';
import path from 'node:path';
import { createImage } from '../../../src/host/disk/create-image';
import { mountDrive } from '../../../src/host/disk/mount';
import { listTrash } from '../../../src/host/disk/restore';
import { changeImage, readImage } from '../../../src/host/disk/volumes';
import { filesOn, putFiles } from '../../support/disks';
import { scratchFolder } from '../../support/scratch';

export function mount(drive, options = {}) {
  const notices = [];
  return { disk: mountDrive({ path: drive, ...options }, (message) => notices.push(message)), notices };
}

/** A new folder that holds `files`, mounted. `at` gives the path of a file in it. */
export function folderDrive(files = {}, options = {}) {
  const folder = scratchFolder(files);
  return { folder, at: (name) => path.join(folder, name), ...mount(folder, options) };
}

/** Every plain file below a folder, apart from `.cpm`: relative path to latin1 text. */
export function hostFiles(folder, prefix = '') {
  const found = {};
  for (const entry of fs.readdirSync(path.join(folder, prefix), { withFileTypes: true })) {
    const name = prefix + entry.name;
    if (entry.isFile()) found[name] = fs.readFileSync(path.join(folder, name), 'latin1');
    else if (entry.isDirectory() && name !== '.cpm') Object.assign(found, hostFiles(folder, `${name}/`));
  }
  return found;
}

/** `PATH=CONTENTS` for each file in the trash of a folder or an image, newest first. */
export function trashed(folder) {
  const read = (file) => fs.readFileSync(file.copy, 'latin1');
  return listTrash(folder).map((file) => `${file.path}=${read(file)}`);
}

export function newImage(name, format, files = {}) {
  const image = path.join(scratchFolder(), name);
  createImage(image, format);
  changeImage({ path: image }, ({ disk }) => putFiles(disk, files));
  return image;
}

export const imageFiles = (image, format) => readImage({ path: image, format }, ({ disk }) => filesOn(disk));

/** Runs `work` while `before(name)` is called ahead of each of those functions of `fs`. It may throw in their place. */
export function intercepting(names, before, work) {
  const originals = names.map((name) => [name, fs[name]]);
  let inside = false;
  for (const [name, original] of originals) {
    fs[name] = (...args) => {
      if (inside) return original(...args);
      inside = true;
      try {
        before(name);
        return original(...args);
      } finally {
        inside = false;
      }
    };
  }
  try {
    return work();
  } finally {
    Object.assign(fs, Object.fromEntries(originals));
  }
}

/** Runs `work` on a host whose every write fails with the error `code`. */
export function failingWrites(code, work) {
  const fail = () => {
    throw Object.assign(new Error(code), { code, syscall: 'write' });
  };
  return intercepting(['writeSync', 'writeFileSync'], fail, work);
}

/** Skips a test that needs links, pipes, or names that differ only in case. */
export function needsLinux(test) {
  if (process.platform !== 'linux') test.skip();
}
