import fs from 'node:fs';
import path from 'node:path';
import type { LaunchConfiguration } from '../../dap/custom';
import { onHost } from '../../host/disk/host-files';
import { createFile } from '../../host/files/outputs';

/** What a template calls the project, in its text and its file names. */
const PLACEHOLDER = 'PROGNAME';

export const KINDS = [
  { folder: 'console', label: 'Console program', detail: 'Prints a message and reads a key' },
  { folder: 'file-tool', label: 'File tool', detail: 'Copies a file, changing each record on the way' },
  {
    folder: 'rsx',
    label: 'RSX',
    detail: 'A resident system extension that filters BDOS calls, with a program to try it',
  },
] as const;

export const MNEMONICS = [
  { folder: 'intel', label: 'Intel', detail: 'MVI C,9 and JMP, as in the CP/M manuals', extension: '.ASM' },
  { folder: 'zilog', label: 'Zilog', detail: 'LD C,9 and JP, with all of the Z80', extension: '.Z80' },
] as const;

export interface Project {
  readonly kind: (typeof KINDS)[number];
  readonly mnemonics: (typeof MNEMONICS)[number];
  /** In upper case. */
  readonly name: string;
}

/** Why CP/M or the host could not have a program of this name. */
export function nameProblem(name: string): string | undefined {
  if (!/^[A-Z0-9_-]{1,8}$/i.test(name)) return 'A CP/M name has 1 to 8 letters and digits.';
  if (/^(FILTER|CON|PRN|AUX|NUL|COM\d|LPT\d)$/i.test(name)) return `${name.toUpperCase()} is reserved.`;
  return undefined;
}

/** Copies a template into `folder`, overwriting nothing, and says how to launch it. */
export function writeProject(
  templates: string,
  { kind, mnemonics, name }: Project,
  folder: string,
): LaunchConfiguration & { program: string } {
  const template = path.join(templates, kind.folder, mnemonics.folder);
  const target = (file: string) => path.join(folder, file.replace(PLACEHOLDER, name));
  onHost(`read ${template}`, () => {
    for (const file of fs.readdirSync(template)) {
      const text = fs.readFileSync(path.join(template, file), 'utf8').replaceAll(PLACEHOLDER, name);
      // CP/M's own tools need CR LF.
      createFile(target(file), text.replace(/\r?\n/g, '\r\n'));
    }
  });
  const program = target(PLACEHOLDER + mnemonics.extension);
  if (kind.folder === 'file-tool') return { program, args: `${path.basename(program)} UPPER.TXT` };
  if (kind.folder === 'rsx') return { program, rsx: [target(`FILTER${mnemonics.extension}`)] };
  return { program };
}
