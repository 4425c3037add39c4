import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { listTrash } from '../../src/host/disk/restore';
import { startComputer } from '../../src/host/launch';
import { assemble } from '../support/assemble';
import {
  close,
  erase,
  fileProgram,
  FLUSH,
  make,
  open,
  records,
  rename,
  RESET,
  rewrite,
  save,
  setAttributes,
  truncate,
  write,
} from '../support/file-programs';
import { scratchFolder } from '../support/scratch';
import { hostFiles, imageFiles, newImage, trashed } from './disk/support';

const OLD = records('o', 3);

for (const [kind, newDrive, filesIn] of [
  ['a folder', scratchFolder, hostFiles],
  ['a floppy', (files) => newImage('a.imd', 'executive', files), imageFiles],
  ['a large image', (files) => newImage('a.img', 'z80pack-hdb', files), imageFiles],
]) {
  /** Runs the steps up to a HALT. The machine is still open, so `files` gives what a kill would leave. */
  function halted(steps, files = { DATA: OLD }) {
    const drive = newDrive(files);
    const notices = [];
    const settings = { cwd: '.', drives: [{ letter: 'A', path: drive }], terminal: 'raw', interactive: false };
    const computer = startComputer(settings, { notice: (text) => notices.push(text) });
    const { machine, system } = computer;
    machine.journal.recording = true;
    system.launch({ name: 'P.COM', image: assemble(fileProgram(`${steps.join(' | ')} | di | halt`)), tail: '' });
    const start = machine.save();
    machine.run(1e9);
    const stop = () => (assert.ok(computer.close()), filesIn(drive));
    return { drive, notices, machine, start, stop, files: () => filesIn(drive) };
  }

  describe(`a program that is cut short on ${kind}`, () => {
    for (const [what, steps] of Object.entries({
      'a rewrite': [rewrite('DATA', 'n', 2)],
      'a rewrite with resets': [erase('DATA'), RESET, make('DATA'), RESET, write('DATA', 'n', 2)],
      'a rewrite with flushes': [erase('DATA'), FLUSH, make('DATA'), write('DATA', 'n', 2), FLUSH],
      'a rewrite that sets attributes': [rewrite('DATA', 'n', 2), setAttributes('DATA')],
      'a rewrite that leaves a backup': [rename('DATA', 'DATA.BAK'), make('DATA'), write('DATA', 'n', 2), FLUSH],
      'a truncation and an update': [truncate('DATA', 1), open('DATA'), write('DATA', 'n', 2), RESET],
    })) {
      it(`in ${what} leaves the old version, and says where the unfinished one is`, () => {
        const { stop, notices } = halted(steps);
        assert.deepEqual(stop(), { DATA: OLD });
        const [, copy] = /^DATA was still being written, so it keeps its old version\..* is (.*)$/.exec(notices.join());
        assert.equal(fs.readFileSync(copy, 'latin1'), records('n', 2));
      });
    }

    it('has handed over the files that it closed, and no part of the others', () => {
      const { files, stop } = halted([rewrite('DATA', 'n', 140), save('LOG', 'l', 2)]);
      assert.deepEqual(files(), { DATA: OLD, LOG: records('l', 2) });
      assert.deepEqual(stop(), { DATA: OLD, LOG: records('l', 2) });
    });

    it('has not finished its output by closing the FCB that it read with', () => {
      const { stop } = halted([open('DATA.'), rewrite('DATA', 'n'), close('DATA.')]);
      assert.deepEqual(stop(), { DATA: OLD });
    });

    it('still writes a new file that it left open, to its last record', () => {
      const { stop, notices } = halted([make('NEW'), write('NEW', 'n', 129), FLUSH, write('NEW', 'n', 2)]);
      assert.deepEqual([stop(), notices], [{ DATA: OLD, NEW: records('n', 131) }, []]);
    });

    it('keeps what it erased, which it may have been about to replace', () => {
      const { stop, notices } = halted([save('DATA.NEW', 'n'), erase('DATA')]);
      assert.deepEqual(stop(), { DATA: OLD, 'DATA.NEW': records('n') });
      assert.match(notices.join(), /what it erased is kept: DATA\.$/);
    });

    it('is settled as of its latest moment if the debugger is in the past, and reaches the host no more', () => {
      const { machine, start, stop, files, drive } = halted([rewrite('DATA', 'n'), make('NEW'), write('NEW', 'n')]);
      machine.restore(start);
      const after = { DATA: OLD, NEW: records('n') };
      assert.deepEqual(stop(), after);
      machine.journal.edit(() => {});
      machine.run(1e9);
      machine.drives.endProgram();
      assert.deepEqual([files(), listTrash(drive).length], [after, 1]);
      assert.ok(!fs.readdirSync(path.dirname(drive)).some((name) => name.includes('.lock-')));
    });

    it('is not one that has ended, whose open files are written', () => {
      const { stop, notices, drive } = halted([rewrite('DATA', 'n', 129), 'jp 0']);
      assert.deepEqual([stop(), notices, trashed(drive)], [{ DATA: records('n', 128) }, [], [`DATA=${OLD}`]]);
    });

    if (kind !== 'a floppy') return;
    it('leaves the old version in the trash where a closed file has needed its room', () => {
      const big = records('o', 1000);
      const { stop, notices, drive } = halted([rewrite('DATA', 'n'), save('LOG', 'l', 1000)], { DATA: big });
      assert.deepEqual(stop(), { LOG: records('l', 1000) });
      assert.match(notices.join(), /its old version is in the trash/);
      assert.deepEqual(trashed(drive), [`DATA=${records('n')}`, `DATA=${big}`]);
    });

    it('does not give a block to two files after a reset has freed it', () => {
      const { stop, drive } = halted([make('A'), write('A', 'a', 2), RESET, save('B', 'b')], {});
      assert.deepEqual(stop(), { A: '', B: records('b') });
      assert.equal(trashed(drive).length, 0);
    });
  });
}
