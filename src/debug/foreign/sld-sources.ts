// Without --fullpath, an SLD file names each source without its folder, and several can have one name. The records tell
// them apart: a label's line has the label, and an instruction's line has its mnemonic.
import { baseName } from '../../asm/source/files';
import type { SourceFinder, TextFile } from './sources';
import { includedName, splitStatement, withoutComment } from './statement-text';

/** A record's mention of a line. */
export interface Mention {
  readonly name: string;
  readonly line: number;
  /** The line should have one of these, in any letter case. With none, any statement will do. */
  readonly words: readonly string[];
}

const MAX_CANDIDATES = 32;
/** What it costs to suppose that the file changes between two mentions. A line that lacks its word costs 1. */
const CHANGE_COST = 0.75;
const CHANGE_COST_GOING_BACK = 0.1;

export function lacksWord({ lines }: TextFile, { line, words }: Mention): boolean {
  const written = withoutComment(lines[line - 1] ?? '')
    .toUpperCase()
    .match(/[\w?]+/g);
  return !written || (words.length > 0 && !words.some((word) => written.includes(word)));
}

/** The cheapest choice of a file for each mention of one name. A tie goes to the earlier candidate. */
function cheapestChoice(mentions: readonly Mention[], candidates: readonly TextFile[]): TextFile[] {
  const cheapest = (costs: readonly number[]) => costs.indexOf(Math.min(...costs));
  let costs = candidates.map(() => 0);
  const cameFrom = mentions.map((mention, index) => {
    const best = cheapest(costs);
    const isGoingBack = index > 0 && mention.line < mentions[index - 1].line;
    const changing = costs[best] + (isGoingBack ? CHANGE_COST_GOING_BACK : CHANGE_COST);
    const sources = costs.map((cost, at) => (cost <= changing ? at : best));
    costs = costs.map((cost, at) => Math.min(cost, changing) + Number(lacksWord(candidates[at], mention)));
    return sources;
  });
  const chosen: TextFile[] = [];
  for (let index = mentions.length - 1, at = cheapest(costs); index >= 0; at = cameFrom[index--][at]) {
    chosen.push(candidates[at]);
  }
  return chosen.reverse();
}

function firstOf(files: Iterable<TextFile>, count: number): TextFile[] {
  const found: TextFile[] = [];
  for (const file of files) if (found.push(file) === count) break;
  return found;
}

/** The files that `roots` include, however deeply. Of two copies of a source, that is the one in use. */
function reachedFrom(roots: readonly TextFile[], finder: SourceFinder): Set<TextFile> {
  const reached = new Set(roots);
  for (const { path, lines } of reached) {
    for (const line of lines.filter((text) => /include/i.test(text))) {
      const name = includedName(splitStatement(line));
      for (const file of name ? firstOf(finder.named(name, path), 1) : []) reached.add(file);
    }
  }
  return reached;
}

/** The file of each mention, where there is one of its name. */
export function findSldSources(mentions: readonly Mention[], finder: SourceFinder): Map<Mention, TextFile> {
  const byName = new Map<string, Mention[]>();
  for (const mention of mentions) if (!byName.get(mention.name)?.push(mention)) byName.set(mention.name, [mention]);
  const candidates = new Map<string, TextFile[]>();
  for (const name of byName.keys()) {
    candidates.set(name, firstOf(finder.named(name), name === baseName(name) ? MAX_CANDIDATES : 1));
  }

  const lists = [...candidates.values()];
  const main = firstOf(finder.namesakes(), 1).at(0) ?? lists.at(0)?.at(0);
  const certain = lists.filter((list) => list.length === 1).flat();
  const reached = reachedFrom(main && lists.some((list) => list.length > 1) ? [main, ...certain] : [], finder);
  const found = new Map<Mention, TextFile>();
  for (const [name, own] of byName) {
    const files = candidates.get(name)?.toSorted((a, b) => Number(reached.has(b)) - Number(reached.has(a))) ?? [];
    if (files.length > 0) cheapestChoice(own, files).forEach((file, index) => found.set(own[index], file));
  }
  return found;
}
