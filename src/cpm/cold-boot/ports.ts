// The ports through which a user's own BIOS reaches the console, the other devices, the clock and the drives.
import { END_OF_TEXT } from '../../disk/directory';
import type { Machine } from '../../machine/machine';
import { Bank } from '../../machine/memory';
import type { PortDevice } from '../../machine/ports';
import type { Routine } from '../../machine/routines';
import { encodeDpb } from '../bios/dpb';
import { DiskStatus, readSector, type SectorRequest, statusOf, writeSector } from '../bios/sector-transfer';

export enum BiosPort {
  Keys = 0xe0,
  Console = 0xe1,
  List = 0xe2,
  Aux = 0xe3,
  AuxStatus = 0xe4,
  Clock = 0xe5,
  Read = 0xe8,
  Write = 0xe9,
  Dpb = 0xea,
  Flush = 0xeb,
  Media = 0xec,
}

/** Offsets in the request that HL points at when a disk port is read. */
const REQUEST = { drive: 0, track: 1, sector: 3, dma: 5, bank: 7 } as const;
const YES = 0xff;

/** `instead` may give a routine to run when the guest asks about a key, in place of looking for one. */
export function attachCharacterPorts(machine: Machine, instead: () => Routine | undefined): void {
  const { ports, keyboard, screen, devices } = machine;
  function status(): number {
    const routine = instead();
    if (routine) machine.interject(routine);
    return !routine && keyboard.hasKey() ? YES : 0;
  }
  function* waitForKey(): Routine {
    keyboard.latch = yield* keyboard.read();
  }
  const attach = (port: BiosPort, device: PortDevice) => ports.attach(port, 1, device);
  attach(BiosPort.Keys, { input: status, output: () => machine.interject(instead() ?? waitForKey()) });
  attach(BiosPort.Console, { input: () => keyboard.take() ?? 0, output: (_port, byte) => screen.write(byte) });
  attach(BiosPort.List, { output: (_port, byte) => devices.print(byte) });
  attach(BiosPort.Aux, { input: () => devices.auxIn() ?? END_OF_TEXT, output: (_port, byte) => devices.auxOut(byte) });
  attach(BiosPort.AuxStatus, { input: () => (devices.hasAuxIn ? YES : 0) });
}

export function attachDiskPorts(machine: Machine): void {
  const { ports, cpu, memory, drives } = machine;

  /** Sectors are asked for by their logical numbers, so that one BIOS serves every format with no skew table. */
  function onRequest(port: BiosPort, act: (request: SectorRequest) => number): void {
    function input(): number {
      const drive = memory.peek(cpu.hl + REQUEST.drive);
      const word = (offset: number) => memory.peekWord(cpu.hl + offset);
      const format = drives.disks[drive]?.format;
      if (!format) return port === BiosPort.Media ? 0 : DiskStatus.Failed;
      const sector = format.skew?.[word(REQUEST.sector)] ?? format.firstSector + word(REQUEST.sector);
      const bank = memory.peek(cpu.hl + REQUEST.bank);
      return act({ drive, track: word(REQUEST.track), sector, dma: word(REQUEST.dma), bank });
    }
    ports.attach(port, 1, { input });
  }

  onRequest(BiosPort.Read, (request) => readSector(machine, request));
  onRequest(BiosPort.Write, (request) => writeSector(machine, request));
  onRequest(BiosPort.Dpb, ({ drive, dma, bank }) => {
    const dpb = drives.disks[drive]?.format.dpb;
    if (!dpb || !(bank in Bank)) return DiskStatus.Failed;
    memory.pokeBytes(dma, encodeDpb(dpb), bank);
    return DiskStatus.Ok;
  });
  onRequest(BiosPort.Media, ({ drive }) => {
    drives.flush(drive);
    drives.startCommand(true);
    return drives.refresh(drive) ? YES : 0;
  });
  ports.attach(BiosPort.Flush, 1, { input: () => statusOf(drives.flushAll()) });
}
