import type { SourceLine } from '../../asm/debug-info';
import { linesOf } from '../programs/lines';
import type { Target } from '../target';
import { haltFinding } from './halt';
import type { Finding, MonitorHost, MonitorKind } from './monitor';
import { MonitorSet } from './monitor-set';

export interface PlacedFinding extends Finding {
  /** For code from a macro, the line of the call. */
  readonly source?: SourceLine;
}

export interface UnattendedOptions extends Pick<MonitorHost, 'textOf' | 'log'> {
  readonly filters: readonly string[];
  readonly kinds?: readonly MonitorKind[];
  /** The machine stops after each, and ends with this status after a fatal one. */
  found(finding: PlacedFinding): void;
  readonly failureStatus: number;
}

/** Runs monitors with no debugger. Call it before the machine first runs, and what it returns when the run is over. */
export function monitorUnattended(target: Target, options: UnattendedOptions): () => void {
  const { machine, programs, events } = target;
  let hasGivenUp = false;
  let last: Finding | undefined;
  function report(finding: Finding): boolean {
    if (hasGivenUp || (finding.address === last?.address && finding.filter === last.filter)) return true;
    last = finding;
    const statement = programs.statementAt(finding.address);
    options.found({ ...finding, source: statement && linesOf(statement)[0] });
    hasGivenUp = finding.isFatal === true;
    if (hasGivenUp) machine.end({ status: options.failureStatus });
    machine.stop();
    return true;
  }
  const { textOf, log, kinds, filters } = options;
  const monitors = new MonitorSet({ machine, programs, events, report, log, textOf }, kinds);
  monitors.start(new Set(filters));
  return () => {
    const { halted, iff1 } = machine.cpu;
    if (halted && !(iff1 && machine.tick.interrupts)) monitors.report(haltFinding(target));
    monitors.dispose();
  };
}
