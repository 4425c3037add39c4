import fs from 'node:fs';
import path from 'node:path';
import { onHost } from './disk/host-files';
import { isSourcePath } from './source-path';
import { UserError } from './user-error';

/** Refuses now, and not after a long run, a file that a report could not or should not go to. Returns its writer. */
export function reportFile(file: string): (text: string) => void {
  if (isSourcePath(file) || /\.com$/i.test(file))
    throw new UserError(`${file} has the name of a source or a program, so a report is not written to it.`);
  onHost(`write ${file}`, () => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (fs.existsSync(file)) fs.closeSync(fs.openSync(file, 'a'));
    else fs.accessSync(path.dirname(file), fs.constants.W_OK);
  });
  return (text) => onHost(`write ${file}`, () => fs.writeFileSync(file, text));
}
