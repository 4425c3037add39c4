// Memory as the source declared it.
import type { DebugSymbol } from '../../asm/debug-info';
import { FCB_LENGTH } from '../../cpm/bdos/fcb';
import type { Debugger } from '../debugger';
import { elementSize } from '../expressions/evaluate';
import { isAsBuilt } from '../programs/image';
import type { Program } from '../programs/program';
import { fieldsOf } from '../programs/symbol-table';
import { fcbVariable, isFcb } from './fcb';
import { DOLLAR, hex, isPrintable, preview, textAt } from './format';
import { array, buffer, scalar, text } from './shapes';
import { type Address, group, SIZE_NAMES, type Variable } from './variable';

/** How the names begin that an assembler makes up for LOCAL. */
const MACRO_LOCAL = '??';
const PREVIEW_FIELDS = 4;

function record(session: Debugger, symbol: DebugSymbol, memory: Address): Variable {
  const { name, value, size } = symbol;
  const fields = fieldsOf(symbol).map((field) => ({
    ...labelled(session, field, { ...memory, address: memory.address + field.value - value }),
    name: field.name.slice(name.length + 1),
  }));
  const shown = fields
    .slice(0, PREVIEW_FIELDS)
    .map((field) => `${field.name}: ${field.value.replace(/^(0x\w+) .*/, '$1')}`);
  const more = fields.length > shown.length ? ', …' : '';
  return { name, value: `{${shown.join(', ')}${more}}`, type: 'structure', memory, size, children: () => fields };
}

/** C_READSTR's buffer, once it holds a line: its capacity fits the label, and its count fits its text. */
function lineBuffer(session: Debugger, name: string, memory: Address, size: number): Variable | undefined {
  const [capacity, count, ...rest] = session.machine.memory.peekBytes(memory.address, size, memory.bank);
  const line = Uint8Array.from(rest.slice(0, count));
  const fits = (rest.length === capacity || rest.length === capacity + 1) && count > 0 && count <= capacity;
  if (!fits || !line.every(isPrintable)) return undefined;
  return { ...array(session, name, memory, size), value: `${preview(line)} (${count} of ${capacity})` };
}

/** What is at a data label, in the shape that the source gave it. */
export function labelled(session: Debugger, symbol: DebugSymbol, memory: Address): Variable {
  const { name, element, kind } = symbol;
  const size = Math.max(symbol.size, 1);
  const lastByte = session.machine.memory.peek(memory.address + size - 1, memory.bank);
  const shape = (): Variable => {
    if (symbol.size === 0) return { name, value: `at ${hex(memory.address)}, with no bytes of its own`, memory };
    if (symbol.fields?.length) return record(session, symbol, memory);
    if (size >= FCB_LENGTH.sequential && isFcb(session, memory, name))
      return { ...fcbVariable(session, name, memory), size };
    if (size === 1) return { ...scalar(session, name, memory, 1), expression: `[${name}]` };
    const isMessage =
      kind === 'data' && textAt(session.machine.memory, memory.address, memory.bank, size).length === size;
    if (element === 'text' || (element === 'byte' && isMessage && lastByte === DOLLAR))
      return text(session, name, memory, size);
    const each = elementSize(symbol);
    if (size === each) return { ...scalar(session, name, memory, each), expression: `${SIZE_NAMES[each]}[${name}]` };
    if (each > 1 && size % each === 0) return array(session, name, memory, size / each, each);
    const isFilled = kind === 'reserved' || !isAsBuilt(session, memory.address);
    return lineBuffer(session, name, memory, size) ?? (isFilled ? buffer : array)(session, name, memory, size);
  };
  return { expression: `*${name}`, ...shape(), label: name };
}

export const isData = ({ kind }: DebugSymbol) => kind === 'data' || kind === 'reserved';

function dataOf(session: Debugger, program: Program): Variable[] {
  const labels = program.labels.filter((symbol) => isData(symbol) && !symbol.name.startsWith(MACRO_LOCAL));
  return labels.map((symbol) => {
    const { value: address, bank } = session.programs.place(program, symbol);
    const variable = labelled(session, symbol, { address, bank });
    if (session.programs.symbol(symbol.name)?.symbol === symbol) return variable;
    // The name alone means a label of another module or program.
    return { ...variable, name: `${symbol.name} (${symbol.module})`, expression: undefined, label: undefined };
  });
}

/** The data labels of the program that is running, then a group for each of the others that are loaded. */
export function programData(session: Debugger): Variable[] {
  const { inScope, placements } = session.programs;
  const [first, ...others] = inScope.filter((program) => placements.some((one) => one.program === program));
  const groups = others.map((program) => group(`${program.name} (program)`, '', () => dataOf(session, program)));
  return first ? [...dataOf(session, first), ...groups] : [];
}
