import fs from 'node:fs';
import { type ColdBoot, coldBoot } from '../cpm/cold-boot/cold-boot';
import { SystemFileError } from '../cpm/cold-boot/system-file';
import type { Machine } from '../machine/machine';
import { onHost } from './disk/host-files';
import { UserError } from './user-error';

/** Twice the address space: more than any header can describe. */
const MAX_SYSTEM_FILE = 0x20000;

/** Gives the machine the CPM3.SYS in a host file. */
export function loadOwnSystem(machine: Machine, file: string): ColdBoot {
  const refuse = (reason: string) => new UserError(`Cannot boot ${file}: ${reason}.`);
  const stats = onHost(`read ${file}`, () => fs.statSync(file));
  if (!stats.isFile()) throw refuse('it is not a file');
  if (stats.size > MAX_SYSTEM_FILE) throw refuse('it is too large to be a CPM3.SYS');
  const bytes = onHost(`read ${file}`, () => fs.readFileSync(file));
  try {
    return coldBoot(machine, bytes);
  } catch (error) {
    throw error instanceof SystemFileError ? refuse(error.message) : error;
  }
}
