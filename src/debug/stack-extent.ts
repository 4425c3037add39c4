// How deep the stack has been. The CPU notes each byte that it pushes onto, so this is exact and costs next to nothing.
import { ByteRole } from '../asm/debug-info';
import type { Load } from '../cpm/events';
import { sharedCopy } from '../machine/memory';
import { ADDRESS_SPACE, Reach } from '../z80/layout';
import type { Monitor, MonitorContext, MonitorKind } from './monitors/monitor';
import type { Target } from './target';

/** The bytes from `deepest` up to `top`, which is not one of them. */
export interface StackExtent {
  readonly top: number;
  readonly deepest: number;
}

const WORD = 2;

/** Of the stack that SP is in, since the program was loaded. A routine's locals may leave gaps between its pushes. */
export function stackExtent({ machine: { cpu }, programs }: Target): StackExtent {
  const sp = cpu.sp || ADDRESS_SPACE;
  const furthestPush = (from: number, step: number) => {
    let last: number | undefined;
    for (let at = from; Math.abs(at - (last ?? from)) <= Reach.SameStack && at in cpu.pushes; at += step) {
      if (cpu.pushes[at]) last = at;
      else if (programs.statementAt(at)?.role === ByteRole.Code) break;
    }
    return last;
  };
  const highest = furthestPush(sp, 1);
  return { top: highest === undefined ? sp : highest + WORD, deepest: furthestPush(sp - 1, -1) ?? sp };
}

/** Starts the CPU's record afresh for each program, and takes it back in time. */
class PushRecord implements Monitor<Int32Array> {
  private readonly words: Int32Array;
  private saved?: Int32Array;

  constructor(private readonly context: MonitorContext) {
    const { buffer, byteOffset, length } = context.machine.cpu.pushes;
    this.words = new Int32Array(buffer, byteOffset, length / Int32Array.BYTES_PER_ELEMENT);
  }

  loaded({ kind }: Load): void {
    const { pushes, sp } = this.context.machine.cpu;
    if (kind === 'program' || kind === 'utility') pushes.fill(0)[sp] = 1;
  }

  save(): Int32Array {
    return (this.saved = sharedCopy(this.words, this.saved));
  }

  restore(saved: Int32Array): void {
    this.words.set((this.saved = saved));
  }

  dispose(): void {}
}

export const pushRecord: MonitorKind = { filters: [], create: (context) => new PushRecord(context) };
