/**
 * Fits the machine's time to the host's.
 *
 *   const outcome = machine.run(pacer.nextLimit());
 *   await sleep(pacer.restAfter(outcome));
 */
import { type Machine, Outcome } from '../machine/machine';
import { CLOCK_HZ, TICK_CYCLES } from '../machine/timing';

export const SPEEDS = ['max', 'real'] as const;
export type Speed = (typeof SPEEDS)[number];

const CYCLES_PER_MS = CLOCK_HZ / 1000;
/** A slice takes about this long, so that a key or a Pause is seen at once. */
const SLICE_MS = 8;
const MIN_SLICE = 20_000;
const MAX_SLICE = 8_000_000;
/** At real speed a slice is a tick, but a program that only waits need not wake the host so often. */
const SPINNING_SLICE = 4 * TICK_CYCLES;
const MIN_SPINNING_REST_MS = 60;
/** After a wait or a stop, the machine does not hurry to make up more than this. */
const MAX_LAG_MS = 150;
/** A program that spins on console status rests at least this many times as long as it ran. */
const IDLE_REST_RATIO = 100;
const MIN_IDLE_REST_MS = 50;
const MAX_IDLE_REST_MS = 200;

export const milliseconds = () => Number(process.hrtime.bigint()) / 1e6;

export class Pacer {
  private slice = TICK_CYCLES;
  private sliceStart = { ms: 0, cycles: 0 };
  /** The host's time at which the machine would have been switched on, had it always run at real speed. */
  private epoch = -Infinity;

  constructor(
    private readonly machine: Machine,
    private readonly speed: Speed = 'max',
    private readonly now = milliseconds,
  ) {}

  /** The T-state count to run to now. */
  nextLimit(): number {
    const { cycles } = this.machine.cpu;
    this.sliceStart = { ms: this.now(), cycles };
    const epoch = this.sliceStart.ms - cycles / CYCLES_PER_MS;
    if (Math.abs(epoch - this.epoch) > MAX_LAG_MS) this.epoch = epoch;
    if (this.speed === 'max') return cycles + this.slice;
    return cycles + (this.machine.isSpinning ? SPINNING_SLICE : Math.min(this.slice, TICK_CYCLES));
  }

  /** The milliseconds to rest after that run; Infinity if only a key can help. A key ends any rest but a `Limit`'s. */
  restAfter(outcome: Outcome): number {
    const { cpu, journal, keys } = this.machine;
    const now = this.now();
    const ranFor = now - this.sliceStart.ms;
    const ahead = Math.max(0, this.epoch + cpu.cycles / CYCLES_PER_MS - now);
    if (outcome === Outcome.Limit) this.fitSlice(ranFor, cpu.cycles - this.sliceStart.cycles);
    if (outcome !== Outcome.Waiting && outcome !== Outcome.Idle) return this.speed === 'real' ? ahead : 0;

    if (outcome === Outcome.Waiting) return Infinity;
    if (this.speed === 'real') return cpu.halted || ahead >= MIN_SPINNING_REST_MS ? ahead : 0;
    if (keys.isEnded || journal.replaying) return 0;
    if (cpu.halted) return ahead;
    return Math.min(Math.max(ranFor * IDLE_REST_RATIO, MIN_IDLE_REST_MS), MAX_IDLE_REST_MS);
  }

  /** Whether the program is waiting for a key after that outcome, by blocking or by spinning. */
  wantsKey(outcome: Outcome): boolean {
    return outcome === Outcome.Waiting || (outcome === Outcome.Idle && !this.machine.cpu.halted);
  }

  private fitSlice(ms: number, cycles: number): void {
    const fitting = (cycles * SLICE_MS) / Math.max(ms, 0.01);
    this.slice = Math.round(Math.max(MIN_SLICE, Math.min(fitting, this.slice * 4, MAX_SLICE)));
  }
}
