import assert from 'node:assert/strict';
import fs from 'node:fs';
import { folderDrive, hostFiles } from '../../../host/disk/support';
import { filesOn, memoryDisk } from '../../../support/disks';
import { shell } from '../../../support/system';
import { caller } from './rig';

const MEDIA_CHANGED = 10;

describe('a folder that changes on the host', () => {
  it('shows the change at the next command', () => {
    const { disk, at } = folderDrive({ 'NOTE.TXT': 'old' });
    const { type } = shell({ disks: [disk] });
    assert.match(type('TYPE NOTE.TXT\r'), /old/);
    fs.writeFileSync(at('NOTE.TXT'), 'newer');
    assert.match(type('TYPE NOTE.TXT\r'), /newer/);
  });

  it('is a change of media at a reset, for the FCBs of the files that changed', () => {
    const { disk, at } = folderDrive({ SAME: 'same', EDITED: 'old' });
    const { opened, bdos, dma } = caller([disk]);
    const [same, edited] = [opened('SAME'), opened('EDITED')];
    fs.writeFileSync(at('EDITED'), 'newer');
    bdos('DRV_RESET', 1);
    assert.deepEqual([edited.call('F_READ'), edited.call('F_WRITE')], [MEDIA_CHANGED, MEDIA_CHANGED]);
    assert.deepEqual([same.call('F_READ'), dma(4)], [0, 'same']);
    assert.deepEqual([opened('EDITED').call('F_READ'), dma(5)], [0, 'newer']);
  });

  it('does not disturb a file that is being written, however often the drive is reset', () => {
    const { disk, at, folder } = folderDrive();
    const { written, bdos, opened } = caller([disk]);
    const file = written('OUT', 1);
    fs.writeFileSync(at('LATE'), 'late');
    for (let i = 0; i < 3; i++) {
      bdos('DRV_RESET', 1);
      opened('LATE');
    }
    assert.deepEqual([file.call('F_WRITE'), file.call('F_CLOSE')], [0, 0]);
    assert.deepEqual(hostFiles(folder), { LATE: 'late', OUT: 'x'.repeat(256) });
  });
});

describe("the host's copy of a file", () => {
  it('stays as it was until its replacement is closed', () => {
    const { disk, folder } = folderDrive({ OUT: 'old' });
    const { fcb, written } = caller([disk]);
    fcb('OUT').call('F_DELETE');
    const file = written('OUT', 200);
    written('LOG', 1).call('F_CLOSE');
    assert.equal(hostFiles(folder).OUT, 'old');
    file.call('F_CLOSE');
    assert.equal(hostFiles(folder).OUT, 'x'.repeat(200 * 128));
  });

  it('is gone by the prompt after ERASE', () => {
    const { disk, folder } = folderDrive({ OUT: 'old' });
    shell({ disks: [disk] }).type('ERA OUT\r');
    assert.deepEqual(hostFiles(folder), {});
  });
});

describe('a restored machine', () => {
  it('has the directory, free space, protection and search of the saved moment', () => {
    const { machine, bdos, fcb, written, freeRecords, disks } = caller([memoryDisk({ ONE: '1', TWO: '2' })]);
    const file = written('OUT', 20);
    const free = freeRecords();
    fcb('???').call('F_SFIRST');
    const state = machine.save();
    file.call('F_CLOSE');
    fcb('???').call('F_DELETE');
    bdos('DRV_SETRO');

    machine.restore(state);
    assert.deepEqual([bdos('F_SNEXT'), freeRecords(), bdos('DRV_ROVEC'), file.call('F_CLOSE')], [1, free, 0, 0]);
    assert.deepEqual(filesOn(disks[0]), { ONE: '1', TWO: '2', OUT: 'x'.repeat(20 * 128) });
  });
});
