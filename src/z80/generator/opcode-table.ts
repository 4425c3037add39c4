// A table with a small function for each opcode. A prefix's function goes on to the page that follows it.

import { decodeBytes, Prefix, type Instruction } from '../instructions';
import { Slot, slotOffset } from '../layout';
import { codeAt, storeSlot } from './state';
import { callEntry, constant, load, Op, toBytes, withConstant, type Func, type Signature } from './wasm';

/** The table has a page of 256 entries after each of these. IY shares the pages of IX. */
const PAGES = [[], [Prefix.Bits], [Prefix.Extended], [Prefix.IX], [Prefix.IX, Prefix.Bits, 0]];

export type Body = Pick<Func, 'locals' | 'body'>;

/** The page that this opcode leads to, or -1 if it ends an instruction. */
function pageAfter(prefix: number[], opcode: number): number {
  const bytes = [...prefix, opcode === Prefix.IY ? Prefix.IX : opcode];
  return PAGES.findIndex((page) => String(page.slice(0, 2)) === String(bytes));
}

function enterPage(page: number, opcode: number, signature: Signature): Body {
  const index = opcode === Prefix.IX ? Slot.IX : opcode === Prefix.IY ? Slot.IY : undefined;
  const entry = withConstant(load(Op.LoadByte, codeAt(PAGES[page].length)), Op.Add, page * 256);
  const chooseIndex = index === undefined ? [] : storeSlot(Slot.IndexRegister, constant(slotOffset(index)));
  return { locals: 0, body: [chooseIndex, callEntry(entry, signature)] };
}

/** The functions are numbered from `first`. Opcodes whose code is the same share one. */
export function opcodeTable(first: number, signature: Signature, compile: (instruction: Instruction) => Body) {
  const functions: Func[] = [];
  const numbers = new Map<string, number>();
  const entry = (prefix: number[], opcode: number): number => {
    const page = pageAfter(prefix, opcode);
    const { locals, body } = page < 0 ? compile(decodeBytes([...prefix, opcode])) : enterPage(page, opcode, signature);
    const bytes = toBytes(body);
    const number = numbers.get(String(bytes)) ?? first + functions.push({ ...signature, locals, body: bytes }) - 1;
    numbers.set(String(bytes), number);
    return number;
  };
  const table = PAGES.flatMap((prefix) => Array.from({ length: 256 }, (_, opcode) => entry(prefix, opcode)));
  return { functions, table };
}
