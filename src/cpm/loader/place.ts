/** From a file's bytes to code that is ready to run. */
import type { Routine } from '../../machine/routines';
import type { Load } from '../events';
import { callGuest } from '../guest-call';
import { PAGE_SIZE, RET, TPA_BASE } from '../layout';
import { ChainFlag, ScbField } from '../scb';
import type { System } from '../system';
import { baseBelow } from './chain';
import { Header, LoadError, hasHeader, readAttachedProgram, readPrl, relocate } from './formats';

/** RSXs stay above this, so that there is always room for the CCP. */
const CCP_END = 0x1000;

/** A file that is known to fit, with everything relocated. */
export interface Placement {
  readonly name: string;
  readonly address: number;
  readonly code: Uint8Array;
  /** Present if the file has a GENCOM header. */
  readonly attached?: {
    readonly rsxs: readonly { readonly base: number; readonly code: Uint8Array }[];
    /** The whole file, if its header has code to run. That code expects the header at 0100h. */
    readonly setUp?: Uint8Array;
  };
}

/** Works out where a file goes between `address` and `top`, or throws a `LoadError`. Changes nothing. */
export function planPlacement(name: string, file: Uint8Array, address: number, top: number): Placement {
  if (address + file.length > top) {
    throw new LoadError(`it has ${file.length} bytes, and there is room for ${top - address}`);
  }
  if (/\.PRL$/i.test(name)) {
    if (address % PAGE_SIZE !== 0) throw new LoadError('a relocatable file must start on a page boundary');
    return { name, address, code: relocate(readPrl(file), address) };
  }
  if (address !== TPA_BASE || !hasHeader(file)) return { name, address, code: file };

  const { code, rsxs, setsScb } = readAttachedProgram(file);
  let base = top;
  const placed = rsxs.map((rsx) => {
    base = baseBelow(base, rsx.code.length);
    if (base < Math.max(address + file.length, CCP_END)) throw new LoadError('there is no room for its RSXs');
    return { base, code: relocate(rsx, base) };
  });
  return { name, address, code, attached: { rsxs: placed, setUp: setsScb ? file : undefined } };
}

export function* place(system: System, placement: Placement, kind: Load['kind']): Routine {
  const { machine, chain, scb } = system;
  const { name, address, code, attached } = placement;
  for (const rsx of attached?.rsxs ?? []) chain.add(rsx.base, rsx.code);
  if (attached?.setUp) {
    machine.memory.pokeBytes(address, attached.setUp);
    yield* callGuest(machine, address + Header.ScbJump);
  }
  // An empty program would otherwise run what is left of the CCP.
  machine.memory.pokeBytes(address, code.length === 0 && kind === 'program' ? [RET] : code);
  if (attached && code[0] === RET) scb.setBits(ScbField.ChainFlags, ChainFlag.KeepRsxs);
  if (!attached && kind === 'program') chain.releaseLoader();
  system.events.emit((listener) => listener.loaded?.({ kind, name, address, size: code.length }));
}
