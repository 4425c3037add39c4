import assert from 'node:assert/strict';
import { builtInFormat } from '../../src/disk/formats';
import { MemoryDisk } from '../../src/disk/memory-disk';
import { displayName, parseHostName } from '../../src/disk/names';
import { Volume } from '../../src/disk/volume';

/** The key for `NAME.TYP` or `3:NAME.TYP`. */
export function keyOf(name) {
  const [, user = '0', rest] = /^(?:(\d+):)?(.*)$/s.exec(name);
  const parsed = parseHostName(Number(user), rest);
  assert.ok(parsed.key, `${name}: ${parsed.problem}`);
  return parsed.key;
}

/** Writes `files` (name to bytes or latin1 text) to a disk, in order, without committing them. */
export function putFiles(disk, files) {
  for (const [name, contents] of Object.entries(files)) {
    new Volume(disk).write(keyOf(name), Buffer.from(contents, 'latin1'));
  }
  return disk;
}

/** A disk in memory that holds `files`. Set its `readOnly` to protect it. */
export function memoryDisk(files = {}, format = 'ibm-3740') {
  return putFiles(new MemoryDisk(builtInFormat(format)), files);
}

/** Every file on a disk: name to latin1 text. */
export function filesOn(disk) {
  const volume = new Volume(disk);
  const entry = (file) => [displayName(file.key), Buffer.from(volume.read(file)).toString('latin1')];
  return Object.fromEntries([...volume.files().values()].map(entry));
}

export function eraseFiles(disk, ...names) {
  new Volume(disk).remove(names.map(keyOf));
  return disk;
}

export function renameFile(disk, from, to) {
  new Volume(disk).rename(keyOf(from), keyOf(to));
  return disk;
}

/** Lets `edit` change the directory's bytes, as a program could through the BIOS. */
export function editDirectory(disk, edit) {
  const volume = new Volume(disk);
  const directory = volume.directory();
  edit(directory, (name) => volume.files().get(keyOf(name)).first);
  volume.writeDirectory(directory);
  return disk;
}

/** Takes in what has changed on the host, as the CCP does before a command. Gives the change, if there was one. */
export function nextCommand(disk) {
  disk.commit();
  disk.startCommand(true);
  const change = disk.poll();
  if (change) disk.apply(change);
  return change;
}
