import { Machine } from '../../src/machine/machine';

/** Noon on 1 July 1983. */
export const CLOCK = Date.UTC(1983, 6, 1, 12) / 1000;

export const bytesOf = (text) => Buffer.from(text, 'latin1');

/** A bare machine with `code` at 0100h, about to run it. */
export function machineWith(code = [], options = {}) {
  const machine = new Machine({ clock: CLOCK, ...options });
  machine.memory.pokeBytes(0x100, code);
  machine.cpu.pc = 0x100;
  machine.cpu.sp = 0xf000;
  return machine;
}
