/** Starts a program that the host hands over, with no command line and no file on a drive. */
import type { Machine } from '../../machine/machine';
import { type Routine, jumpTo } from '../../machine/routines';
import { upperCase } from '../ascii';
import { LAUNCH_STUB, LOADER_BASE, TPA_BASE } from '../layout';
import { ScbField } from '../scb';
import type { System } from '../system';
import { LoadError } from './formats';
import { type Placement, place, planPlacement } from './place';
import { MAX_TAIL, prepareProgram } from './start';

export interface Program {
  /** A file name such as `HELLO.COM`. One that ends in `.PRL` is relocated. */
  readonly name: string;
  /** The file's bytes, with its GENCOM header if it has one. */
  readonly image: Uint8Array;
  /** What would follow the name and a blank at the prompt. */
  readonly tail?: string;
  /** Called once it is in memory. Gives the address to start at, in place of 0100h. */
  readonly enter?: (machine: Machine) => number;
}

/** A `Program`'s tail as the CCP would pass it on. Throws a `LoadError` if it could not. */
export function commandTail(tail = ''): string {
  const text = tail && ` ${upperCase(tail)}`;
  if (text.length > MAX_TAIL) {
    throw new LoadError(`The command tail has ${tail.length} characters, and CP/M has room for ${MAX_TAIL - 1}.`);
  }
  if (/[^\x01-\x7f]/.test(text)) throw new LoadError('The command tail may hold only ASCII characters.');
  return text;
}

/** Throws a `LoadError` now, if the program could not be started. */
export function prepareLaunch(system: System, { name, image, tail, enter }: Program): void {
  const { cpu, memory, routines } = system.machine;
  const text = commandTail(tail);
  let placement: Placement;
  try {
    if (image.length === 0) throw new LoadError('it is empty');
    placement = planPlacement(name, image, TPA_BASE, LOADER_BASE);
  } catch (error) {
    throw error instanceof LoadError ? new LoadError(`${name} cannot be loaded: ${error.message}.`) : error;
  }

  function* start(): Routine {
    system.chain.installLoader();
    prepareProgram(system, text, system.scb.byte(ScbField.Drive));
    yield* place(system, placement, 'program');
    cpu.af = cpu.bc = cpu.de = cpu.hl = 0;
    yield* jumpTo(enter?.(system.machine) ?? TPA_BASE);
  }
  memory.pokeBytes(LAUNCH_STUB, routines.define(start));
  cpu.pc = LAUNCH_STUB;
}
