import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fcbFileName } from '../../../src/cpm/bdos/fcb';
import { parseFileName } from '../../../src/cpm/bdos/parse';
import { Bios } from '../../../src/cpm/calls';
import { BDOS_BASE, DEVICE_TABLE, biosEntry } from '../../../src/cpm/layout';
import { Bank } from '../../../src/machine/memory';
import { assemble } from '../../support/assemble';
import { caller, word } from '../../support/system';

describe('F_PARSE', () => {
  it('reads back any name as it was written, and stops at what follows', () => {
    const field = (length) => fc.stringMatching(new RegExp(`^[A-Z0-9$#!/?-]{1,${length}}$`));
    const parts = [fc.constantFrom('', 'A:', 'P:'), field(8), field(3), fc.constantFrom(...'=,<>[]|')];
    fc.assert(
      fc.property(...parts, (drive, name, type, delimiter) => {
        const written = `${drive}${name}.${type}`;
        const { fcb, next } = parseFileName(` ${written.toLowerCase()} ${delimiter}X`);
        assert.deepEqual([fcbFileName(fcb), next], [written, written.length + 2]);
      }),
      { seed: 1 },
    );
  });

  it('writes 36 bytes and no more, and gives up after 128 blanks', () => {
    const { call, place, machine } = caller();
    const fcb = place(new Array(37).fill(0xee));
    assert.equal(call('F_PARSE', place([...word(place(`${' '.repeat(200)}A`)), ...word(fcb)])), 0);
    assert.deepEqual([...machine.memory.peekBytes(fcb + 35, 2)], [0, 0xee]);
  });
});

describe('S_BIOS', () => {
  function system() {
    const session = caller();
    const sBios = (number, { a = 0, bc = 0, de = 0, hl = 0 } = {}) =>
      session.call('S_BIOS', session.place([number, a, ...word(bc), ...word(de), ...word(hl)]));
    return { ...session, sBios, memory: session.machine.memory };
  }

  it('returns an address in HL and a status in A', () => {
    const { sBios } = system();
    assert.deepEqual([sBios(Bios.DEVTBL), sBios(Bios.LISTST, { hl: 0x1234 })], [DEVICE_TABLE, 0xff]);
  });

  it('moves memory in bank 0, and comes back to bank 1', () => {
    const { sBios, memory, heard } = system();
    memory.pokeBytes(0x900, [1, 2], Bank.System);
    sBios(Bios.MOVE, { de: 0x900, hl: 0xf200, bc: 2 });
    assert.deepEqual([...memory.peekBytes(0xf200, 2), memory.bank, heard.console], [1, 2, Bank.Transient, '']);
  });

  it('runs a patch in common memory with bank 0 selected', () => {
    const { sBios, memory } = system();
    memory.pokeBytes(0xf200, assemble(' org 100h\n in a,(0)\n add a,40h\n ret').subarray(0, 5));
    memory.pokeWord(biosEntry(Bios.AUXIN) + 1, 0xf200);
    assert.deepEqual([sBios(Bios.AUXIN), memory.bank], [0x40, Bank.Transient]);
  });

  it('does not select a bank, or call an entry that is not there', () => {
    const { sBios, memory } = system();
    assert.deepEqual([sBios(Bios.SELMEM, { a: 0 }), memory.bank, sBios(33)], [0, Bank.Transient, 0xff]);
  });
});

describe('S_SERIAL', () => {
  it('copies the six bytes at the base of the BDOS', () => {
    const { call, place, machine } = caller();
    const field = place('1234567');
    call('S_SERIAL', field);
    assert.deepEqual([...machine.memory.peekBytes(field, 7)], [...machine.memory.peekBytes(BDOS_BASE, 6), 0x37]);
  });
});
