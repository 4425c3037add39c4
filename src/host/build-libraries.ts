import { BDOS_CALLS } from '../cpm/calls';

/** What MACLIB and INCLUDE find when no file has the name. */
export function builtInLibraries(): Record<string, string> {
  return {
    SYSCALLS: BDOS_CALLS.map(({ name, number, description }) => `${name}\tEQU\t${number}\t; ${description}`).join('\n'),
    // Most builds have no tests, and the assembler cannot wait for `import()`.
    get UNITTEST() {
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      return (require('../debug/testing/library') as typeof import('../debug/testing/library')).unitTestLibrary();
    },
  };
}
