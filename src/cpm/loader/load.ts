/** P_LOAD, for overlays and for the CCP, whose call "returns" to the program at 0100h. */
import { RECORD_SIZE } from '../../disk/directory';
import { type Routine, jumpTo } from '../../machine/routines';
import { bytesOf } from '../ascii';
import { FCB, FCB_LENGTH, fcbFileName } from '../bdos/fcb';
import { TransferResult } from '../bdos/files/failure';
import { Bdos } from '../calls';
import { COMMON_BUFFER, PageZero, TPA_BASE } from '../layout';
import { MAX_MULTISECTOR_COUNT, ReturnCode, ScbField } from '../scb';
import type { System } from '../system';
import { LoadError } from './formats';
import { place, planPlacement } from './place';

const BAD_ADDRESS = 0xfe;
const NO_LOADER = 0xff;

export function* loadFile(system: System, fcb: number): Routine<number> {
  const { machine, chain } = system;
  if (!chain.hasLoader) return NO_LOADER;
  if (fcb === 0) {
    chain.removeFlagged();
    return 0;
  }
  const isProgram = machine.memory.peekWord(machine.cpu.sp) === TPA_BASE;
  const name = fcbFileName(machine.memory.peekBytes(fcb, FCB_LENGTH.sequential).fill(0, FCB.drive, FCB.name));
  let result;
  try {
    result = yield* readAndPlace(system, fcb, name, isProgram);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    if (isProgram) machine.notice(`${name} cannot be loaded: ${error.message}.`);
    result = BAD_ADDRESS;
  }
  if (result === 0 || !isProgram) return result;
  for (const byte of bytesOf('\r\nCannot load Program')) yield* system.console.write(byte);
  system.scb.setWord(ScbField.ReturnCode, ReturnCode.FirstFailure);
  return yield* jumpTo(PageZero.WarmBoot);
}

function* readAndPlace(system: System, fcb: number, name: string, isProgram: boolean): Routine<number> {
  const { scb, chain } = system;
  const { memory } = system.machine;
  const address = memory.readWord(fcb + FCB.random);
  if (address < TPA_BASE) return BAD_ADDRESS;

  const [dma, count] = [scb.word(ScbField.Dma), scb.byte(ScbField.MultisectorCount)];
  const { end, result } = yield* readRecords(system, fcb, address, chain.top);
  scb.setWord(ScbField.Dma, dma);
  scb.setByte(ScbField.MultisectorCount, count);
  if (result === 0) throw new LoadError(`it is larger than the ${chain.top - address} bytes that there is room for`);
  if ((result & 0xff) !== TransferResult.NoData) return result;

  const file = memory.peekBytes(address, end - address);
  yield* place(system, planPlacement(name, file, address, chain.top), isProgram ? 'program' : 'overlay');
  return 0;
}

/** Reads until a read fails, and gives that result; or 0, if there is a record that does not fit below `top`. */
function* readRecords(
  system: System,
  fcb: number,
  start: number,
  top: number,
): Routine<{ end: number; result: number }> {
  const { scb, bdos } = system;
  for (let end = start; ;) {
    const room = Math.min(Math.floor((top - end) / RECORD_SIZE), MAX_MULTISECTOR_COUNT);
    scb.setWord(ScbField.Dma, room > 0 ? end : COMMON_BUFFER);
    scb.setByte(ScbField.MultisectorCount, Math.max(room, 1));
    const result = yield* bdos.call(Bdos.F_READ, fcb);
    if (result !== 0 || room <= 0) return { end: end + (result >> 8) * RECORD_SIZE, result };
    end += room * RECORD_SIZE;
  }
}
