// What could be typed at the cursor. The editor filters by what already has been.

import type { MnemonicSet, Name, SourceRange } from '../asm';
import { isReserved } from '../asm/directives/types';
import { baseName } from '../asm/source/files';
import { BDOS_CALLS } from '../cpm/calls';
import { formsIn, formsStarting, takesValue } from './forms';
import { habitsOf, libraryLine, type Habits } from './habits';
import { describeDirective } from './hover/hover';
import { describeForms } from './hover/instruction';
import { describeName, summarize } from './hover/name';
import { describeCall } from './hover/system-call';
import { undefinedName } from './problems';
import { snippetsIn } from './snippets';
import type { Position, Source } from './source';
import { INCLUDERS, splitOperands, type Statement } from './statements';
import { ownerAt } from './symbols';
import { callNamed } from './system-calls';
import { tokenize } from './tokens';

export interface Suggestion {
  readonly label: string;
  readonly kind: Name['kind'] | 'mnemonic' | 'directive' | 'register' | 'call' | 'parameter' | 'file' | 'snippet';
  /** Plain text, shown beside the label. */
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: () => string;
  /** What follows the label: the gap before an operation's operands. */
  readonly suffix?: string;
  /** In the editor's snippet syntax, to insert in place of the label. One that `takesLine` replaces the indentation. */
  readonly snippet?: { readonly text: string; readonly takesLine: boolean };
  /** A line that the suggestion needs, and the line to put it before. */
  readonly needs?: { readonly text: string; readonly line: number };
}

export interface Completion {
  /** What has been typed of the word. */
  readonly range: SourceRange;
  /** The likeliest first. */
  readonly suggestions: readonly Suggestion[];
}

/** Operations that nothing follows. Any other directive is likely to have operands. */
const BARE_DIRECTIVES =
  /^(\.?(ELSE|END.*|EDUP|EXITM|[ACD]SEG|DEPHASE|ENT|IF[12]|PROC|8080|Z80|EJECT|\w*(LIST|ALL|FCOND|CREF)))$/;

function fromName(source: Source, name: Name, label = name.name): Suggestion {
  return { label, kind: name.kind, detail: summarize(name), documentation: () => describeName(source, name) };
}

/** Both, until the file shows which it is in, and where they may be mixed. */
function setsAt(source: Source, line: number): MnemonicSet[] {
  return source.module.mnemonicsCertain && source.dialect.instructions.sets !== 'both'
    ? [source.mnemonicsAt(line)]
    : ['intel', 'zilog'];
}

function mnemonics(source: Source, line: number, { cased, gap }: Habits): Suggestion[] {
  return setsAt(source, line).flatMap((set) =>
    [...formsIn(source.vocabularyOf(set))].map(([mnemonic, forms]): Suggestion => ({
      label: cased(mnemonic),
      kind: 'mnemonic',
      detail: forms.length === 1 ? forms[0].instruction.meaning : undefined,
      documentation: () => describeForms(forms, set),
      suffix: forms.every(({ operands }) => operands.length > 0) ? gap : '',
    })),
  );
}

