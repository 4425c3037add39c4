// Zilog's mnemonics, each with the shapes that its operands may have.

import { instructions, type Instruction } from '../../z80/instructions';

/** One instruction of what a statement makes. */
export interface Step extends Pick<Instruction, 'encoding' | 'length'> {
  /** Its index offset is one more than the statement's. */
  readonly takesNextByte?: boolean;
  /** The processor that has it, if the Z80 does not. */
  readonly processor?: string;
}

export type Form = readonly Step[];

export interface ZilogMnemonic {
  readonly name: string;
  /** By the operands' patterns, joined with commas. */
  readonly forms: Map<string, Form>;
}

export type MnemonicTable = ReadonlyMap<string, ZilogMnemonic>;

/** A mnemonic with the patterns of its operands, such as `LD BC,(IX+d)`, and what it makes. */
export type Row = readonly [spelling: string, form: Form];

const ARITHMETIC = new Set(['ADD', 'ADC', 'SUB', 'SBC', 'AND', 'XOR', 'OR', 'CP']);

/** The other ways that assemblers let an instruction's operands be written. */
function otherSpellings(mnemonic: string, key: string): string[] {
  const keys = [key];
  if (ARITHMETIC.has(mnemonic)) keys.push(key.startsWith('A,') ? key.slice(2) : key.includes(',') ? key : `A,${key}`);
  if (mnemonic === 'EX') keys.push(key.replace("'", ''), key.split(',').reverse().join());
  if (mnemonic === 'JP' && key[0] === '(') keys.push(key.slice(1, -1));
  if (mnemonic === 'IN' && /^(F,)?\(C\)$/.test(key)) keys.push('F,(C)', '(C)', '(HL),(C)');
  if (mnemonic === 'OUT' && key === '(C),0') keys.push('(C),(HL)');
  if (mnemonic === 'IN' || mnemonic === 'OUT') keys.push(key.replace('(n)', 'n'), key.replace('(C)', '(BC)'));
  return keys.flatMap((each) => [each, each.replace('+d', '')]);
}

let table: Map<string, ZilogMnemonic> | undefined;

export function zilogMnemonics(): MnemonicTable {
  if (table) return table;
  table = new Map();
  for (const instruction of instructions()) {
    const { mnemonic: name, operands } = instruction.zilog;
    const mnemonic = table.get(name) ?? { name, forms: new Map() };
    table.set(name, mnemonic);
    const form = [instruction];
    for (const key of otherSpellings(name, operands.join().replace(/nn|e/, 'n'))) mnemonic.forms.set(key, form);
  }
  const [shift, exchange] = [table.get('SLL'), table.get('EX')?.forms.get("AF,AF'")];
  if (shift) table.set('SLI', shift).set('SL1', shift);
  if (exchange) table.set('EXA', { name: 'EXA', forms: new Map([['', exchange]]) });
  return table;
}

/** A table with more forms than another. It is made when it is first wanted. */
export function extending(base: () => MnemonicTable, rows: () => Iterable<Row>): () => MnemonicTable {
  let extended: Map<string, ZilogMnemonic> | undefined;
  return () => {
    if (extended) return extended;
    extended = new Map(base());
    for (const [spelling, form] of rows()) {
      const [name, key = ''] = spelling.split(' ');
      const known = extended.get(name);
      const mnemonic = known && known !== base().get(name) ? known : { name, forms: new Map(known?.forms) };
      extended.set(name, mnemonic);
      mnemonic.forms.set(key, form).set(key.replace('+d', ''), form);
    }
    return extended;
  };
}
