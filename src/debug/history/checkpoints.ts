import type { MachineState } from '../../machine/machine';
import type { MonitorStates } from '../monitors/monitor-set';
import type { Loaded } from '../programs/load-tracker';

/** What all the checkpoints together may hold. */
export const HISTORY_BYTES = 128 << 20;
/** At most what one holds apart from disks and calls: every bank, and a few maps of memory for the monitors. */
const STATE_BYTES = 384 << 10;

export interface Checkpoint {
  readonly machine: MachineState;
  readonly loaded: Loaded;
  readonly monitors: MonitorStates;
  /** How many bytes had been written to disks, counting from the launch along this line of history. */
  readonly written: number;
}

/**
 * Saved states in order of time, within a fixed budget. They are kept dense near the present moment and sparse far from
 * it, so going back takes a time in proportion to the distance. The first is never dropped.
 */
export class Checkpoints {
  private readonly list: Checkpoint[] = [];

  /** No state's disks can differ from those of the one before by more than all the sectors that were ever written. */
  constructor(private readonly drives: { readonly distinctBytesWritten: number }) {}

  /** An upper bound on the memory in use, apart from the one copy of each sector that the disks hold anyway. */
  get bytes(): number {
    const { distinctBytesWritten } = this.drives;
    return this.list.reduce(
      (total, { machine, written }, index) => {
        const sectors = Math.min(written - (this.list[index - 1]?.written ?? 0), distinctBytesWritten);
        const { calls, shadow } = machine.cpu;
        return total + STATE_BYTES + calls.length + (shadow?.memory.byteLength ?? 0) + sectors;
      },
      -Math.min(distinctBytesWritten, this.list.at(-1)?.written ?? 0),
    );
  }

  /** The latest at or before a moment, or else the first. */
  at(cycles: number): Checkpoint {
    return this.list[Math.max(this.indexAt(cycles), 0)];
  }

  add(checkpoint: Checkpoint): void {
    const now = checkpoint.machine.cycles;
    const index = this.indexAt(now);
    if (this.list[index]?.machine.cycles === now) return;
    this.list.splice(index + 1, 0, checkpoint);
    while (this.list.length > 2 && this.bytes > HISTORY_BYTES) this.list.splice(this.leastUseful(now), 1);
  }

  dropAfter(cycles: number): void {
    this.list.length = this.indexAt(cycles) + 1;
  }

  private indexAt(cycles: number): number {
    return this.list.findLastIndex(({ machine }) => machine.cycles <= cycles);
  }

  /** The one that leaves the smallest gap for its distance from the present. */
  private leastUseful(now: number): number {
    const time = (index: number) => this.list[index].machine.cycles;
    let least = { index: 1, loss: Infinity };
    for (let index = 1; index < this.list.length - 1; index++) {
      const loss = (time(index + 1) - time(index - 1)) / Math.abs(time(index) - now);
      if (loss < least.loss) least = { index, loss };
    }
    return least.index;
  }
}
