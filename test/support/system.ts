import assert from 'node:assert/strict';
import { Bdos, Bios } from '../../src/cpm/calls';
import { PageZero, biosEntry } from '../../src/cpm/layout';
import { System } from '../../src/cpm/system';
import { Machine, Outcome } from '../../src/machine/machine';
import { memoryDisk } from './disks';
import { CLOCK, bytesOf } from './machine';

const MAX_CYCLES = 400_000_000;

/**
 * CP/M Plus with `files` on A:, or with `disks`. `type` runs it until it wants more keys than it was given, or ends, and
 * returns what it printed meanwhile.
 */
export function cpm({ files = {}, disks = [memoryDisk(files)], auxIn = undefined, clock = CLOCK, ...options } = {}) {
  const heard = { printer: '', aux: '', notices: [] };
  const auxBytes = auxIn === undefined ? undefined : [...bytesOf(auxIn)];
  const outside = {
    print: (byte) => (heard.printer += String.fromCharCode(byte)),
    auxOut: (byte) => (heard.aux += String.fromCharCode(byte)),
    auxIn: auxBytes && (() => auxBytes.shift()),
    notice: (text) => heard.notices.push(text),
  };
  const machine = new Machine({ disks, clock, outside });
  const system = new System(machine, options);

  function type(keys = '') {
    machine.keys.script(bytesOf(keys));
    const limit = machine.cpu.cycles + MAX_CYCLES;
    let outcome = machine.run(limit);
    while (outcome === Outcome.Idle && machine.keys.length > 0) outcome = machine.run(limit);
    assert.notEqual(outcome, Outcome.Limit, 'The program does not end');
    return machine.screen.takeOutput();
  }

  return { machine, system, disks, heard, type };
}

/** Where `caller` calls from. */
const CALLER = 0x8000;

/**
 * `cpm`, for making one call at a time as a program would. `call` returns HL and `bios` the CPU, and what they print
 * gathers in `heard.console`. `place` puts text or bytes in memory and returns the address.
 */
export function caller(options = {}) {
  const session = cpm(options);
  const { machine } = session;
  const { cpu, memory } = machine;
  const heard = Object.assign(session.heard, { console: '' });
  const type = (keys) => (heard.console += session.type(keys));
  let free = 0x4000;

  function run(target, registers, keys) {
    memory.pokeBytes(CALLER, [0xcd, target, target >> 8, 0x76]);
    Object.assign(cpu, { pc: CALLER, sp: 0xf300, halted: false }, registers);
    type(keys);
    return cpu;
  }

  function place(contents) {
    const bytes = bytesOf(contents);
    memory.pokeBytes(free, bytes);
    return (free += bytes.length) - bytes.length;
  }

  return {
    ...session,
    heard,
    type,
    place,
    call: (name, de = 0, keys = '') => run(PageZero.Bdos, { c: Bdos[name], de }, keys).hl,
    bios: (name, registers = {}, keys = '') => run(biosEntry(Bios[name]), registers, keys),
  };
}

/** A word as its two bytes. */
export const word = (value) => [value & 0xff, value >> 8];

/** `cpm`, booted to its first prompt. */
export function shell(options = {}) {
  const session = cpm(options);
  session.system.boot();
  return { ...session, greeting: session.type() };
}

/** `cpm`, having run a program with `keys` for as long as it could. */
export function launch(image, { name = 'TEST.COM', tail = '', keys = '', ...options } = {}) {
  const session = cpm(options);
  session.system.launch({ name, image: Uint8Array.from(image), tail });
  return { ...session, output: session.type(keys), status: session.machine.ending?.status };
}
