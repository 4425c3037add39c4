import { PageZero } from '../../cpm/layout';
import type { Bank } from '../../machine/memory';
import { Mark } from '../../z80/cpu';
import type { Finding, Monitor, MonitorContext, MonitorHost, MonitorKind, Suspicion } from './monitor';
import { MONITORS } from './registry';
import { Sieve } from './sieve';

/** The monitors that a set of filters calls for. */
export class MonitorSet {
  private readonly running = new Map<MonitorKind, Monitor>();
  private readonly context: MonitorContext;
  private readonly sieve: Sieve;
  private filters: ReadonlySet<string> = new Set();

  constructor(
    private readonly host: MonitorHost,
    private readonly kinds: readonly MonitorKind[] = MONITORS,
  ) {
    const { machine, programs, events, log } = host;
    this.sieve = new Sieve(host);
    const [wants, report] = [this.wants.bind(this), this.report.bind(this)];
    let caller = 0;
    const noteCaller = () => ((caller = machine.cpu.previousInstruction), false);
    if (events) machine.watches.add({ execute: noteCaller }).mark(PageZero.Bdos, 1, Mark.Execute);
    this.context = { machine, programs, events, log, wants, report, lastBdosCaller: () => caller };
  }

  /** Whether the filters call for a monitor that is not running. */
  lacks(filters: ReadonlySet<string>): boolean {
    return this.wanted(filters).some((kind) => !this.running.has(kind));
  }

  /** Replaces them all with new ones, which know nothing of the run so far. */
  start(filters: ReadonlySet<string>): void {
    this.keepOnly(new Set());
    this.filters = filters;
    for (const kind of this.wanted(filters)) this.running.set(kind, kind.create(this.context));
  }

  keepOnly(filters: ReadonlySet<string>): void {
    this.filters = filters;
    for (const [kind, monitor] of this.running) {
      if (this.wanted(filters).includes(kind)) continue;
      monitor.dispose();
      this.running.delete(kind);
    }
  }

  /** As `MonitorContext.report`. */
  report(finding: Finding): boolean {
    const stops = this.wants(finding) && this.host.report(finding);
    if (stops) this.sieve.noteReport(finding);
    return stops;
  }

  edited(address: number, length: number, bank?: Bank): void {
    for (const monitor of this.running.values()) monitor.edited?.(address, length, bank);
  }

  save(): ReadonlyMap<MonitorKind, unknown> {
    return new Map([...this.running].map(([kind, monitor]) => [kind, monitor.save?.()]));
  }

  restore(states: ReadonlyMap<MonitorKind, unknown>): void {
    for (const [kind, monitor] of this.running) monitor.restore?.(states.get(kind));
  }

  private wants(suspicion: Suspicion): boolean {
    return this.filters.has(suspicion.filter) && this.sieve.passes(suspicion);
  }

  private wanted(filters: ReadonlySet<string>): MonitorKind[] {
    return this.kinds.filter((kind) => kind.filters.some((filter) => filters.has(filter)));
  }
}
