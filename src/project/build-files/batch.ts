// The batch files of DOS and Windows.

import { baseName } from '../../asm/source/files';
import { UNKNOWN, type Place, type Reader, type Reading } from './reading';
import { closingBracket, continued } from './text';

const WORD = /(?:"[^"]*"?|[^\s"])+/g;
const OPERAND = '((?:"[^"]*"|[^\\s"=])+)';
const IF = new RegExp(
  `^if\\s+(/i\\s+)?(not\\s+)?(?:(exist|defined|errorlevel)\\s+${OPERAND}|${OPERAND}(\\s*==\\s*|\\s+(?:equ|neq|lss|leq|gtr|geq)\\s+)${OPERAND})\\s*`,
  'i',
);
const FOR = /^for\s+(?:\/r\s+(?:\.\s+)?)?(\/\w\s+(?:"[^"]*"\s+)?)?%%?(\w)\s+in\s*\(([^)]*)\)\s*do\b/i;
const REDIRECTION = /\d?(?:>>?|<)(?:&\d|\s*(?:"[^"]*"|[^\s"&|]+))/g;

const unquoted = (word: string) => word.replaceAll('"', '');
const wordsIn = (text: string) => text.match(WORD) ?? [];

/** What `%~dpnx1` makes of a parameter. */
function modified(value: string, letters: string | undefined): string {
  if (letters === undefined) return value;
  const path = unquoted(value);
  if (!/[dpnx]/i.test(letters)) return path;
  const name = baseName(path);
  const dot = name.includes('.') ? name.lastIndexOf('.') : name.length;
  const parts = { p: path.slice(0, path.length - name.length), n: name.slice(0, dot), x: name.slice(dot) };
  return Object.entries(parts)
    .map(([letter, part]) => (letters.toLowerCase().includes(letter) ? part : ''))
    .join('');
}

/** The lines, with a block in parentheses as one. */
function statementsOf(lines: readonly string[]): string[] {
  const statements: string[] = [];
  let depth = 0;
  for (const each of continued(lines, '^', '')) {
    const line = each.trim().replace(/^@\s*/, '');
    if (/^(rem\b|::|$)/i.test(line)) continue;
    if (depth > 0) statements[statements.length - 1] += `\n${line}`;
    else statements.push(line);
    const signs = /^(if|for)\b|^[()]/i.test(line) ? line.replace(/"[^"]*"/g, '') : '';
    depth = Math.max(0, depth + signs.split('(').length - signs.split(')').length);
  }
  return statements;
}

/** One run through the statements, from the top or from a label that is called. */
class Batch {
  /** Where to go on: the index of a statement. */
  private next = 0;
  private readonly folders: string[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly statements: readonly string[],
    private readonly variables: Map<string, string>,
    private args: readonly string[],
    private place: Place,
    /** A statement is read once, so that a loop of GOTOs ends. */
    private readonly seen = new Set<number>(),
    /** The GOTOs that were not taken. */
    private readonly forks: Batch[] = [],
  ) {}

  runFrom(start: number): void {
    this.next = start;
    this.proceed();
    for (const fork of this.forks) fork.proceed();
  }

  private proceed(): void {
    while (this.next < this.statements.length && !this.seen.has(this.next)) {
      const text = this.statements[this.next];
      this.seen.add(this.next++);
      if (!text.startsWith(':')) this.block(this.expanded(text));
    }
  }

  private variable(name: string): string {
    const key = name.toUpperCase();
    if (key === 'CD') return this.reading.spelled(this.place.folder);
    if (/^(DATE|TIME|RANDOM)\b|:/.test(key)) return UNKNOWN;
    return this.reading.counted(this.variables.get(key) ?? (key === 'ERRORLEVEL' ? '0' : ''));
  }

  private expanded(text: string): string {
    return this.reading
      .counted(text)
      .replace(/%%|%(?:~([a-z]{0,8}))?([\d*])|%([^%\s]{1,80})%/gi, (all, letters, index, name) => {
        if (all === '%%') return '%';
        if (name !== undefined) return this.variable(name);
        return this.reading.counted(
          modified(index === '*' ? this.args.slice(1).join(' ') : (this.args[index] ?? ''), letters),
        );
      });
  }

  private labelled(label = ''): number {
    const wanted = `:${label.replace(/^:/, '').toLowerCase()}`;
    this.reading.spend(this.statements.length);
    const at = this.statements.findIndex((text) => text[0] === ':' && text.toLowerCase().split(/\s/, 1)[0] === wanted);
    return at < 0 ? this.statements.length : at;
  }

