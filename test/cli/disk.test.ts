import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { hostFiles, imageFiles, mount, newImage } from '../host/disk/support';
import { cpmplus } from '../support/cli';
import { eraseFiles } from '../support/disks';
import { scratchFolder } from '../support/scratch';

const disk = (cwd, ...args) => cpmplus(['disk', ...args], { cwd });

function succeeds(cwd, ...args) {
  const { status, stdout, stderr } = disk(cwd, ...args);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return Buffer.from(stdout, 'latin1').toString();
}

function fails(cwd, args, message, expectedStatus = 2) {
  const { status, stderr } = disk(cwd, ...args);
  assert.match(stderr, message);
  assert.equal(status, expectedStatus);
}

describe('cpmplus disk', () => {
  it('creates, fills, lists, empties and checks an image, on a path with spaces and accents', () => {
    const cwd = scratchFolder({ 'é è/a.txt': 'text', 'b.com': 'x'.repeat(256), 'a long name': 'long' });
    const image = 'é è/my disk.img';
    succeeds(cwd, 'create', image);
    succeeds(cwd, 'put', image, 'é è/a.txt', 'b.com');
    succeeds(cwd, 'put', image, 'a long name', '--as', 'c', '--user', '3');
    const lines = ['A.TXT 4', 'B.COM 256', '3:C 4', '3 files, 180K free, format executive', ''];
    assert.equal(succeeds(cwd, 'ls', image).replace(/ +/g, ' '), lines.join('\n'));
    succeeds(cwd, 'get', image, 'a.txt', '*:c', '-o', 'out');
    assert.deepEqual(hostFiles(path.join(cwd, 'out')), { 'A.TXT': 'text', '3/C': 'long' });
    succeeds(cwd, 'rm', image, '*.txt', '3:*');
    assert.equal(succeeds(cwd, 'check', image), `${image}: format executive, 1 file, no damage\n`);
  });

  it('changes nothing if any part of a call fails', () => {
    const image = newImage('a.img', 'executive', { OLD: 'old' });
    const cwd = scratchFolder({ a: 'a', 'b/A': 'a', big: Buffer.alloc(190_000), 'too-long-name': '' });
    fails(cwd, ['create', image], /already exists/);
    fails(cwd, ['put', image, 'a', 'big'], /BIG does not fit/);
    fails(cwd, ['put', image, 'a', 'too-long-name'], /too-long-name cannot be a CP\/M file: its name is longer/);
    fails(cwd, ['put', image, 'a', 'b/A'], /would both be A/);
    fails(cwd, ['put', image, 'a', 'absent'], /Cannot read absent: there is no such file/);
    fails(cwd, ['rm', image, 'old', 'absent'], /There is no absent in/);
    assert.deepEqual(imageFiles(image), { OLD: 'old' });
  });

  it('gets what it can from a truncated image, and writes nothing to it', () => {
    const image = newImage('a.img', 'ibm-3740', { A: 'a', B: 'b'.repeat(100_000) });
    const cwd = scratchFolder();
    fs.truncateSync(image, 50_000);
    fails(cwd, ['get', image, '*', '--format', 'ibm-3740'], /truncated[^]*B cannot be read/);
    assert.deepEqual(hostFiles(cwd), { A: 'a' });
    fails(cwd, ['rm', image, 'A', '--format', 'ibm-3740'], /truncated.*will not be written to/);
    fails(cwd, ['check', image, '--format', 'ibm-3740'], /error: it is truncated/, 1);
  });

  it('does not write to an image that a machine has open', () => {
    const image = newImage('a.img', 'executive', { A: 'a' });
    const machine = mount(image).disk;
    fails(scratchFolder(), ['rm', image, 'A'], new RegExp(`in use by process ${process.pid}`));
    machine.close();
  });

  it('says what a folder drive leaves out, and restores from its trash', () => {
    const cwd = scratchFolder({ 'main.asm': 'source', '2/x': 'x', 'package.json': '' });
    assert.match(succeeds(cwd, 'ls', '.'), /^MAIN.ASM +6 {2}\d{4}-[^]*Left out "package.json": its type is longer/);
    eraseFiles(mount(cwd).disk, 'MAIN.ASM', '2:X').commit();
    assert.match(succeeds(cwd, 'trash', '.'), /^2\/x +1 .*\nmain.asm +6 /);
    succeeds(cwd, 'restore', '.', '*:*');
    assert.deepEqual(hostFiles(cwd), { 'main.asm': 'source', '2/x': 'x', 'package.json': '' });
  });
});
