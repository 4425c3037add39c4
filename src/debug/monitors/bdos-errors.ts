import { FCB_LENGTH, fcbFileName } from '../../cpm/bdos/fcb';
import { bdosCall, EXTENDED_ERRORS } from '../../cpm/calls';
import type { BdosFailure } from '../../cpm/events';
import { driveName } from '../inspect/format';
import { servedCall } from '../target';
import type { MonitorContext, MonitorKind } from './monitor';

function explain({ code, drive, call, fcb }: BdosFailure, { machine }: MonitorContext, place: string): string {
  const cause = EXTENDED_ERRORS.find(({ value }) => value === code)?.meaning ?? `error ${code}`;
  const file = fcb === undefined ? '' : fcbFileName(machine.memory.peekBytes(fcb, FCB_LENGTH.sequential));
  const subject = file.includes(':') ? file : driveName(drive) + file;
  const name = bdosCall(call)?.name ?? `BDOS call ${call}`;
  return `${name} at ${place} failed on ${subject} (${cause}), and CP/M is about to end the program.`;
}

/** Errors in the CCP's and the utilities' own calls are no fault of the user's code, and are let pass. */
export const bdosErrors: MonitorKind = {
  filters: ['bdos-error'],
  create(context) {
    const stopListening = context.events?.listen({
      fatalError(failure) {
        if (!context.programs.tracker.state.transient) return;
        const address = servedCall(context)?.callSite ?? context.machine.cpu.pc;
        const text = explain(failure, context, context.programs.describe(address));
        context.report({ filter: 'bdos-error', text, address });
      },
    });
    return { dispose: () => stopListening?.() };
  },
};
