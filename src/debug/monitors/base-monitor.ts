import type { SystemListener } from '../../cpm/events';
import { BDOS_STUB, JP, PageZero } from '../../cpm/layout';
import type { Machine } from '../../machine/machine';
import type { Observer, Watch } from '../../machine/watches';
import type { Analysis, AnalysisObserver } from '../../z80/analysis';
import { Mark } from '../../z80/cpu';
import type { ProgramMap } from '../programs/program-map';
import { SharedAnalysis } from '../shared-analysis';
import { isBuiltIn, servedCall } from '../target';
import type { Monitor, MonitorContext } from './monitor';

/** A monitor's ways to follow the machine, each of which ends when it is disposed of. */
export abstract class BaseMonitor implements Monitor {
  protected readonly machine: Machine;
  protected readonly programs: ProgramMap;
  private readonly endings: (() => void)[] = [];

  constructor(protected readonly context: MonitorContext) {
    this.machine = context.machine;
    this.programs = context.programs;
  }

  dispose(): void {
    for (const end of this.endings.splice(0)) end();
  }

  /** False while the built-in CCP or a built-in utility has the machine, and under a user's own system. */
  protected get isProgramRunning(): boolean {
    return this.programs.tracker.state.transient !== undefined;
  }

  protected atEnd(end: () => void): void {
    this.endings.push(end);
  }

  protected watch(observer: Observer): Watch {
    const watch = this.machine.watches.add(observer);
    this.atEnd(() => watch.dispose());
    return watch;
  }

  protected listen(listener: SystemListener): void {
    const { events } = this.context;
    if (events) this.atEnd(events.listen(listener));
  }

  /** Calls `calls` as a program's call reaches the built-in BDOS, when true stops it there. */
  protected beforeBdosCall(calls: () => boolean): void {
    if (this.context.events)
      this.watch({ execute: () => this.isProgramRunning && calls() }).mark(BDOS_STUB, 1, Mark.Execute);
  }

  protected analyse(observer: AnalysisObserver = {}): Analysis {
    const analysis = SharedAnalysis.join(this.machine.cpu, observer);
    this.atEnd(() => analysis.leave(observer));
    return analysis;
  }

  /**
   * Calls `ends` with the program's last instruction, where that is known: before it goes to 0000h, when true stops it
   * there, and again at the warm start that every ending comes to.
   */
  protected followEnding(ends: (exit?: number) => boolean): void {
    const { context, machine } = this;
    const leaves = (exit: number) => this.isProgramRunning && !isBuiltIn(context, exit) && ends(exit);
    const execute = () => machine.memory.peek(PageZero.WarmBoot) === JP && leaves(machine.cpu.previousInstruction);
    this.watch({ execute }).mark(PageZero.WarmBoot, 1, Mark.Execute);
    this.listen({ warmBoot: () => ends(servedCall(context)?.callSite) });
  }

  /** Calls `follow` now, and whenever the programs in memory change. */
  protected followPrograms(follow: () => void): void {
    this.atEnd(this.programs.tracker.onChange(follow));
    follow();
  }
}
