import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

let parent;

/** A new folder that holds `files` (relative path to contents). It is removed when the tests end. */
export function scratchFolder(files = {}) {
  if (!parent) {
    parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'cpm-test-')));
    process.on('exit', () => fs.rmSync(parent, { recursive: true, force: true }));
  }
  const folder = fs.mkdtempSync(parent + path.sep);
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
  return folder;
}
