import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FILTERS } from '../../../src/debug/monitors/registry';
import { monitorUnattended } from '../../../src/debug/monitors/unattended';
import { routineTimes } from '../../../src/debug/profile/profile';
import { Profiler } from '../../../src/debug/profile/profiler';
import { StatementCounts } from '../../../src/debug/statement-counts';
import { Outcome } from '../../../src/machine/machine';
import { prepare } from './rig';

const CYCLES = 60_000;
const address = fc.oneof(fc.nat(0xffff), fc.integer({ min: 0x100, max: 0x140 }), fc.constantFrom(0, 5, 0x5c, 0xffff));
const line = fc.oneof(
  fc.constantFrom(
    'push hl',
    'pop de',
    'ret',
    'ret nz',
    'ex (sp),hl',
    'ld sp,hl',
    'ld (hl),a',
    'ld a,(de)',
    'ds 3',
    'ei',
  ),
  fc.tuple(fc.constantFrom('call', 'jp z,', 'ld hl,', 'ld sp,', 'dw'), address).map((parts) => parts.join(' ')),
  fc.tuple(fc.nat(50), address).map(([number, de]) => `sys ${number},${de}`),
);

/** Where a program has got to, with or without everything watching it. */
function runWild(body, isWatched) {
  const { target, launch } = prepare(body);
  const { machine } = target;
  const profiler = isWatched && new Profiler(target, new StatementCounts(target));
  const filters = isWatched ? [...FILTERS.map(({ filter }) => filter), 'trace'] : [];
  const found = ({ text }) => assert.doesNotMatch(text, /undefined|NaN/);
  const finish = monitorUnattended(target, { filters, log: (text) => found({ text }), found, failureStatus: -1 });
  launch();
  while ([Outcome.Stopped, Outcome.Idle].includes(machine.run(CYCLES)));
  finish();
  if (profiler) {
    const total = routineTimes(profiler.soFar()).reduce((sum, { self }) => sum + self, 0);
    assert.equal(total, machine.cpu.cycles);
  }
  const { cycles, pc, af, hl, sp } = machine.cpu;
  return machine.ending?.status === -1 ? undefined : { cycles, pc, af, hl, sp };
}

describe('a wild program', () => {
  it('runs the same under the checks, the trace and the profile, which accounts for all its time', () => {
    fc.assert(
      fc.property(fc.array(line, { minLength: 1, maxLength: 12 }), (lines) => {
        const body = `nop / ${lines.join(' / ')} / jp 0`;
        const watched = runWild(body, true);
        if (watched) assert.deepEqual(watched, runWild(body, false));
      }),
      { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
    );
  });
});
