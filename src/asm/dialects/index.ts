import type { DialectName } from '../types';
import type { Dialect } from './dialect';
import { DRI, DRI_WITH_Z80 } from './dri';
import { M80, MRAS, TRS80, Z80AS, Z80PACK } from './m80';
import { SJASMPLUS } from './sjasmplus';
import { TASM } from './tasm';
import { UNSUPPORTED } from './unsupported';
import { Z88DK } from './z88dk';
import { ASL, PASMO, Z80ASM, ZASM, ZILOG } from './zilog';
import { OLD_ZMAC, ZMAC } from './zmac';

/** The dialects that a user can name. */
export const DIALECT: Readonly<Record<DialectName, Dialect>> = {
  dri: DRI,
  m80: M80,
  zilog: ZILOG,
  tasm: TASM,
  sjasmplus: SJASMPLUS,
  z88dk: Z88DK,
  zmac: ZMAC,
};

/** Those, and the variants that only a build file or the source itself can ask for. */
export const ALL_DIALECTS: readonly Dialect[] = [
  ...Object.values(DIALECT),
  PASMO,
  Z80ASM,
  ZASM,
  ASL,
  Z80AS,
  Z80PACK,
  TRS80,
  MRAS,
  OLD_ZMAC,
  DRI_WITH_Z80,
];

/** Whether a command is an assembler for these processors, supported or not. */
export function isAssembler(name: string): boolean {
  return [...ALL_DIALECTS, ...UNSUPPORTED].some(({ evidence }) => evidence.commands.includes(name));
}
