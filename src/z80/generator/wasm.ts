// As much of WebAssembly's binary format as the CPU needs. Values are 32-bit integers unless a name says otherwise.

/** Bytes, in any nesting, with branches that name their blocks. */
export type Code =
  | number
  | readonly Code[]
  | { readonly opener: number; readonly label: string; readonly body: Code }
  | { readonly depthOf: string };

export enum Op {
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  Else = 0x05,
  End = 0x0b,
  Branch = 0x0c,
  BranchIf = 0x0d,
  BranchTable = 0x0e,
  Return = 0x0f,
  Call = 0x10,
  CallIndirect = 0x11,
  Select = 0x1b,
  LocalGet = 0x20,
  LocalSet = 0x21,
  LocalTee = 0x22,
  Load = 0x28,
  LoadFloat = 0x2b,
  LoadSignedByte = 0x2c,
  LoadByte = 0x2d,
  LoadWord = 0x2f,
  Store = 0x36,
  StoreFloat = 0x39,
  StoreByte = 0x3a,
  StoreWord = 0x3b,
  Constant = 0x41,
  IsZero = 0x45,
  Equal = 0x46,
  NotEqual = 0x47,
  Less = 0x49,
  AtLeastSigned = 0x4e,
  AtLeast = 0x4f,
  Add = 0x6a,
  Sub = 0x6b,
  And = 0x71,
  Or = 0x72,
  Xor = 0x73,
  ShiftLeft = 0x74,
  ShiftRightSigned = 0x75,
  ShiftRight = 0x76,
  AddFloat = 0xa0,
  SubFloat = 0xa1,
  ToFloat = 0xb7,
}

const I32 = 0x7f;
const NO_RESULT = 0x40;
const BYTE_ALIGNED = 0;

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

export const constant = (value: number): Code => [Op.Constant, signed(value)];
export const getLocal = (index: number): Code => [Op.LocalGet, unsigned(index)];
export const setLocal = (index: number, value: Code): Code => [value, Op.LocalSet, unsigned(index)];
export const teeLocal = (index: number, value: Code): Code => [value, Op.LocalTee, unsigned(index)];
export const load = (op: Op, address: Code, offset = 0): Code => [address, op, BYTE_ALIGNED, unsigned(offset)];
export const store = (op: Op, address: Code, value: Code, offset = 0): Code => load(op, [address, value], offset);
export const call = (index: number, ...args: Code[]): Code => [args, Op.Call, unsigned(index)];
/** Calls a function of the table. */
export const callEntry = (entry: Code, type: Signature): Code => [entry, Op.CallIndirect, typeIndex(type), 0];

/** An operator whose right operand is a constant. */
export const withConstant = (left: Code, op: Op, right: number): Code => [left, constant(right), op];

export const block = (label: string, ...body: Code[]): Code => ({ opener: Op.Block, label, body });
export const loop = (label: string, ...body: Code[]): Code => ({ opener: Op.Loop, label, body });
export const when = (condition: Code, ...body: Code[]): Code => [condition, { opener: Op.If, label: '', body }];
export const branch = (label: string): Code => [Op.Branch, { depthOf: label }];
export const branchIf = (label: string, condition: Code): Code => [condition, Op.BranchIf, { depthOf: label }];

/**
 * Runs one of the cases, each of which must end with a branch. A missing case branches to `otherwise`, and cases that
 * are alike share their code.
 */
export function dispatch(index: Code, cases: readonly (Code | undefined)[], otherwise: string): Code {
  const texts = cases.map((body) => JSON.stringify(body));
  const labels = [...cases.map((body, at) => (body ? `case ${texts.indexOf(texts[at])}` : otherwise)), otherwise];
  const table: Code = [index, Op.BranchTable, unsigned(cases.length), labels.map((depthOf) => ({ depthOf }))];
  const isFirst = (at: number) => labels[at] === `case ${at}`;
  return cases.reduce<Code>((inner, body = [], at) => (isFirst(at) ? [block(labels[at], inner), body] : inner), table);
}

export function toBytes(code: Code, bytes: number[] = [], labels: string[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else if ('depthOf' in code) {
    const at = labels.lastIndexOf(code.depthOf);
    if (at < 0) throw new Error(`No block is named ${code.depthOf}.`);
    toBytes(unsigned(labels.length - 1 - at), bytes);
  } else if ('opener' in code) {
    bytes.push(code.opener, NO_RESULT);
    labels.push(code.label);
    toBytes([code.body, Op.End], bytes, labels);
    labels.pop();
  } else for (const part of code) toBytes(part, bytes, labels);
  return bytes;
}

export interface Signature {
  readonly parameters: number;
  readonly returns: boolean;
}

export interface Func extends Signature {
  /** Besides the parameters. */
  readonly locals: number;
  readonly body: Code;
  readonly exportAs?: string;
}

export const PROCEDURE: Signature = { parameters: 0, returns: false };

const MAX_PARAMETERS = 3;
const typeIndex = ({ parameters, returns }: Signature) => 2 * parameters + Number(returns);

export interface Module {
  /** From the import object `cpu`, which also has `memory`. They come first in the numbering of functions. */
  readonly imports: Readonly<Record<string, Signature>>;
  readonly functions: readonly Func[];
  /** The functions that `callEntry` reaches. */
  readonly table?: readonly number[];
  readonly data?: readonly { offset: number; bytes: readonly number[] }[];
}

enum Section {
  Type = 1,
  Import = 2,
  Function = 3,
  Table = 4,
  Export = 7,
  Element = 9,
  Code = 10,
  Data = 11,
}

enum External {
  Function = 0,
  Memory = 2,
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code) => vector(toBytes(code));
const name = (text: string) => vector([...text].map((character) => character.charCodeAt(0)));
const exactly = (size: number): Code => [1, unsigned(size), unsigned(size)];
const placedAt = (offset: number): Code => [0, constant(offset), Op.End];
const section = (id: Section, items: readonly Code[]): Code => (items.length ? [id, sized(vector(items))] : []);

export function encodeModule({ imports, functions, table, data = [] }: Module, memoryPages: number): Uint8Array {
  const types: Code[] = [];
  for (let parameters = 0; parameters <= MAX_PARAMETERS; parameters++)
    for (const results of [[], [I32]])
      types.push([FUNCTION_TYPE, vector(Array<number>(parameters).fill(I32)), vector(results)]);
  const imported = Object.entries(imports).map(([key, type]) => [name(key), External.Function, typeIndex(type)]);
  const memory = [name('memory'), External.Memory, exactly(memoryPages)];
  const exported = functions.flatMap(({ exportAs }, at) =>
    exportAs ? [[name(exportAs), External.Function, unsigned(imported.length + at)]] : [],
  );
  const bodies = functions.map(({ locals, body }) => sized([vector([[unsigned(locals), I32]]), body, Op.End]));
  const sections = [
    section(Section.Type, types),
    section(
      Section.Import,
      [...imported, memory].map((item) => [name('cpu'), item]),
    ),
    section(Section.Function, functions.map(typeIndex)),
    section(Section.Table, table ? [[FUNCTION_REFERENCE, exactly(table.length)]] : []),
    section(Section.Export, exported),
    section(Section.Element, table ? [[placedAt(0), vector(table.map(unsigned))]] : []),
    section(Section.Code, bodies),
    section(
      Section.Data,
      data.map(({ offset, bytes }) => [placedAt(offset), vector(bytes)]),
    ),
  ];
  return Uint8Array.from(toBytes([HEADER, sections]));
}
