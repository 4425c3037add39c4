import type { Bank } from '../../machine/memory';
import type { Monitor, MonitorContext, MonitorKind } from './monitor';
import { MONITORS } from './registry';

/** The monitors that a set of filters calls for. */
export class MonitorSet {
  private readonly running = new Map<MonitorKind, Monitor>();

  constructor(private readonly context: MonitorContext) {}

  /** Whether the filters call for a monitor that is not running. */
  lacks(filters: ReadonlySet<string>): boolean {
    return wanted(filters).some((kind) => !this.running.has(kind));
  }

  /** Replaces them all with new ones, which know nothing of the run so far. */
  start(filters: ReadonlySet<string>): void {
    this.keepOnly(new Set());
    for (const kind of wanted(filters)) this.running.set(kind, kind.create(this.context));
  }

  keepOnly(filters: ReadonlySet<string>): void {
    for (const [kind, monitor] of this.running) {
      if (wanted(filters).includes(kind)) continue;
      monitor.dispose();
      this.running.delete(kind);
    }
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
}

function wanted(filters: ReadonlySet<string>): MonitorKind[] {
  return MONITORS.filter((kind) => kind.filters.some((filter) => filters.has(filter)));
}
