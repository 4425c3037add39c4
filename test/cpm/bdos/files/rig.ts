import { Bdos, Bios } from '../../../../src/cpm/calls';
import { biosEntry, PageZero, TPA_BASE } from '../../../../src/cpm/layout';
import { Volume } from '../../../../src/disk/volume';
import { memoryDisk } from '../../../support/disks';
import { bytesOf } from '../../../support/machine';
import { launch } from '../../../support/system';

export const DMA = 0x4000;
/** Free for a test's own code and data. */
export const SPARE = 0x8000;
export const FAILED = 0xff;
export const ERROR = {
  io: 0x1ff,
  readOnlyDisk: 0x2ff,
  readOnlyFile: 0x3ff,
  drive: 0x4ff,
  password: 0x7ff,
  exists: 0x8ff,
};

const [DI, HALT, CALL] = [0xf3, 0x76, 0xcd];
const CALL_AT = TPA_BASE + 2;
const FIRST_FCB = 0x1000;
const FCB_SPACING = 0x40;
const FCB_COUNT = 128;

/** A halted program on whose behalf a test calls the system, in the error mode that returns. */
export function caller(disks = [memoryDisk()]) {
  const session = launch([DI, HALT, CALL, 0, 0, DI, HALT], { disks });
  const { cpu, memory } = session.machine;
  let fcbCount = 0;

  function callAt(address, registers) {
    memory.pokeWord(CALL_AT + 1, address);
    Object.assign(cpu, { pc: CALL_AT, sp: FIRST_FCB, halted: false }, registers);
    session.machine.run(Infinity);
    return cpu;
  }

  /** Gives HL. */
  const bdos = (name, de = 0) => callAt(PageZero.Bdos, { c: Bdos[name], de }).hl;
  const bios = (name, registers = {}) => callAt(biosEntry(Bios[name]), registers);

  /** A new FCB for `NAME.TYP` or `B:NAME.TYP`, with the attribute bits of the given bytes set. */
  function fcb(text, ...attributes) {
    const address = FIRST_FCB + (fcbCount++ % FCB_COUNT) * FCB_SPACING;
    const bytes = memory.visible.subarray(address, address + 36).fill(0);
    const [, drive, name] = /^(?:(.):)?(.*)$/.exec(text);
    bytes[0] = drive ? drive.charCodeAt(0) - 0x40 : 0;
    bytes.set(padded(name), 1);
    for (const at of attributes) bytes[at] |= 0x80;

    /** With a number, that is the random record; with a text, the new name. */
    function call(callName, argument = undefined) {
      if (typeof argument === 'number') bytes.set([argument, argument >> 8, argument >> 16], 33);
      if (typeof argument === 'string') bytes.set(padded(argument), 17);
      return bdos(callName, address);
    }
    return { address, bytes, call, random: () => bytes[33] | (bytes[34] << 8) | (bytes[35] << 16) };
  }

  function opened(text) {
    const file = fcb(text);
    file.call('F_OPEN');
    return file;
  }

  /** Makes a file and writes `count` records of one character to it, leaving it open. */
  function written(text, count, character = 'x') {
    const file = fcb(text);
    file.call('F_MAKE');
    setDma(character.repeat(128));
    for (let i = 0; i < count; i++) file.call('F_WRITE');
    return file;
  }

  const setDma = (text) => memory.pokeBytes(DMA, bytesOf(text));
  const dma = (length = 128) => Buffer.from(memory.peekBytes(DMA, length)).toString('latin1');

  function freeRecords(drive = 0) {
    bdos('DRV_SPACE', drive);
    return memory.peekWord(DMA) | (memory.peek(DMA + 2) << 16);
  }

  bdos('F_ERRMODE', 0xff);
  bdos('F_DMASET', DMA);
  return { ...session, memory, callAt, bdos, bios, fcb, opened, written, dma, setDma, freeRecords };
}

function padded(text) {
  const [name, type = ''] = text.split('.');
  return bytesOf(name.padEnd(8) + type.padEnd(3));
}

export const directoryOf = (disk) => new Volume(disk).directory();
