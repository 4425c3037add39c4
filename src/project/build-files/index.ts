import type { BuildFileKind } from '../file-kinds';
import type { ProjectFiles } from '../types';
import { readBatch } from './batch';
import { readMakefile } from './make/goals';
import { Reading } from './reading';
import { readShellScript } from './shell/shell';
import { readSubmit } from './submit';

const READERS = { make: readMakefile, submit: readSubmit, batch: readBatch, shell: readShellScript };

/**
 * What a build file would do, if it were run in its own folder. `args` are a script's arguments, or a Makefile's goals.
 * Throws a `ReadingLimit`.
 */
export function readBuildFile(
  file: string,
  kind: BuildFileKind,
  files: ProjectFiles,
  args: readonly string[] = [],
): Reading {
  const folder = files.folderOf(file);
  const reading = new Reading(files, folder, READERS);
  reading.read(file, kind, args, { folder, detours: 0 });
  return reading;
}
