import { Watch } from '../../machine/watches';
import { Mark } from '../../z80/cpu';
import { DebugError } from '../debug-error';
import { evaluate } from '../expressions/evaluate';
import type { Supervisor } from '../history/timeline';
import { isRepeating } from '../stepping/places';
import { isInSystem, servedCall, type Target } from '../target';
import { describeAccess, type MemoryAccess, noteAccess } from './access';
import type { Binding, Site } from './bind';
import type { Breakpoint } from './breakpoint';
import type { HitCounter } from './hit-counter';
import { addressOf, isAt } from './sites';

const ACCESS_MARKS = { read: Mark.Read, write: Mark.Write, readWrite: Mark.Read | Mark.Write };

/** A breakpoint has been reached, and its condition holds. */
export interface Hit {
  readonly breakpoint: Breakpoint;
  /** When the instruction began; for an access by the system, when the program called it. */
  readonly cycles: number;
  /** The level of a line breakpoint's line. */
  readonly level?: number;
  /** What happened, where the place does not say. */
  readonly text?: string;
}

interface Armed {
  readonly breakpoint: Breakpoint;
  readonly site: Site;
  readonly start: number;
  readonly end: number;
  readonly marks: number;
}

/** Finds the hits of breakpoints, while someone listens. It is for the listener to count them, log them or stop. */
export class BreakpointWatch implements Supervisor {
  private readonly watch: Watch;
  private bindings: ReadonlyMap<Breakpoint, Binding> = new Map();
  private code = new Map<number, Armed[]>();
  private data: Armed[] = [];
  /** The accesses whose instruction or system call is still running. */
  private readonly touches = new Map<Breakpoint, MemoryAccess>();
  private listener?: (hits: Hit[]) => boolean;

  constructor(private readonly target: Target) {
    const observer = {
      execute: (pc: number) => this.execute(pc),
      read: (address: number) => this.access(address, Mark.Read),
      write: (address: number) => void this.access(address, Mark.Write),
    };
    this.watch = new Watch(observer, target.machine.watches);
    target.programs.tracker.onChange(() => this.arm());
  }

  get wantsSteps(): boolean {
    return this.touches.size > 0;
  }

  get hasAny(): boolean {
    return [...this.bindings.values()].some(({ sites }) => sites.length > 0);
  }

  get counters(): HitCounter[] {
    return [...this.bindings.keys()].flatMap(({ hits }) => hits ?? []);
  }

  use(bindings: ReadonlyMap<Breakpoint, Binding>): void {
    this.bindings = bindings;
    this.touches.clear();
    this.arm();
  }

  /** The listener returns true to stop before the instruction. Returns the function that ends the listening. */
  listen(listener: (hits: Hit[]) => boolean): () => void {
    this.listener = listener;
    this.target.machine.watches.attach(this.watch);
    return () => {
      this.settle();
      this.listener = undefined;
      this.watch.dispose();
    };
  }

  /** A data breakpoint's condition sees memory as the instruction, or the whole system call, leaves it. */
  afterRun(): void {
    if (this.wantsSteps && !(isInSystem(this.target) && servedCall(this.target))) this.settle();
  }

  private arm(): void {
    const { marks } = this.watch;
    marks.fill(0);
    this.code = new Map();
    this.data = [];
    for (const [breakpoint, { sites }] of this.bindings) {
      const { where } = breakpoint.request;
      const [length, bits] =
        where.kind === 'data' ? [where.range.length, ACCESS_MARKS[where.access]] : [1, Mark.Execute];
      for (const site of sites) {
        const start = addressOf(site, this.target);
        if (start === undefined) continue;
        const armed = { breakpoint, site, start, end: start + length, marks: bits };
        for (let address = start; address < armed.end; address++) marks[address] |= bits;
        if (where.kind === 'data') this.data.push(armed);
        else this.code.set(start, [...(this.code.get(start) ?? []), armed]);
      }
    }
    this.watch.replace(marks);
  }

  private execute(pc: number): boolean {
    const { target } = this;
    if (isRepeating(target)) return false;
    const hits: Hit[] = [];
    for (const { breakpoint, site } of this.code.get(pc) ?? []) {
      if (!isAt(site, pc, target) || hits.some((hit) => hit.breakpoint === breakpoint)) continue;
      const level = site.kind === 'line' ? site.level : undefined;
      this.addIfMet(hits, { breakpoint, cycles: target.machine.cpu.cycles, level });
    }
    return hits.length > 0 && (this.listener?.(hits) ?? false);
  }

  private access(address: number, mark: Mark): void {
    const { target } = this;
    for (const { breakpoint, site, start, end, marks } of this.data) {
      if (!(marks & mark) || address < start || address >= end || this.touches.has(breakpoint)) continue;
      if (!isAt(site, address, target)) continue;
      this.touches.set(breakpoint, noteAccess(target, address, mark));
      target.machine.stop();
    }
  }

  private settle(): void {
    const hits: Hit[] = [];
    for (const [breakpoint, touch] of this.touches) {
      const text = describeAccess(this.target, touch, this.target.machine.memory.peek(touch.address));
      this.addIfMet(hits, { breakpoint, cycles: touch.cycles, text });
    }
    this.touches.clear();
    if (hits.length > 0) this.listener?.(hits);
  }

  /** A condition that cannot be worked out is a hit, which says why. */
  private addIfMet(hits: Hit[], hit: Hit): void {
    const { condition } = hit.breakpoint;
    try {
      if (!condition || evaluate(condition, this.target).value !== 0) hits.push(hit);
    } catch (error) {
      if (!(error instanceof DebugError)) throw error;
      hits.push({ ...hit, text: `The breakpoint's condition failed: ${error.message}` });
    }
  }
}
