// Whatever a program does, the result is a CP/M error or a crashed guest: never an exception, a hang or a stray file.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { BDOS_CALLS, Bdos, BIOS_CALLS } from '../../src/cpm/calls';
import { biosEntry, PageZero } from '../../src/cpm/layout';
import { Volume } from '../../src/disk/volume';
import { Outcome } from '../../src/machine/machine';
import { folderDrive, mount } from '../host/disk/support';
import { memoryDisk } from '../support/disks';
import { scratchFolder } from '../support/scratch';
import { seeded } from '../support/seeded';
import { cpm } from '../support/system';

const [LD_BC, LD_DE, LD_HL, LD_A, STORE_A, CALL] = [0x01, 0x11, 0x21, 0x3e, 0x32, 0xcd];
const CYCLES = 3_000_000;
const BLOCKS = 0x1000;
const BLOCK_SIZE = 64;
const BLOCK_COUNT = 4;

const word = (value) => [value & 0xff, value >> 8];
const byte = fc.nat(0xff);
const anyWord = fc.nat(0xffff);
const block = fc.nat(BLOCK_COUNT - 1).map((number) => BLOCKS + number * BLOCK_SIZE);
const parameter = fc.oneof({ weight: 6, arbitrary: block }, { weight: 2, arbitrary: fc.nat(3) }, anyWord);
const mostly = (weight, arbitrary) => ({ weight, arbitrary });
const numbers = (calls) => fc.constantFrom(...calls.map(({ number }) => number));

const bdosCall = (number, de) => [LD_BC, number, 0, LD_DE, ...word(de), CALL, ...word(PageZero.Bdos)];
const store = (address, value) => [LD_A, value, STORE_A, ...word(address)];
const instruction = fc.oneof(
  mostly(
    40,
    fc
      .tuple(numbers(BDOS_CALLS.filter(({ name }) => /^(F|DRV)_/.test(name))), parameter)
      .map((args) => bdosCall(...args)),
  ),
  mostly(
    15,
    fc.tuple(fc.constantFrom(Bdos.F_MAKE, Bdos.F_WRITE, Bdos.F_CLOSE), block).map((args) => bdosCall(...args)),
  ),
  mostly(
    4,
    fc.tuple(fc.oneof(numbers(BDOS_CALLS), byte), parameter).map((args) => bdosCall(...args)),
  ),
  mostly(
    8,
    fc.tuple(numbers(BIOS_CALLS.slice(2)), parameter, parameter, parameter).map(([number, bc, de, hl]) => {
      return [LD_BC, ...word(bc), LD_DE, ...word(de), LD_HL, ...word(hl), CALL, ...word(biosEntry(number))];
    }),
  ),
  mostly(
    15,
    fc.tuple(block, fc.nat(35), byte).map(([at, offset, value]) => store(at + offset, value)),
  ),
  mostly(
    3,
    fc.tuple(fc.integer({ min: 0xf000, max: 0xffff }), byte).map((args) => store(...args)),
  ),
  fc.array(byte, { maxLength: 6 }),
);

const hostileName = fc.constantFrom('DATA    TXT', '..      /..', '../OUT  TXT', '..\\OUT  TXT', 'CON        ', '.git       ', '.cpm       ', '???????????'); // prettier-ignore
const name = fc.oneof(
  mostly(
    3,
    hostileName.map((text) => [...Buffer.from(text)]),
  ),
  fc.array(byte, { minLength: 11, maxLength: 11 }),
);
const fcb = fc.tuple(fc.nat(2), name).map(([drive, bytes]) => [drive, ...bytes]);

const callingProgram = fc
  .tuple(
    fc.array(instruction, { minLength: 50, maxLength: 200, size: 'max' }),
    fc.array(fcb, { minLength: BLOCK_COUNT, maxLength: BLOCK_COUNT }),
  )
  .map(([instructions, fcbs]) => {
    const image = new Uint8Array(BLOCKS + BLOCK_COUNT * BLOCK_SIZE);
    image.set([...bdosCall(Bdos.F_ERRMODE, 0xff), ...instructions.flat(), CALL, 0, 0], 0x100);
    fcbs.forEach((bytes, number) => image.set(bytes, BLOCKS + number * BLOCK_SIZE));
    return image.subarray(0x100);
  });

function staysInside(programs, numRuns) {
  const property = fc.property(programs, (image) => {
    const parent = scratchFolder({ 'drive/DATA.TXT': 'x'.repeat(20_000), 'drive/.git/HEAD': 'ref', 'OUT.TXT': 'safe' });
    const { disk } = mount(path.join(parent, 'drive'));
    try {
      const { machine, system } = cpm({ disks: [disk, memoryDisk({ 'DATA.TXT': 'text' }, 'executive')] });
      system.launch({ name: 'FUZZ.COM', image });
      machine.keys.script(Buffer.from('some keys\n'.repeat(5)));
      while (machine.run(CYCLES) === Outcome.Idle);
      machine.drives.syncHost();
    } finally {
      disk.close();
    }
    assert.deepEqual(fs.readdirSync(parent).sort(), ['OUT.TXT', 'drive']);
    assert.equal(fs.readFileSync(path.join(parent, 'OUT.TXT'), 'latin1'), 'safe');
    assert.deepEqual(fs.readdirSync(path.join(parent, 'drive/.git')), ['HEAD']);
    fs.rmSync(parent, { recursive: true });
  });
  fc.assert(property, seeded(numRuns));
}

describe('a wild program', () => {
  it('of random system calls stays inside its drives', () => staysInside(callingProgram, 40));

  it('of random system calls does the same again from a saved moment', () => {
    const property = fc.property(callingProgram, fc.nat(100_000), (image, moment) => {
      const { disk } = folderDrive({ 'DATA.TXT': 'x'.repeat(20_000) });
      const { machine, system, disks } = cpm({ disks: [disk, memoryDisk({ 'DATA.TXT': 'text' }, 'executive')] });
      machine.journal.recording = true;
      machine.watches.add({});
      system.launch({ name: 'FUZZ.COM', image });
      let state = machine.save();
      machine.run(moment);
      if (machine.canSave) state = machine.save();
      const finish = () => {
        while (machine.run(CYCLES) === Outcome.Idle);
        const directories = disks.map((each) => new Volume(each).directory());
        const hash = createHash('sha1');
        for (const bytes of [...machine.memory.save().pages, ...directories]) hash.update(bytes);
        return { cpu: machine.cpu.save(), contents: hash.digest('hex') };
      };
      const first = finish();
      machine.restore(state);
      assert.deepEqual(finish(), first);
      disk.close();
    });
    fc.assert(property, seeded(20));
  });

  it('of random bytes stays inside its drives', () => {
    const bytes = fc.uint8Array({ minLength: 1, maxLength: 2000, size: 'max' });
    staysInside(
      bytes.map((image) => Uint8Array.of(0, ...image)),
      40,
    );
  });
});
