import assert from 'node:assert/strict';
import { KIND } from '../../../../src/disk/directory';
import { Mark } from '../../../../src/z80/cpu';
import { filesOn, memoryDisk } from '../../../support/disks';
import { caller, directoryOf, DMA, ERROR, FAILED } from './rig';

const [XFCB_ONLY, OPTION, WRITE_LOCKED, READ_ONLY, SYSTEM, ARCHIVE] = [5, 6, 7, 9, 10, 11];
const [EX, S1, RC, BLOCKS, CR] = [12, 13, 15, 16, 32];
const INVALID_FCB = 9;

describe('wildcards', () => {
  it('are searched for from the start again after the last match', () => {
    const { fcb, bdos } = caller([memoryDisk({ ONE: '1' })]);
    assert.deepEqual([fcb('???').call('F_SFIRST'), bdos('F_SNEXT'), bdos('F_SNEXT')], [0, FAILED, 0]);
  });

  it("match in the byte that also bears f5'", () => {
    const { fcb, disks } = caller([memoryDisk({ LONGNAME: '1' })]);
    assert.equal(fcb('????????', XFCB_ONLY).call('F_DELETE'), 0);
    assert.deepEqual(Object.keys(filesOn(disks[0])), ['LONGNAME']);
  });
});

describe('records', () => {
  it('are read one after another through an FCB and a buffer that a watchpoint hears of', () => {
    const { opened, machine, dma } = caller([memoryDisk({ DATA: 'a'.repeat(128) + 'b'.repeat(128) })]);
    const file = opened('DATA');
    const written = [];
    const watch = machine.watches.add({ write: (address) => void written.push(address) });
    for (const address of [DMA + 127, file.address + CR]) watch.mark(address, 1, Mark.Write);
    assert.deepEqual([file.call('F_READ'), file.call('F_READ'), dma(1), file.call('F_READ')], [0, 0, 'b', 1]);
    assert.deepEqual(written, [DMA + 127, file.address + CR, DMA + 127, file.address + CR]);
  });

  for (const format of ['executive', 'osb1sssd', 'ibm-3740', 'z80pack-hdb']) {
    it(`share sectors and extents without harm on ${format}`, () => {
      const before = 'abcdefg'.repeat(128 * 20);
      const { opened, setDma, disks } = caller([memoryDisk({ DATA: before }, format)]);
      const file = opened('DATA');
      setDma('#'.repeat(128));
      for (const record of [3, 139, 127]) assert.equal(file.call('F_WRITERAND', record), 0);
      file.call('F_CLOSE');
      const expected = before.replace(/.{128}/g, (text, at) =>
        [3, 127, 139].includes(at / 128) ? '#'.repeat(128) : text,
      );
      assert.equal(filesOn(disks[0]).DATA, expected);
    });
  }

  it('are zeros in the rest of a block that F_WRITEZF allocates', () => {
    const { written, opened, dma } = caller();
    const file = written('ZERO', 0);
    file.call('F_WRITEZF', 5);
    file.call('F_CLOSE');
    assert.equal(opened('ZERO').call('F_READRAND', 2), 0);
    assert.equal(dma(), '\0'.repeat(128));
  });

  it('end at 32 MB', () => {
    const { written, bdos } = caller();
    const file = written('BIG', 0);
    bdos('F_MULTISEC', 3);
    assert.equal(file.call('F_WRITERAND', 0x3fffe), 0x0206);
    assert.equal(file.call('F_WRITE'), 0x0101);
  });

  it('are appended after a read that failed in a later extent of the same entry', () => {
    const { opened, fcb } = caller([memoryDisk({ DATA: 'x'.repeat(128) }, 'osb1sssd')]);
    const file = opened('DATA');
    assert.equal(file.call('F_READRAND', 129), 1);
    assert.equal(file.call('F_WRITE'), 0);
    file.call('F_CLOSE');
    const size = fcb('DATA');
    size.call('F_SIZE');
    assert.equal(size.random(), 2);
  });

  it('go in the free block nearest to the one before, the higher first', () => {
    const { written, fcb } = caller();
    const [first, second] = [written('ONE', 8), written('TWO', 8)];
    written('THREE', 8);
    first.call('F_CLOSE');
    fcb('ONE').call('F_DELETE');
    for (let i = 0; i < 16; i++) second.call('F_WRITE');
    assert.deepEqual([...second.bytes.subarray(BLOCKS, BLOCKS + 3)], [3, 2, 5]);
  });
});

describe('an FCB that cannot be trusted', () => {
  it('does not write over another file when it was never opened', () => {
    const { fcb, disks } = caller([memoryDisk({ MINE: 'precious', OTHER: '' })]);
    const forged = fcb('OTHER');
    forged.bytes[BLOCKS] = 2;
    assert.equal(forged.call('F_WRITE'), INVALID_FCB);
    assert.equal(filesOn(disks[0]).MINE, 'precious');
  });

  it('does not write over the directory', () => {
    const { written, disks } = caller();
    const file = written('DATA', 1);
    file.bytes[BLOCKS] = 1;
    const before = directoryOf(disks[0]);
    assert.equal(file.call('F_WRITE'), INVALID_FCB);
    assert.deepEqual(directoryOf(disks[0]), before);
  });

  it('still works if the program has only cleared s1', () => {
    const file = caller().written('DATA', 1);
    file.bytes[S1] = 0;
    assert.deepEqual([file.call('F_WRITE'), file.call('F_CLOSE')], [0, 0]);
  });

  it('is refused from then on once its close has found other blocks in the directory', () => {
    const { written, opened } = caller();
    const first = written('DATA', 1);
    const second = opened('DATA');
    second.call('F_WRITE');
    assert.deepEqual([first.call('F_CLOSE'), second.call('F_CLOSE')], [0, FAILED]);
    assert.deepEqual([second.call('F_READ'), second.call('F_WRITE')], [INVALID_FCB, INVALID_FCB]);
  });

  it('may be 33 bytes long, with something else right after it', () => {
    const { fcb, bdos, memory } = caller([memoryDisk({ DATA: 'text' })]);
    const file = fcb('DATA');
    file.call('F_OPEN');
    bdos('F_DMASET', file.address + 33);
    file.call('F_READ');
    assert.equal(String.fromCharCode(...memory.peekBytes(file.address + 33, 4)), 'text');
  });
});

