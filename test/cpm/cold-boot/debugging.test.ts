import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { newImage } from '../../host/disk/support';
import { closeAdapters, connect } from '../../support/debug';
import { BIOS_SOURCE, CCP, smallSystem } from './small-system';

describe("debugging a user's own BIOS", () => {
  afterEach(closeAdapters);

  it('stops at source lines in its common and banked parts, and steps back', async () => {
    const { file, addressOf } = smallSystem();
    const adapter = await connect({ 'CPM3.SYS': file });
    fs.cpSync(path.dirname(BIOS_SOURCE), adapter.folder, { recursive: true });
    const drives = { A: newImage('a.img', 'ibm-3740', { 'CCP.COM': CCP }) };
    await adapter.ask('launch', { cwd: adapter.folder, system: 'CPM3.SYS', drives });
    await adapter.breakAt(['ldccp: ld'], 'BOOT.INC');
    await adapter.breakAt(['ld de,x$read'], 'DISKIO.INC');

    assert.equal(await adapter.go('configurationDone'), 'ldccp: ld c,f$open');
    assert.equal(await adapter.go(), 'read: ld de,x$read');
    assert.equal(await adapter.number('PC'), addressOf('read'));
    assert.equal(await adapter.go('next'), 'jr driver');
    assert.equal(await adapter.go('stepBack'), 'read: ld de,x$read');
  });
});
