import assert from 'node:assert/strict';
import fs from 'node:fs';
import { startComputer } from '../../../src/host/launch';
import { LINE_READER, prompt } from '../../cpm/utilities/rig';
import { assemble } from '../../support/assemble';
import { fileProgram, rename, save } from '../../support/file-programs';
import { filesOn, nextCommand, putFiles } from '../../support/disks';
import { scratchFolder } from '../../support/scratch';
import { folderDrive, hostFiles, mount, needsLinux } from './support';

describe('two machines in one folder', () => {
  it('each run their own batch', () => {
    const batch = (job) => `wait\r\n${`;${job.repeat(100)}\r\n`.repeat(5)}`;
    const { folder, disk } = folderDrive({ 'WAIT.COM': LINE_READER, 'A.SUB': batch('a'), 'B.SUB': batch('b') });
    const [one, other] = [disk, mount(folder).disk].map((each) => prompt({}, { disks: [each] }));
    one.run('submit a');
    other.run('submit b');
    assert.deepEqual(Object.keys(hostFiles(folder)), ['A.SUB', 'B.SUB', 'WAIT.COM']);
    assert.deepEqual(
      [one.run('').match(/;./g).join(''), other.run('').match(/;./g).join('')],
      [';a'.repeat(5), ';b'.repeat(5)],
    );
  });

  it("keep the batch files of CP/M 2.2 and of compilers to themselves, until the machine's end", () => {
    const { folder, disk } = folderDrive();
    const other = mount(folder).disk;
    const batches = { '$$$.SUB': 'one', '$$EXEC.$$$': 'two' };
    nextCommand(putFiles(disk, { ...batches, 'SYSIN1.$$$': 'three' }));
    assert.deepEqual(hostFiles(folder), {});
    disk.abandon({ made: [], remade: [] });
    nextCommand(other);
    assert.deepEqual([hostFiles(folder), filesOn(other)], [batches, {}]);
  });
});

describe('a save through a temporary file', () => {
  for (const command of ['pip a.txt=a.txt,b.txt', 'edit']) {
    it(`keeps the permissions: ${command}`, function () {
      needsLinux(this);
      const edit = assemble(
        fileProgram([save('A.$$$', 'n'), rename('A.TXT', 'A.BAK'), rename('A.$$$', 'A.TXT')].join(' | ')),
      );
      const { disk, at } = folderDrive({ 'a.txt': 'a', 'b.txt': 'b', 'EDIT.COM': edit });
      fs.chmodSync(at('a.txt'), 0o700);
      prompt({}, { disks: [disk] }).run(command);
      assert.notEqual(fs.readFileSync(at('a.txt'), 'latin1'), 'a');
      assert.equal(fs.statSync(at('a.txt')).mode & 0o777, 0o700);
    });
  }
});

describe('a folder with more than a drive can hold', () => {
  const addLargeFiles = (folder, count) => {
    for (let i = 0; i < count; i++) {
      fs.writeFileSync(`${folder}/BIG${i}`, '');
      fs.truncateSync(`${folder}/BIG${i}`, 30 * 1024 * 1024);
    }
  };

  it('is reported when the machine starts', () => {
    const [cwd, notices] = [scratchFolder(), []];
    addLargeFiles(cwd, 9);
    startComputer({ cwd, terminal: 'raw', interactive: false }, { notice: (text) => notices.push(text) }).close();
    assert.deepEqual(notices, ['The folder holds more than a drive can, so CP/M does not see BIG7, BIG8.']);
  });

  it('is reported once if it fills up later', () => {
    const { folder, disk, notices } = folderDrive();
    addLargeFiles(folder, 9);
    for (let i = 0; i < 2; i++) nextCommand(disk);
    assert.deepEqual(notices, [
      'The folder holds more than a drive can, so CP/M does not see BIG3, BIG4, BIG5 and 3 more.',
    ]);
  });
});
