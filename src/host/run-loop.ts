import type { Ending } from '../machine/machine';
import type { Computer } from './launch';
import { Pacer, type Speed } from './pacer';
import { cannotGoOn, verdictOn } from './verdict';

export interface RunOptions {
  readonly speed?: Speed;
  readonly maxCycles?: number;
  /** Takes the screen's output. The machine waits for the promise, if there is one. */
  show(text: string): Promise<void> | undefined;
  /** Called when the program wants a key and there is none. */
  wantKeys?(): void;
}

/** Runs a machine with no debugger, in slices, leaving the event loop free between them. */
export class RunLoop {
  private ending?: Ending;
  private endRest?: () => void;

  constructor(
    private readonly computer: Computer,
    private readonly options: RunOptions,
  ) {}

  /** Call after giving the machine keys. */
  wake(): void {
    this.endRest?.();
  }

  stop(ending: Ending): void {
    this.ending = ending;
    this.wake();
  }

  async run(): Promise<Ending> {
    const { computer, options } = this;
    const { machine } = computer;
    const { maxCycles = Infinity } = options;
    const pacer = new Pacer(machine, options.speed);
    while (!this.ending) {
      const outcome = machine.run(Math.min(pacer.nextLimit(), maxCycles));
      const rest = pacer.restAfter(outcome);
      const verdict = verdictOn(computer, outcome);
      if (verdict) return verdict;
      if (machine.cpu.cycles >= maxCycles) return cannotGoOn(`The program had not ended after ${maxCycles} T-states.`);
      computer.flush();
      await options.show(machine.screen.takeOutput());
      const wantsKey = pacer.wantsKey(outcome);
      const hasKeys = machine.keys.length > 0;
      if (wantsKey && !hasKeys) options.wantKeys?.();
      await this.rest(this.ending || (wantsKey && (hasKeys || (rest === Infinity && machine.keys.isEnded))) ? 0 : rest);
    }
    return this.ending;
  }

  private rest(ms: number): Promise<void> {
    return new Promise((resolve) => {
      if (ms < 1) return void setImmediate(resolve);
      const timer = ms === Infinity ? undefined : setTimeout(resolve, ms);
      this.endRest = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
