// The lines of a Makefile to its variables and rules.

import type { Reading } from '../reading';
import { continued, wordsOf } from '../text';
import { indexOutside, Scope, type Assignment } from './variables';

export interface Rule {
  readonly target: string;
  readonly prerequisites: readonly string[];
  /** Those after `|`, which are made too but are not in `$^`. */
  readonly orderOnly: readonly string[];
  readonly recipe: string[];
  /** For a static pattern rule: the pattern that gives its stem. */
  readonly pattern?: string;
}

const CONDITIONAL = /^(else\b\s*)?(?:(ifn?)(eq|def)\b(.*))?/s;
const MODIFIERS = /^(?:(?:export|override|private)\s+){1,3}(?![:+?!]?=)/;
const SUFFIX_RULE = /^(\.\w+)(\.\w+)$/;

export const normalized = (name: string) => name.replace(/^(\.\/)+(?=.)/, '');
const withoutComment = (line: string) => line.replace(/(?<!\\)#.*/s, '').replaceAll('\\#', '#');

/** The index of the colon of a rule or the sign of an assignment. The colon of `C:\` is neither. */
function separatorIn(line: string): number {
  let at = -1;
  do at = indexOutside(line, ':=', at + 1);
  while (at > 0 && /(^|\s)[a-z]:[\\/]$/i.test(line.slice(Math.max(0, at - 2), at + 2)));
  return at;
}

function assignmentIn(text: string): Assignment | undefined {
  const line = text.trimStart().replace(MODIFIERS, '');
  const at = separatorIn(line);
  const start = line[at] === '=' && /[+?!]/.test(line.charAt(at - 1)) ? at - 1 : at;
  const operator = at < 0 ? undefined : /^(:{1,3}|[+?!])?=/.exec(line.slice(start))?.[0];
  if (operator === undefined) return undefined;
  return { name: line.slice(0, start).trim(), operator, value: line.slice(start + operator.length).trimStart() };
}

export class Makefile {
  readonly scope: Scope;
  readonly rules = new Map<string, Rule[]>();
  readonly patternRules: Rule[] = [];
  /** Variables that hold while a target, or any that fits a pattern, is made. */
  readonly specific: { target: string; assignment: Assignment }[] = [];
  /** From `vpath`. */
  readonly searchPaths: string[] = [];
  /** The recipe that indented lines belong to. */
  private recipe?: string[];

  /** The variables that are set on make's command line, and which the Makefile cannot change. */
  private readonly fixed = new Set<string>();

  constructor(
    private readonly reading: Reading,
    folder: string,
    settings: readonly string[],
  ) {
    const builtIn = { MAKE: 'make', RM: 'rm -f', CURDIR: reading.spelled(folder), PWD: reading.spelled(folder) };
    this.scope = new Scope(reading, folder, (text) => this.parse(text.split('\n'))).with(Object.entries(builtIn));
    for (const assignment of settings.flatMap((each) => assignmentIn(each) ?? [])) {
      this.assign(assignment);
      this.fixed.add(assignment.name);
    }
  }

  private endRule(): void {
    this.recipe = undefined;
  }

  include(file: string): void {
    this.scope.assign({ name: 'MAKEFILE_LIST', operator: '+=', value: this.reading.spelled(file) });
    this.reading.nested('includes', () => this.parse(this.reading.lines(file)));
  }

  private parse(written: readonly string[]): void {
    const lines = continued(written, '\\', ' ');
    /** For each open conditional, whether its lines count now, or still may, or no longer can. */
    const open: ('on' | 'waiting' | 'done')[] = [];
    this.endRule();
    for (let at = 0; at < lines.length; at++) {
      const isOn = (open.at(-1) ?? 'on') === 'on';
      const line = withoutComment(this.reading.counted(lines[at])).trim();
      const [, otherwise, sense, test, operands] = CONDITIONAL.exec(line) as string[];
      const holds = () => !test || this.holds(test, operands.trim()) === (sense === 'if');
      if (this.recipe && lines[at].startsWith('\t')) {
        if (isOn) this.recipe.push(lines[at].slice(1));
      } else if (otherwise) open.push(open.pop() !== 'waiting' ? 'done' : holds() ? 'on' : 'waiting');
      else if (test) open.push(!isOn ? 'done' : holds() ? 'on' : 'waiting');
      else if (/^endif\b/.test(line)) open.pop();
      else if (/^define\s/.test(line.replace(MODIFIERS, ''))) {
        const start = at + 1;
        while (at < lines.length && !/^\s*endef\b/.test(lines[at])) at++;
        const [, name = '', operator = '='] = /define\s+([^\s:+?=]+)\s*([:+?]*=)?/.exec(line) ?? [];
        if (isOn) this.assign({ name, operator, value: lines.slice(start, at).join('\n') });
      } else if (isOn && line !== '') {
        // Other makes take a recipe that is indented with spaces, and editors leave one so.
        const isRecipe =
          /^\s/.test(lines[at]) && !/^\S+\s*([:+?]?=(\s|$)|::?(\s|$))|^(-?include|export)\b|^\w+[:+?]?=/.test(line);
        if (this.recipe && isRecipe) this.recipe.push(line);
        else this.statement(line);
      }
    }
    this.endRule();
  }

  private holds(test: string, operands: string): boolean {
    const { scope } = this;
    if (test === 'def') return Boolean(scope.lookUp(scope.expand(operands))?.value);
    const comma = indexOutside(operands, ',');
    const [left = '', right = ''] = operands.startsWith('(')
      ? [operands.slice(1, comma), operands.slice(comma + 1, operands.lastIndexOf(')'))]
      : (operands.match(/"[^"]*"|'[^']*'/g) ?? []).map((each) => each.slice(1, -1));
    return scope.expand(left).trim() === scope.expand(right).trim();
  }

  private assign(assignment: Assignment): void {
    const name = this.scope.expand(assignment.name);
    if (!this.fixed.has(name)) this.scope.assign({ ...assignment, name });
  }

  private statement(line: string): void {
    const { scope, reading } = this;
    this.endRule();
    const assignment = assignmentIn(line);
    if (assignment) return this.assign(assignment);
    const [, directive, rest] = /^([-s.!]?include|vpath)\s(.*)/is.exec(line) ?? [];
    if (!directive) return this.rule(line);
    const words = wordsOf(scope.expand(rest).replace(/["<>]/g, ''));
    if (directive === 'vpath')
      for (const folder of words.slice(1).flatMap((word) => word.split(':'))) this.searchPaths.push(folder);
    else
      for (const name of words.flatMap((word) => reading.glob(scope.folder, word)))
        this.include(reading.path(scope.folder, name));
  }

  private rule(line: string): void {
    const { scope } = this;
    const colon = separatorIn(line);
    if (colon < 0) return void scope.expand(line);
    const namesIn = (text: string) => wordsOf(text).map(normalized);
    const targets = namesIn(scope.expand(line.slice(0, colon).replace(/&$/, '')));
    const rest = line.slice(colon + 1).replace(/^:/, '');
    const semicolon = indexOutside(rest, ';');
    const head = semicolon < 0 ? rest : rest.slice(0, semicolon);
    const assignment = assignmentIn(head);
    if (assignment) return targets.forEach((target) => this.specific.push({ target, assignment }));

    const needs = scope.expand(head);
    const second = separatorIn(needs);
    const pattern = second < 0 ? undefined : normalized(needs.slice(0, second).trim());
    const [prerequisites, orderOnly = []] = needs
      .slice(second + 1)
      .split('|')
      .map(namesIn);
    const recipe = semicolon < 0 ? [] : [rest.slice(semicolon + 1)];
    for (const target of targets) {
      this.reading.spend(prerequisites.length);
      const rule = { target, prerequisites, orderOnly, recipe, pattern };
      const [, from, to] = SUFFIX_RULE.exec(target) ?? [];
      if (from) this.patternRules.push({ ...rule, target: `%${to}`, prerequisites: [`%${from}`] });
      else if (target.includes('%')) this.patternRules.push(rule);
      else if (!this.rules.get(target)?.push(rule)) this.rules.set(target, [rule]);
    }
    this.recipe = recipe;
  }
}