function operations(source: Source, line: number, habits: Habits): Suggestion[] {
  const { dialect, module } = source;
  const { table, reserved, borrows, areDotted } = dialect.directives;
  const offered = table
    .all()
    .filter((each) => !each.isRefused && (isReserved(each, reserved) || (each.group === 'borrowed' && borrows)));
  const words = offered.flatMap((directive) =>
    directive.names
      .filter((name) => /^[.#\w]/.test(name) && (name[0] !== '.' || borrows))
      .map((name): Suggestion => ({
        label: habits.cased(
          areDotted && /^\w/.test(name) ? (directive.isConditional || name === 'INCLUDE' ? '#' : '.') + name : name,
        ),
        kind: 'directive',
        detail: describeDirective(directive),
        suffix: BARE_DIRECTIVES.test(name) ? '' : habits.gap,
      })),
  );
  const macros = module.names
    .filter(({ macro, define }) => macro || (define && /^[a-z.]+\s/i.test(define.text)))
    .map((name) => ({ ...fromName(source, name), suffix: name.macro?.parameters.length ? habits.gap : '' }));
  return [...mnemonics(source, line, habits), ...macros, ...words];
}

function symbols(source: Source, line: number): Suggestion[] {
  const owner = source.hasDottedLocals ? `${ownerAt(source, line)}.` : undefined;
  const bindings = source.blocksAround(line).flatMap(({ bindings }) => bindings);
  return [
    ...bindings.map(({ token, kind }): Suggestion => ({ label: token.text, kind: 'parameter', detail: kind })),
    ...source.module.names.flatMap((name) => {
      if (name.macro || (name.library && callNamed(name.name))) return [];
      if (!name.isLocal) return fromName(source, name);
      if (source.dialect.names.scoping === 'module') return fromName(source, name, name.name.replace(/^[^.]*\./, ''));
      return owner && name.name.startsWith(owner) ? fromName(source, name, name.name.slice(owner.length - 1)) : [];
    }),
  ];
}

/** Those that the source does not define come with the line that does, but only where a call's number is likely. */
function systemCalls(source: Source, habits: Habits, isLikely: boolean): Suggestion[] {
  const line = libraryLine(source);
  const needs = { text: `${habits.indent}${habits.cased('MACLIB')}${habits.gap}${habits.cased('SYSCALLS')}`, line };
  return BDOS_CALLS.flatMap((call) => {
    const name = source.findName(call.name);
    if (name ? !name.library : !isLikely) return [];
    const detail = `${call.number}: ${call.description}`;
    return {
      label: call.name,
      kind: 'call',
      detail,
      documentation: () => describeCall(call),
      needs: name ? undefined : needs,
    };
  });
}

function operands(source: Source, line: number, statement: Statement, typed: string, habits: Habits): Suggestion[] {
  const given = splitOperands(statement);
  const current = given.pop()?.map(({ text }) => text) ?? [];
  const forms = source.findName(statement.operation?.text ?? '')?.macro ? [] : source.formsOf(statement.word, line);
  const patterns = formsStarting(forms, given, source.mnemonicsAt(line)).flatMap(({ operands, instruction }) =>
    instruction.undocumented ? [] : (operands[given.length] ?? []),
  );
  const isInside = current.join('') === '(';
  const fitting = isInside || current.length === 0 ? patterns.filter((each) => each.startsWith('(') === isInside) : [];
  const registers = [...new Set(fitting.flatMap((each) => /[A-Z]+'?/.exec(each) ?? []))].map((name): Suggestion => ({
    label: habits.cased(name),
    kind: 'register',
  }));
  if (patterns.length > 0 && !patterns.some((each) => takesValue(each) || /^\d/.test(each))) return registers;
  const loadsC = /^(MVI|LD)$/.test(statement.word) && given.length === 1 && /^c$/i.test(given[0][0]?.text);
  const calls = systemCalls(source, habits, loadsC || typed.includes('_'));
  const names = symbols(source, line);
  return loadsC ? [...calls, ...registers, ...names] : [...registers, ...names, ...calls];
}

/** The labels that are used and not yet defined. */
function missingLabels({ program }: Source): Suggestion[] {
  const names = program.analysis.diagnostics.flatMap((diagnostic) => undefinedName(diagnostic) ?? []);
  return names.map((label) => ({ label, kind: 'code', detail: 'used, and not yet defined' }));
}

function includable(source: Source, { word }: Statement, habits: Habits, files: readonly string[]): Suggestion[] {
  const builtIn = [...Object.keys(source.program.request.libraries ?? {}), 'Z80'];
  const others = files.filter((file) => file !== baseName(source.file));
  return [
    ...(word === 'INCLUDE' || word === 'MACLIB' ? builtIn : []).map((name): Suggestion => ({
      label: habits.cased(name),
      kind: 'file',
      detail: 'built in',
    })),
    ...others.map((label): Suggestion => ({ label, kind: 'file' })),
  ];
}

function suggest(source: Source, line: number, before: string, typed: string, files: () => string[]): Suggestion[] {
  const statement = source.parse(before, line).at(-1) as Statement;
  const last = tokenize(before + typed, source.dialect).at(-1);
  const habits = habitsOf(source, typed);
  if (last?.kind === 'comment' || source.statementsAt(line).length === 0) return [];
  if (INCLUDERS.has(statement.word)) return includable(source, statement, habits, files());
  if (last?.kind === 'string' || last?.kind === 'number') return [];
  const snippets = () => snippetsIn(setsAt(source, line), before.trim() === '');
  // The first column is for labels, once there is any code.
  const isNew = () => source.lines.every((text, at) => at + 1 === line || /^\s*(;|$)/.test(text));
  if (before === '' && typed[0] !== '#')
    return isNew() ? snippets().filter(({ label }) => label === 'program') : missingLabels(source);
  if (!statement.operation) return [...operations(source, line, habits), ...snippets()];
  const declares = /^(MACRO|LOCAL|EXTE?RN|EXT)$/.test(statement.word);
  return declares || source.findDirective(statement.operation.text)?.takesText
    ? []
    : operands(source, line, statement, typed, habits);
}

/** `files` gives the names of the sources that an INCLUDE could name. */
export function completionAt(source: Source, { line, column }: Position, files = (): string[] => []): Completion {
  const text = source.textAt(line).slice(0, column - 1);
  const typed = /(?<=^\s*)#\w*$|(?<![\w$?@.])[\w$?@.]*$/.exec(text)?.[0] ?? '';
  const all = suggest(source, line, text.slice(0, text.length - typed.length), typed, files);
  const labels = new Set<string>();
  return {
    range: source.rangeOf(line, { column: column - typed.length, endColumn: column }),
    suggestions: all.filter(({ label, snippet }) => snippet || (!labels.has(label) && labels.add(label))),
  };
}
