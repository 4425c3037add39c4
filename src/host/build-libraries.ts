import { BDOS_CALLS } from '../cpm/calls';
import { LIBRARY_NAME, unitTestLibrary } from '../debug/testing/library';

/** What MACLIB and INCLUDE find when no file has the name. */
export function builtInLibraries(): Record<string, string> {
  return {
    SYSCALLS: BDOS_CALLS.map(({ name, number, description }) => `${name}\tEQU\t${number}\t; ${description}`).join('\n'),
    [LIBRARY_NAME]: unitTestLibrary(),
  };
}
