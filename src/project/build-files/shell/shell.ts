// Follows a shell script, or a Makefile's recipe. Every command is taken to succeed.

import { UNKNOWN, type Place, type Reader, type Reading } from '../reading';
import { matchesWildcard } from '../wildcard';
import { expandText, expandWords, type ShellState } from './expansion';
import { parseShell, tokensOf, type Statement } from './syntax';

const ASSIGNMENT = /^([A-Za-z_]\w*)(\+?)=(.*)/s;

export class Shell implements ShellState {
  folder: string;
  private readonly detours: number;
  /** The files that the last command has written to its output. */
  private piped: readonly string[] = [];
  private readonly folders: string[] = [];

  constructor(
    readonly reading: Reading,
    place: Place,
    public args: readonly string[] = ['sh'],
    readonly variables = new Map<string, string>(),
    private readonly functions = new Map<string, Statement>(),
  ) {
    ({ folder: this.folder, detours: this.detours } = place);
  }

  read(text: string): void {
    this.list(parseShell(text, this.reading));
  }

  private subshell(detours = 0): Shell {
    const { reading, folder, args, variables, functions } = this;
    reading.spend(variables.size * 16);
    return new Shell(reading, { folder, detours: this.detours + detours }, args, new Map(variables), functions);
  }

  /** Tells whether the last statement succeeds. */
  private list(statements: readonly Statement[]): boolean {
    let succeeds = true;
    for (const statement of statements)
      succeeds = this.reading.nested('calls', () => this.statement(statement, succeeds));
    return succeeds;
  }

  /** The branches that are not taken come first, so that what the taken one makes is what later commands use. */
  private branch(taken: readonly Statement[], passed: readonly (readonly Statement[])[]): boolean {
    for (const statements of passed) if (statements.length > 0) this.subshell(1).list(statements);
    return this.list(taken);
  }

  private statement(statement: Statement, succeeded: boolean): boolean {
    switch (statement.kind) {
      case 'command':
        return this.command(statement.words);
      case '&&':
      case '||':
        return succeeded === (statement.kind === '&&')
          ? this.list([statement.then])
          : this.branch([], [[statement.then]]) && succeeded;
      case 'group':
        return (statement.isSubshell ? this.subshell() : this).list(statement.body);
      case 'if': {
        const { condition, then, otherwise } = statement;
        return this.list(condition) ? this.branch(then, [otherwise]) : this.branch(otherwise, [then]);
      }
      case 'for':
        for (const item of expandWords(statement.items, this)) {
          this.variables.set(statement.name, item);
          this.list(statement.body);
        }
        return true;
      case 'case': {
        const subject = expandText(statement.subject, this);
        const fits = (pattern: string) => (
          this.reading.spend(pattern.length * subject.length),
          matchesWildcard(pattern, subject)
        );
        const taken = statement.arms.find(({ patterns }) =>
          patterns.some((pattern) => fits(expandText(pattern, this))),
        );
        return this.branch(
          taken?.body ?? [],
          statement.arms.filter((arm) => arm !== taken).map(({ body }) => body),
        );
      }
      case 'function':
        this.functions.set(statement.name, statement.body);
        return true;
    }
  }

  private assign(word: string): boolean {
    const [, name, appends, text] = ASSIGNMENT.exec(word) ?? [];
    if (name === undefined) return false;
    const value = text.startsWith('(')
      ? ` ${expandWords(tokensOf(text.slice(1, -1)), this).join(' ')}`
      : expandText(text, this);
    this.variables.set(name, this.reading.counted(appends ? (this.variables.get(name) ?? '') + value : value));
    return true;
  }

  private command(written: readonly string[]): boolean {
    if (written[0] === '!') return !this.list([{ kind: 'command', words: written.slice(1) }]);
    let start = /^(export|local|readonly|declare)$/.test(written[0]) ? 1 : 0;
    while (start < written.length && this.assign(written[start])) start++;
    const words = expandWords(
      written.slice(start).filter((word) => !word.startsWith('>')),
      this,
    );
    const [name, ...args] = words;
    const { reading, folder, detours } = this;
    const body = this.functions.get(name);
    if (body) return this.call(body, args);
    if (
      this.joins(
        words,
        written.find((word) => word.startsWith('>')),
      )
    )
      return true;
    if (name === '[' || name === '[[' || name === 'test') return this.holds(name === 'test' ? args : args.slice(0, -1));
    if (name === 'pushd') this.folders.push(folder);
    if (name === 'cd' && args[0] === '-') this.folder = this.variables.get('OLDPWD') ?? folder;
    else if (name === 'cd' || name === 'pushd') {
      this.variables.set('OLDPWD', folder);
      this.folder = reading.entered(folder, args.at(-1));
    } else if (name === 'popd') this.folder = this.folders.pop() ?? folder;
    else if (name === 'shift') this.args = [this.args[0], ...this.args.slice(2)];
    else if (name === 'read') for (const each of args) this.variables.set(each, UNKNOWN);
    else if (name === '.' || name === 'source') {
      const file = reading.find(folder, args[0] ?? '');
      if (file) this.read(reading.lines(file).join('\n'));
    } else if (name !== 'echo') reading.add({ words, folder, detours });
    return name !== 'false';
  }

  /** Follows files through `cat`, and through a filter after it that changes only the ends of lines. */
  private joins([name, ...args]: readonly string[], redirection?: string): boolean {
    const isFilter = /^(unix2dos|dos2unix|todos)$/.test(name) && args.length === 0;
    this.piped = name === 'cat' ? args : isFilter ? this.piped : [];
    const { reading, folder, detours, piped } = this;
    if (redirection && piped.length > 0)
      reading.add({ words: ['cat', ...piped, expandText(redirection.slice(1), this)], folder, detours });
    return name === 'cat' || isFilter;
  }

  private call(body: Statement, args: readonly string[]): boolean {
    const outer = this.args;
    this.args = [outer[0], ...args];
    const succeeds = this.list([body]);
    this.args = outer;
    return succeeds;
  }

  /** What `test` would say. */
  private holds(words: readonly string[]): boolean {
    return this.reading.nested('tests', () => {
      for (const [joints, isOr] of [
        [['-o', '||'], true],
        [['-a', '&&'], false],
      ] as const) {
        const at = words.findIndex((word) => joints.some((joint) => joint === word));
        if (at > 0) return this.holds(words.slice(0, at)) === isOr ? isOr : this.holds(words.slice(at + 1));
      }
      const [first = '', second = '', third] = words;
      if (first === '!') return !this.holds(words.slice(1));
      if (third !== undefined) {
        const order = Math.sign(Number(first) - Number(third));
        if (/^-[lg][te]$/.test(second))
          return order === (second[1] === 'l' ? -1 : 1) || (order === 0 && second[2] === 'e');
        return second === '-nt' || (first === third) !== (second === '!=' || second === '-ne');
      }
      if (first === '-z' || first === '-n') return (second === '') === (first === '-z');
      return /^-\w$/.test(first) ? this.reading.willExist(this.folder, second) : first !== '' && words.length === 1;
    });
  }
}

export const readShellScript: Reader = (reading, file, args, place) =>
  new Shell(reading, place, [reading.spelled(file), ...args]).read(reading.lines(file).join('\n'));
