// Goes through a Makefile's targets as make would if nothing had been built yet.

import { extensionOf } from '../../../asm/source/files';
import { isOutputPath } from '../../file-kinds';
import type { Reader, Reading } from '../reading';
import { Shell } from '../shell/shell';
import { wordsOf } from '../text';
import { Makefile, normalized, type Rule } from './makefile';
import { folderPart, stemIn, suffixOf, withStem } from './patterns';
import type { Scope } from './variables';

/** Pattern rules that may stand between a target and a file that is there, as in .asm to .rel to .com. */
const LONGEST_CHAIN = 3;

interface Match extends Rule {
  readonly stem: string;
  readonly rule: Rule;
}

function applied(rule: Rule, stem: string, folder = ''): Match {
  const fill = (name: string) => (name.includes('%') ? folder + withStem(name, stem) : name);
  return {
    ...rule,
    rule,
    stem: folder + stem,
    prerequisites: rule.prerequisites.map(fill),
    orderOnly: rule.orderOnly.map(fill),
  };
}

function automaticVariables(target: string, stem: string, prerequisites: readonly string[]): [string, string][] {
  const all = [...new Set(prerequisites)];
  const lists = { '@': [target], '*': [stem], '<': all.slice(0, 1), '^': all, '?': all, '+': prerequisites };
  return Object.entries(lists).flatMap(([name, list]): [string, string][] => [
    [name, list.join(' ')],
    [`${name}D`, list.map((each) => folderPart(each).slice(0, -1) || '.').join(' ')],
    [`${name}F`, list.map((each) => each.slice(folderPart(each).length)).join(' ')],
  ]);
}

class Make {
  /** The targets that have been made with each set of variables. */
  private readonly made = new Map<Scope, Set<string>>();
  private readonly underWay = new Set<string>();
  private readonly searchPaths: string[];

  constructor(
    private readonly makefile: Makefile,
    private readonly reading: Reading,
  ) {
    this.searchPaths = [...makefile.searchPaths, ...wordsOf(makefile.scope.valueOf('VPATH').replaceAll(':', ' '))];
  }

  /** The name under which a file is there, through VPATH if need be. */
  private located(name: string): string | undefined {
    const { reading } = this;
    return [name, ...this.searchPaths.map((folder) => `${folder}/${name}`)].find((each) =>
      reading.find(this.makefile.scope.folder, each),
    );
  }

  /** `used` are the pattern rules that lead to the target, none of which may be used again. */
  private implicitRule(target: string, used: readonly Rule[], chain = 0): Match | undefined {
    const { patternRules, rules } = this.makefile;
    this.reading.spend(patternRules.length * 16);
    // A later rule replaces one that has the same patterns.
    const matches = new Map<string, Match>();
    for (const rule of patternRules) {
      const folder = rule.target.includes('/') ? '' : folderPart(target);
      const stem = stemIn(rule.target, target.slice(folder.length));
      if (stem && rule.recipe.length > 0 && !used.includes(rule) && (rule.target !== '%' || !extensionOf(target)))
        matches.set(this.reading.counted(`${rule.target} ${rule.prerequisites}`), applied(rule, stem, folder));
    }
    const ordered = [...matches.values()].sort((a, b) => a.stem.length - b.stem.length);
    const isThere = (name: string) => /[*?]/.test(name) || rules.has(name) || this.located(name) !== undefined;
    const direct = ordered.find(({ prerequisites }) => prerequisites.every(isThere));
    if (direct || chain === LONGEST_CHAIN) return direct;
    return ordered.find(({ rule, prerequisites }) =>
      prerequisites.every((name) => isThere(name) || this.implicitRule(name, [...used, rule], chain + 1)),
    );
  }

  private scopeFor(target: string, outer: Scope): Scope {
    this.reading.spend(this.makefile.specific.length);
    const own = this.makefile.specific.filter((each) => stemIn(each.target, target) !== undefined);
    if (own.length === 0) return outer;
    const scope = outer.with();
    for (const { assignment } of own) scope.assign(assignment);
    return scope;
  }

  /** As make does, it drops a prerequisite that leads back to its target. */
  make(target: string, detours: number, outer = this.makefile.scope, used: readonly Rule[] = []): void {
    const made = this.made.get(outer) ?? new Set();
    if (made.has(target) || this.underWay.has(target)) return;
    this.made.set(outer, made.add(target));
    const { reading } = this;
    const scope = this.scopeFor(target, outer);
    const explicit = (this.makefile.rules.get(target) ?? []).map((rule): Match => {
      const stem = rule.pattern && stemIn(rule.pattern, target);
      return stem
        ? applied(rule, stem)
        : { ...rule, rule, stem: target.slice(0, target.length - suffixOf(target).length) };
    });
    const withRecipes = explicit.filter(({ recipe }) => recipe.length > 0);
    const implicit = withRecipes.length === 0 ? this.implicitRule(target, used) : undefined;
    const needsOf = (rules: Match[]) =>
      rules
        .flatMap(({ prerequisites }) => prerequisites)
        .flatMap((name) => (/[*?]/.test(name) ? reading.glob(scope.folder, name) : [reading.counted(name)]));
    const all = implicit ? [implicit, ...explicit] : explicit;
    this.underWay.add(target);
    for (const name of [...needsOf(all), ...all.flatMap(({ orderOnly }) => orderOnly)])
      reading.nested('prerequisites', () => this.make(name, detours, scope, implicit ? [...used, implicit.rule] : []));
    this.underWay.delete(target);
    for (const rule of implicit ? [implicit] : withRecipes) {
      const needs = needsOf([rule, ...explicit.filter(({ recipe }) => recipe.length === 0)]);
      const located = needs.map((name) => (isOutputPath(name) ? name : (this.located(name) ?? name)));
      this.follow(rule.recipe, scope.with(automaticVariables(target, rule.stem, located)), detours);
    }
  }

  private follow(recipe: readonly string[], scope: Scope, detours: number): void {
    const lines = recipe.flatMap((line) => scope.expand(line).split('\n')).map((line) => line.replace(/^[\s@+-]+/, ''));
    for (const text of this.makefile.rules.has('.ONESHELL') ? [lines.join('\n')] : lines)
      new Shell(this.reading, { folder: scope.folder, detours }).read(text);
  }
}

/** With no arguments, it reads the default goal, and then each of the others as a detour. */
export const readMakefile: Reader = (reading, file, args, { detours }) => {
  const isSetting = (word: string) => word.includes('=');
  const makefile = new Makefile(reading, reading.files.folderOf(file), args.filter(isSetting));
  makefile.include(file);
  const make = new Make(makefile, reading);
  const targets = [...makefile.rules.keys()].filter((target) => !/^\.[^./]/.test(target));
  const first = normalized(makefile.scope.valueOf('.DEFAULT_GOAL').trim()) || targets[0];
  const goals = args.filter((word) => !isSetting(word));
  for (const goal of goals.length > 0 || !first ? goals : [first]) make.make(goal, detours);
  if (args.length === 0) for (const goal of targets) make.make(goal, detours + 1);
};
