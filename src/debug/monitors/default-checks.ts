import type { Outcome } from '../../machine/machine';
import { CLOCK_HZ } from '../../machine/timing';
import type { Target } from '../target';
import { CheckBudget } from './check-budget';
import type { MonitorSet } from './monitor-set';
import { FILTERS } from './registry';

const EVERY: ReadonlySet<string> = new Set(FILTERS.map(({ filter }) => filter));
/** The checks that leave the CPU in its fast loop. */
const QUICK: ReadonlySet<string> = new Set(['bdos-error', 'crash']);

/** Decides which checks warn: the quick ones always, and the slow ones from the load of a program with source. */
export class DefaultChecks {
  readonly budget: CheckBudget;

  constructor(
    private readonly target: Target,
    private readonly monitors: MonitorSet,
    private readonly log: (text: string) => void,
    tStates?: number,
  ) {
    this.budget = new CheckBudget(target.machine, tStates);
    monitors.beforeLoad = ({ kind }) => {
      if (kind !== 'program' && kind !== 'utility') return;
      monitors.warnOf(kind === 'program' && target.programs.hasSource ? EVERY : QUICK);
      this.budget.renew();
    };
  }

  /** A user's own system does not tell of what it loads. */
  get atStart(): ReadonlySet<string> {
    const { events, programs } = this.target;
    return !events && programs.catalog.programs.some(({ instructions }) => instructions.length > 0) ? EVERY : QUICK;
  }

  /** Hears of each stretch that the machine runs. `isNew` is false for one that has been run before. */
  afterRun(start: number, outcome: Outcome, isNew: boolean): void {
    const { monitors, budget } = this;
    if (monitors.warning !== EVERY || !(isNew ? budget.spend(outcome) : budget.ranOutSince(start))) return;
    monitors.warnOf(QUICK);
    const dropped = FILTERS.filter(({ filter }) => !monitors.modeOf(filter)).map(({ label }) => `"${label}"`);
    if (!isNew || dropped.length === 0) return;
    this.log(
      `To keep this run fast, the checks for ${new Intl.ListFormat('en-GB').format(dropped)} end here, after ` +
        `${Math.round(budget.tStates / CLOCK_HZ)} seconds of the Executive's time with no wait for a key. ` +
        'Tick them in the Breakpoints pane to check the whole run.',
    );
  }
}
