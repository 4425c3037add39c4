// The registers and the program's data in one scope. VS Code opens only the first, in a pane that starts with room for
// seven rows of 33 characters.
import { hex2, hex4 } from '../../z80/hex';
import type { Debugger } from '../debugger';
import { flagNames, flagVariables, otherRegisters, registerVariable } from './cpu';
import { programData } from './data';
import { isPrintable, preview, unquote } from './format';
import { MAIN } from './registers';
import { text } from './shapes';
import { group, type Variable } from './variable';

const COLUMNS = 31;
const INDENT = 1;
const BETWEEN = ' = '.length;
/** However long its name, a value keeps this much. */
const LEAST_ROOM = 8;
const TEXT_PER_ROW = 16;

const isText = ({ type }: Variable) => type?.startsWith('text') === true;

/** Leaves out what a value can best do without, until it fits. */
export function shorten(value: string, room: number): string {
  if (value.length <= room) return value;
  const [, list, close] = /^([[{].*)([\]}])$/.exec(value) ?? [];
  if (list) {
    const beforeNested = /^.[^"[{]*/.exec(list)?.[0] ?? '';
    const end = beforeNested.lastIndexOf(', ', room - ', …]'.length);
    return end > 0 ? `${list.slice(0, end)}, …${close}` : `${list[0]}…${close}`;
  }
  const [, before = '', quoted] = /^(.*? \u2192 .*?)?(".*")\u2026?(?: \(.*\))?$/.exec(value) ?? [];
  const bytes = quoted && !/\u2192 \S+ $/.test(before) ? unquote(quoted) : undefined;
  for (let length = bytes?.length ?? 0; bytes && length > 0; length--) {
    const shorter = before + preview(Uint8Array.from(bytes), length);
    if (shorter.length <= room) return shorter;
  }
  const plainer = value.replace(/ ".*| \(.*|, with .*|return to /, '');
  return plainer.length <= room ? plainer : plainer.replace(/^(0x\w+) \u2192.*/, '$1');
}

/** A text that is too long for its row opens into rows that are not. */
function fitted(session: Debugger, variable: Variable, columns: number): Variable {
  const { memory, size = 0, children } = variable;
  const name = variable.shortName ?? variable.name;
  const value = shorten(variable.value, Math.max(columns - name.length - BETWEEN, LEAST_ROOM));
  const fit = (rows: Variable[]) => rows.map((row) => fitted(session, row, columns - INDENT));
  if (value === variable.value || !isText(variable) || !memory || size === 1)
    return { ...variable, name, value, children: children && ((start, count) => fit(children(start, count))) };
  const rows = () => {
    const parts: Variable[] = [];
    for (let offset = 0; offset < size; offset += parts.at(-1)?.size ?? 1) {
      const part = (length: number) =>
        text(session, `+${offset}`, { ...memory, address: memory.address + offset }, length);
      let length = Math.min(TEXT_PER_ROW, size - offset);
      while (length > 1 && `+${offset}`.length + BETWEEN + part(length).value.length > columns - INDENT) length--;
      parts.push(part(length));
    }
    return parts;
  };
  return { ...variable, value, count: undefined, children: rows };
}

export function fitToPane(session: Debugger, variables: Variable[]): Variable[] {
  return variables.map((variable) => fitted(session, variable, COLUMNS));
}

/** Three rows that open into every register, then the data: variables before messages. */
export function overview(session: Debugger): Variable[] {
  const { cpu } = session.machine;
  const named = (names: string) => MAIN.filter(({ name }) => names.split(' ').includes(name));
  const rows = (names: string) => named(names).map((register) => registerVariable(session, register));
  const pairs = (names: string, more: () => Variable[] = () => []) => {
    const values = named(names).map((register) => hex4(register.get(cpu)));
    return group(names, values.join(' '), () => [...rows(names), ...more()]);
  };
  const character = isPrintable(cpu.a) ? ` '${String.fromCharCode(cpu.a)}'` : '';
  const accumulator = `${hex2(cpu.a)}${character}, ${flagNames(cpu) || 'none set'}`;
  const order = (variable: Variable) => (variable.size === undefined ? 2 : Number(isText(variable)));
  return [
    group('A, flags', accumulator, () => [...rows('A'), ...flagVariables(session)]),
    pairs('BC DE HL'),
    pairs('IX IY SP', () => [...rows('PC'), ...otherRegisters(session)]),
    ...programData(session).sort((one, other) => order(one) - order(other)),
  ];
}
