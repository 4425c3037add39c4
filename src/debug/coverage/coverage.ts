import type { Statement } from '../../asm/debug-info';
import { disassemble } from '../../z80/disassembler';
import { linesOf } from '../programs/lines';
import type { Program } from '../programs/program';
import type { Count } from '../statement-counts';

/** A conditional jump, call or return. */
export interface Branch {
  taken: number;
  notTaken: number;
}

export interface LineCoverage {
  runs: number;
  /** A line has several where it calls a macro. */
  readonly branches: Branch[];
}

export interface FileCoverage {
  /** Those that have instructions, by number. */
  readonly lines: Map<number, LineCoverage>;
  /** The labels that something calls, and the public ones, by name. */
  readonly routines: Map<string, { readonly line: number; runs: number }>;
}

export interface Tally {
  readonly covered: number;
  readonly total: number;
}

/** Block instructions repeat on a condition too, but that is no choice of the programmer's. */
const BRANCHES = ['JP', 'JR', 'DJNZ', 'CALL', 'RET'];

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, empty: Value): Value {
  if (!map.has(key)) map.set(key, empty);
  return map.get(key) as Value;
}

/** What has run, by source file, over any number of runs and programs. */
export class Coverage {
  readonly files = new Map<string, FileCoverage>();

  /** `counts` may be empty, to show that nothing of the program has run. */
  add(program: Program, counts: ReadonlyMap<Statement, Count>, isWanted: (file: string) => boolean = () => true): void {
    const { bytes, origin, files } = program.info;
    const wanted = new Set(files.filter(isWanted));
    for (const file of wanted) {
      for (const { line, statement } of program.lineStarts(file)) {
        this.lineAt(file, line).runs += counts.get(statement)?.runs ?? 0;
      }
    }
    const called = new Set<number | undefined>();
    const branchesSeen = new Map<LineCoverage, number>();
    for (const statement of program.instructions) {
      const { address, loadAddress } = statement;
      const { instruction, target } = disassemble((at) => bytes[at - address + loadAddress - origin], address);
      if (instruction.zilog.mnemonic === 'CALL') called.add(target);
      const isBranch = instruction.tStatesTaken !== undefined && BRANCHES.includes(instruction.zilog.mnemonic);
      const place = linesOf(statement).find(({ file }) => wanted.has(file));
      if (!isBranch || !place || instruction.length !== statement.size) continue;
      const line = this.lineAt(place.file, place.line);
      const index = branchesSeen.get(line) ?? 0;
      branchesSeen.set(line, index + 1);
      const { runs = 0, taken = 0 } = counts.get(statement) ?? {};
      const branch = this.branchAt(place.file, place.line, index);
      branch.taken += taken;
      branch.notTaken += runs - taken;
    }
    for (const { name, kind, value, definition, isPublic, isLocal } of program.labels) {
      const first = program.statementAt(value);
      if (kind !== 'code' || isLocal || !first || !definition || !wanted.has(definition.file)) continue;
      if (!isPublic && !called.has(value)) continue;
      this.routineAt(definition.file, name, definition.line).runs += counts.get(first)?.runs ?? 0;
    }
  }

  // Each of these makes the entry if there is none.

  lineAt(file: string, line: number): LineCoverage {
    return entryOf(this.fileAt(file).lines, line, { runs: 0, branches: [] });
  }

  branchAt(file: string, line: number, index: number): Branch {
    return (this.lineAt(file, line).branches[index] ??= { taken: 0, notTaken: 0 });
  }

  routineAt(file: string, name: string, line: number): { runs: number } {
    return entryOf(this.fileAt(file).routines, name, { line, runs: 0 });
  }

  private fileAt(file: string): FileCoverage {
    return entryOf(this.files, file, { lines: new Map(), routines: new Map() });
  }
}

/** Each way of a branch counts as one. */
export function tallies(files: readonly FileCoverage[]): Record<'lines' | 'branches' | 'routines', Tally> {
  const tally = (counts: number[]) => ({ covered: counts.filter(Boolean).length, total: counts.length });
  const lines = files.flatMap((file) => [...file.lines.values()]);
  return {
    lines: tally(lines.map(({ runs }) => runs)),
    branches: tally(lines.flatMap(({ branches }) => branches.flatMap(({ taken, notTaken }) => [taken, notTaken]))),
    routines: tally(files.flatMap(({ routines }) => [...routines.values()].map(({ runs }) => runs))),
  };
}

/** `Coverage: 40 of 42 lines, 9 of 12 branches`. */
export function describeCoverage({ files }: Coverage): string {
  const { lines, branches } = tallies([...files.values()]);
  return `Coverage: ${lines.covered} of ${lines.total} lines, ${branches.covered} of ${branches.total} branches`;
}
