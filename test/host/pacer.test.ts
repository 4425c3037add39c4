import assert from 'node:assert/strict';
import { clockSource } from '../../src/host/clock';
import { Pacer } from '../../src/host/pacer';
import { Outcome } from '../../src/machine/machine';
import { CLOCK_HZ } from '../../src/machine/timing';
import { CLOCK, machineWith } from '../support/machine';

const ENDLESS_LOOP = [0x18, 0xfe];

describe('The pacer', () => {
  it('keeps real speed although the host oversleeps, and does not hurry after a stop', () => {
    const machine = machineWith(ENDLESS_LOOP);
    let now = 5000;
    const pacer = new Pacer(machine, 'real', () => now);
    const speedOver = (ms) => {
      const [start, before] = [now, machine.cpu.cycles];
      while (now < start + ms) now += pacer.restAfter(machine.run(pacer.nextLimit())) + 3;
      return ((machine.cpu.cycles - before) * 1000) / (now - start) / CLOCK_HZ;
    };
    assert.ok(Math.abs(speedOver(2000) - 1) < 0.005);
    now += 60_000;
    assert.ok(Math.abs(speedOver(2000) - 1) < 0.005);
  });

  it('at full speed rests only while the program waits', () => {
    const machine = machineWith(ENDLESS_LOOP);
    const pacer = new Pacer(machine, 'max', () => 0);
    pacer.nextLimit();
    assert.equal(pacer.restAfter(Outcome.Limit), 0);
    assert.ok(pacer.restAfter(Outcome.Idle) > 0);
    assert.equal(pacer.restAfter(Outcome.Waiting), Infinity);
  });
});

describe("The clock's start", () => {
  it('is taken as written', () => {
    for (const text of ['1983-07-01T12:00', '1983-07-01T12:00:00Z', '1983-07-01 12:00:00.000+02:00']) {
      assert.equal(clockSource(text), CLOCK);
    }
  });

  it('is refused if it is no time, or beyond CP/M', () => {
    for (const text of ['noon', '1983-02-30', '1983-07-01T25:00']) assert.throws(() => clockSource(text), /not a time/);
    assert.throws(() => clockSource('1977-12-31'), /from 1978-01-01/);
  });
});
