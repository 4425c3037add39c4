import type { DebugProtocol } from '@vscode/debugprotocol';
import { lineSites } from '../../debug/breakpoints/bind';
import { addressOf } from '../../debug/breakpoints/sites';
import type { Debugger } from '../../debug/debugger';
import { parseQuery } from '../../debug/expressions/parser';
import { completions } from '../../debug/inspect/completions';
import { type Command, dump, help, parseCommand } from '../../debug/inspect/console-commands';
import { cpm } from '../../debug/inspect/cpm';
import { registers, stack } from '../../debug/inspect/cpu';
import { programData } from '../../debug/inspect/data';
import { inlineText } from '../../debug/inspect/inline';
import { fitToPane, overview } from '../../debug/inspect/overview';
import { answer } from '../../debug/inspect/query';
import type { Variable } from '../../debug/inspect/variable';
import { UserError } from '../../host/user-error';
import { memoryReference } from '../client';
import type { Handlers } from '../connection';
import type { InlineValues } from '../custom';
import type { Fields } from '../fields';
import type { Session } from '../session';
import { inFrame } from './stack';

/** A scope's reference is its place in this list, from 1, and is good at every stop. */
const SCOPES: { name: string; presentationHint?: string; variables(engine: Debugger): Variable[] }[] = [
  { name: 'Registers', presentationHint: 'registers', variables: registers },
  { name: 'Data', presentationHint: 'locals', variables: programData },
  { name: 'Stack', variables: stack },
  { name: 'CP/M', variables: cpm },
  { name: 'Registers and data', variables: overview },
];
const [REGISTERS, DATA, STACK, CPM, OVERVIEW] = SCOPES;

function scopesFor({ client, run }: Session): typeof SCOPES {
  const hasData = client.isExtension && run?.debugger && programData(run.debugger).length > 0;
  return hasData ? [OVERVIEW, STACK, CPM] : [REGISTERS, DATA, STACK, CPM];
}

/** In the Debug Console, what follows this is typed at the guest's keyboard. */
const TYPING = '>';

function children(session: Session, args: Fields, start?: number, count?: number): Variable[] {
  const reference = args.integer('variablesReference') ?? args.missing('variablesReference');
  const engine = session.debugger;
  const container = session.containers[reference - SCOPES.length - 1];
  const scope = SCOPES[reference - 1]?.variables(engine);
  const found =
    scope && session.client.isExtension ? fitToPane(engine, scope) : (scope ?? container?.children?.(start, count));
  if (!found) throw new UserError(`There is no variablesReference ${reference}. They last until the program goes on.`);
  // Only numbered children are made a part at a time.
  return container?.count === undefined ? found.slice(start).slice(0, count) : found;
}

export function findChild(session: Session, args: Fields): Variable | undefined {
  const name = args.string('name') ?? args.missing('name');
  return children(session, args).find((one) => one.name === name);
}

function childNamed(session: Session, args: Fields): Variable {
  const child = findChild(session, args);
  if (!child) throw new UserError(`There is no variable called ${args.string('name')} there.`);
  return child;
}

function obey(session: Session, { name, rest }: Command, args: Fields, then: (work: () => void) => void): string {
  if (name === 'help') return help();
  const engine = session.debugger;
  if (name === 'dump') return inFrame(engine, args, () => dump(rest, engine));
  if (!/^\d+$/.test(rest)) throw new UserError('Write the number of a warning, as in warning 1.');
  const { id } = engine.findWarning(Number(rest));
  then(() => session.travel(() => engine.goToWarning(id)));
  return '';
}

/** For each of a request's `lines`: the instruction that its names are in the scope of, which is the last one so far. */
function lineAddresses(session: Session, args: Fields): (index: number) => number | undefined {
  const { client, run, breakpoints } = session;
  const file = args.raw('source') === undefined ? undefined : client.fileFrom(args);
  const sites = (run && file && lineSites(file, breakpoints.surroundings(run))) || [];
  return (index) => {
    const line = file ? client.lineFrom(args, 'line', file) + index : 0;
    const site = sites.findLast((one) => one.line <= line);
    return index === args.integer('current') ? undefined : site && addressOf(site, session.debugger);
  };
}

