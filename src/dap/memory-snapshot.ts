import type { Debugger } from '../debug/debugger';
import { evaluate } from '../debug/expressions/evaluate';
import { parseExpression } from '../debug/expressions/parser';
import { copyMemory, type MemoryCopy } from '../debug/inspect/memory-copy';
import { labelsIn, memoryMap, showsBank } from '../debug/inspect/memory-map';
import { stackExtent } from '../debug/stack-extent';
import { isUserError } from '../host/user-error';
import type { Bank } from '../machine/memory';
import { ADDRESS_SPACE } from '../z80/layout';
import type { MemorySnapshot } from './memory-protocol';

const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

function follow(expression: string, engine: Debugger): Pick<MemorySnapshot, 'target'> & { bank?: Bank } {
  try {
    const { value, bank } = evaluate(parseExpression(expression), engine);
    const target = value & (ADDRESS_SPACE - 1);
    return { target, bank: showsBank(engine, bank, target) ? undefined : bank };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { target: { error: error.message } };
  }
}

/** `before` is memory as it was when the program was last set going. */
export function memorySnapshot(
  engine: Debugger,
  before: MemoryCopy | undefined,
  request: { bank?: Bank; expression?: string },
): MemorySnapshot {
  const { memory, cpu } = engine.machine;
  const followed = request.expression?.trim() ? follow(request.expression, engine) : undefined;
  const bank = request.bank ?? followed?.bank;
  const bankAt = (address: number) => bank ?? memory.bankAt(address);
  const { pc: PC, sp: SP, hl: HL, de: DE, bc: BC, ix: IX, iy: IY } = cpu;
  const pointers = Object.entries({ PC, SP, HL, DE, BC, IX, IY }).filter(([, at]) => showsBank(engine, bank, at));
  const isStopped = engine.stop !== undefined;
  return {
    bank,
    bytes: base64(copyMemory(memory).view(bankAt)),
    before: before && isStopped ? base64(before.view(bankAt)) : undefined,
    regions: memoryMap(engine, bank),
    labels: labelsIn(engine, bank),
    pointers: Object.fromEntries(pointers),
    stack: showsBank(engine, bank, SP) ? stackExtent(engine) : undefined,
    target: followed?.target,
    cycles: cpu.cycles,
    isStopped,
  };
}
