// The calls that act on whole drives.
import { DRIVE_COUNT } from '../../../machine/drives';
import { Bank } from '../../../machine/memory';
import type { Routine } from '../../../machine/routines';
import { DPH } from '../../bios/disk-tables';
import { statusOf } from '../../bios/sector-transfer';
import { Bdos, type BdosName, Bios } from '../../calls';
import { PageZero } from '../../layout';
import { ScbField } from '../../scb';
import type { BdosHandlers } from '../dispatch';
import { check, type Drive } from './drive';
import { Failure, OK } from './failure';
import type { FileSystem } from './file-system';
import { DriveVector, DriveWord } from './state';

const ALL_DRIVES = 0xffff;
const NO_ADDRESS = 0xffff;

export function driveCalls({ system, drives, errors }: FileSystem): BdosHandlers {
  const { scb, machine, bios } = system;
  const { memory } = machine;
  const { state } = drives;
  const defaultDrive = () => scb.byte(ScbField.Drive);

  /** `failed` is the result after an error, in place of the code in H. */
  function* guarded(name: BdosName, drive: number, act: Routine<number>, failed?: number): Routine<number> {
    try {
      return yield* act;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const result = yield* errors.report(error.code, drive, Bdos[name]);
      return failed ?? result;
    }
  }

  function onDrive(name: BdosName, de: number, act: (drive: Drive) => number | Routine<number>, failed?: number) {
    const number = de & 0xff;
    function* selectAndAct(): Routine<number> {
      const result = act(yield* drives.select(number));
      return typeof result === 'number' ? result : yield* result;
    }
    return guarded(name, number, selectAndAct(), failed);
  }

  function reset(vector: number): number {
    for (let drive = 0; drive < DRIVE_COUNT; drive++) if (vector & (1 << drive)) drives.reset(drive);
    return OK;
  }

  function* flush(drive: number): Routine<number> {
    if (bios.isPatched(Bios.FLUSH) && state.has(DriveVector.LoggedIn, drive)) {
      yield* bios.call(Bios.FLUSH);
      check(machine.cpu.a);
    }
    check(statusOf(machine.drives.flush(drive)));
    return OK;
  }

  /** The CCP makes this call at each start, so an error here would never end. The next call on the drive reports it. */
  function* freeBlocks(drive: number): Routine {
    if (!drives.hasUnrecordedBlocks(drive)) return;
    state.setWord(DriveWord.Unrecorded, drive, 0);
    try {
      yield* (yield* drives.select(drive)).markBlocks(true);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      state.set(DriveVector.LoggedIn, drive, false);
    }
  }

  return {
    DRV_ALLRESET: () => {
      scb.setByte(ScbField.Drive, 0);
      scb.setWord(ScbField.Dma, PageZero.Buffer);
      return reset(ALL_DRIVES);
    },
    DRV_RESET: reset,
    DRV_SET: (de) =>
      onDrive('DRV_SET', de, ({ number }) => {
        scb.setByte(ScbField.Drive, number);
        return OK;
      }),
    DRV_GET: defaultDrive,
    DRV_LOGINVEC: () => state.vector(DriveVector.LoggedIn),
    DRV_ROVEC: () => state.vector(DriveVector.ReadOnly),
    DRV_SETRO: () => {
      state.set(DriveVector.ReadOnly, defaultDrive());
      return OK;
    },
    DRV_ALLOCVEC: () => onDrive('DRV_ALLOCVEC', defaultDrive(), ({ tables }) => tables.alv, NO_ADDRESS),
    DRV_DPB: () =>
      onDrive(
        'DRV_DPB',
        defaultDrive(),
        ({ tables }) => memory.peekWord(tables.dph + DPH.dpb, Bank.System),
        NO_ADDRESS,
      ),
    DRV_SPACE: (de) =>
      onDrive('DRV_SPACE', de, ({ allocation, dpb }) => {
        const records = allocation.freeBlocks() << dpb.bsh;
        memory.writeBytes(scb.word(ScbField.Dma), [records, records >> 8, records >> 16]);
        return OK;
      }),
    DRV_GETLABEL: (de) =>
      onDrive('DRV_GETLABEL', de, function* (drive) {
        return (yield* drive.directory()).labelMode();
      }),
    *F_FLUSH() {
      let result = OK;
      for (let drive = 0; drive < DRIVE_COUNT; drive++) result ||= yield* guarded('F_FLUSH', drive, flush(drive));
      return result;
    },
    *DRV_FREEBLOCKS() {
      for (let drive = 0; drive < DRIVE_COUNT; drive++) yield* freeBlocks(drive);
      return OK;
    },
    DRV_ACCESS: () => OK,
    DRV_FREE: () => OK,
  };
}
