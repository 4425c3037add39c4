/** What the CCP adds to its `NAME?` when there is a source of that name, and no program yet. */
import { makeKey } from '../../disk/directory';
import { ifPossible } from '../../disk/disk-error';
import { displayName } from '../../disk/names';
import { Volume } from '../../disk/volume';
import type { Routine } from '../../machine/routines';
import { FCB, trimmedName } from '../bdos/fcb';
import { ScbField } from '../scb';
import type { Transient } from '../transient';

const SOURCE_TYPES = ['ASM', 'Z80', 'MAC'];

/** In a pipe it is a notice, so that the console's bytes stay those of CP/M. */
export function* explainUnbuilt(io: Transient, fcb: Uint8Array): Routine {
  const { machine, options } = io.system;
  const [name, type] = trimmedName(fcb);
  const disk = machine.drives.disks[fcb[FCB.drive] ? fcb[FCB.drive] - 1 : io.scb.byte(ScbField.Drive)];
  if (!disk || !['', 'COM'].includes(type)) return;
  // Not through the BDOS, where an RSX or a trace would see calls that the real CCP does not make.
  const keys = SOURCE_TYPES.map((sourceType) => makeKey(io.scb.byte(ScbField.User), name, sourceType));
  const files = ifPossible(() => new Volume(disk).files(keys));
  const source = keys.find((key) => files?.has(key));
  if (source === undefined) return;
  const lines = [
    `${displayName(source)} has not been built.`,
    'Use "CP/M: Build" on it in the editor, or "cpmplus build" on the host.',
    ...(source.endsWith('ASM') ? [`With Intel mnemonics, MAC ${name} and then HEXCOM ${name} build it here.`] : []),
  ];
  if (options.interactive) yield* io.print(lines.map((line) => `${line}\r\n`).join(''));
  else machine.notice(lines.join(' '));
}
