/** The calls about programs, the system itself and the clock. */
import { RECORD_SIZE } from '../../disk/directory';
import { STAMP_SIZE } from '../../disk/stamp';
import { type Routine, jumpTo } from '../../machine/routines';
import { callFromSystemBank } from '../bios/banks';
import { TimeRequest, updateClock } from '../bios/clock';
import { hookAddress } from '../bios/hooks';
import { Bank } from '../../machine/memory';
import { BIOS_CALLS, Bios } from '../calls';
import { BDOS_BASE, SCB_BASE, SERIAL_LENGTH, biosEntry } from '../layout';
import { loadFile } from '../loader/load';
import { ChainFlag, SCB_SIZE, ScbField } from '../scb';
import type { System } from '../system';
import { GET } from './character-calls';
import type { BdosHandlers } from './dispatch';
import { parseFileNameFrom } from './parse';

enum ScbBlock {
  Offset = 0,
  Operation = 1,
  Value = 2,
}

enum ScbOperation {
  SetWord = 0xfe,
  SetByte = 0xff,
}

export enum BiosBlock {
  Number = 0,
  A = 1,
  BC = 2,
  DE = 4,
  HL = 6,
}

const RETURNS_ADDRESS = [Bios.SELDSK, Bios.SECTRN, Bios.DEVTBL, Bios.DRVTBL];
const KEEP_DRIVE_AND_USER = 0xff;
const PARSE_ERROR = 0xffff;
const NOT_ANSWERED = 0xff;

export function systemCalls(system: System): BdosHandlers {
  const { scb } = system;
  const { cpu, memory } = system.machine;

  function callTime(request: TimeRequest): Routine {
    cpu.c = request;
    return callFromSystemBank(system, Bios.TIME);
  }

  return {
    P_TERMCPM: () => jumpTo(biosEntry(Bios.WBOOT)),
    P_CHAIN(de) {
      scb.setBits(ScbField.ChainFlags, ChainFlag.Chain);
      scb.setBits(ScbField.ChainFlags, ChainFlag.KeepDriveAndUser, (de & 0xff) === KEEP_DRIVE_AND_USER);
      return jumpTo(hookAddress(Bios.WBOOT));
    },
    P_LOAD: (de) => loadFile(system, de),
    P_RETCODE(de) {
      if (de === GET) return scb.word(ScbField.ReturnCode);
      scb.setWord(ScbField.ReturnCode, de);
      return 0;
    },
    S_BDOSVER: () => scb.byte(ScbField.Version),
    S_RSX: () => NOT_ANSWERED,
    S_SCB: (de) => accessScb(system, de),
    S_BIOS: (de) => callBios(system, de),
    S_SERIAL(de) {
      memory.writeBytes(de, memory.peekBytes(BDOS_BASE, SERIAL_LENGTH));
      return 0;
    },
    F_PARSE(de) {
      const text = memory.readWord(de);
      const byteAt = (index: number) => (index < RECORD_SIZE ? memory.read(text + index) : 0);
      const { fcb, isValid, next } = parseFileNameFrom(byteAt, 0);
      memory.writeBytes(memory.readWord(de + 2), fcb);
      if (!isValid) return PARSE_ERROR;
      return next === undefined ? 0 : text + next;
    },
    *T_GET(de) {
      yield* callTime(TimeRequest.Get);
      memory.writeBytes(de, memory.peekBytes(SCB_BASE + ScbField.Date, STAMP_SIZE));
      return scb.byte(ScbField.Second);
    },
    *T_SET(de) {
      memory.pokeBytes(SCB_BASE + ScbField.Date, memory.readBytes(de, STAMP_SIZE));
      scb.setByte(ScbField.Second, 0);
      yield* callTime(TimeRequest.Set);
      return 0;
    },
  };
}

function accessScb(system: System, block: number): number {
  const { memory } = system.machine;
  const offset = memory.read(block + ScbBlock.Offset);
  if (offset >= SCB_SIZE - 1) return 0;
  if (offset >= ScbField.Date && offset <= ScbField.Second) updateClock(system);
  const operation = memory.read(block + ScbBlock.Operation);
  if (operation < ScbOperation.SetWord) return system.scb.word(offset);
  const value = memory.readBytes(block + ScbBlock.Value, operation === ScbOperation.SetByte ? 1 : 2);
  memory.pokeBytes(SCB_BASE + offset, value);
  return 0;
}

function* callBios(system: System, block: number): Routine<number> {
  const { cpu, memory } = system.machine;
  const number = memory.read(block + BiosBlock.Number);
  if (number >= BIOS_CALLS.length) return NOT_ANSWERED;
  if (number === Bios.SELMEM) return 0;
  // A caller fills in only the registers that its entry takes, so the others are not the program's reads.
  cpu.a = memory.peek(block + BiosBlock.A);
  cpu.bc = memory.peekWord(block + BiosBlock.BC);
  cpu.de = memory.peekWord(block + BiosBlock.DE);
  cpu.hl = memory.peekWord(block + BiosBlock.HL);
  if (number <= Bios.WBOOT) yield* jumpTo(biosEntry(number));
  yield* callFromSystemBank(system, number);
  const result = RETURNS_ADDRESS.includes(number) ? cpu.hl : cpu.a;
  if (number === Bios.SETDMA) {
    cpu.a = Bank.Transient;
    yield* callFromSystemBank(system, Bios.SETBNK);
  }
  return result;
}
