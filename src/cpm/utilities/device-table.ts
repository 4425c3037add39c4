/** The BIOS's table of character devices, as DEVICE reads, shows and changes it. */
import type { Routine } from '../../machine/routines';
import { textOf } from '../ascii';
import { DeviceMode } from '../bios/devices';
import { Bios } from '../calls';
import { inRows } from './support/columns';
import { refuse } from './support/refusal';
import { Options, type Word } from './support/syntax';
import type { Utility } from './support/utility';

export interface Device {
  readonly name: string;
  readonly number: number;
  /** In a redirection vector. */
  readonly bit: number;
  readonly address: number;
  readonly mode: number;
  /** An index into `BAUD_RATES`, from 1; 0 for none. */
  readonly baud: number;
}

const Entry = { mode: 6, baud: 7, size: 8 } as const;
const MAX_DEVICES = 12;
const BAUD_RATES = [50, 75, 110, 134, 150, 300, 600, 1200, 1800, 2400, 3600, 4800, 7200, 9600, 19200].map(String);
const LETTERS = { I: DeviceMode.Input, O: DeviceMode.Output, S: DeviceMode.Serial, X: DeviceMode.XonXoff };

export function* readDevices(io: Utility): Routine<Device[]> {
  const table = yield* io.callBios(Bios.DEVTBL);
  const devices = [];
  for (let number = 0; number < MAX_DEVICES; number++) {
    const address = table + number * Entry.size;
    const entry = io.memory.peekBytes(address, Entry.size);
    if (entry[0] === 0) break;
    const name = textOf(entry.subarray(0, Entry.mode)).trimEnd();
    devices.push({ name, number, bit: 0x8000 >> number, address, mode: entry[Entry.mode], baud: entry[Entry.baud] });
  }
  return devices;
}

export function* writeDevice(io: Utility, { address, number, mode, baud }: Device): Routine {
  const changesBaud = io.memory.peek(address + Entry.baud) !== baud;
  io.memory.pokeBytes(address + Entry.mode, [mode, baud]);
  if (changesBaud) yield* io.callBios(Bios.DEVINI, number);
}

/** The device as a word's options would leave it. */
export function withOptions(device: Device, word: Word): Device {
  const options = new Options([word], ['XON', 'NOXON', ...BAUD_RATES]);
  const baud = BAUD_RATES.findIndex((rate) => options.has(rate)) + 1;
  if (baud && !(device.mode & DeviceMode.SoftBaud)) refuse(`The baud rate of ${device.name} cannot be set.`);
  const usesXon = options.either('XON', 'NOXON') ?? device.mode & DeviceMode.XonXoff;
  const mode = (device.mode & ~DeviceMode.XonXoff) | (usesXon ? DeviceMode.XonXoff : 0);
  return { ...device, mode, baud: baud || device.baud };
}

const baudName = ({ baud }: Device) => (BAUD_RATES[baud - 1] ?? 'NONE').padEnd(5);

export function listDevices(devices: readonly Device[]): string[] {
  const cells = devices.map((device) => {
    const letters = Object.entries(LETTERS).flatMap(([letter, bit]) => (device.mode & bit ? letter : []));
    return `${device.name.padEnd(6)} ${baudName(device)} ${letters.join('').padEnd(7)}`;
  });
  return ['Physical Devices: ', 'I=Input,O=Output,S=Serial,X=Xon-Xoff', ...inRows(cells, 3)];
}

export function describeDevice(device: Device): string {
  const when = (bit: DeviceMode, text: string) => (device.mode & bit ? [text] : []);
  const traits = [
    ...when(DeviceMode.Input, 'INPUT'),
    ...when(DeviceMode.Output, 'OUTPUT'),
    ...when(DeviceMode.SoftBaud, 'SOFT-BAUD'),
    device.mode & DeviceMode.Serial ? 'SERIAL' : 'PARALLEL',
    ...when(DeviceMode.XonXoff, 'XON-XOFF'),
  ];
  return [
    '',
    `Physical Device:  ${device.name}`,
    `Baud Rate:        ${baudName(device).trimEnd()}`,
    ...traits.map((trait, i) => (i === 0 ? 'Characteristics:' : '').padEnd(18) + trait),
    '',
  ].join('\r\n');
}
