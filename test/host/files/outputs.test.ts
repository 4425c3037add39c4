import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { checkOutputs, openOutput, writeNamedOutput, writeOutputs } from '../../../src/host/files/outputs';
import { scratchFolder } from '../../support/scratch';
import { failingWrites, hostFiles, intercepting, needsLinux, trashed } from '../disk/support';

function folderWith(files) {
  const folder = scratchFolder(files);
  return { folder, at: (name) => path.join(folder, name) };
}

const writers = {
  'a built file': (file, bytes) => writeOutputs([{ file, bytes }]),
  'a report': writeNamedOutput,
  "a device's file": (file, bytes) => {
    const stream = openOutput(file);
    stream.write(bytes);
    stream.close();
  },
};

for (const [kind, write] of Object.entries(writers)) {
  describe(`writing ${kind}`, () => {
    it("puts the user's file in the trash, and not our own last output, unless that has been edited", () => {
      const { folder, at } = folderWith({ out: 'mine' });
      for (const text of ['one', 'two', 'three']) write(at('out'), text);
      fs.appendFileSync(at('out'), ', edited');
      write(at('out'), 'four');
      assert.deepEqual([hostFiles(folder), trashed(folder)], [{ out: 'four' }, ['out=three, edited', 'out=mine']]);
    });

    it('keeps the letter case and the permissions of the file that is there', function () {
      needsLinux(this);
      const { folder, at } = folderWith({ 'OUT.BIN': 'old' });
      fs.chmodSync(at('OUT.BIN'), 0o750);
      write(at('out.bin'), 'new');
      assert.deepEqual([hostFiles(folder), fs.statSync(at('OUT.BIN')).mode & 0o777], [{ 'OUT.BIN': 'new' }, 0o750]);
    });

    it('waits while the file is busy', () => {
      const { folder, at } = folderWith();
      let refusals = 2;
      const refuse = () => {
        if (refusals-- > 0) throw Object.assign(new Error(), { code: 'EBUSY', syscall: 'rename' });
      };
      intercepting(['renameSync'], refuse, () => write(at('out'), 'new'));
      assert.deepEqual(hostFiles(folder), { out: 'new' });
    });
  });
}

describe('an output', () => {
  it('is refused if it is an input or another output, under any spelling or link', function () {
    needsLinux(this);
    const { folder, at } = folderWith({ 'IN.ASM': '' });
    fs.symlinkSync(at('IN.ASM'), at('soft'));
    fs.linkSync(at('IN.ASM'), at('hard'));
    fs.symlinkSync(folder, at('here'));
    fs.symlinkSync('new', at('dangling'));
    for (const name of ['IN.ASM', 'in.asm', 'soft', 'hard', 'here/IN.ASM']) {
      assert.throws(() => checkOutputs([at(name)], [at('IN.ASM')]), /would overwrite .*IN\.ASM/, name);
    }
    for (const name of ['new', 'NEW', 'here/new', 'dangling']) {
      assert.throws(() => checkOutputs([at('new'), at(name)], []), /named for two outputs/, name);
    }
    checkOutputs(['/dev/null', '/dev/null', at('new')], ['/dev/null', at('absent')]);
  });

  it('goes through a link only if the user named it', function () {
    needsLinux(this);
    const [{ folder, at }, elsewhere] = [folderWith(), scratchFolder({ a: 'a', b: 'b' })];
    for (const name of 'ab') fs.symlinkSync(path.join(elsewhere, name), at(name));
    writeOutputs([{ file: at('a'), bytes: 'built' }]);
    writeNamedOutput(at('b'), 'report');
    assert.deepEqual([hostFiles(folder), hostFiles(elsewhere)], [{ a: 'built' }, { a: 'a', b: 'report' }]);
    assert.deepEqual(trashed(elsewhere), ['b=b']);
  });

  it('replaces nothing if the host cannot take it or the trash', () => {
    const { folder, at } = folderWith({ a: 'old', '.cpm': 'in the way' });
    const write = () => writeOutputs([{ file: at('a'), bytes: 'new' }]);
    assert.throws(() => failingWrites('ENOSPC', write), /disk is full/);
    assert.throws(write, /\.cpm: it is not a plain folder/);
    assert.deepEqual(hostFiles(folder), { a: 'old', '.cpm': 'in the way' });
  });
});
