import type { Load } from '../../cpm/events';
import { PageZero } from '../../cpm/layout';
import type { Bank } from '../../machine/memory';
import { Mark } from '../../z80/cpu';
import type { Finding, Mode, Monitor, MonitorContext, MonitorHost, MonitorKind, Suspicion } from './monitor';
import { MONITORS } from './registry';
import { type Ruin, RuinedCode } from './ruined-code';
import { Sieve } from './sieve';

export interface MonitorStates {
  readonly warning: ReadonlySet<string>;
  readonly states: ReadonlyMap<MonitorKind, unknown>;
  readonly ruins: readonly Ruin[];
}

/** The monitors that two sets of filters call for: those that stop the program, and those that only warn. */
export class MonitorSet {
  /** The filters that warn, where they do not stop. */
  warning: ReadonlySet<string> = new Set();
  /** Comes before the monitors hear of a load, so that any that it starts hear of it too. */
  beforeLoad?: (load: Load) => void;

  private readonly running = new Map<MonitorKind, Monitor>();
  private readonly context: MonitorContext;
  private readonly sieve: Sieve;
  private readonly ruined: RuinedCode;
  /** The filters that stop. Their monitors have followed the whole run. */
  private stopping: ReadonlySet<string> = new Set();

  constructor(
    private readonly host: MonitorHost,
    private readonly kinds: readonly MonitorKind[] = MONITORS,
  ) {
    const { machine, programs, events, log } = host;
    this.sieve = new Sieve(host);
    const [wants, report, modeOf] = [this.wants.bind(this), this.report.bind(this), this.modeOf.bind(this)];
    this.ruined = new RuinedCode(host, report);
    const reportIfRun = this.ruined.add.bind(this.ruined);
    let caller = 0;
    const noteCaller = () => ((caller = machine.cpu.previousInstruction), false);
    if (events) machine.watches.add({ execute: noteCaller }).mark(PageZero.Bdos, 1, Mark.Execute);
    events?.listen({ loaded: (load) => this.loaded(load) });
    this.context = { machine, programs, events, log, wants, report, reportIfRun, modeOf, lastBdosCaller: () => caller };
  }

  modeOf(filter: string): Mode | undefined {
    return this.stopping.has(filter) ? 'stop' : this.warning.has(filter) ? 'warn' : undefined;
  }

  /** Whether any of the filters needs monitors that have followed the whole run, and has none. */
  lacks(filters: ReadonlySet<string>): boolean {
    const isServed = (filter: string) => this.kinds.some((kind) => kind.filters.includes(filter));
    return [...filters].some((filter) => !this.stopping.has(filter) && isServed(filter));
  }

  /** Replaces them all with new ones, which know nothing of the run so far. */
  start(stopping: ReadonlySet<string>, warning: ReadonlySet<string> = new Set()): void {
    this.dispose();
    this.stopping = stopping;
    this.warnOf(warning);
  }

  /** Ends the stopping of all other filters. */
  keepOnly(filters: ReadonlySet<string>): void {
    this.stopping = new Set([...this.stopping].filter((filter) => filters.has(filter)));
    this.update();
  }

  /** A monitor that this starts knows nothing of the run so far: call it as a program is loaded, or before a restore. */
  warnOf(filters: ReadonlySet<string>): void {
    this.warning = filters;
    this.update();
  }

  dispose(): void {
    for (const monitor of this.running.values()) monitor.dispose();
    this.running.clear();
    this.ruined.restore([]);
  }

  /** As `MonitorContext.report`. */
  report(finding: Finding): boolean {
    if (!this.wants(finding)) return false;
    if (this.modeOf(finding.filter) === 'warn') return (this.host.warnings?.add(finding), false);
    const stops = this.host.report(finding);
    if (stops) this.sieve.noteReport(finding);
    return stops;
  }

  edited(address: number, length: number, bank?: Bank): void {
    for (const monitor of this.running.values()) monitor.edited?.(address, length, bank);
  }

  save(): MonitorStates {
    const states = new Map([...this.running].map(([kind, monitor]) => [kind, monitor.save?.()]));
    return { warning: this.warning, states, ruins: this.ruined.ruins };
  }

  /** Call `warnOf` with the saved filters first, and then restore the machine. */
  restore({ states, ruins }: MonitorStates): void {
    this.ruined.restore(ruins);
    for (const [kind, monitor] of this.running) monitor.restore?.(states.get(kind));
  }

  private loaded(load: Load): void {
    this.beforeLoad?.(load);
    this.ruined.restore([]);
    for (const monitor of this.running.values()) monitor.loaded?.(load);
  }

  private wants(suspicion: Suspicion): boolean {
    const mode = this.modeOf(suspicion.filter);
    return (mode === 'warn' ? !!this.host.warnings?.wants(suspicion) : !!mode) && this.sieve.passes(suspicion);
  }

  private update(): void {
    for (const kind of this.kinds) {
      const monitor = this.running.get(kind);
      const isWanted = kind.filters.length === 0 || kind.filters.some((filter) => this.modeOf(filter));
      if (isWanted && !monitor) this.running.set(kind, kind.create(this.context));
      if (isWanted || !monitor) continue;
      monitor.dispose();
      this.running.delete(kind);
    }
  }
}
