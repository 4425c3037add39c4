import type { SourceLine } from '../../asm/debug-info';
import { PageZero, TPA_BASE } from '../../cpm/layout';
import type { Frame } from '../../z80/cpu';
import { routineName } from '../call-stack';
import { linesOf } from '../programs/lines';
import { SharedAnalysis } from '../shared-analysis';
import type { StatementCounts } from '../statement-counts';
import { SystemEntries } from '../system-entries';
import { isBuiltIn, type Target } from '../target';
import type { CallNode, LineTime, Profile, Routine } from './profile';

/** Past either limit, a new chain of calls starts again from the root. Each routine's own time stays exact. */
export const PROFILE_LIMITS = { depth: 200, nodes: 50_000 } as const;

const SYSTEM = '(CP/M)';

interface Activation {
  readonly node: CallNode;
  readonly entryCycle: number;
}

/** Charges every T-state to the routine that has the CPU. Make it before the machine first runs. */
export class Profiler {
  private readonly routines = new Map<string, Routine>();
  private readonly routinesByAddress = new Map<number, Routine>();
  private readonly root: CallNode = { routine: { name: '(root)' }, children: new Map(), depth: 0, calls: 0, self: 0 };
  /** The code that nothing called. */
  private base: CallNode;
  /** In step with the CPU's frames. */
  private readonly stack: Activation[] = [];
  /** The system call in progress, which takes the time of whatever it calls. */
  private served?: CallNode;
  private chargedUntil = 0;
  private nodes = 0;

  constructor(
    private readonly target: Target,
    private readonly counts: StatementCounts,
  ) {
    const { tracker } = target.programs;
    this.base = this.call(this.root, this.routine(SYSTEM));
    SharedAnalysis.join(target.machine.cpu, { framesChanged: () => this.followFrames() });
    new SystemEntries(target, {
      entered: (call) => this.serve(this.routine(call?.name ?? SYSTEM)),
      left: () => this.serve(undefined),
    });
    let { transient } = tracker.state;
    tracker.onChange(() => {
      this.routinesByAddress.clear();
      const isNewProgram = target.events ? tracker.state.transient !== transient : target.machine.cpu.pc === TPA_BASE;
      transient = tracker.state.transient;
      if (isNewProgram) this.startProgram();
    });
  }

  soFar(): Profile {
    this.charge();
    const lines = new Map<string, LineTime>();
    for (const [statement, { tStates }] of this.counts.soFar()) {
      const [{ file, line }] = linesOf(statement);
      const key = `${line}:${file}`;
      lines.set(key, { file, line, tStates: tStates + (lines.get(key)?.tStates ?? 0) });
    }
    const costliestFirst = [...lines.values()].sort((one, other) => other.tStates - one.tStates);
    return { total: this.chargedUntil, root: this.root, lines: costliestFirst };
  }

  private get caller(): CallNode {
    return this.stack.at(-1)?.node ?? this.base;
  }

  private charge(): void {
    const { cycles } = this.target.machine.cpu;
    (this.served ?? this.caller).self += cycles - this.chargedUntil;
    this.chargedUntil = cycles;
  }

  private startProgram(): void {
    const { programs } = this.target;
    this.charge();
    const entry = programs.placementAt(TPA_BASE)?.program?.info.entry ?? TPA_BASE;
    this.base = this.call(this.root, programs.tracker.state.isUtility ? this.routine(SYSTEM) : this.routineAt(entry));
  }

  private serve(routine: Routine | undefined): void {
    this.charge();
    this.served = routine && this.call(this.caller, routine);
  }

  private followFrames(): void {
    const { stack, target } = this;
    const { calls } = target.machine.cpu;
    this.charge();
    if (stack.length > calls.depth) stack.length = calls.depth;
    while (stack.length > 0 && stack[stack.length - 1].entryCycle !== calls.frame(stack.length - 1).entryCycle)
      stack.pop();
    while (stack.length < calls.depth) {
      const frame = calls.frame(stack.length);
      const isSystem = this.served || (!frame.isInterrupt && this.isSystemEntry(frame.target));
      const node = isSystem ? this.caller : this.call(this.caller, this.routineAt(frame.target, frame));
      stack.push({ node, entryCycle: frame.entryCycle });
    }
  }

  private isSystemEntry(address: number): boolean {
    return address === PageZero.Bdos || isBuiltIn(this.target, address);
  }

  private call(caller: CallNode, routine: Routine): CallNode {
    let node = caller.children.get(routine);
    if (!node) {
      const isFull = caller.depth === PROFILE_LIMITS.depth || this.nodes >= PROFILE_LIMITS.nodes;
      if (isFull && caller !== this.root) return this.call(this.root, routine);
      node = { routine, children: new Map(), depth: caller.depth + 1, calls: 0, self: 0 };
      caller.children.set(routine, node);
      this.nodes++;
    }
    node.calls++;
    return node;
  }

  private routineAt(address: number, frame?: Frame): Routine {
    let routine = this.routinesByAddress.get(address);
    if (!routine) {
      const name = routineName(this.target, address, frame);
      const { program, statement } = this.target.programs.sourceAt(address) ?? {};
      routine = this.routine(name, program?.symbols.find(name)?.definition ?? (statement && linesOf(statement)[0]));
      this.routinesByAddress.set(address, routine);
    }
    return routine;
  }

  private routine(name: string, source?: SourceLine): Routine {
    const key = source ? `${name}:${source.line}:${source.file}` : name;
    let routine = this.routines.get(key);
    if (!routine) this.routines.set(key, (routine = { name, source }));
    return routine;
  }
}
