import type { Statement } from '../asm/debug-info';
import type { Placement } from './programs/recognise';
import { SharedAnalysis } from './shared-analysis';
import type { Target } from './target';

export interface Count {
  tStates: number;
  runs: number;
  /** How many of the runs branched. */
  taken: number;
}

/**
 * Counts for each statement, from before the machine first runs. The CPU counts by address, so what it has counted is
 * handed to the statements each time that programs come or go.
 */
export class StatementCounts {
  private readonly analysis: SharedAnalysis;
  private readonly counts = new Map<Statement, Count>();
  private placements: readonly Placement[];

  constructor(private readonly target: Target) {
    this.analysis = SharedAnalysis.join(target.machine.cpu, {});
    this.placements = target.programs.placements;
    target.programs.tracker.onChange(() => this.soFar());
  }

  /** Has no entry for a statement that has never run. */
  soFar(): ReadonlyMap<Statement, Readonly<Count>> {
    for (const { program, shift, start, end } of this.placements) {
      const isHere = ({ loadAddress }: Statement) => loadAddress + shift >= start && loadAddress + shift < end;
      const statements = program?.info.statements.filter(isHere) ?? [];
      // Code in .PHASE runs where another statement has reserved room for it.
      for (const one of statements) if (one.address !== one.loadAddress) this.take(one, one.address + shift);
      for (const one of statements) if (one.address === one.loadAddress) this.take(one, one.address + shift);
      if (!program) this.analysis.counts.runs.fill(0, start, end);
    }
    this.analysis.clearCounts();
    this.placements = this.target.programs.placements;
    return this.counts;
  }

  private take(statement: Statement, start: number): void {
    const { tStates, runs, taken } = this.analysis.counts;
    for (let address = start; address < start + statement.size; address++) {
      if (!runs[address]) continue;
      const count = this.counts.get(statement) ?? { tStates: 0, runs: 0, taken: 0 };
      this.counts.set(statement, count);
      count.tStates += tStates[address];
      if (address === start) {
        count.runs += runs[address];
        count.taken += taken[address];
      }
      runs[address] = 0;
    }
  }
}
