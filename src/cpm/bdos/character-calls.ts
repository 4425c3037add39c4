/** The console, auxiliary and list calls. */
import { type Routine, pause } from '../../machine/routines';
import { Bios } from '../calls';
import { ScbField } from '../scb';
import type { System } from '../system';
import type { BdosHandlers } from './dispatch';
import { readLine } from './line-input';

export enum RawRequest {
  Wait = 0xfd,
  Status = 0xfe,
  Poll = 0xff,
}

/** In DE, asks for a setting instead of changing it. */
export const GET = 0xffff;
/** A text may be as long as memory, so the machine gets a turn after this many characters. */
const STRETCH = 128;

export function characterCalls(system: System): BdosHandlers {
  const { console, scb, bios } = system;
  const { cpu, memory } = system.machine;

  function* receive(entry: number): Routine<number> {
    yield* bios.call(entry);
    return cpu.a;
  }

  function* send(entry: number, byte: number): Routine<number> {
    cpu.c = byte;
    yield* bios.call(entry);
    return 0;
  }

  function* write(byte: number): Routine<number> {
    yield* console.write(byte);
    return 0;
  }

  function* status(): Routine<number> {
    return Number(yield* console.status());
  }

  function* raw(request: number): Routine<number> {
    if (request < RawRequest.Wait) return yield* send(Bios.CONOUT, request);
    const isReady =
      request === RawRequest.Wait || console.heldKey.value !== undefined || (yield* receive(Bios.CONST)) !== 0;
    if (!isReady) return 0;
    return request === RawRequest.Status ? 0xff : (console.heldKey.take() ?? (yield* receive(Bios.CONIN)));
  }

  /** Prints from an address until `ends` says so. */
  function* writeText(start: number, ends: (count: number) => boolean): Routine<number> {
    for (let count = 0; !ends(count); count++) {
      const byte = memory.read(start + count);
      if (!console.writeAtOnce(byte)) yield* console.write(byte);
      if (count % STRETCH === STRETCH - 1) yield* pause();
    }
    return 0;
  }

  return {
    C_READ: () => console.read(),
    C_WRITE: (de) => (console.writeAtOnce(de & 0xff) ? 0 : write(de & 0xff)),
    C_WRITESTR: (de) => writeText(de, (count) => memory.read(de + count) === scb.byte(ScbField.Delimiter)),
    C_WRITEBLK(de) {
      const length = memory.readWord(de + 2);
      return writeText(memory.readWord(de), (count) => count === length);
    },
    C_READSTR: (de) => readLine(system, de),
    C_STAT: () => (console.isIdle() ? 0 : status()),
    C_RAWIO: (de) => ((de & 0xff) > RawRequest.Wait && console.isIdle() ? 0 : raw(de & 0xff)),
    C_MODE(de) {
      if (de === GET) return scb.word(ScbField.ConsoleMode);
      scb.setWord(ScbField.ConsoleMode, de);
      return 0;
    },
    C_DELIMIT(de) {
      if (de === GET) return scb.byte(ScbField.Delimiter);
      scb.setByte(ScbField.Delimiter, de);
      return 0;
    },
    C_AUXIN: () => receive(Bios.AUXIN),
    C_AUXINST: () => receive(Bios.AUXIST),
    C_AUXOUT: (de) => send(Bios.AUXOUT, de),
    C_AUXOUTST: () => receive(Bios.AUXOST),
    L_WRITE: (de) => send(Bios.LIST, de),
    *L_WRITEBLK(de) {
      const [start, length] = [memory.readWord(de), memory.readWord(de + 2)];
      for (let count = 0; count < length; count++) yield* send(Bios.LIST, memory.read(start + count));
      return 0;
    },
  };
}
