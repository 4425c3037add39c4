// Finds on the host the sources that a listing or an SLD file speaks of.
import os from 'node:os';
import path from 'node:path';
import { sourceLines } from '../asm/source/decode';
import { baseName } from '../asm/source/files';
import type { SourceFinder, TextFile } from '../debug/foreign/sources';
import { entriesOf, hostReader } from '../host/build-files';

/** How many files and folders are looked at, around one listing. */
export const MAX_SEARCHED_ENTRIES = 20_000;
/** How many sources are tried for a file that a listing does not name. */
const MAX_NEARBY = 200;
const SOURCE = /\.(asm|mac|z80|a80|azm|zsm|as|s|180|inc|lib|def|equ)$/i;
const PROJECT_MARKS = ['.git', '.vscode'];
const NOT_SEARCHED = /^\.|^node_modules$/;

const stemOf = (file: string) =>
  path
    .parse(file)
    .name.replace(/\.sld$/i, '')
    .toUpperCase();

/** An assembler is most often run in the folder of its output or one of the two above, and inside the project. */
function withParents(folder: string): string[] {
  const folders = [folder];
  for (const parent of [path.dirname(folder), path.dirname(path.dirname(folder))]) {
    const isTop = entriesOf(folders[folders.length - 1]).some(({ name }) => PROJECT_MARKS.includes(name));
    if (isTop || folder === os.homedir() || [os.homedir(), os.tmpdir(), path.dirname(parent)].includes(parent)) break;
    folders.push(parent);
  }
  return folders;
}

/** How many of the last parts of two paths are the same. */
function sharedEnding(one: string, other: string): number {
  const [first, second] = [one, other].map((file) => file.toUpperCase().split(/[\\/]/).reverse());
  const count = first.findIndex((part, index) => part !== second[index]);
  return count < 0 ? first.length : count;
}

/** The sources around the symbol files of one program. Each is read once. */
export class SourceSearch {
  private readonly reader = hostReader();
  private readonly texts = new Map<string, TextFile | undefined>();
  private readonly trees = new Map<string, Map<string, string[]>>();

  constructor(private readonly program: string) {}

  finderFor(symbolFile: string): SourceFinder {
    const folders = [...new Set([symbolFile, this.program].flatMap((file) => withParents(path.dirname(file))))];
    const stems = [stemOf(symbolFile), stemOf(this.program)];
    const isNamesake = (file: string) => SOURCE.test(file) && stems.includes(stemOf(file));
    const beside = () =>
      [symbolFile, this.program].flatMap((file) =>
        entriesOf(path.dirname(file)).map(({ name }) => path.join(path.dirname(file), name)),
      );
    let nearby: string[] | undefined;
    const listNearby = () => {
      const all = [...this.tree(folders).values()].flat().filter((file) => SOURCE.test(file));
      return [...all.filter(isNamesake), ...all].slice(0, MAX_NEARBY);
    };
    return {
      named: (name, includer) => {
        const starts = includer === undefined ? folders : [path.dirname(includer), ...folders];
        // Looking for a network path would connect to whatever host a listing names.
        const direct = () =>
          /^[\\/]{2}/.test(name) ? [] : starts.flatMap((start) => this.reader.find(start, name) ?? []);
        const sameName = () => this.tree(folders).get(baseName(name).toUpperCase()) ?? [];
        return this.read(direct, () => sameName().toSorted((a, b) => sharedEnding(b, name) - sharedEnding(a, name)));
      },
      namesakes: () => this.read(() => beside().filter(isNamesake)),
      nearby: () => this.read(() => (nearby ??= listNearby())),
    };
  }

  /** A list is made only when those before it did not do. */
  private *read(...lists: (() => string[])[]): Iterable<TextFile> {
    const given = new Set<string>();
    for (const list of lists) {
      for (const file of list()) {
        if (given.has(file)) continue;
        given.add(file);
        if (!this.texts.has(file)) {
          const contents = this.reader.read(file);
          this.texts.set(file, contents === undefined ? undefined : { path: file, lines: sourceLines(contents) });
        }
        const text = this.texts.get(file);
        if (text) yield text;
      }
    }
  }

  /** The files under some folders by their names in upper case, the nearest first. Links to folders are not followed. */
  private tree(roots: readonly string[]): Map<string, string[]> {
    const key = roots.join('\0');
    const known = this.trees.get(key);
    if (known) return known;
    const files = new Map<string, string[]>();
    const visited = new Set<string>();
    let allowance = MAX_SEARCHED_ENTRIES;
    for (const root of roots) {
      const queue = [root];
      for (const folder of queue) {
        if (allowance <= 0 || visited.has(folder)) continue;
        visited.add(folder);
        for (const entry of entriesOf(folder)) {
          const file = path.join(folder, entry.name);
          allowance--;
          if (NOT_SEARCHED.test(entry.name)) continue;
          if (entry.isDirectory()) queue.push(file);
          else if (!files.get(entry.name.toUpperCase())?.push(file)) files.set(entry.name.toUpperCase(), [file]);
        }
      }
    }
    this.trees.set(key, files);
    return files;
  }
}
