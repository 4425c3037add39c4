export type CallRegister = 'A' | 'B' | 'C' | 'E' | 'H' | 'BC' | 'DE' | 'HL';

/** What a register holds, so that a trace or a variables view can decode it. */
export type ValueKind =
  // Plain values.
  | 'byte'
  | 'word'
  | 'char'
  | 'address'
  | 'drive' // 0 is A:
  | 'drive-vector' // Bit 0 is A:
  | 'code' // One of the value's `codes`.
  // Addresses of structures.
  | 'fcb'
  | 'rename-fcb' // The old name at 0 and the new one at 16.
  | 'string' // Text up to the output delimiter.
  | 'line-buffer' // Maximum, count, text.
  | 'character-block' // Address, length.
  | 'parse-block' // Address of the text, address of the FCB.
  | 'scb-block' // Offset, operation, value.
  | 'bios-block' // Function, A, BC, DE, HL.
  | 'rsx-block' // Function, count, parameter words.
  | 'date' // Day word, BCD hour, BCD minute.
  | 'password'; // Eight bytes.

export interface CallCode {
  readonly value: number;
  /** A few words in lower case, such as "not found". */
  readonly meaning: string;
}

/** A parameter or a result. */
export interface CallValue {
  readonly register: CallRegister;
  readonly kind: ValueKind;
  /** A phrase in lower case. */
  readonly description: string;
  /** Values with a meaning of their own. Any other value is what `kind` says. */
  readonly codes?: readonly CallCode[];
}

export interface SystemCall<Name extends string = string> {
  readonly number: number;
  readonly name: Name;
  /** One sentence. */
  readonly description: string;
  readonly parameters: readonly CallValue[];
  readonly results: readonly CallValue[];
  /** What H can hold when A is FFh, where the error mode lets physical and extended errors return. */
  readonly errors?: readonly CallCode[];
  /** Whether the call's purpose is to read or to write memory at the DMA address. */
  readonly dma?: 'reads' | 'writes';
  /** Set if control never comes back to the caller. */
  readonly neverReturns?: true;
}

type Details = Partial<Omit<SystemCall, 'number' | 'name' | 'description'>>;

export function call<Name extends string>(
  number: number,
  name: Name,
  description: string,
  details: Details = {},
): SystemCall<Name> {
  return { number, name, description, parameters: [], results: [], ...details };
}

export function codes(meanings: Record<number, string>): CallCode[] {
  return Object.entries(meanings).map(([value, meaning]) => ({ value: Number(value), meaning }));
}

export function value(
  register: CallRegister,
  kind: ValueKind,
  description: string,
  meanings?: Record<number, string>,
): CallValue {
  return { register, kind, description, ...(meanings && { codes: codes(meanings) }) };
}

/** The result of every status call but C_STAT. */
export const READY = value('A', 'code', 'status', { 0: 'not ready', 0xff: 'ready' });