  private block(text: string): void {
    const resume = this.next;
    this.reading.nested('blocks', () => {
      for (let rest = text; rest !== '' && this.next === resume;) rest = this.statement(rest.replace(/^[\s@&)]+/, ''));
    });
  }

  /** Splits off what IF or FOR governs: a block, or the rest of the line. */
  private body(text: string): [string, string] {
    const rest = text.trimStart();
    const end = rest.startsWith('(') ? closingBracket(rest, 0) : `${rest}\n`.indexOf('\n');
    return [rest.slice(rest.startsWith('(') ? 1 : 0, end), rest.slice(end + 1)];
  }

  /** Reads the first statement, and gives the text after it. */
  private statement(text: string): string {
    this.reading.spend(text.length);
    const condition = IF.exec(text);
    if (condition) return this.conditional(condition, text.slice(condition[0].length));
    const loop = FOR.exec(text);
    if (loop || text.startsWith('(')) {
      const [body, rest] = this.body(text.slice(loop?.[0].length));
      if (loop) this.loop(loop, body);
      else this.block(body);
      return rest;
    }
    const [line] = /^(?:"[^"\n]*"?|>&|[^"&|\n])*/.exec(text) as string[];
    this.command(line.replace(/!(\w+)!/g, (_, name) => this.variable(name)));
    // Every command is taken to succeed, so what follows `||` is passed over.
    return text.slice(line.length).replace(/^\|\|[^&\n]*|^\|/, '');
  }

  private conditional([, caseless, not, test, subject, left, operator, right]: string[], text: string): string {
    const [then, afterThen] = this.body(text);
    const hasElse = /^\s*else\b/i.exec(afterThen);
    const [otherwise, rest] = hasElse ? this.body(afterThen.slice(hasElse[0].length)) : ['', afterThen];
    let holds;
    if (test === undefined) {
      const isEqual = caseless ? left.toLowerCase() === right.toLowerCase() : left === right;
      holds = isEqual === /==|equ|leq|geq/i.test(operator);
    } else if (/exist/i.test(test)) holds = this.reading.willExist(this.place.folder, unquoted(subject));
    else holds = /defined/i.test(test) ? this.variable(subject) !== '' : subject === '0';
    const [taken, passed] = holds === !not ? [then, otherwise] : [otherwise, then];
    if (passed !== '') this.detour(passed);
    this.block(taken);
    return rest;
  }

  private detour(text: string): void {
    const { reading, statements, variables, args, place, seen } = this;
    reading.spend(variables.size + seen.size);
    const fork = new Batch(
      reading,
      statements,
      new Map(variables),
      args,
      { ...place, detours: place.detours + 1 },
      new Set(seen),
    );
    fork.next = this.next;
    fork.block(text);
    if (fork.next !== this.next && !/errorlevel/i.test(statements[this.next - 1] ?? '')) this.forks.push(fork);
  }

  private loop([, options, letter, list]: string[], body: string): void {
    const items = options ? [UNKNOWN] : wordsIn(list.replace(/[,;]/g, ' '));
    const reference = new RegExp(`%(?:~([a-zA-Z]{0,8}))?${letter}`, 'g');
    for (const item of items.flatMap((each) =>
      /[*?]/.test(each) ? this.reading.glob(this.place.folder, unquoted(each)) : [each],
    ))
      this.block(body.replace(reference, (_, letters) => this.reading.counted(modified(item, letters))));
  }

  private command(line: string): void {
    const raw = wordsIn(line.replace(REDIRECTION, ' ').replace(/^(cd|goto|call)(?=[.\\:])/i, '$1 '));
    const words = raw.map(unquoted);
    const { reading, place } = this;
    const name = words[0]?.toLowerCase();
    if (name === 'set') {
      const [, options, key, value] =
        /^set\s+(\/\w\s+)?([^=\s][^=]*)=(.*)/i.exec(line.trim().replace(/^set\s+"(.*)"$/i, 'set $1')) ?? [];
      if (key) this.variables.set(key.toUpperCase(), options && !/^\d+$/.test(value) ? UNKNOWN : value);
    } else if (name === 'goto') this.next = this.labelled(words[1]);
    else if (name === 'exit') this.next = Infinity;
    else if (name === 'shift') this.args = this.args.slice(1);
    else if (name === 'popd') this.place = { ...place, folder: this.folders.pop() ?? place.folder };
    else if (name === 'cd' || name === 'chdir' || name === 'pushd') {
      if (name === 'pushd') this.folders.push(place.folder);
      this.place = {
        ...place,
        folder: reading.entered(
          place.folder,
          words
            .slice(1)
            .filter((word) => !/^\/d$/i.test(word))
            .join(' '),
        ),
      };
    } else if (name === 'call' && words[1]?.startsWith(':')) {
      const called = new Batch(reading, this.statements, this.variables, [this.args[0], ...raw.slice(2)], place);
      reading.nested('calls', () => called.runFrom(this.labelled(words[1])));
    } else if (name !== 'rem' && !name?.startsWith('echo')) reading.add({ ...place, words });
  }
}

export const readBatch: Reader = (reading, file, args, { folder, detours }) => {
  const statements = statementsOf(reading.lines(file));
  const variables = reading.environment;
  new Batch(reading, statements, variables, [reading.spelled(file), ...args], { folder, detours }).runFrom(0);
};
