// The .cpuprofile format of V8's inspector. It counts in microseconds, and here one of those stands for a T-state.
import { CLOCK_HZ } from '../../machine/timing';
import type { CallNode, LineTime, Profile } from './profile';

export interface CpuProfileNode {
  readonly id: number;
  /** Its line counts from 0. */
  readonly callFrame: { functionName: string; scriptId: string; url: string; lineNumber: number; columnNumber: number };
  readonly hitCount: number;
  readonly children: number[];
  /** Lines count from 1. Each line of the profile is in one node: the first of the routine that it stands in. */
  positionTicks?: { line: number; ticks: number }[];
}

export interface CpuProfile {
  readonly nodes: readonly CpuProfileNode[];
  readonly startTime: number;
  readonly endTime: number;
  readonly samples: readonly number[];
  readonly timeDeltas: readonly number[];
}

/** The same profile in the Executive's microseconds, for a viewer. They are too coarse to keep the exact counts. */
export function inRealTime(profile: CpuProfile): CpuProfile {
  const microseconds = (tStates: number) => Math.floor((tStates * 1e6) / CLOCK_HZ);
  let elapsed = 0;
  const timeDeltas = profile.timeDeltas.map((tStates) => {
    const before = microseconds(elapsed);
    return microseconds((elapsed += tStates)) - before;
  });
  return { ...profile, endTime: microseconds(profile.endTime), timeDeltas };
}

export function toCpuProfile({ total, root, lines }: Profile, urlOf: (file: string) => string): CpuProfile {
  const nodes: CpuProfileNode[] = [];
  const scripts = new Map<string, { id: string; starts: CpuProfileNode[] }>();
  const scriptOf = (file: string) => {
    const script = scripts.get(file) ?? { id: `${scripts.size + 1}`, starts: [] };
    scripts.set(file, script);
    return script;
  };

  function add({ routine: { name, source }, self, children }: Omit<CallNode, 'depth' | 'calls'>): CpuProfileNode {
    const script = source && scriptOf(source.file);
    const place = source
      ? { url: urlOf(source.file), lineNumber: source.line - 1, columnNumber: 0 }
      : { url: '', lineNumber: -1, columnNumber: -1 };
    const callFrame = { functionName: name, scriptId: script?.id ?? '0', ...place };
    const node: CpuProfileNode = { id: nodes.length + 1, callFrame, hitCount: self, children: [] };
    nodes.push(node);
    if (script && !script.starts.some((one) => one.callFrame.lineNumber === place.lineNumber)) script.starts.push(node);
    for (const child of children.values()) node.children.push(add(child).id);
    return node;
  }

  function ownerOf({ file, line }: LineTime): CpuProfileNode {
    const above = scriptOf(file).starts.filter(({ callFrame }) => callFrame.lineNumber < line);
    if (above.length > 0) return above.reduce((a, b) => (b.callFrame.lineNumber > a.callFrame.lineNumber ? b : a));
    const node = add({ routine: { name: '(lines)', source: { file, line: 1 } }, self: 0, children: new Map() });
    nodes[0].children.push(node.id);
    return node;
  }

  add(root);
  for (const one of lines) (ownerOf(one).positionTicks ??= []).push({ line: one.line, ticks: one.tStates });
  // Some viewers give a sample the time since the one before, and others the time until the next. A pair suits both.
  const timed = nodes.filter(({ hitCount }) => hitCount > 0);
  const samples = timed.flatMap(({ id }) => [id, id]);
  return { nodes, startTime: 0, endTime: total, samples, timeDeltas: timed.flatMap(({ hitCount }) => [0, hitCount]) };
}
