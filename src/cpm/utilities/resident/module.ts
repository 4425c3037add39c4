/**
 * An RSX whose code is TypeScript. It hears every BDOS call, warm starts, and the BIOS entries that it has patched. An
 * object of this class is only a view: all that the RSX knows is in its two pages, so it is saved with the machine.
 */
import type { Memory } from '../../../machine/memory';
import { GATE_SIZE, type Routine, STUB_SIZE, callThrough, jumpTo } from '../../../machine/routines';
import { Flag } from '../../../z80/flags';
import { BiosBlock } from '../../bdos/system-calls';
import { Bdos, Bios } from '../../calls';
import { PAGE_SIZE, biosEntry } from '../../layout';
import { Prefix, newPrefix } from '../../loader/chain';
import { RSX_PREFIX_SIZE } from '../../loader/formats';
import type { System } from '../../system';

export const MODULE_SIZE = 2 * PAGE_SIZE;

/** One for each patched entry of the BIOS: a stub, then the entry's number, or 0 once it has been put back. */
const Patch = { entry: STUB_SIZE, oldTarget: STUB_SIZE + 1, size: STUB_SIZE + 3 } as const;
const MAX_PATCHES = 4;

export const BDOS_STUB_AT = RSX_PREFIX_SIZE;
const PATCHES = BDOS_STUB_AT + STUB_SIZE;
const GATE = PATCHES + MAX_PATCHES * Patch.size;
const STAGE = GATE + GATE_SIZE;
/** From here on, the pages are a subclass's. */
export const OWN_DATA = STAGE + 1;

export enum Stage {
  Waiting,
  Active,
  /** It passes everything on until it can be removed. */
  Done,
}

/** A result for the caller, or undefined to pass the call on. */
export type Answer = Routine<number | undefined>;

export abstract class ResidentModule {
  protected readonly memory: Memory;

  constructor(
    protected readonly system: System,
    readonly base: number,
  ) {
    this.memory = system.machine.memory;
  }

  get stage(): Stage {
    return this.memory.peek(this.base + STAGE);
  }

  set stage(stage: Stage) {
    this.memory.poke(this.base + STAGE, stage);
  }

  /** Whether the caller is the BDOS or an older RSX, not a program. */
  protected get isCalledFromAbove(): boolean {
    return this.memory.peekWord(this.system.machine.cpu.sp) >= this.base + MODULE_SIZE;
  }

  /** Links the module into the chain, and patches WBOOT and `entries`. */
  install(name: string, stub: Uint8Array, entries: readonly number[]): void {
    const { base, memory } = this;
    const code = new Uint8Array(MODULE_SIZE);
    code.set(newPrefix(name, base, base + BDOS_STUB_AT));
    code.set(stub, BDOS_STUB_AT);
    this.system.chain.add(base, code);
    [Bios.WBOOT, ...entries].forEach((entry, index) => {
      const patch = base + PATCHES + index * Patch.size;
      memory.pokeBytes(patch, [...stub, entry]);
      memory.pokeWord(patch + Patch.oldTarget, memory.peekWord(operandOf(entry)));
      memory.pokeWord(operandOf(entry), patch);
    });
  }

  /** What the stub at an address does. */
  *enter(stub: number): Routine {
    const { cpu } = this.system.machine;
    const { bc, de, hl } = cpu;
    const isBdos = stub === this.base + BDOS_STUB_AT;
    const result = yield* isBdos
      ? this.hearBdos(cpu.c, de)
      : this.hearBios(this.memory.peek(stub + Patch.entry), cpu.c);
    Object.assign(cpu, { bc, de, hl });
    if (result === undefined) {
      return yield* jumpTo(isBdos ? this.base + Prefix.Next : this.memory.peekWord(stub + Patch.oldTarget));
    }
    if (isBdos) Object.assign(cpu, { a: result, b: 0, hl: result });
    else Object.assign(cpu, { a: result, f: result === 0 ? Flag.Z : 0 });
  }

  protected onCall?(number: number, de: number): Answer;
  protected onBiosCall?(entry: number, c: number): Answer;
  protected abstract onWarmStart(): Routine;

  /** Ends the module's work. It goes at the first warm start at which no later patch leads to it. */
  protected retire(): void {
    this.stage = Stage.Done;
    const patches = this.patches();
    if (patches.some(({ patch, entry }) => this.memory.peekWord(operandOf(entry)) !== patch)) return;
    for (const { patch, entry } of patches) {
      this.memory.pokeWord(operandOf(entry), this.memory.peekWord(patch + Patch.oldTarget));
      this.memory.poke(patch + Patch.entry, 0);
    }
    this.system.chain.flagForRemoval(this.base);
  }

  private patches(): { patch: number; entry: number }[] {
    return Array.from({ length: MAX_PATCHES }, (_, index) => this.base + PATCHES + index * Patch.size)
      .map((patch) => ({ patch, entry: this.memory.peek(patch + Patch.entry) }))
      .filter(({ entry }) => entry !== 0);
  }

  private *hearBdos(number: number, de: number): Answer {
    const entry = number === Bdos.S_BIOS ? this.memory.peek(de + BiosBlock.Number) : Bios.WBOOT;
    if (entry !== Bios.WBOOT && this.patches().some((patch) => patch.entry === entry)) {
      // The BDOS would make the call with bank 0 selected, where this module is not.
      const { cpu } = this.system.machine;
      cpu.c = this.memory.peek(de + BiosBlock.BC);
      yield* callThrough(this.base + GATE, biosEntry(entry));
      return cpu.a;
    }
    return this.stage === Stage.Done || !this.onCall ? undefined : yield* this.onCall(number, de);
  }

  private *hearBios(entry: number, c: number): Answer {
    if (this.stage === Stage.Done) {
      if (entry === Bios.WBOOT) this.retire();
    } else if (entry === Bios.WBOOT) yield* this.onWarmStart();
    else if (this.onBiosCall) return yield* this.onBiosCall(entry, c);
    return undefined;
  }
}

/** The address of the target of an entry's jump. */
const operandOf = (entry: number) => biosEntry(entry) + 1;
