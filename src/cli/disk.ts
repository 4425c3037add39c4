import path from 'node:path';
import { type CatalogFile, updateTime } from '../disk/catalog';
import { attempt } from '../disk/disk-error';
import { FolderDisk } from '../disk/folder/folder-disk';
import { count, listFiles } from '../disk/listing';
import { displayName, hostName, hostPath } from '../disk/names';
import { Volume } from '../disk/volume';
import { createImage } from '../host/disk/create-image';
import { diskdefsFiles } from '../host/disk/find-format';
import { mountDrive } from '../host/disk/mount';
import { changeImage, keyForName, putHostFile, readImage } from '../host/disk/volumes';
import { ExitStatus } from '../host/exit-status';
import { checkOutputs, type Output, writeOutputs } from '../host/files/outputs';
import { UserError } from '../host/user-error';
import { EVERY_USER, listingLine, matchingKeys, parseUser } from './disk-names';

interface Options {
  readonly format?: string;
}

/** For a command that does what it can with a damaged image, and then fails. */
function despiteProblems(work: (report: (message: string) => void) => void): ExitStatus {
  let status = ExitStatus.Success;
  work((message) => {
    console.error(`cpmplus: ${message}`);
    status = ExitStatus.WrongCall;
  });
  return status;
}

export function create(image: string, { format }: Options): ExitStatus {
  createImage(image, format);
  return ExitStatus.Success;
}

export function list(drive: string, { format }: Options): ExitStatus {
  return despiteProblems((report) => {
    const disk = mountDrive({ path: drive, format, readOnly: true }, report);
    const { files, summary } = listFiles(new Volume(disk));
    const lines = files.map((file) => listingLine(displayName(file.key), file.size, file.updated, file.attributes));
    lines.push(summary);
    for (const { path: name, reason } of disk instanceof FolderDisk ? disk.leftOut : []) {
      lines.push(`Left out ${JSON.stringify(name)}: ${reason}.`);
    }
    disk.close();
    console.log(lines.join('\n'));
  });
}

export function put(image: string, files: string[], options: Options & { user?: string; as?: string }): ExitStatus {
  if (options.as !== undefined && files.length > 1) throw new UserError('--as names a single file.');
  const user = parseUser(options.user ?? '0');
  const keys = files.map((file) => keyForName(user, options.as ?? path.basename(file)));
  keys.forEach((key, i) => {
    const first = keys.indexOf(key);
    if (first < i) throw new UserError(`${files[first]} and ${files[i]} would both be ${displayName(key)}.`);
  });
  changeImage({ path: image, format: options.format }, (volume) => {
    files.forEach((file, i) => putHostFile(volume, file, keys[i]));
  });
  return ExitStatus.Success;
}

export function get(image: string, names: string[], options: Options & { output?: string }): ExitStatus {
  return despiteProblems((report) =>
    readImage({ path: image, format: options.format }, (volume, disk) => {
      if (disk.damageReport) report(disk.damageReport);
      const [directory, files] = [volume.directory(), volume.files()];
      const targets = new Map<string, CatalogFile>();
      for (const name of names) {
        for (const key of matchingKeys([...files.keys()], name, image)) {
          const target = path.join(options.output ?? '', name.startsWith(EVERY_USER) ? hostPath(key) : hostName(key));
          const other = targets.get(target)?.key ?? key;
          if (other !== key) throw new UserError(`${displayName(other)} and ${displayName(key)} are both ${target}.`);
          targets.set(target, files.get(key) as CatalogFile);
        }
      }
      checkOutputs([...targets.keys()], [image, ...diskdefsFiles(image)]);
      function* outputs(): Generator<Output> {
        for (const [target, file] of targets) {
          let bytes: Uint8Array | undefined;
          attempt(() => (bytes = volume.read(file)), report);
          if (bytes) yield { file: target, bytes, modified: updateTime(directory, file) };
        }
      }
      writeOutputs(outputs(), { root: options.output ?? '.', areCopies: true, onRefusal: report });
    }),
  );
}

export function remove(image: string, names: string[], { format }: Options): ExitStatus {
  changeImage({ path: image, format }, (volume) => {
    const keys = [...volume.files().keys()];
    volume.remove(names.flatMap((name) => matchingKeys(keys, name, image)));
  });
  return ExitStatus.Success;
}

export function check(image: string, { format }: Options): ExitStatus {
  return readImage({ path: image, format }, (volume, disk) => {
    const { damage, oddities } = disk.findings;
    for (const problem of damage) console.error(`${image}: error: ${problem}`);
    for (const problem of oddities) console.error(`${image}: warning: ${problem}`);
    const sound = damage.length + oddities.length === 0;
    const verdict = sound
      ? `${count(volume.files().size, 'file')}, no damage`
      : `${count(damage.length, 'error')}, ${count(oddities.length, 'warning')}`;
    console.log(`${image}: format ${disk.format.name}, ${verdict}`);
    return sound ? ExitStatus.Success : ExitStatus.Failure;
  });
}
