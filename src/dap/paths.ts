import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../host/user-error';

/** The parts of the host that decide what a path means. Tests pass another system's. */
export interface PathRules {
  platform: NodeJS.Platform;
  /** Follows symbolic links. Throws if there is no such file. */
  realPath(file: string): string;
}

const HOST: PathRules = { platform: process.platform, realPath: fs.realpathSync.native };

function pathOfUri(uri: string, windows: boolean): string {
  try {
    return fileURLToPath(uri, { windows });
  } catch (error) {
    throw new UserError(`${uri} is not the URI of a file here: ${(error as Error).message}.`);
  }
}

/**
 * The one place that decides whether two paths name the same file. It also remembers how the client spelled each
 * file, so that a stop opens the editor that the user already has and not a second one on the link's target.
 */
export class Paths {
  private readonly syntax: path.PlatformPath;
  private readonly keys = new Map<string, string>();
  private readonly spellings = new Map<string, string>();

  constructor(private readonly rules: PathRules = HOST) {
    this.syntax = rules.platform === 'win32' ? path.win32 : path.posix;
  }

  /** An absolute path for what a client or a listing wrote: a file URI, or a path with either kind of slash. */
  resolve(file: string, folder = '.'): string {
    const windows = this.rules.platform === 'win32';
    if (file.includes('\0')) throw new UserError(`${JSON.stringify(file)} is not a path.`);
    if (/^file:\/\//i.test(file)) return this.resolve(pathOfUri(file, windows));
    if (windows) return this.syntax.resolve(folder, file.replace(/^\\\\\?\\(?=[a-z]:)/i, ''));
    const literal = this.syntax.resolve(folder, file);
    // A backslash is a legal part of a name here, but far more often it is a separator written on Windows.
    if (!file.includes('\\') || this.existing(literal)) return literal;
    return this.syntax.resolve(folder, file.replaceAll('\\', '/'));
  }

  /** A string that is equal for two paths exactly when they name the same file. */
  key(file: string): string {
    let key = this.keys.get(file);
    if (key === undefined) {
      // On macOS the real path has the letter case that is on the disk, so only Windows needs folding.
      key = this.real(this.resolve(file)).normalize('NFC');
      if (this.rules.platform === 'win32') key = key.toLowerCase();
      this.keys.set(file, key);
    }
    return key;
  }

  /** Notes a path as the client wrote it. */
  remember(file: string): void {
    this.spellings.set(this.key(file), this.resolve(file));
  }

  forClient(file: string): string {
    return this.spellings.get(this.key(file)) ?? file;
  }

  /** Follows links as far as the path exists. */
  private real(file: string): string {
    const parent = this.syntax.dirname(file);
    if (parent === file) return file;
    return this.existing(file) ?? this.syntax.join(this.real(parent), this.syntax.basename(file));
  }

  private existing(file: string): string | undefined {
    try {
      return this.rules.realPath(file);
    } catch {
      return undefined;
    }
  }
}
