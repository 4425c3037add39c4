import { ENTRY, KIND, LABEL_MODE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { FCB, FCB_LENGTH } from '../fcb';
import type { FileCall } from './call';
import { FAILED, OK } from './failure';
import { needPassword, NEW_PASSWORD, storePassword } from './passwords';
import { currentStamp } from './stamps';

const ANY_STAMPS = LABEL_MODE.create | LABEL_MODE.update | LABEL_MODE.access;

/** DRV_SETLABEL. */
export function* setLabel(call: FileCall): Routine<number> {
  const { fcb } = call;
  const mode = fcb[FCB.ex];
  const directory = yield* call.drive.directory();
  if (mode & ANY_STAMPS && !directory.stamps(directory.entry(0))) return FAILED;
  const old = directory.label();
  if (old) needPassword(call, old);
  call.needWritableDisk();
  const now = yield* currentStamp(call);
  const label = old ?? directory.create(KIND.label, fcb);
  if (!label) return FAILED;

  directory.edit(label).set(fcb.subarray(FCB.name, FCB.ex), ENTRY.name);
  label[ENTRY.mode] = mode | LABEL_MODE.exists;
  if (!old) label.set(now, ENTRY.labelCreated);
  label.set(now, ENTRY.labelUpdated);
  directory.stamps(label)?.set(label.subarray(ENTRY.labelCreated));
  if (mode & NEW_PASSWORD) storePassword(label, call.readDma(FCB_LENGTH.password, FCB_LENGTH.password));
  yield* call.commit([]);
  return OK;
}
