import { Analysis, type AnalysisObserver } from '../z80/analysis';
import type { Z80 } from '../z80/cpu';

/** Shares the CPU's one analysis among checks, profile and coverage. With no observer, the CPU is back to full speed. */
export class SharedAnalysis extends Analysis {
  private constructor(
    private readonly owner: Z80,
    private readonly observers: AnalysisObserver[],
  ) {
    const askAll = (ask: (observer: AnalysisObserver) => boolean | undefined) => observers.map(ask).includes(true);
    super(owner, {
      relies: (use, origin) => askAll((observer) => observer.relies?.(use, origin)),
      pushesOntoGuard: (address) => askAll((observer) => observer.pushesOntoGuard?.(address)),
      returnsUnbalanced: (target) => askAll((observer) => observer.returnsUnbalanced?.(target)),
      framesChanged() {
        for (const observer of observers) observer.framesChanged?.();
      },
    });
  }

  static join(cpu: Z80, observer: AnalysisObserver): SharedAnalysis {
    const analysis = cpu.analysis instanceof SharedAnalysis ? cpu.analysis : new SharedAnalysis(cpu, []);
    analysis.observers.push(observer);
    return (cpu.analysis = analysis);
  }

  leave(observer: AnalysisObserver): void {
    this.observers.splice(this.observers.indexOf(observer), 1);
    if (this.observers.length === 0) this.owner.analysis = undefined;
  }
}
