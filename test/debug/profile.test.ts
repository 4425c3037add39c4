import assert from 'node:assert/strict';
import { inRealTime, toCpuProfile } from '../../src/debug/profile/cpu-profile';
import { routineTimes } from '../../src/debug/profile/profile';
import { PROFILE_LIMITS, Profiler } from '../../src/debug/profile/profiler';
import { StatementCounts } from '../../src/debug/statement-counts';
import { TICK_CYCLES } from '../../src/machine/timing';
import { prepare } from './checks/rig';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function profile(body, options = {}) {
  const { target, lines, run } = prepare(body, options);
  const profiler = new Profiler(target, new StatementCounts(target));
  run();
  const result = profiler.soFar();
  const routines = Object.fromEntries(routineTimes(result).map(({ routine, ...time }) => [routine.name, time]));
  const times = Object.fromEntries(result.lines.map(({ line, tStates }) => [lines[line - 1].trim(), tStates]));
  assert.equal(sum(Object.values(routines).map(({ self }) => self)), target.machine.cpu.cycles);
  return { result, routines, times, cycles: target.machine.cpu.cycles };
}

const NESTED =
  'main: call outer / call inner / jp 0 / outer: ld b,3 / again: call inner / djnz again / ret / inner: nop / ret nc';

describe('the profile', () => {
  it("gives each routine and line the T-states of Zilog's tables", () => {
    const { routines, times } = profile(NESTED);
    assert.deepEqual(routines.inner, { calls: 4, self: 4 * (4 + 11), total: 60 });
    assert.deepEqual(routines.outer, { calls: 1, self: 7 + 3 * 17 + (2 * 13 + 8) + 10, total: 102 + 45 });
    assert.equal(routines.main.self, 17 + 17 + 10);
    assert.equal(times['djnz again'], 2 * 13 + 8);
    assert.equal(times['inner: nop'], 16);
  });

  it('gives the time in the system to the call, however it is made', () => {
    const { routines, times } = profile(
      'main: sys C_WRITE,65 / call tail / ld hl,back / push hl / ld c,12 / jp 5 / back: jp 0 / tail: ld c,2 / jp 5 ; tail',
    );
    assert.equal(routines.C_WRITE.calls, 2);
    assert.equal(routines.S_BDOSVER.calls, 1);
    assert.equal(routines.tail.self, 7 + 10);
    assert.equal(times['main: sys C_WRITE,65'], 10 + 7 + 17);
    assert.equal(routines.main.self + routines.tail.self, sum(Object.values(times)));
  });

  it('counts a recursive routine once, however deep it goes', () => {
    const deep = (depth) =>
      `ld sp,8000h / ld hl,${depth} / call down / jp 0 / down: dec hl / ld a,h / or l / call nz,down / ret`;
    const { down } = profile(deep(PROFILE_LIMITS.depth - 2)).routines;
    assert.equal(down.total, down.self);
    assert.equal(profile(deep(5000)).routines.down.self, 5000 * (6 + 4 + 4 + 17 + 10) - 7);
  });

  it('follows a routine that drops its return address', () => {
    const { routines } = profile('main: call leave / back: nop / jp 0 / leave: pop hl / jp back');
    assert.equal(routines.leave.self, 20);
  });

  it('accounts for halts and interrupts', () => {
    const { routines, times } = profile('main: ei / halt / di / jp 0');
    assert.ok(times.halt > TICK_CYCLES - 100 && times.halt < TICK_CYCLES + 100);
    assert.equal(routines.main.self, sum(Object.values(times)));
  });

  it('names routines by address in a program with no source', () => {
    const { routines, result } = profile(NESTED, { hasSource: false });
    assert.equal(routines['0111h'].self, 60);
    assert.deepEqual(result.lines, []);
  });

  it("writes a .cpuprofile whose total is the machine's count, whichever way it is read", () => {
    const { result, cycles, routines } = profile(NESTED);
    const { nodes, samples, timeDeltas, startTime, endTime } = toCpuProfile(result, (file) => `file:///${file}`);
    assert.deepEqual(
      [sum(timeDeltas), endTime - startTime, sum(nodes.map(({ hitCount }) => hitCount))],
      [cycles, cycles, cycles],
    );
    const real = inRealTime(toCpuProfile(result, String));
    assert.deepEqual([real.endTime, sum(real.timeDeltas)], Array(2).fill(Math.floor(cycles / 3.9936)));
    const isInner = (id) => nodes[id - 1].callFrame.functionName === 'inner';
    for (const lag of [0, 1]) {
      assert.equal(sum(samples.map((id, at) => (isInner(id) ? timeDeltas[at + lag] : 0))), routines.inner.self);
    }
    const inner = nodes.find(({ id }) => isInner(id));
    assert.equal(inner.callFrame.url, 'file:///main.asm');
    assert.deepEqual(inner.positionTicks, [
      { line: inner.callFrame.lineNumber + 2, ticks: 44 },
      { line: inner.callFrame.lineNumber + 1, ticks: 16 },
    ]);
    assert.equal(new Set(nodes.flatMap(({ children }) => children)).size, nodes.length - 1);
  });
});
