import { diffArrays } from 'diff';

/** Beyond this many added and removed lines, two texts are taken to have nothing in common. */
const MAX_EDITS = 2000;

/** Some lines of one text, and those that stand in their place in the other. */
interface Stretch {
  built: number;
  current: number;
  isSame: boolean;
}

function stretchesOf(built: string[], current: string[]): Stretch[] {
  const changes = diffArrays(built, current, { maxEditLength: MAX_EDITS });
  if (!changes) return [{ built: built.length, current: current.length, isSame: false }];
  const stretches: Stretch[] = [];
  for (const { added, removed, count } of changes) {
    const isSame = !added && !removed;
    if (isSame || stretches.at(-1)?.isSame !== false) stretches.push({ built: 0, current: 0, isSame });
    const last = stretches[stretches.length - 1];
    if (!added) last.built += count;
    if (!removed) last.current += count;
  }
  return stretches;
}

/**
 * Pairs the lines of a source as it was built with its lines as it is now. Rewritten lines pair up in order, and a line
 * that the other text lacks goes to the one that follows it.
 */
export class LineMap {
  private readonly stretches: Stretch[];

  constructor(built: string[], current: string[]) {
    this.stretches = stretchesOf(built, current);
  }

  get hasChanges(): boolean {
    return this.stretches.some(({ isSame }) => !isSame);
  }

  toCurrent(line: number): number {
    const last = this.stretches.reduce((sum, { current }) => sum + current, 0);
    return Math.min(this.across(line, 'built', 'current'), Math.max(last, 1));
  }

  toBuilt(line: number): number {
    return this.across(line, 'current', 'built');
  }

  private across(line: number, from: 'built' | 'current', to: 'built' | 'current'): number {
    let [offset, start] = [line - 1, 1];
    for (const stretch of this.stretches) {
      if (offset < stretch[from]) return start + Math.min(offset, stretch[to]);
      offset -= stretch[from];
      start += stretch[to];
    }
    return start + offset;
  }
}
