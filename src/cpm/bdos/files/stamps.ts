// Date stamps.
import { ENTRY, LABEL_MODE, SFCB } from '../../../disk/directory';
import { STAMP_SIZE } from '../../../disk/stamp';
import type { Routine } from '../../../machine/routines';
import { TimeRequest } from '../../bios/clock';
import { Bios } from '../../calls';
import { ScbField } from '../../scb';
import { FCB } from '../fcb';
import type { FileCall } from './call';
import type { Directory, Entry } from './directory';
import { FAILED, OK } from './failure';

export function* currentStamp({ system }: FileCall): Routine<Uint8Array> {
  const { machine, bios, scb } = system;
  machine.cpu.c = TimeRequest.Get;
  yield* bios.call(Bios.TIME);
  return machine.memory.peekBytes(scb.base + ScbField.Date, STAMP_SIZE);
}

/** Stamps a file's first entry for each of `events`, which are `LABEL_MODE` bits, that the label has turned on. */
export function* stamp(call: FileCall, directory: Directory, first: Entry | undefined, events: number): Routine {
  const field = first && directory.stamps(first);
  const due = field ? events & directory.labelMode() : 0;
  if (!first || !field || due === 0 || call.drives.isReadOnly(call.drive.number)) return;
  const now = yield* currentStamp(call);
  directory.edit(first);
  if (due & (LABEL_MODE.create | LABEL_MODE.access)) field.set(now, SFCB.created);
  if (due & LABEL_MODE.update) field.set(now, SFCB.updated);
}

/** F_TIMEDATE. */
export function* readStamps(call: FileCall): Routine<number> {
  const { fcb, user } = call;
  call.needPlainName();
  const directory = yield* call.drive.directory();
  const first = directory.extent(user, fcb, 0);
  if (!first) return FAILED;
  const field = directory.stamps(first) ?? new Uint8Array(SFCB.fieldSize);
  fcb.set(field.subarray(SFCB.created, SFCB.passwordMode), FCB.createStamp);
  fcb[FCB.ex] = directory.stamps(first)?.[SFCB.passwordMode] ?? directory.xfcb(user, fcb)?.[ENTRY.mode] ?? 0;
  return OK;
}
