import assert from 'node:assert/strict';
import { ScbField } from '../../../../src/cpm/scb';
import { assemble } from '../../../support/assemble';
import { filesOn, memoryDisk } from '../../../support/disks';
import { caller, ERROR, FAILED, SPARE } from './rig';

describe('a physical or extended error', () => {
  it('by default tells listeners, prints its message and ends the program as a failure', () => {
    const { system, machine, bdos, fcb } = caller();
    const heard = [];
    system.events.listen({ fatalError: (failure) => heard.push(failure) });
    bdos('F_ERRMODE', 0);
    const file = fcb('P:LOST.TXT');
    file.call('F_OPEN');
    assert.deepEqual(heard, [{ code: 4, drive: 15, call: 15, fcb: file.address }]);
    assert.match(machine.screen.takeOutput(), /On P: Invalid Drive\r\nBDOS Function = 15 {2}File = LOST {4}\.TXT/);
    assert.equal(machine.ending.status, 1);
  });

  /** Hooks ?ERJMP with code that notes C, and then returns or goes on to the usual message. */
  function hooked(ending) {
    const rig = caller();
    const { scb } = rig.system;
    const original = scb.word(ScbField.ErrorJump + 1);
    rig.memory.pokeBytes(SPARE, assemble(` ld a,c\n ld (${SPARE + 0x80}),a\n ${ending(original)}`));
    scb.setWord(ScbField.ErrorJump + 1, SPARE);
    return { ...rig, scb, code: () => rig.memory.peek(SPARE + 0x80) };
  }

  it("goes to ?ERJMP's handler in place of the message, with the details in the SCB", () => {
    const { bdos, fcb, code, scb, machine } = hooked(() => 'ret');
    bdos('F_ERRMODE', 0xfe);
    const file = fcb('A?');
    assert.equal(file.call('F_MAKE'), 0x09ff);
    assert.deepEqual(
      [code(), scb.byte(ScbField.CallNumber), scb.byte(ScbField.FcbFlag), scb.word(ScbField.Parameter)],
      [9, 22, 0xff, file.address],
    );
    assert.equal(machine.screen.takeOutput(), '');
  });

  it('is printed after all if the handler passes it on', () => {
    const { bdos, machine } = hooked((original) => `jp ${original}`);
    bdos('F_ERRMODE', 0xfe);
    assert.equal(bdos('DRV_SET', 2), ERROR.drive);
    assert.equal(machine.screen.takeOutput(), '\r\nCP/M Error On C: Invalid Drive\r\nBDOS Function = 14 ');
  });

  it('passes ?ERJMP by in the mode that only returns', () => {
    const { bdos, code } = hooked(() => 'ret');
    assert.deepEqual([bdos('DRV_SET', 2), code()], [ERROR.drive, 0]);
  });

  it('gives FFFFh from the calls that return an address', () => {
    const { bdos } = caller([undefined, memoryDisk()]);
    bdos('DRV_ALLRESET');
    assert.deepEqual([bdos('DRV_DPB'), bdos('DRV_ALLOCVEC')], [0xffff, 0xffff]);
  });
});

describe('a disk that fails', () => {
  it('is read-only to every call that would change it, and to no other', () => {
    const disk = Object.assign(memoryDisk({ DATA: 'text' }), { readOnly: true });
    const { fcb, opened } = caller([disk]);
    const file = opened('DATA');
    assert.deepEqual([file.call('F_READ'), file.call('F_WRITE'), file.call('F_CLOSE')], [0, ERROR.readOnlyDisk, 0]);
    for (const [name, call] of Object.entries({ NEW: 'F_MAKE', DATA: 'F_DELETE', DISK: 'DRV_SETLABEL' })) {
      assert.equal(fcb(name).call(call), ERROR.readOnlyDisk, call);
    }
    assert.equal(fcb('NONE').call('F_DELETE'), FAILED);
  });

  it('gives an I/O error for a sector that cannot be read', () => {
    const disk = memoryDisk({ DATA: 'text' });
    const file = caller([disk]).opened('DATA');
    disk.read = () => false;
    assert.equal(file.call('F_READ'), ERROR.io);
  });

  it('still has a file whose deletion could not be written', () => {
    const disk = memoryDisk({ DATA: 'text' });
    const { fcb, written } = caller([disk]);
    disk.write = () => false;
    assert.equal(fcb('DATA').call('F_DELETE'), ERROR.io);
    delete disk.write;
    written('NEW', 1).call('F_CLOSE');
    assert.equal(filesOn(disk).DATA, 'text');
  });

  for (const [fault, result] of Object.entries({ full: FAILED, 'read-only': ERROR.readOnlyDisk, io: ERROR.io })) {
    it(`fails the close when the host says "${fault}"`, () => {
      const disk = memoryDisk();
      const { written, bdos } = caller([disk]);
      disk.commit = () => fault;
      assert.equal(written('NEW', 1).call('F_CLOSE'), result);
      assert.equal(bdos('DRV_FREEBLOCKS'), 0);
    });
  }
});
