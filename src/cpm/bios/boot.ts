/** Cold and warm starts. */
import { COMMON_BASE, Select } from '../../machine/memory';
import { type Routine, pause } from '../../machine/routines';
import { bytesOf } from '../ascii';
import { Bios } from '../calls';
import { resetProgramSettings } from '../loader/start';
import {
  BDOS_BASE,
  BDOS_ENTRY,
  COMMON_BUFFER,
  PageZero,
  SCB_BASE,
  SCB_PAGE,
  TPA_BASE,
  TRUE_ENTRY_POINTER,
  Variable,
  biosEntry,
  jump,
} from '../layout';
import { COLUMNS, ROWS } from '../../machine/screen/video-ram';
import { BdosFlag, SCB_SIZE, ScbField } from '../scb';
import type { System } from '../system';
import type { BiosHandlers } from './dispatch';

const SIGN_ON = `CP/M Plus on the Osborne Executive, ${Math.floor((BDOS_BASE - TPA_BASE) / 1024)}K TPA\r\nType HELP for the commands.\r\n`;
const SERIAL_NUMBER = [0x00, 0x31, 0x00, 0x00, 0x00, 0x01];
const EXECUTIVE_PRODUCT_CODE = 2;
const DEFAULT_DRIVE_ONLY = [0x00, 0xff, 0xff, 0xff];
const YES = 0xff;

export function bootEntries(system: System): BiosHandlers {
  return {
    // A launched program has no system to go back to, so either start is its end.
    BOOT: () => (system.isLaunch ? warmStart(system) : coldStart(system)),
    WBOOT: () => warmStart(system),
  };
}

/** Empties the SCB and the system's variables, then gives them and page zero the values of a new system. */
export function installSystemData(system: System): void {
  const { scb, options } = system;
  const { memory } = system.machine;
  memory.visible.fill(0, SCB_PAGE, SCB_BASE + SCB_SIZE).fill(0, COMMON_BUFFER, Variable.End);
  memory.pokeBytes(BDOS_BASE, SERIAL_NUMBER);
  memory.pokeWord(TRUE_ENTRY_POINTER, BDOS_ENTRY);
  resetProgramSettings(scb);
  for (const field of [ScbField.CcpDrive, ScbField.Drive]) scb.setByte(field, options.defaultDrive ?? 0);
  for (const field of [ScbField.PageMode, ScbField.DefaultPageMode]) scb.setByte(field, options.interactive ? 0 : YES);
  scb.setByte(ScbField.ConsoleWidth, COLUMNS - 1);
  scb.setByte(ScbField.PageLength, ROWS - 1);
  scb.setByte(ScbField.RuboutErases, YES);
  scb.setWord(ScbField.CommonBuffer, COMMON_BUFFER);
  scb.setWord(ScbField.OwnAddress, SCB_BASE);
  memory.pokeBytes(SCB_BASE + ScbField.SearchChain, DEFAULT_DRIVE_ONLY);
  scb.setByte(ScbField.BdosFlags, BdosFlag.LongMessages);
  scb.setWord(ScbField.CommonBase, COMMON_BASE);
  scb.setWord(ScbField.LowestEntry, BDOS_ENTRY);
  for (const code of [PageZero.BiosProduct, PageZero.RomProduct]) memory.poke(code, EXECUTIVE_PRODUCT_CODE);
  restoreJumps(system);
}

function* coldStart(system: System): Routine {
  leaveProgram(system);
  system.install();
  if (system.options.interactive) for (const byte of bytesOf(SIGN_ON)) yield* system.console.echo(byte);
  yield* system.ccp.start('cold');
}

function* warmStart(system: System): Routine {
  leaveProgram(system);
  system.events.emit((listener) => listener.warmBoot?.());
  yield* pause();
  if (system.isLaunch && !system.ccp.hasCommandsWaiting) yield* system.endLaunch();
  restoreJumps(system);
  yield* system.ccp.start('warm');
}

function leaveProgram({ machine }: System): void {
  machine.routines.abandonSuspended();
  machine.selectBanks(Select.Transient);
  machine.drives.endProgram();
}

function restoreJumps({ machine: { memory }, scb }: System): void {
  memory.pokeBytes(PageZero.WarmBoot, jump(biosEntry(Bios.WBOOT)));
  memory.pokeBytes(PageZero.Bdos, jump(scb.word(ScbField.LowestEntry)));
}
