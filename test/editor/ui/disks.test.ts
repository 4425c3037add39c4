import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createImage } from '../../../src/host/disk/create-image';
import { mountDrive } from '../../../src/host/disk/mount';
import { changeImage } from '../../../src/host/disk/volumes';
import { eraseFiles, putFiles } from '../../support/disks';
import { eventually, openWindow, screenshot } from '../rig/ui';

describe('disks in the editor', () => {
  it('opens an image in the Explorer', async () => {
    // From a lone folder, the page would reload into a new workspace, and can do so before that has been stored.
    const window = await openWindow({ 'disks.code-workspace': '{ "folders": [{ "path": "." }] }' });
    const image = path.join(window.folder, 'work.imd');
    createImage(image);
    changeImage({ path: image }, ({ disk }) => putFiles(disk, { 'READ.ME': 'From the floppy\r\n', '2:B.COM': '' }));
    await window.command('Refresh Explorer');
    await window.explorerItem('work.imd').click({ button: 'right' });
    await window.menu('Open Disk Image');
    await window.explorerItem('2').waitFor();
    await window.explorerItem('READ.ME').click();
    await window.line('From the floppy').waitFor();
    await screenshot(window, 'disk image');
  });

  it('restores from the trash, and says why a file is not on the drive', async () => {
    const window = await openWindow({ 'sub/main.asm': 'precious', 'a-long-name.txt': '' });
    eraseFiles(mountDrive({ path: path.join(window.folder, 'sub') }, assert.fail), 'MAIN.ASM').commit();
    await window.command('CP/M: Restore from Trash');
    await window.pick('sub/main.asm');
    await screenshot(window, 'restore from trash');
    await window.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).first().click();
    await eventually(() => assert.equal(fs.readFileSync(path.join(window.folder, 'sub/main.asm'), 'utf8'), 'precious'));

    await window.command('CP/M: Show Files That CP/M Does Not See');
    await window.shows('.quick-input-list .monaco-list-row', /a-long-name\.txt\s*its name is longer than 8/);
  });
});
