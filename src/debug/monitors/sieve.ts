import { linesOf } from '../programs/lines';
import type { MonitorHost, Suspicion } from './monitor';

/** `; nocheck`, or `; nocheck: stack, clobbered`. */
const SILENCER = /;.*?\bnocheck\b(?::\s*([\w-]+(?:\s*,\s*[\w-]+)*))?/i;

/** Holds back the findings that a source comment silences, and those that a loop would report again and again. */
export class Sieve {
  /** By filter and address: the moment of the first report in this run of the program. */
  private readonly reported = new Map<string, Map<number, number>>();
  private readonly silencers = new Map<number, (RegExpExecArray | null)[]>();

  constructor(private readonly target: MonitorHost) {
    target.programs.tracker.onChange(() => this.silencers.clear());
    target.events?.listen({ loaded: ({ kind }) => kind === 'program' && this.reported.clear() });
  }

  /** The first report is made again if the user goes back and comes to it again. */
  passes({ filter, address, cause }: Suspicion): boolean {
    if ((this.reported.get(filter)?.get(address) ?? Infinity) < this.target.machine.cpu.cycles) return false;
    return !this.isSilenced(filter, address) && (cause === undefined || !this.isSilenced(filter, cause));
  }

  noteReport({ filter, address }: Suspicion): void {
    const moments = this.reported.get(filter) ?? new Map<number, number>();
    this.reported.set(filter, moments.set(address, this.target.machine.cpu.cycles));
  }

  private isSilenced(filter: string, address: number): boolean {
    let silencers = this.silencers.get(address);
    if (!silencers) {
      const statement = this.target.programs.statementAt(address);
      silencers = statement ? linesOf(statement).map((line) => SILENCER.exec(this.target.textOf?.(line) ?? '')) : [];
      this.silencers.set(address, silencers);
    }
    return silencers.some((found) => found && (found[1]?.toLowerCase().includes(filter) ?? true));
  }
}