describe('attributes', () => {
  it('lose the archive bit in every extent that is written', () => {
    const { fcb, opened, disks } = caller([memoryDisk({ DATA: 'x'.repeat(128 * 300) })]);
    fcb('DATA', ARCHIVE).call('F_ATTRIB');
    const file = opened('DATA');
    for (const record of [0, 299]) file.call('F_WRITERAND', record);
    file.call('F_CLOSE');
    const archived = [0, 1, 2].map((entry) => directoryOf(disks[0])[entry * 32 + ARCHIVE] >> 7);
    assert.deepEqual(archived, [0, 1, 0]);
  });

  it('in the FCB of F_MAKE do not reach the directory', () => {
    const { fcb, opened } = caller();
    fcb('NEW', READ_ONLY).call('F_MAKE');
    assert.equal(opened('NEW').call('F_WRITE'), 0);
  });

  it("let another user read past the first extent of user 0's system file", () => {
    const { fcb, opened, bdos, dma } = caller([memoryDisk({ TOOL: 'a'.repeat(16384) + 'b'.repeat(128) })]);
    fcb('TOOL', SYSTEM).call('F_ATTRIB');
    bdos('F_USERNUM', 7);
    assert.equal(opened('TOOL').call('F_READRAND', 128), 0);
    assert.equal(dma(), 'b'.repeat(128));
  });
});

describe('F_TRUNCATE', () => {
  it('accepts the last record, and forgets the byte count', () => {
    const { fcb, disks } = caller([memoryDisk({ DATA: 'x'.repeat(200) })]);
    assert.equal(fcb('DATA').call('F_TRUNCATE', 1), 0);
    assert.deepEqual([directoryOf(disks[0])[RC], directoryOf(disks[0])[S1]], [2, 0]);
  });

  it('in a hole ends the file with the block before it', () => {
    const { written, fcb } = caller();
    const file = written('DATA', 3);
    file.call('F_WRITERAND', 100);
    file.call('F_CLOSE');
    const cut = fcb('DATA');
    assert.deepEqual([cut.call('F_TRUNCATE', 50), cut.call('F_SIZE'), cut.random()], [0, 0, 8]);
  });
});

describe('passwords', () => {
  /** A drive with passwords on and a file SAFE that has the password KEY. */
  function guarded(mode) {
    const rig = caller();
    const label = rig.fcb('DISK');
    label.bytes[EX] = 0x80;
    label.call('DRV_SETLABEL');
    rig.setDma(`KEY     ${String.fromCharCode(mode)}`);
    assert.equal(rig.fcb('SAFE', OPTION).call('F_MAKE'), 0);
    rig.setDma('WRONG   ');
    return rig;
  }

  it('stop a wildcard delete before it has erased anything', () => {
    const { written, fcb, setDma, disks } = guarded(0x20);
    written('SAME', 0);
    setDma('WRONG   ');
    assert.equal(fcb('SA??').call('F_DELETE'), ERROR.password);
    assert.deepEqual(Object.keys(filesOn(disks[0])), ['SAFE', 'SAME']);
  });

  it('keep a file locked against writing in its later extents too', () => {
    const { fcb, opened, setDma } = guarded(0x40);
    const more = fcb('SAFE');
    more.bytes[EX] = 1;
    assert.equal(more.call('F_MAKE'), ERROR.password);
    setDma('KEY     ');
    more.call('F_MAKE');
    setDma('WRONG   ');
    const file = opened('SAFE');
    file.call('F_READRAND', 128);
    assert.equal(file.bytes[WRITE_LOCKED] >> 7, 1);
    assert.equal(file.call('F_WRITE'), ERROR.readOnlyFile);
  });

  it('count for nothing while the label has them turned off', () => {
    const { fcb } = guarded(0x80);
    assert.equal(fcb('SAFE').call('F_OPEN'), ERROR.password);
    fcb('DISK').call('DRV_SETLABEL');
    assert.equal(fcb('SAFE').call('F_OPEN'), 0);
  });

  it('can be taken off a read-only file', () => {
    const { fcb, setDma, disks } = guarded(0x80);
    setDma('KEY     ');
    fcb('SAFE', READ_ONLY).call('F_ATTRIB');
    assert.equal(fcb('SAFE', XFCB_ONLY).call('F_DELETE'), 0);
    assert.equal(directoryOf(disks[0])[2 * 32], KIND.empty);
  });

  it('are not half assigned when the directory has room for the file but not its XFCB', () => {
    const { fcb } = guarded(0x80);
    for (let i = 0; i < 60; i++) fcb(`F${i}`).call('F_MAKE');
    assert.equal(fcb('LAST', OPTION).call('F_MAKE'), FAILED);
    assert.equal(fcb('LAST').call('F_MAKE'), 0);
  });
});
