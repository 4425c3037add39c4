// What the Z180 and the 8085 add. Programs that test for their processor hold such instructions, and never reach them here.

import type { Part } from '../../z80/instructions';
import { extending, type MnemonicTable, type Row } from './zilog-forms';

const REGISTERS = ['B', 'C', 'D', 'E', 'H', 'L', '(HL)', 'A'];

function row(processor: string, spelling: string, ...encoding: Part[]): Row {
  return [spelling, [{ encoding, length: encoding.length, processor }]];
}

function* z180Rows(): Iterable<Row> {
  const z180 = (spelling: string, ...rest: Part[]) => row('Z180', spelling, 0xed, ...rest);
  for (const [index, register] of REGISTERS.entries()) {
    for (const operands of [register, `A,${register}`]) yield z180(`TST ${operands}`, 0x04 + index * 8);
    if (register === '(HL)') continue;
    yield z180(`IN0 ${register},(n)`, index * 8, 'n');
    yield z180(`OUT0 (n),${register}`, 0x01 + index * 8, 'n');
  }
  for (const [index, pair] of ['BC', 'DE', 'HL', 'SP'].entries()) yield z180(`MLT ${pair}`, 0x4c + index * 16);
  yield* [
    z180('IN0 F,(n)', 0x30, 'n'),
    z180('IN0 (n)', 0x30, 'n'),
    z180('TST n', 0x64, 'n'),
    z180('TST A,n', 0x64, 'n'),
  ];
  yield* [z180('TSTIO n', 0x74, 'n'), z180('SLP', 0x76)];
  yield* [z180('OTIM', 0x83), z180('OTDM', 0x8b), z180('OTIMR', 0x93), z180('OTDMR', 0x9b)];
}

const with8085 = (base: () => MnemonicTable) =>
  extending(base, () => [row('8085', 'RIM', 0x20), row('8085', 'SIM', 0x30)]);

const made = new WeakMap<() => MnemonicTable, () => MnemonicTable>();

/** A table with the instructions of both. Asking again, as each pass does, gives the same one. */
export function withOtherProcessors(base: () => MnemonicTable): () => MnemonicTable {
  const table = made.get(base) ?? extending(with8085(base), z180Rows);
  made.set(base, table).set(table, table);
  return table;
}
