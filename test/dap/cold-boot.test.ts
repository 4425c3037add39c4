import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { BIOS_SOURCE, CCP, smallSystem } from '../cpm/cold-boot/small-system';
import { cpmplus } from '../support/cli';
import { closeAdapters, connect } from '../support/debug';

const system = smallSystem();

/** Puts a RET in its own bank at the address of the BIOS's READ, and calls it. */
const TWIN = `
twin    equ     ${system.addressOf('read')}
        org     100h
start:  ld      a,0c9h
        ld      (twin),a
        call    twin
        ld      e,'!'
        ld      c,2
        call    5
        jp      0`;

async function booting(configuration = {}) {
  const session = await connect({ 'twin.asm': TWIN, 'CPM3.SYS': system.file, 'CCP.COM': CCP });
  fs.cpSync(path.dirname(BIOS_SOURCE), session.file('bios'), { recursive: true });
  cpmplus(['disk', 'create', 'a.img', '--format', 'ibm-3740'], { cwd: session.folder });
  cpmplus(['disk', 'put', 'a.img', 'CCP.COM'], { cwd: session.folder });
  await session.ask('launch', { cwd: session.folder, system: 'CPM3.SYS', drives: { A: 'a.img' }, ...configuration });
  return session;
}

describe("debugging a user's own system", () => {
  afterEach(closeAdapters);

  it('stops in both parts of the BIOS, from its first instruction, and goes back', async () => {
    const session = await booting();
    await session.breakAt(['bios: jp boot'], 'bios/BNKBIOS3.MAC');
    await session.breakAt(['read: ld de,x$read'], 'bios/DISKIO.INC');
    assert.equal(await session.go('configurationDone'), 'bios: jp boot');
    assert.equal(await session.go('next'), 'boot: ld sp,stack');
    assert.equal(await session.go(), 'read: ld de,x$read');
    assert.deepEqual(
      [await session.number('PC'), await session.number('read')],
      Array(2).fill(system.addressOf('read')),
    );
    assert.deepEqual([(await session.values('CP/M')).Bank, (await session.frames())[0].name], ['0', 'read']);
    assert.ok((await session.stack()).includes('bios | call ldccp'));
    assert.equal(await session.go('reverseContinue'), 'bios: jp boot');
  });

  it("does not take the program's code for the BIOS's at the same address", async () => {
    const session = await booting({ program: 'twin.asm', stopOnEntry: true });
    assert.equal(await session.go('configurationDone'), 'start: ld a,0c9h');
    await session.breakAt(['read: ld de,x$read'], 'bios/DISKIO.INC');
    await session.breakIn('C_WRITE');
    assert.equal(await session.go(), '0x0005');
    await session.breakAt(['conout:'], 'bios/CHARIO.INC');
    await session.go();
    assert.deepEqual((await session.stack()).at(-1), 'start | call 5');
    await session.breakAt([], 'bios/CHARIO.INC');
    assert.equal(await session.go(), 'exit 0');
  });
});
