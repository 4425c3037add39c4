import assert from 'node:assert/strict';
import { Bank } from '../../../src/machine/memory';
import { assemble } from '../../support/assemble';
import { caller, launch } from '../../support/system';

describe('MOVE', () => {
  it('copies upwards as LDIR does, and leaves HL and DE past the blocks', () => {
    const { bios, place, machine } = caller();
    const at = place('ab....');
    const { hl, de } = bios('MOVE', { de: at, hl: at + 2, bc: 4 });
    assert.deepEqual([Buffer.from(machine.memory.peekBytes(at, 6)).toString(), hl - at, de - at], ['ababab', 6, 4]);
  });

  it('crosses banks once after XMOVE', () => {
    const { bios, place, machine } = caller();
    const at = place([1, 2]);
    bios('XMOVE', { b: Bank.System, c: Bank.Transient });
    bios('MOVE', { de: at, hl: 0x900, bc: 1 });
    bios('MOVE', { de: at + 1, hl: 0x900, bc: 1 });
    assert.deepEqual([machine.memory.peek(0x900, Bank.System), machine.memory.peek(0x900, Bank.Transient)], [1, 2]);
  });

  it('reads the screen from bank 7', () => {
    const { bios, machine } = caller();
    bios('CONOUT', { c: 0x78 });
    bios('XMOVE', { b: Bank.Transient, c: Bank.Video });
    bios('MOVE', { de: 0xc000, hl: 0x900, bc: 1 });
    assert.deepEqual([machine.memory.peek(0x900), machine.memory.selection], [0x78, 1]);
  });
});

describe('SELMEM', () => {
  it('switches banks under a caller in common memory', () => {
    const { output } = launch(
      assemble(`
selmem equ 0fa00h + 27*3
  org 100h
  ld hl,common
  ld de,0f000h
  ld bc,40
  ldir
  jp 0f000h
common: xor a
  call selmem
  in a,(0)
  add a,'0'
  ld e,a
  ld a,1
  call selmem
  ld c,2
  jp 5`),
    );
    assert.equal(output, '0');
  });
});
