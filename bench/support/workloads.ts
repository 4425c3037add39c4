import path from 'node:path';
import { makeScratchFolder } from './race';
import { CPMPLUS, timeCommand } from './timing';

/** The programs in bench/workloads that do little but compute. */
export const COMPUTING = ['mixed', 'indexed', 'blocks'];

/** Builds one of bench/workloads into a folder of its own, and gives the path of the .COM file. */
export function buildWorkload(name: string): string {
  const program = path.join(makeScratchFolder(), `${name}.com`);
  timeCommand([...CPMPLUS, 'build', path.join(__dirname, `../workloads/${name}.z80`), '-o', program]);
  return program;
}
