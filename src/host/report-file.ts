import { prepareOutput, writeNamedOutput } from './files/outputs';
import { isSourcePath } from './source-path';
import { UserError } from './user-error';

/** Refuses now, and not after a long run, a file that a report could not or should not go to. */
export function checkReport(file: string): void {
  if (isSourcePath(file) || /\.com$/i.test(file))
    throw new UserError(`${file} has the name of a source or a program, so a report is not written to it.`);
  prepareOutput(file, { makesFolder: true });
}

/** Checks the file, and returns its writer. */
export function reportFile(file: string): (text: string) => void {
  checkReport(file);
  return (text) => writeNamedOutput(file, text);
}
