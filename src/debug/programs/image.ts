// What a program's bytes, as it was built, say of it.
import { ByteRole } from '../../asm/debug-info';
import { disassemble } from '../../z80/disassembler';
import type { Target } from '../target';
import type { Program } from './program';

export function builtBytes({ info }: Program, address: number, size: number): Uint8Array {
  return info.bytes.subarray(address - info.origin, address - info.origin + size);
}

/** Whether the statement at an address in memory still has the bytes that it was assembled to. */
export function isAsBuilt({ programs, machine }: Target, address: number): boolean {
  const { program, statement, shift = 0 } = programs.locate(address) ?? {};
  if (!program || !statement || statement.role === ByteRole.Reserved) return false;
  const built = builtBytes(program, statement.loadAddress, statement.size);
  return built.every((byte, offset) => machine.memory.peek(statement.address + shift + offset) === byte);
}

/** Whether the program holds an address anywhere but in a jump or a call, and so may read or write there on purpose. */
export function takesAddress(program: Program, address: number): boolean {
  const { bytes, origin } = program.info;
  for (let at = 0; at + 1 < bytes.length; at++) {
    if ((bytes[at] | (bytes[at + 1] << 8)) !== address) continue;
    const statement = program.statementAt(origin + at);
    if (statement?.role !== ByteRole.Code) return true;
    const isOperand = origin + at === statement.address + statement.size - 2;
    if (isOperand && disassemble((one) => bytes[one - origin], statement.address).target === undefined) return true;
  }
  return false;
}

/** Where the program's data has these bytes, if it does. */
export function findData(program: Program, wanted: Uint8Array): number | undefined {
  const { bytes, origin } = program.info;
  for (let at = bytes.indexOf(wanted[0]); at >= 0; at = bytes.indexOf(wanted[0], at + 1)) {
    const isSame = wanted.every((byte, offset) => bytes[at + offset] === byte);
    if (isSame && program.roleAt(origin + at) === ByteRole.Data) return origin + at;
  }
  return undefined;
}