export function variableRequests(session: Session): Handlers {
  const { client } = session;
  const details = (variable: Omit<Variable, 'name'>) => ({
    type: variable.type,
    variablesReference: variable.children ? SCOPES.length + session.containers.push({ name: '', ...variable }) : 0,
    indexedVariables: variable.count,
    memoryReference: variable.memory && memoryReference(variable.memory, session.debugger.machine.memory),
  });
  const describe = (variable: Variable): DebugProtocol.Variable => ({
    name: variable.name,
    value: variable.value,
    evaluateName: variable.expression,
    presentationHint: variable.set ? undefined : { attributes: ['readOnly'] },
    ...details(variable),
  });
  const changed = () => session.changed();
  const change = (find: () => Omit<Variable, 'name'>, args: Fields, what: string) => {
    const { set } = find();
    if (!set) throw new UserError(`${what} cannot be changed.`);
    set(args.string('value') ?? args.missing('value'));
    return { value: find().value, ...details(find()) };
  };
  return {
    scopes: () => ({
      scopes: scopesFor(session).map((scope) => ({
        name: scope.name,
        presentationHint: scope.presentationHint,
        variablesReference: SCOPES.indexOf(scope) + 1,
        expensive: false,
      })),
    }),
    variables(args) {
      const [start, count] = [args.integer('start', 0), args.integer('count', 0) || undefined];
      const container = session.containers[(args.integer('variablesReference') ?? 0) - SCOPES.length - 1];
      const isOtherKind = args.string('filter') === (container?.count === undefined ? 'indexed' : 'named');
      return { variables: isOtherKind ? [] : children(session, args, start, count).map(describe) };
    },
    setVariable(args, then) {
      then(changed);
      return change(() => childNamed(session, args), args, `${args.string('name')}`);
    },
    setExpression(args, then) {
      const text = args.string('expression') ?? args.missing('expression');
      then(changed);
      const engine = session.debugger;
      return inFrame(engine, args, () => change(() => answer(parseQuery(text), engine), args, text));
    },
    evaluate(args, then) {
      const text = args.string('expression') ?? args.missing('expression');
      const isConsole = args.string('context') === 'repl';
      if (isConsole && text.startsWith(TYPING) && session.run) {
        session.keys(`${text.slice(TYPING.length)}\r`);
        return { result: '', variablesReference: 0 };
      }
      const command = isConsole && parseCommand(text);
      if (command) return { result: obey(session, command, args, then), variablesReference: 0 };
      const query = parseQuery(text, isConsole);
      const shown = inFrame(session.debugger, args, () => answer(query, session.debugger));
      if (query.assigned) then(changed);
      return { result: shown.value, ...details(shown) };
    },
    completions(args) {
      const lines = (args.string('text') ?? args.missing('text')).split('\n');
      const line = lines[args.raw('line') === undefined ? 0 : client.lineFrom(args) - 1] ?? '';
      const before = line.slice(0, (args.integer('column', 0) ?? args.missing('column')) - client.firstColumn);
      const { length, items } = inFrame(session.debugger, args, () => completions(before, session.debugger));
      const start = before.length - length + client.firstColumn;
      return { targets: items.map((item) => ({ ...item, start, length })) };
    },
    'cpm/inlineValues'(args): InlineValues['response'] {
      const engine = session.stopped;
      const isInnermost = (args.integer('frameId') ?? 1) === 1 && engine.stop?.address === undefined;
      const current = isInnermost ? args.integer('current') : undefined;
      const addressOfLine = lineAddresses(session, args);
      const textFor = (line: string, index: number) =>
        engine.programs.seenFrom(addressOfLine(index), () => inlineText(engine, line, index === current));
      return { texts: inFrame(engine, args, () => (args.strings('lines') ?? []).map(textFor)) };
    },
  };
}
