// Remembers which files are our own outputs, so that writing one again need not fill the trash. The notes are in the
// user's cache folder, and a build leaves nothing else beside its output. A lost note only costs a copy in the trash.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { errorCode, versionOf } from '../disk/host-files';
import { makeFolders } from './writing';

/** The number is the version of the notes' form. */
const NOTES = ['cpm-plus', 'outputs-1'];
/** A path's hash picks its note, which holds the latest lines. That bounds the folder with no sweeping. */
const NOTE_COUNT = 1024;
const LINES_PER_NOTE = 16;

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return XDG_CACHE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** `work` gets the file's note, the lines in it, and the line that describes the file as it is now. */
function withNote<T>(file: string, work: (note: string, lines: string[], line: string) => T): T | undefined {
  try {
    const real = fs.realpathSync.native(file);
    const hash = Buffer.from(real).reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0);
    const note = path.join(cacheFolder(), ...NOTES, String(hash % NOTE_COUNT));
    const lines = fs.existsSync(note) ? fs.readFileSync(note, 'utf8').split('\n') : [];
    return work(note, lines, `${hash} ${versionOf(fs.statSync(real))}`);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

/** Whether we wrote the file, and nothing has changed it since. */
export function isOwnOutput(file: string): boolean {
  return withNote(file, (_, lines, line) => lines.includes(line)) ?? false;
}

export function noteOwnOutput(file: string): void {
  withNote(file, (note, lines, line) => {
    const others = lines.filter((other) => parseInt(other) !== parseInt(line));
    makeFolders(path.dirname(note));
    fs.writeFileSync(note, [line, ...others].slice(0, LINES_PER_NOTE).join('\n'));
  });
}
