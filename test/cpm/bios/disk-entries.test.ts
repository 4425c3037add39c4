import assert from 'node:assert/strict';
import { DPH, XDPH } from '../../../src/cpm/bios/disk-tables';
import { DPB_SIZE } from '../../../src/cpm/bios/dpb';
import { Bios } from '../../../src/cpm/calls';
import { biosEntry, ERROR_STUB } from '../../../src/cpm/layout';
import { Bank } from '../../../src/machine/memory';
import { assemble } from '../../support/assemble';
import { filesOn, memoryDisk } from '../../support/disks';
import { cpm } from '../../support/system';
import { caller, DMA, ERROR, SPARE } from '../bdos/files/rig';

const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** Selects A: and aims at a sector, as a program in bank 1 does. */
function aim({ bios }, track, sector) {
  bios('SELDSK', { c: 0, e: 1 });
  bios('SETTRK', { bc: track });
  bios('SETSEC', { bc: sector });
  bios('SETDMA', { bc: DMA });
}

describe('the disk tables', () => {
  it("lead from DRVTBL to each drive's DPH and the Executive's DPB", () => {
    const { bios, memory } = caller([memoryDisk(), undefined, memoryDisk({}, 'executive')]);
    const table = bios('DRVTBL').hl;
    const dphs = [0, 1, 2, 15].map((drive) => memory.peekWord(table + 2 * drive));
    assert.deepEqual(dphs, [bios('SELDSK', { c: 0 }).hl, 0, bios('SELDSK', { c: 2 }).hl, 0]);
    assert.equal(hex(memory.peekBytes(memory.peekWord(dphs[2] + DPH.dpb), 17)), '2800030700b8003f00c000100003000307');
    assert.equal(hex(memory.peekBytes(dphs[2] + DPH.dirbcb, 6)), 'ffffffffffff');
  });

  it("have each drive's unit and routines before its DPH", () => {
    const rig = caller(Array.from({ length: 16 }, () => memoryDisk({ DATA: 'text' }, 'executive')));
    const { bios, memory } = rig;
    const dph = bios('SELDSK', { c: 15 }).hl;
    assert.equal(memory.peek(dph + XDPH.unit), 15);
    assert.ok(dph + DPH.size + DPB_SIZE <= ERROR_STUB);
    aim(rig, 3, 2);
    for (const routine of [XDPH.init, XDPH.login, XDPH.read]) rig.callAt(memory.peekWord(dph + routine), {});
    assert.equal(rig.dma(4), 'text');
  });

  it('translate sectors through the table that the DPH names', () => {
    const { bios, memory } = caller();
    const xlt = memory.peekWord(bios('SELDSK', { c: 0 }).hl + DPH.xlt);
    assert.deepEqual(
      [0, 1, 25].map((bc) => bios('SECTRN', { bc, de: xlt }).hl),
      [1, 7, 22],
    );
    assert.equal(bios('SECTRN', { bc: 9, de: 0 }).hl, 9);
  });

  it('have two bits for each block in bank 0: in use, and recorded in the directory', () => {
    const { bdos, written, memory } = caller([memoryDisk({ ONE: '1' })]);
    written('OPEN', 1);
    const vector = bdos('DRV_ALLOCVEC');
    assert.deepEqual([memory.peek(vector, Bank.System), memory.peek(vector + 31, Bank.System)], [0xf0, 0xe0]);
  });

  it('fit twelve of the largest drives, and say so of sixteen', () => {
    const disks = (length) => Array.from({ length }, () => memoryDisk({}, 'z80pack-hdb'));
    const { written, freeRecords } = caller(disks(12));
    written('L:DATA', 1).call('F_CLOSE');
    assert.deepEqual([freeRecords(10) - freeRecords(11), freeRecords(0)], [128, (32768 - 16) * 128]);
    assert.throws(() => cpm({ disks: disks(16) }), { forUser: true, message: /too large together/ });
  });
});

