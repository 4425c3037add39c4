import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { makeKey } from '../../../src/disk/directory';
import { createImage } from '../../../src/host/disk/create-image';
import { mountDrive } from '../../../src/host/disk/mount';
import { changeImage } from '../../../src/host/disk/volumes';
import { program } from '../../cpm/utilities/rig';
import { assemble } from '../../support/assemble';
import { eraseFiles, putFiles } from '../../support/disks';
import { fileProgram, HANG, rewrite } from '../../support/file-programs';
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

  it('shows the files of an image at a click, opens one, runs one and restores one, with no reload', async () => {
    const window = await openWindow({ 'work.imd': '' });
    const image = path.join(window.folder, 'work.imd');
    fs.rmSync(image);
    createImage(image);
    const hello = program(`ld de,text | ld c,9 | jp bdos | text: db 'Hello from the floppy$'`);
    changeImage({ path: image }, (volume) => {
      putFiles(volume.disk, { 'READ.ME': 'From the floppy\r\n', '2:HELLO.COM': hello, 'GONE.TXT': 'erased' });
      putFiles(volume.disk, { 'BYE.COM': hello });
      volume.write(makeKey(0, '<I>X', 'COM'), hello);
    });
    await window.page.evaluate('window.isSamePage = true');
    await window.explorerItem('work.imd').click();
    const page = window.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    const button = (name) => page.getByRole('button', { name, exact: true });
    await button('<I>X.COM').waitFor();
    assert.equal(await page.getByRole('button', { name: /^Run/ }).count(), 2);

    changeImage({ path: image }, ({ disk }) => eraseFiles(disk, 'GONE.TXT'));
    await page.getByText('4 files').waitFor();
    await button('Restore from Trash...').click();
    await window.pick('work.imd/GONE.TXT');
    await window.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).first().click();
    await button('GONE.TXT').waitFor();

    await button('Run 2:HELLO.COM').click();
    await window.terminalShows(/Hello from the floppy/);
    await screenshot(window, 'image editor');
    await button('Run BYE.COM').click();
    await window.page.getByRole('button', { name: 'Stop It and Run' }).click();
    await window.terminalShows(/A>BYE\.COM\s+Hello from the floppy/);
    await button('READ.ME').click();
    await window.line('From the floppy').waitFor();
    assert.equal(await window.page.evaluate('window.isSamePage'), true);
  });

  it('keeps the old version of a file when Stop cuts its rewrite short, and says so', async () => {
    const window = await openWindow({
      'DATA.TXT': 'old',
      'P.Z80': fileProgram(`${rewrite('DATA.TXT', 'n')} | ${HANG}`),
    });
    await window.openFile('P.Z80');
    await window.press('F5');
    await window.terminalShows(/!/);
    await window.toolbar('Stop');
    await window.shows('.notification-toast', /DATA\.TXT was still being written, so it keeps its old version/);
    await screenshot(window, 'stopped in a rewrite');
    assert.equal(fs.readFileSync(path.join(window.folder, 'DATA.TXT'), 'utf8'), 'old');
  });

  it('does the same when the A> terminal is closed', async () => {
    const stuck = assemble(fileProgram(`${rewrite('DATA.TXT', 'n')} | ${HANG}`));
    const window = await openWindow({ 'DATA.TXT': 'old', 'STUCK.COM': stuck });
    await window.command('CP/M: Open Terminal');
    await window.terminalShows(/A>/);
    await window.typeInTerminal('stuck\n');
    await window.terminalShows(/!/);
    await window.command('Terminal: Kill the Active Terminal Instance');
    await window.shows('.notification-toast', /DATA\.TXT was still being written, so it keeps its old version/);
    assert.equal(fs.readFileSync(path.join(window.folder, 'DATA.TXT'), 'utf8'), 'old');
  });

  it('says at the prompt how to build a source, and runs it once it is built', async () => {
    const window = await openWindow({
      'HELLO.ASM': "\torg 100h\n\tmvi c,9\n\tlxi d,m\n\tjmp 5\nm:\tdb 'Built!$'\n\tend\n",
    });
    await window.openFile('HELLO.ASM');
    await window.command('CP/M: Open Terminal');
    await window.terminalShows(/A>/);
    await window.typeInTerminal('hello\n');
    await window.terminalShows(/HELLO\?\s+HELLO\.ASM has not been built[^]*CP\/M: Build/);
    await screenshot(window, 'not built');
    await window.typeInTerminal('mac hello!hexcom hello!hello\n');
    await window.terminalShows(/Built!/);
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
