import type { Routine } from '../../machine/routines';
import { DeviceMode } from '../bios/devices';
import { ScbField } from '../scb';
import type { Command } from './command';
import { type Device, describeDevice, listDevices, readDevices, withOptions, writeDevice } from './device-table';
import { upperCase } from '../ascii';
import { refuse } from './support/refusal';
import { Options, type Word, listOptions, operands, readNumber, readWords } from './support/syntax';
import type { Utility } from './support/utility';

interface Logical {
  readonly name: string;
  readonly vector: ScbField;
  readonly needs: DeviceMode;
  readonly aliases: readonly string[];
}

const LOGICAL: readonly Logical[] = [
  { name: 'CONIN', vector: ScbField.ConsoleIn, needs: DeviceMode.Input, aliases: ['CON', 'CONSOLE', 'KEYBOARD'] },
  { name: 'CONOUT', vector: ScbField.ConsoleOut, needs: DeviceMode.Output, aliases: ['CON', 'CONSOLE'] },
  { name: 'AUXIN', vector: ScbField.AuxIn, needs: DeviceMode.Input, aliases: ['AUX', 'AUXILIARY'] },
  { name: 'AUXOUT', vector: ScbField.AuxOut, needs: DeviceMode.Output, aliases: ['AUX', 'AUXILIARY'] },
  { name: 'LST', vector: ScbField.ListOut, needs: DeviceMode.Output, aliases: ['PRINTER'] },
];

export const device: Command = {
  name: 'DEVICE',
  summary: 'Assigns character devices',
  usage: `DEVICE NAMES | VALUES | logical | physical
DEVICE logical=physical[options],physical... | logical=NULL
DEVICE physical[options]
DEVICE CONSOLE [PAGE | COLUMNS=n | LINES=n]
Logical devices: CONIN: CONOUT: CON: AUXIN: AUXOUT: AUX: LST:
Options: XON, NOXON, or a baud rate from 50 to 19200`,

  *run(io) {
    const devices = yield* readDevices(io);
    let tail = io.tail.trim();
    if (!tail) {
      yield* showAll(io, devices);
      tail = upperCase(yield* io.ask('Enter new assignment or hit RETURN \r\n')).trim();
    }
    const words = readWords(tail);
    if (words.length === 0) return;
    const [{ text, options }, equals, ...targets] = words;
    const logical = LOGICAL.filter(({ name, aliases }) => [name, ...aliases].includes(text.replace(/:$/, '')));

    if (equals?.text === '=') {
      if (logical.length === 0) refuse(`${text} is not a logical device.`);
      listOptions(words.slice(0, 2), []);
      yield* assign(io, logical, targets, devices);
      return yield* showAll(io, yield* readDevices(io));
    }
    operands(words, 1);
    if (options.length > 0 && logical[0]?.vector === ScbField.ConsoleIn) return yield* setScreenSize(io, words);
    if (options.length > 0 && logical.length === 0) {
      yield* writeDevice(io, withOptions(findDevice(devices, text), words[0]));
      return yield* showAll(io, yield* readDevices(io));
    }
    listOptions(words, []);
    if (logical.length > 0) yield* io.say(...assignments(io, logical, devices), '');
    else if ('NAMES'.startsWith(text)) yield* io.say('', ...listDevices(devices));
    else if ('VALUES'.startsWith(text)) yield* showAssignments(io, devices);
    else yield* io.print(describeDevice(findDevice(devices, text)));
  },
};

function findDevice(devices: readonly Device[], name: string): Device {
  const known = devices.map((one) => one.name).join(', ');
  return devices.find((one) => one.name === name) ?? refuse(`"${name}" is not a device. There are ${known}.`);
}

function* assign(io: Utility, logical: readonly Logical[], targets: Word[], devices: readonly Device[]): Routine {
  if (targets.length === 0) refuse('A physical device is missing after the =.');
  const isNull = targets.length === 1 && /^NULL?$/.test(targets[0].text);
  if (isNull) listOptions(targets, []);
  if (isNull && logical[0].vector === ScbField.ConsoleIn) refuse('CONIN: cannot be NULL: nothing more could be typed.');
  const chosen = isNull ? [] : targets.map((word) => withOptions(findDevice(devices, word.text), word));
  for (const { name, needs } of logical) {
    const unfit = chosen.find(({ mode }) => !(mode & needs));
    if (unfit) refuse(`${name}: needs an ${DeviceMode[needs].toLowerCase()} device, and ${unfit.name} is not one.`);
  }
  for (const one of chosen) yield* writeDevice(io, one);
  const bits = chosen.reduce((sum, { bit }) => sum | bit, 0);
  for (const { vector } of logical) io.scb.setWord(vector, bits);
}

function assignments({ scb }: Utility, logical: readonly Logical[], devices: readonly Device[]): string[] {
  return logical.map(({ name, vector }) => {
    const names = devices.filter(({ bit }) => scb.word(vector) & bit).map((one) => one.name.padEnd(7));
    return `${`${name}:`.padEnd(7)} = ${names.join('') || 'Null Device'}`;
  });
}

function showAssignments(io: Utility, devices: readonly Device[]): Routine {
  return io.say('', 'Current Assignments: ', ...assignments(io, LOGICAL, devices), '');
}

function* showAll(io: Utility, devices: readonly Device[]): Routine {
  yield* io.say('', ...listDevices(devices));
  yield* showAssignments(io, devices);
}

/** The SCB holds one less than each size. */
function* setScreenSize(io: Utility, words: Word[]): Routine {
  const { scb } = io;
  const options = new Options(words, ['PAGE', 'COLUMNS=', 'LINES=']);
  const size = (name: 'COLUMNS=' | 'LINES=', field: ScbField) => {
    const text = options.value(name);
    return text === undefined ? scb.byte(field) + 1 : readNumber(text, name.slice(0, -1), 2, 255);
  };
  const [columns, lines] = [size('COLUMNS=', ScbField.ConsoleWidth), size('LINES=', ScbField.PageLength)];
  scb.setByte(ScbField.ConsoleWidth, columns - 1);
  scb.setByte(ScbField.PageLength, lines - 1);
  yield* io.say('', `Console width set to ${columns} columns`, `Console page set to ${lines} lines`, '');
}
