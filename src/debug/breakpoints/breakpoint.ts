import type { Bank } from '../../machine/memory';
import { DebugError } from '../debug-error';
import { type Expression, parseExpression } from '../expressions/parser';
import { HitCounter } from './hit-counter';
import { type LogMessage, parseLogMessage } from './log-message';

export type Access = 'read' | 'write' | 'readWrite';

/** Where a breakpoint is, as the user put it. */
export type Where =
  | { readonly kind: 'line'; readonly file: string; readonly line: number }
  | { readonly kind: 'function'; readonly name: string }
  | { readonly kind: 'instruction'; readonly address: number; readonly bank?: Bank }
  | { readonly kind: 'data'; readonly access: Access; readonly range: DataRange };

/** A label goes with its program, wherever that is loaded. An address stays where it is. */
export type DataRange = {
  readonly length: number;
  /** A condition that the bytes were named by, such as `[count] > 3`. */
  readonly test?: string;
} & ({ readonly label: string } | { readonly address: number; readonly bank?: Bank });

export interface BreakpointRequest {
  readonly where: Where;
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

export class Breakpoint {
  readonly condition?: Expression;
  readonly hits?: HitCounter;
  readonly message?: LogMessage;
  /** What is wrong with the request itself. */
  readonly mistake?: string;
  /** The moment of its last log line, so that a replay repeats none. */
  loggedAt = -1;
  /** The moment of the stop at which it was set. Leaving that stop is not a hit. */
  setAt?: number;

  constructor(
    readonly id: number,
    readonly request: BreakpointRequest,
  ) {
    const { where, condition, hitCondition, logMessage } = request;
    try {
      if (condition?.trim()) this.condition = parseExpression(condition);
      if (where.kind === 'data' && where.range.test) {
        const [left, right] = [parseExpression(where.range.test), this.condition];
        this.condition = right ? { kind: 'binary', operator: '&&', left, right } : left;
      }
      if (hitCondition?.trim()) this.hits = new HitCounter(hitCondition);
      if (logMessage) this.message = parseLogMessage(logMessage);
    } catch (error) {
      if (!(error instanceof DebugError)) throw error;
      this.mistake = error.message;
    }
  }

  /** Forgets what it has seen from a moment on, when that is no longer going to happen. */
  forgetFrom(cycles: number): void {
    this.hits?.forgetFrom(cycles);
    this.loggedAt = Math.min(this.loggedAt, cycles);
  }
}

/** The user's breakpoints, in the groups that a client sets them in. They outlast a restart. */
export class BreakpointList {
  private readonly groups = new Map<string, Breakpoint[]>();
  private lastId = 0;

  get all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  clear(): void {
    this.groups.clear();
  }

  /** One that is asked for again keeps its id and its count of hits. */
  replace(group: string, requests: readonly BreakpointRequest[]): Breakpoint[] {
    const old = new Map(this.groups.get(group)?.map((one) => [JSON.stringify(one.request), one]));
    const breakpoints = requests.map((request) => {
      const key = JSON.stringify(request);
      const kept = old.get(key);
      old.delete(key);
      return kept ?? new Breakpoint(++this.lastId, request);
    });
    this.groups.set(group, breakpoints);
    return breakpoints;
  }
}
