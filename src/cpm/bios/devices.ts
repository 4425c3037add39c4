/** The physical character devices, and the five vectors in the SCB that assign them to the logical ones. */
import type { Machine } from '../../machine/machine';
import { type Routine, jumpTo } from '../../machine/routines';
import { KEY_STATUS_CYCLES } from '../../machine/timing';
import { Ascii, bytesOf } from '../ascii';
import { HeldByte } from '../held-byte';
import { DEVICE_TABLE, PageZero, Variable } from '../layout';
import { type Scb, ScbField } from '../scb';

export enum DeviceMode {
  Input = 0x01,
  Output = 0x02,
  SoftBaud = 0x04,
  Serial = 0x08,
  XonXoff = 0x10,
}

enum Baud {
  None = 0,
  B1200 = 8,
  B9600 = 14,
}

const SERIAL_PORT = DeviceMode.Serial | DeviceMode.SoftBaud;
const NAME_LENGTH = 6;

export const DEVICES = [
  { name: 'CRT', mode: DeviceMode.Input | DeviceMode.Output, baud: Baud.None },
  { name: 'CEN', mode: DeviceMode.Output, baud: Baud.None },
  { name: 'MODEM', mode: DeviceMode.Input | DeviceMode.Output | SERIAL_PORT, baud: Baud.B1200 },
  { name: 'PRNTR', mode: DeviceMode.Output | SERIAL_PORT, baud: Baud.B9600 },
  { name: 'IEEE', mode: DeviceMode.Input | DeviceMode.Output, baud: Baud.None },
] as const;

/** Each device's bit in a vector. Nothing is connected to IEEE. */
const [CRT, CEN, MODEM, PRNTR] = DEVICES.map((_, number) => 0x8000 >> number);

/** About what a BIOS takes to pass a character on. */
const CHARACTER_CYCLES = 150;
const CANNOT_GO_ON = 3;

export type InputVector = ScbField.ConsoleIn | ScbField.AuxIn;
export type OutputVector = ScbField.ConsoleOut | ScbField.AuxOut | ScbField.ListOut;

export class CharacterDevices {
  private readonly heldAuxByte: HeldByte;

  constructor(
    private readonly machine: Machine,
    private readonly scb: Scb,
  ) {
    this.heldAuxByte = new HeldByte(machine.memory, Variable.HeldAuxByte);
  }

  install(): void {
    const table = DEVICES.flatMap(({ name, mode, baud }) => [...bytesOf(name.padEnd(NAME_LENGTH)), mode, baud]);
    this.machine.memory.pokeBytes(DEVICE_TABLE, [...table, 0]);
    this.scb.setWord(ScbField.ConsoleIn, CRT);
    this.scb.setWord(ScbField.ConsoleOut, CRT);
    this.scb.setWord(ScbField.AuxIn, MODEM);
    this.scb.setWord(ScbField.AuxOut, MODEM);
    this.scb.setWord(ScbField.ListOut, CEN);
  }

  write(vector: OutputVector, byte: number): void {
    const { cpu, screen, devices } = this.machine;
    const assigned = this.scb.word(vector);
    cpu.cycles += CHARACTER_CYCLES;
    if (assigned & CRT) screen.write(byte);
    if (assigned & (CEN | PRNTR)) devices.print(byte);
    if (assigned & MODEM) devices.auxOut(byte);
  }

  /** Whether the keyboard is one of the vector's devices, and has a key. */
  hasKey(vector: InputVector): boolean {
    return (this.scb.word(vector) & CRT) !== 0 && this.machine.keyboard.hasKey();
  }

  hasInput(vector: InputVector): boolean {
    return this.hasKey(vector) || this.hasAuxByte(vector);
  }

  /** What CONST tells. */
  consoleStatus(): boolean {
    this.machine.cpu.cycles += KEY_STATUS_CYCLES;
    return this.hasInput(ScbField.ConsoleIn);
  }

  /** From the first device that is ready. Only the keyboard is worth waiting for. */
  *read(vector: InputVector): Routine<number> {
    const { machine } = this;
    if (this.hasAuxByte(vector) && !this.hasKey(vector)) return this.heldAuxByte.take() ?? Ascii.EndOfFile;
    if (this.scb.word(vector) & CRT) return yield* machine.keyboard.read();
    if (vector === ScbField.AuxIn) return Ascii.EndOfFile;
    machine.end({ status: CANNOT_GO_ON, message: 'CONIN: is not assigned to a device that has any input left.' });
    return yield* jumpTo(PageZero.WarmBoot);
  }

  /** The end of the input shows as one Ctrl-Z, after which the line is silent. */
  private hasAuxByte(vector: InputVector): boolean {
    const { memory, devices } = this.machine;
    if (!(this.scb.word(vector) & MODEM) || !devices.hasAuxIn) return false;
    if (this.heldAuxByte.value === undefined && !memory.peek(Variable.AuxHasEnded)) {
      const byte = devices.auxIn();
      if (byte === undefined) memory.poke(Variable.AuxHasEnded, 1);
      this.heldAuxByte.value = byte ?? Ascii.EndOfFile;
    }
    return this.heldAuxByte.value !== undefined;
  }
}
