import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { hostFiles, imageFiles, needsLinux, newImage, trashed } from '../host/disk/support';
import { assemble } from '../support/assemble';
import { cpmplus } from '../support/cli';
import { closeAdapters, connect } from '../support/debug';
import { fileProgram, records, RESET, save } from '../support/file-programs';
import { scratchFolder } from '../support/scratch';

const built = (steps) => assemble(fileProgram(steps));

describe('an output that is an input', () => {
  const project = () => ({
    'P.Z80': '\torg 100h\n\tinclude "part.inc"\n',
    'part.inc': '\tret\n',
    'p.test.asm': 'test1:\tret\n\tinclude "data.txt"\n',
    'data.txt': '; data\n',
    'keep.txt': 'keep',
    'w.img': fs.readFileSync(newImage('w.img', 'executive', { 'W.IMG': 'inner', A: 'a' })),
  });

  for (const args of [
    'run P.Z80 --list ./P.Z80',
    'run P.Z80 --list keep.txt --aux-out part.inc',
    'run P.Z80 --list keep.txt --drive B=w.img,ro --profile w.img',
    'shell --aux-in data.txt --aux-out DATA.TXT',
    'test p.test.asm --junit data.txt',
    'disk get w.img *.*',
  ]) {
    it(`is refused before anything is written: ${args}`, () => {
      const cwd = scratchFolder(project());
      const before = hostFiles(cwd);
      const { status, stderr } = cpmplus(args.split(' '), { cwd });
      assert.match(stderr, /would overwrite .*, which is an input/);
      assert.deepEqual([status, hostFiles(cwd), trashed(cwd)], [2, before, []]);
    });
  }

  it('is refused by the adapter', async () => {
    const adapter = await connect(project());
    const launch = adapter.ask('launch', { cwd: adapter.folder, program: 'P.Z80', list: 'part.inc' });
    await assert.rejects(launch, /would overwrite .*part\.inc/).finally(closeAdapters);
    assert.equal(hostFiles(adapter.folder)['part.inc'], '\tret\n');
  });
});

describe('a file that is replaced', () => {
  it('by a build is the one that CP/M sees, and rebuilding does not fill the trash', function () {
    needsLinux(this);
    const cwd = scratchFolder({ 'HELLO.COM': 'by hand', 'hello.com': 'hidden' });
    for (const byte of '12') {
      fs.writeFileSync(path.join(cwd, 'hello.asm'), ` db '${byte}'`);
      cpmplus(['build', 'hello.asm'], { cwd });
    }
    assert.deepEqual([hostFiles(cwd)['HELLO.COM'], trashed(cwd)], ['2', ['HELLO.COM=by hand']]);
  });

  it('by disk get goes to the trash, unless it is the same', () => {
    const cwd = scratchFolder({ 'out/a': 'newer', 'out/B': 'b', 'out/3/C': 'newer too' });
    cpmplus(['disk', 'get', newImage('a.img', 'executive', { A: 'a', B: 'b', '3:C': 'c' }), '*:*', '-o', 'out'], {
      cwd,
    });
    assert.deepEqual(hostFiles(`${cwd}/out`), { a: 'a', B: 'b', '3/C': 'c' });
    assert.deepEqual(trashed(`${cwd}/out`), ['3/C=newer too', 'a=newer']);
  });
});

describe('cpmplus disk restore', () => {
  const disk = (...args) => cpmplus(['disk', ...args]);

  for (const [kind, newDrive, filesIn] of [
    ['a folder', scratchFolder, hostFiles],
    ['an image', (files) => newImage('a.imd', 'executive', files), imageFiles],
  ]) {
    const files = () => ({
      DATA: 'mine',
      'TWICE.COM': built(`${save('DATA', 'a')} | ${RESET} | ${save('DATA', 'b')}`),
      'STUCK.COM': built(`${save('DATA', 'c').replace(/ld c,16 \| call 5$/, 'di | halt')}`),
      'JOB.SUB': 'twice\r\npip data=job.sub\r\ntwice\r\n',
    });
    const shell = (drive, input) => cpmplus(['shell', '--drive', `A=${drive}`], { input });

    it(`gives ${kind} what it had before the command, be that a program or a batch`, () => {
      const drive = newDrive(files());
      for (const command of ['twice\n', 'submit job\n']) {
        shell(drive, command);
        assert.equal(filesIn(drive).DATA, records('b'));
        assert.equal(disk('restore', drive, 'data').stdout, 'Restored DATA\n');
        assert.equal(filesIn(drive).DATA, 'mine');
      }
    });

    it(`gives ${kind} the result of a batch after the next typed command, or any older version`, () => {
      const drive = newDrive(files());
      shell(drive, 'submit job\nera data\n');
      disk('restore', drive, 'DATA');
      assert.equal(filesIn(drive).DATA, records('b'));
      const oldest = disk('trash', drive).stdout.trim().split(/\s+/).at(-1);
      disk('restore', drive, '*.*', '--from', oldest);
      assert.equal(filesIn(drive).DATA, 'mine');
      assert.match(disk('restore', drive, 'DATA', '--from', 'then').stderr, /has no batch then/);
    });

    it(`gives ${kind} an unfinished version only when asked for it`, () => {
      const drive = newDrive(files());
      assert.match(shell(drive, 'stuck\n').stderr, /DATA was still being written/);
      const { status, stderr } = disk('restore', drive, 'DATA');
      assert.deepEqual([status, filesIn(drive).DATA], [2, 'mine']);
      disk('restore', drive, 'DATA', '--from', /--from (\S+)/.exec(stderr)[1]);
      assert.equal(filesIn(drive).DATA, records('c'));
    });
  }

  it('undoes disk rm and disk put', () => {
    const image = newImage('a.img', 'ibm-3740', { A: 'erased', '5:B': 'replaced' });
    disk('rm', image, 'A');
    disk('put', image, `${scratchFolder({ b: 'new' })}/b`, '--user', '5');
    assert.match(disk('trash', image).stdout, /^5\/B +8 .*\nA +6 /);
    disk('restore', image, '*:*');
    assert.deepEqual([imageFiles(image), trashed(image)[0]], [{ A: 'erased', '5:B': 'replaced' }, '5/B=new']);
  });

  it('leaves the file visible to CP/M where a name in another case would hide it', () => {
    const cwd = scratchFolder({ 'data.txt': 'mine', 'b.txt': 'other' });
    for (const input of ['era data.txt\n', 'pip data.txt=b.txt\n']) cpmplus(['shell'], { cwd, input });
    disk('restore', cwd, 'DATA.TXT');
    assert.deepEqual(hostFiles(cwd), { 'data.txt': 'mine', 'b.txt': 'other' });
    assert.match(trashed(cwd)[0], /^DATA\.TXT=other/);
  });

  it('does not leave the file hidden by the attributes of the one that replaced it', () => {
    const cwd = scratchFolder({ 'A.TXT': 'mine', 'B.TXT': 'other' });
    cpmplus(['shell'], { cwd, input: 'pip a.txt=b.txt\nset a.txt [sys]\n' });
    disk('restore', cwd, 'A.TXT');
    assert.match(cpmplus(['shell'], { cwd, input: 'dir\n' }).stdout, /A {8}TXT/);
  });

  it('brings back a file whose name CP/M could not have', () => {
    const cwd = scratchFolder({ 'my notes.text': 'mine' });
    cpmplus(['shell', '--list', 'my notes.text'], { cwd });
    disk('restore', cwd, 'my notes.text');
    assert.deepEqual(hostFiles(cwd), { 'my notes.text': 'mine' });
  });
});
