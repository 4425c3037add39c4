import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ifPossible } from '../../src/disk/disk-error';
import { parseDiskdefs } from '../../src/disk/diskdefs';
import { builtInFormat } from '../../src/disk/formats';
import { MemoryDisk } from '../../src/disk/memory-disk';
import { filesOn, putFiles } from '../support/disks';

const IBM = { seclen: 128, tracks: 77, sectrk: 26, blocksize: 1024, maxdir: 64, skew: 6, boottrk: 2 };

function format(fields) {
  const lines = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : `  ${name} ${value}`));
  return parseDiskdefs(['diskdef mine', ...lines, 'end'].join('\n'), 'defs').get('mine')();
}

describe('diskdefs', () => {
  it('are read with comments, any line ends and any letter case, and a bad entry spoils no other', () => {
    const lines = [
      '# formats',
      'diskdef bad',
      'seclen x',
      'DISKDEF ibm-3740 ; 8 inch',
      '\tOS 2.2',
      'libdsk:format ibm',
    ];
    const text = [...lines, ...Object.entries(IBM).map((pair) => `${pair.join('\t')} #= note`), 'end', '\x1a'].join(
      '\r\n',
    );
    assert.deepEqual(parseDiskdefs(text, 'defs').get('ibm-3740')(), builtInFormat('ibm-3740'));
  });

  it('take skew tables, offsets, boot sectors, spare directory blocks and fewer extents', () => {
    assert.deepEqual(format({ ...IBM, sectrk: 4, skew: undefined, skewtab: '0,2, 1,3' }).skew, [1, 3, 2, 4]);
    const offsets = ['128', '2KB', '8M', '3trk', '4sec'].map((offset) => format({ ...IBM, offset }).offset);
    assert.deepEqual(offsets, [128, 2048, 8 << 20, 3 * 26 * 128, 512]);
    const { dpb } = format({ ...IBM, blocksize: 2048, bootsec: 78, dirblks: 3, logicalextents: 1 });
    assert.deepEqual([dpb.off, dpb.al0, dpb.exm], [3, 0xe0, 0]);
  });

  for (const [fields, message] of [
    [{ tracks: '7x' }, 'defs:3: tracks needs a whole number, not "7x".'],
    [{ maxdir: undefined }, 'defs:1: Format mine has no maxdir.'],
    [{ skwe: 1 }, 'defs:9: Unknown keyword "skwe".'],
    [{ skewtab: '0' }, 'defs:9: Give skew or skewtab, not both.'],
    [{ tracks: 154 }, 'defs:1: Format mine: a disk of more than 256 blocks needs a blocksize of at least 2048.'],
    [{ tracks: 60000, sectrk: 200 }, 'defs:1: Format mine: a disk can hold at most 512 MB.'],
  ]) {
    it(`say: ${message}`, () => assert.throws(() => format({ ...IBM, ...fields }), { message }));
  }

  it('give a usable disk or a message, whatever they hold', () => {
    const names = [...Object.keys(IBM), 'skewtab', 'dirblks', 'bootsec', 'offset', 'logicalextents', 'os', 'end'];
    const value = fc.oneof(
      fc.nat(17).map((n) => 2 ** n),
      fc.nat(300),
      fc.nat(),
      fc.string(),
      fc.constant(undefined),
    );
    const property = fc.property(fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 3 }), (fields) => {
      const defined = ifPossible(() => format({ ...IBM, ...fields }));
      const files = { A: 'abc'.repeat(12_000) };
      const disk = defined && ifPossible(() => putFiles(new MemoryDisk(defined), files));
      if (disk) assert.deepEqual(filesOn(disk), files);
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) });
  });
});
