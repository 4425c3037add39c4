import type { SourceLine } from '../../asm/debug-info';
import { DebugError } from '../debug-error';
import { describeLine, linesOf } from '../programs/lines';
import type { Target } from '../target';
import type { Finding, Suspicion } from './monitor';

/** A finding that did not stop the program. */
export interface Warning {
  /** From 1, in each run. */
  readonly id: number;
  readonly filter: string;
  readonly text: string;
  /** For code from a macro, the line of the call. */
  readonly source: SourceLine;
  /** The instruction at fault. */
  readonly address: number;
  /** When it was found, which may be after that instruction. */
  readonly cycles: number;
}

/** The warnings of a run. Each line is warned of once, as the place of a fault or as its cause. */
export class Warnings {
  readonly list: Warning[] = [];
  private readonly said = new Set<string>();
  private readonly erased = new Set<Warning>();
  /** By filter: the instructions that have been judged since the programs in memory last changed. */
  private readonly judged = new Map<string, Set<number>>();
  /** The moment of the running program's fatal finding. What it does after that is no news. */
  private wreckedAt = Infinity;
  /** When the latest program was loaded. */
  private loadedAt = 0;

  constructor(
    private readonly target: Target,
    private readonly warn: (warning: Warning) => void,
  ) {
    target.programs.tracker.onChange(() => this.judged.clear());
    target.events?.listen({ loaded: ({ kind }) => kind === 'program' && this.startsProgram() });
  }

  wants({ filter, address }: Suspicion): boolean {
    return !this.isWrecked && !this.judged.get(filter)?.has(address);
  }

  add(finding: Finding): void {
    const { filter, text, address, cause, cycles = this.target.machine.cpu.cycles } = finding;
    this.judged.set(filter, (this.judged.get(filter) ?? new Set<number>()).add(address));
    const source = this.lineAt(address);
    if (!source) return;
    this.noteStop(finding);
    const places = cause === undefined ? [source] : [source, this.lineAt(cause)];
    const keys = places.map((place, role) => `${filter} ${role} ${place?.line} ${place?.file}`);
    if (keys.some((key) => this.said.has(key))) return;
    for (const key of keys) this.said.add(key);
    const warning = { id: this.list.length + 1, filter, text, source, address, cycles };
    this.list.push(warning);
    this.warn(warning);
  }

  /** Hears of a finding that stops the program, and so is not a warning. */
  noteStop({ isFatal }: Finding): void {
    if (isFatal) this.wreckedAt = Math.min(this.wreckedAt, this.target.machine.cpu.cycles);
  }

  /** A sentence on the running program's last warning, which may be what has led to a crash. */
  get lead(): string | undefined {
    const { cycles: now } = this.target.machine.cpu;
    const last = this.list.findLast((one) => one.cycles >= this.loadedAt && one.cycles <= now && !this.erased.has(one));
    return last && `Before that, at ${describeLine(last.source)}: ${last.text}`;
  }

  find(id: number): Warning {
    const warning = this.list.find((one) => one.id === id);
    if (!warning) throw new DebugError(`This run has no warning ${id}.`);
    if (this.erased.has(warning)) throw new DebugError('That moment is gone: the program was changed before it.');
    return warning;
  }

  /** What came after a moment is no longer going to happen. */
  forgetAfter(cycles: number): void {
    for (const warning of this.list) if (warning.cycles > cycles) this.erased.add(warning);
    if (this.wreckedAt >= cycles) this.wreckedAt = Infinity;
    this.loadedAt = Math.min(this.loadedAt, cycles);
  }

  private get isWrecked(): boolean {
    return this.target.machine.cpu.cycles >= this.wreckedAt;
  }

  private startsProgram(): void {
    this.loadedAt = Math.max(this.loadedAt, this.target.machine.cpu.cycles);
    if (this.isWrecked) this.wreckedAt = Infinity;
  }

  private lineAt(address: number): SourceLine | undefined {
    const statement = this.target.programs.statementAt(address);
    const source = statement && linesOf(statement)[0];
    return source && { file: source.file, line: source.line };
  }
}
