// Which system call a line is about: follows the assembled code from a load of C to the BDOS's entry.

import { ByteRole, type Emitted } from '../asm';
import { bdosCall, BDOS_CALLS, type SystemCall } from '../cpm/calls';
import { PageZero } from '../cpm/layout';
import { disassemble } from '../z80/disassembler';
import { decodeBytes, type Spelling } from '../z80/instructions';
import { codeOn } from './instructions';
import type { Source } from './source';

/** How many instructions may lie between the load and the BDOS. */
const REACH = 40;

const CHANGES_BC = /^(EXX|(LD|CP)[ID]R?)$/;
const ONLY_READS = /^(PUSH|OUT|BIT|CP|SUB|AND|OR|XOR|JP|JR|CALL|RET)$/;

export function callNamed(name: string): SystemCall | undefined {
  return BDOS_CALLS.find((call) => call.name === name.toUpperCase());
}

function changesC({ mnemonic, operands }: Spelling): boolean {
  const target = mnemonic === 'SET' || mnemonic === 'RES' ? operands.at(-1) : operands[0];
  return CHANGES_BC.test(mnemonic) || (!ONLY_READS.test(mnemonic) && (target === 'C' || target === 'BC'));
}

/** The constant that an instruction loads into C. */
function loadedIntoC({ bytes }: Emitted): number | undefined {
  const { mnemonic, operands } = decodeBytes(bytes).zilog;
  return mnemonic === 'LD' && /^(C,n|BC,nn)$/.test(operands.join()) ? bytes[1] : undefined;
}

const codeMaps = new WeakMap<Source, Map<number, Emitted>>();

/** By address. Modules that could not be linked have addresses in common, so each then stands alone. */
function codeAround(source: Source): ReadonlyMap<number, Emitted> {
  let code = codeMaps.get(source);
  if (code) return code;
  const { isLinked, modules } = source.program.analysis;
  const lines = (isLinked ? modules : [source.module]).flatMap((module) => [...module.lines.values()].flat());
  const pieces = lines.flatMap((line) => line?.emitted() ?? []).filter(({ role }) => role === ByteRole.Code);
  codeMaps.set(source, (code = new Map(pieces.map((piece) => [piece.address, piece]))));
  return code;
}

/** The instructions from a load of C to the one that enters the BDOS, if C keeps its value that far. */
function pathToBdos(source: Source, load: Emitted): Emitted[] | undefined {
  const code = codeAround(source);
  const path: Emitted[] = [];
  const returns: number[] = [];
  let next: number | undefined = load.address + load.size;
  while (next !== undefined && path.length < REACH) {
    const piece = code.get(next);
    if (!piece) return undefined;
    path.push(piece);
    const { instruction, target } = disassemble((at) => piece.bytes[at - piece.address], piece.address);
    const { mnemonic } = instruction.zilog;
    if (target === PageZero.Bdos) return path;
    if (changesC(instruction.zilog)) return undefined;
    next = piece.address + piece.size;
    if (instruction.tStatesTaken !== undefined) continue;
    if (mnemonic === 'CALL' || mnemonic === 'RST') returns.push(next);
    if (mnemonic.startsWith('RET')) next = returns.pop();
    else if (target !== undefined || mnemonic === 'JP') next = target;
  }
  return undefined;
}

/** The calls whose numbers a line loads into C for the BDOS. */
export function callsLoadedOn(source: Source, line: number): SystemCall[] {
  return codeOn(source, line).flatMap((piece) => {
    const call = bdosCall(loadedIntoC(piece) ?? NaN);
    return call && pathToBdos(source, piece) ? call : [];
  });
}

/** The call that a CALL or a jump makes, with the number that the lines before it load. */
export function callMadeBy(source: Source, line: number, jump: Emitted): SystemCall | undefined {
  const lines = Array.from({ length: Math.min(REACH, line) }, (_, back) => line - back).reverse();
  const before = lines.flatMap((each) => codeOn(source, each)).filter(({ address }) => address < jump.address);
  const load = before.findLast((piece) => loadedIntoC(piece) !== undefined);
  const passes = load && pathToBdos(source, load)?.some(({ address }) => address === jump.address);
  return passes ? bdosCall(loadedIntoC(load) ?? NaN) : undefined;
}
