import assert from 'node:assert/strict';
import { SCB_BASE } from '../../../src/cpm/layout';
import { ScbField } from '../../../src/cpm/scb';
import { CLOCK_HZ } from '../../../src/machine/timing';
import { caller, cpm, word } from '../../support/system';

function withClock(start) {
  const time = { now: start };
  const session = caller({ clock: () => time.now });
  const block = session.place('....');
  function get() {
    const seconds = session.call('T_GET', block);
    return [session.machine.memory.peekWord(block), ...session.machine.memory.peekBytes(block + 2, 2), seconds];
  }
  return { ...session, time, get };
}

describe('the clock', () => {
  it('counts 1 January 1978 as day 1, and the time in BCD', () => {
    assert.deepEqual(withClock(Date.UTC(1978, 0, 1, 23, 59, 58) / 1000).get(), [1, 0x23, 0x59, 0x58]);
    assert.deepEqual(withClock(Date.UTC(1982, 11, 15) / 1000).get(), [0x712, 0, 0, 0]);
  });

  it('runs on from the time that T_SET gave it, past midnight and past 2038', () => {
    const { call, place, time, get } = withClock(2 ** 31 - 30);
    time.now += 7;
    call('T_SET', place([...word(100), 0x23, 0x59]));
    time.now += 61;
    assert.deepEqual(get(), [101, 0, 0, 1]);
  });

  it('runs on from a time that a program writes in the SCB', () => {
    const { machine, time, get } = withClock(1e9);
    machine.memory.pokeBytes(SCB_BASE + ScbField.Date, [...word(5), 0x10, 0x20, 0x30]);
    time.now += 30;
    assert.deepEqual(get(), [5, 0x10, 0x21, 0]);
  });

  it('is up to date in the SCB after a wait for a key', () => {
    const { call, type, system, time } = withClock(Date.UTC(1990, 0, 1, 9) / 1000);
    call('C_READ');
    time.now += 3600;
    type('k');
    assert.equal(system.scb.byte(ScbField.Hour), 0x10);
  });

  it('ticks in the SCB under a program that makes no calls', () => {
    const { machine, system } = cpm();
    system.launch({ name: 'LOOP.COM', image: Uint8Array.of(0x18, 0xfe) });
    machine.run(3.5 * CLOCK_HZ);
    assert.equal(system.scb.byte(ScbField.Second), 3);
  });
});
