import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { createImage } from '../../../src/host/disk/create-image';
import { listTrash } from '../../../src/host/disk/restore';
import { changeImage, readImage } from '../../../src/host/disk/volumes';
import { filesOn, putFiles } from '../../support/disks';
import { eventually, openFiles, pathOf, uriOf, writeFiles } from '../rig/api';

const files = vscode.workspace.fs;
const contentsOf = (name) => readImage({ path: pathOf(name) }, (volume) => filesOn(volume.disk));
const put = (name, contents) => changeImage({ path: pathOf(name) }, (volume) => putFiles(volume.disk, contents));
const namesIn = async (uri) => (await files.readDirectory(uri)).map(([name]) => name).sort();

/** Makes an image in the workspace, and gives the URI of each path inside it. */
function image(name, contents = {}) {
  createImage(pathOf(name));
  put(name, contents);
  return (inner = '') => vscode.Uri.joinPath(uriOf(name).with({ scheme: 'cpm-disk' }), inner);
}

describe('a disk image as a folder', () => {
  it('lists the files of user 0, and a subfolder for each other user area', async () => {
    const at = image('list.imd', { 'A.TXT': 'one', '3:B.TXT': 'three' });
    assert.deepEqual(await namesIn(at()), ['3', 'A.TXT']);
    assert.deepEqual(await namesIn(at('3')), ['B.TXT']);
    assert.equal((await files.stat(at('3/b.txt'))).size, 5);
    await assert.rejects(async () => files.stat(at('.vscode/settings.json')), { code: 'FileNotFound' });
  });

  it('edits a text file without showing its padding', async () => {
    const at = image('edit.img', { 'NOTE.TXT': 'one\r\n'.padEnd(128, '\x1a') });
    const editor = await vscode.window.showTextDocument(at('NOTE.TXT'));
    assert.equal(editor.document.getText(), 'one\r\n');
    await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), 'two\n'));
    assert.ok(await editor.document.save());
    assert.deepEqual(contentsOf('edit.img'), { 'NOTE.TXT': 'one\r\ntwo\r\n' });
  });

  it('copies in and out, moves between user areas and images, and deletes', async () => {
    const [at, other] = [image('one.img', { 'OUT.BIN': '\0\xff\x1a', GONE: '' }), image('two.imd')];
    await writeFiles({ 'in.txt': 'in' });
    await files.copy(uriOf('in.txt'), at('in.txt'));
    await files.copy(at('OUT.BIN'), uriOf('out.bin'));
    await files.createDirectory(at('5'));
    await files.rename(at('IN.TXT'), at('5/MOVED.TXT'));
    await files.rename(at('OUT.BIN'), other('FAR.BIN'));
    await files.delete(at('GONE'));
    assert.equal(fs.readFileSync(pathOf('out.bin'), 'latin1'), '\0\xff\x1a');
    assert.deepEqual(contentsOf('one.img'), { '5:MOVED.TXT': 'in' });
    assert.deepEqual(contentsOf('two.imd'), { 'FAR.BIN': '\0\xff\x1a' });
    await files.delete(at('5'), { recursive: true });
    assert.deepEqual(await namesIn(at()), []);
  });

  it('puts what it deletes or saves over in the trash of the image', async () => {
    const at = image('trash.img', { 'A.TXT': 'deleted', 'B.TXT': 'saved over' });
    await files.delete(at('A.TXT'));
    await files.writeFile(at('B.TXT'), Buffer.from('new'));
    const kept = listTrash(pathOf('trash.img')).map(({ copy }) => fs.readFileSync(copy, 'latin1'));
    assert.deepEqual(kept.sort(), ['deleted', 'saved over']);
  });

  it('says why a name, a folder or a file does not fit', async () => {
    const at = image('full.img');
    await assert.rejects(async () => files.writeFile(at('much-too-long.txt'), Buffer.from('')), /longer than 8/);
    await assert.rejects(async () => files.createDirectory(at('src')), /user areas, named 1 to 15/);
    await assert.rejects(async () => files.writeFile(at('BIG'), Buffer.alloc(200_000)), /the disk has 183K free/);
    assert.deepEqual(contentsOf('full.img'), {});
  });

  it('shows what another program writes to the image', async () => {
    const at = image('watched.img', { 'LOG.TXT': 'old' });
    const { document } = await vscode.window.showTextDocument(at('LOG.TXT'));
    await eventually(() => {
      if (document.getText() !== 'newer') put('watched.img', { 'LOG.TXT': 'newer' });
      assert.equal(document.getText(), 'newer');
    });
  });
});

describe('Put Program on Floppy Image', () => {
  it('builds the program onto a new Executive floppy, and later replaces it there', async () => {
    await openFiles({ 'hello.asm': '\torg\t100h\n\tret\n' });
    await vscode.commands.executeCommand('cpm.putOnFloppy');
    const format = readImage({ path: pathOf('hello.imd') }, (volume) => volume.disk.format.name);
    assert.equal(format, 'executive');
    put('hello.imd', { 'DATA.TXT': 'kept' });
    await openFiles({ 'hello.asm': '\torg\t100h\n\tnop\n\tret\n' });
    await vscode.commands.executeCommand('cpm.putOnFloppy');
    const { 'HELLO.COM': program, ...others } = contentsOf('hello.imd');
    assert.equal(program.slice(0, 2), '\0\xc9');
    assert.deepEqual(others, { 'DATA.TXT': 'kept' });
  });
});
