/** The BIOS's character entries, and the ROM routines that TOROM reaches. */
import { type Routine, jumpTo } from '../../machine/routines';
import type { Z80 } from '../../z80/cpu';
import { Flag } from '../../z80/flags';
import { hex2 } from '../../z80/hex';
import { Bios } from '../calls';
import { DEVICE_TABLE, biosEntry } from '../layout';
import { ScbField } from '../scb';
import type { System } from '../system';
import { updateClock } from './clock';
import type { BiosHandlers } from './dispatch';

/** Offsets in the ROM's jump table, taken to be in the Osborne 1's order. */
enum RomEntry {
  ColdBoot = 0x00,
  WarmBoot = 0x03,
  KeyStatus = 0x06,
  KeyInput = 0x09,
  ScreenOutput = 0x0c,
}

export function characterEntries(system: System): BiosHandlers {
  const { devices } = system;
  const { cpu } = system.machine;
  const alwaysReady = () => reportStatus(cpu, true);
  const nothing = () => undefined;
  return {
    CONST: () => reportStatus(cpu, devices.consoleStatus()),
    AUXIST: () => reportStatus(cpu, devices.hasInput(ScbField.AuxIn)),
    *CONIN() {
      cpu.a = yield* devices.read(ScbField.ConsoleIn);
      // T-states stood still during the wait, so no tick has moved the clock.
      updateClock(system);
    },
    *AUXIN() {
      cpu.a = yield* devices.read(ScbField.AuxIn);
    },
    CONOUT: () => devices.write(ScbField.ConsoleOut, cpu.c),
    AUXOUT: () => devices.write(ScbField.AuxOut, cpu.c),
    LIST: () => devices.write(ScbField.ListOut, cpu.c),
    CONOST: alwaysReady,
    AUXOST: alwaysReady,
    LISTST: alwaysReady,
    DEVTBL() {
      cpu.hl = DEVICE_TABLE;
    },
    // The devices lead to files, which take any baud rate.
    DEVINI: nothing,
    TOROM: () => callRom(system, cpu.e),
    RESERV1: nothing,
    RESERV2: nothing,
  };
}

/** Programs test the Z flag as well as A. */
function reportStatus(cpu: Z80, isReady: boolean): void {
  cpu.a = isReady ? 0xff : 0;
  cpu.f = Flag.PV | (isReady ? Flag.S : Flag.Z);
}

/** The ROM knows nothing of the redirection vectors. */
function* callRom({ machine }: System, offset: RomEntry): Routine {
  const { cpu, keyboard, screen } = machine;
  if (offset === RomEntry.ColdBoot) yield* jumpTo(biosEntry(Bios.BOOT));
  else if (offset === RomEntry.WarmBoot) yield* jumpTo(biosEntry(Bios.WBOOT));
  else if (offset === RomEntry.KeyStatus) reportStatus(cpu, keyboard.hasKey());
  else if (offset === RomEntry.KeyInput) cpu.a = yield* keyboard.read();
  else if (offset === RomEntry.ScreenOutput) screen.write(cpu.c);
  else machine.notice(`TOROM was called with offset ${hex2(offset)}h and did nothing: there is no such ROM routine.`);
}
