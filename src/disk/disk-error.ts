import type { DiskFault } from './disk';

/** Something wrong with a format, an image or a request, in words meant for the user. */
export class DiskError extends Error {
  readonly forUser = true;
}

/** The host would not read or write a file. */
export class HostError extends DiskError {
  constructor(
    message: string,
    readonly fault: DiskFault,
  ) {
    super(message);
  }
}

/** Tells the user of something that CP/M has no words for, such as a conflict or the cause of a host's refusal. */
export type Notify = (message: string) => void;

/** Runs `work`. If the host refuses, tells the user why and returns the fault for CP/M. */
export function attempt(work: () => void, notify: Notify): DiskFault | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (!(error instanceof DiskError)) throw error;
    notify(error.message);
    return error instanceof HostError ? error.fault : 'io';
  }
}

/** What `work` gives, or undefined if it meets a `DiskError`. */
export function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DiskError) return undefined;
    throw error;
  }
}
