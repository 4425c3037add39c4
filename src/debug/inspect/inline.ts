import type { Bank } from '../../machine/memory';
import { decode } from '../../z80/instructions';
import type { Debugger } from '../debugger';
import { parseQuery } from '../expressions/parser';
import { isIntact } from '../programs/recognise';
import { isData, labelled } from './data';
import { answer, briefly } from './query';
import { showCall, upcomingCall } from './system-call';

const NAMES_AND_THE_REST = /'[^']*'|"[^"]*"|;.*|\d\w*|([a-z_?@.$][\w?@.$]*)/gi;
const REGISTER = /^\(?([A-EHL]|AF|BC|DE|HL|SP|I[XY][HL]?)\)?$/;
const CONDITIONS: Record<string, string> = {
  Z: 'ZF',
  NZ: 'ZF',
  C: 'CF',
  NC: 'CF',
  PO: 'PF',
  PE: 'PF',
  P: 'SF',
  M: 'SF',
};
const BRANCHES = ['JP', 'JR', 'CALL', 'RET'];
const ON_ACCUMULATOR = /^(AND|X?OR|CP|SUB|R[LR]C?A|CPL|NEG|DAA)$/;
const BLOCK = /^(LD|CP)[ID]R?$/;

/** What the next instruction works on, read from its bytes so that it is the same in either set of mnemonics. */
function operands({ machine: { cpu, memory } }: Debugger): string[] {
  const { mnemonic, operands } = decode((address) => memory.peek(address), cpu.pc).zilog;
  if (BRANCHES.includes(mnemonic) && operands[0] in CONDITIONS) return [CONDITIONS[operands[0]]];
  if (mnemonic === 'DJNZ') return ['B'];
  if (BLOCK.test(mnemonic)) return ['HL', mnemonic.startsWith('LD') ? 'DE' : 'A', 'BC'];
  const named = operands.flatMap((operand) => {
    if (operand.includes('+d'))
      return `[${operand.slice(1, 3)}+${(memory.peek(cpu.pc + 2) << 24) >> 24}]`.replace('+-', '-');
    const register = REGISTER.exec(operand)?.[1];
    if (!register) return [];
    return operand.startsWith('(') && register.length === 2 && mnemonic !== 'JP'
      ? [register, `[${register}]`]
      : register;
  });
  return ON_ACCUMULATOR.test(mnemonic) ? ['A', ...named] : named;
}

/** Beside the line that defines it, such data would only be said twice. */
function isAsWritten({ programs, machine }: Debugger, address: number, size: number, bank: Bank): boolean {
  const { program, shift = 0 } = programs.placementAt(address, bank) ?? {};
  const start = address - shift;
  return program !== undefined && isIntact(program, (at) => machine.memory.peek(at + shift, bank), start, start + size);
}

/** What to show beside a line: the data that it names and, if it is about to run, its registers or its system call. */
export function inlineText(session: Debugger, line: string, isCurrent: boolean): string {
  const call = isCurrent && upcomingCall(session);
  if (call) return showCall(session, call);
  const registers = (isCurrent ? operands(session) : []).map((name) => {
    const query = parseQuery(name);
    return `${name} = ${name.endsWith('F') && name !== 'AF' ? answer({ ...query, format: 'd' }, session).value : briefly(query, session)}`;
  });
  const data = [...line.matchAll(NAMES_AND_THE_REST)].flatMap(({ 1: name, index }) => {
    const { symbol, value = 0, bank } = (name && session.programs.symbol(name)) || {};
    if (!symbol || !isData(symbol) || symbol.size === 0 || bank === undefined) return [];
    if (index === 0 && symbol.kind === 'data' && isAsWritten(session, value, symbol.size, bank)) return [];
    return `${name} = ${labelled(session, symbol, { address: value, bank }).value}`;
  });
  return [...new Set([...registers, ...data])].join(', ');
}