describe('READ and WRITE', () => {
  it('move whole physical sectors, to the bank that SETBNK names', () => {
    const rig = caller([memoryDisk({ DATA: 'x'.repeat(1024) }, 'executive')]);
    aim(rig, 3, 2);
    rig.bios('SETBNK', { a: 0 });
    assert.equal(rig.bios('READ').a, 0);
    assert.deepEqual([rig.memory.peek(DMA + 1023, Bank.System), rig.dma(1)], [0x78, '\0']);
    rig.bios('SETBNK', { a: 1 });
    rig.bios('READ');
    assert.equal(rig.dma(1025), `${'x'.repeat(1024)}\0`);
  });

  it('fail for a sector or a bank that is not there, and on a read-only disk', () => {
    const rig = caller();
    aim(rig, 77, 1);
    assert.equal(rig.bios('READ').a, 1);
    rig.bios('HOME');
    assert.equal(rig.bios('READ').a, 0);
    rig.disks[0].readOnly = true;
    assert.equal(rig.bios('WRITE').a, 2);
    rig.bios('SETBNK', { a: 3 });
    assert.equal(rig.bios('READ').a, 1);
  });

  it('let a program unerase a file, whose blocks the BDOS then leaves alone', () => {
    const rig = caller([memoryDisk({ LOST: 'found' })]);
    rig.fcb('LOST').call('F_DELETE');
    aim(rig, 2, 1);
    rig.bios('READ');
    rig.setDma('\0');
    rig.bios('WRITE');
    rig.written('NEW', 1).call('F_CLOSE');
    assert.deepEqual(filesOn(rig.disks[0]), { LOST: 'found', NEW: 'x'.repeat(128) });
  });
});

describe('a patched disk entry', () => {
  /** Puts `source` at `origin`, with `old` as what the entry led to, and points the entry at it. */
  function patch({ memory }, name, origin, source) {
    const operand = biosEntry(Bios[name]) + 1;
    memory.pokeBytes(origin, assemble(`old equ ${memory.peekWord(operand)}\n .phase ${origin}\n${source}\n .dephase`));
    memory.pokeWord(operand, origin);
  }

  it("sees the BDOS's reads, with bank 0 selected if it is in common memory", () => {
    const rig = caller([memoryDisk({ DATA: 'text' })]);
    const file = rig.opened('DATA');
    patch(rig, 'READ', 0xf000, ' in a,(0)\n inc a\n ld (0f080h),a\n jp old');
    assert.deepEqual([file.call('F_READ'), rig.dma(4), rig.memory.peek(0xf080)], [0, 'text', 1]);
  });

  it('carries whole files, when it passes everything on', () => {
    const rig = caller([memoryDisk({}, 'osb1sssd')]);
    patch(rig, 'WRITE', SPARE, ' jp old');
    assert.equal(rig.written('NEW', 300).call('F_CLOSE'), 0);
    assert.deepEqual(filesOn(rig.disks[0]), { NEW: 'x'.repeat(300 * 128) });
  });

  it('can refuse a write', () => {
    const rig = caller();
    patch(rig, 'WRITE', SPARE, ' ld a,2\n ret');
    assert.equal(rig.fcb('NEW').call('F_MAKE'), ERROR.readOnlyDisk);
  });

  it('can make a drive of its own', () => {
    const rig = caller([memoryDisk({ DATA: 'text' })]);
    patch(rig, 'SELDSK', SPARE, ' ld c,0\n jp old');
    assert.deepEqual([rig.opened('M:DATA').call('F_READ'), rig.dma(4)], [0, 'text']);
  });

  it('gets "invalid drive" for a DPB that describes no disk', () => {
    const rig = caller();
    patch(rig, 'SELDSK', SPARE, ' ld hl,9000h\n ret');
    assert.equal(rig.bdos('DRV_SET', 12), ERROR.drive);
  });
});
