import assert from 'node:assert/strict';
import path from 'node:path';
import fc from 'fast-check';
import { makeKey } from '../../src/disk/directory';
import { conflictPath, hostName, hostPath, keyOfHostPath, namePattern } from '../../src/disk/names';
import { keyOf } from '../support/disks';

const DEVICES = ['CON', 'PRN', 'AUX', 'NUL', 'COM1', 'COM0', 'LPT9', 'CONIN$', 'CONOUT$', 'CLOCK$'];
const character = fc.oneof(fc.nat(0x7f).map(String.fromCharCode), fc.constantFrom(...'./\\ %:a1A2E'));
const field = (maxLength) => fc.string({ unit: character, maxLength });
const name = fc.oneof(field(8), fc.constantFrom(...DEVICES, 'con', 'NUL .X', '.', '..', '.GIT', '15', 'GIT~1'));
const key = fc.tuple(fc.nat(15), name, field(3)).map((parts) => makeKey(...parts));
const check = (property) => fc.assert(property, { seed: 1, numRuns: 3000 });

describe('host names for CP/M files', () => {
  it('are the plain name wherever that is safe, and escaped where it is not', () => {
    const cases = [
      ['HELLO', 'COM', 'HELLO.COM'],
      ['A-B_$', '$$$', 'A-B_$.$$$'],
      ['CONFIG', '', 'CONFIG'],
      ['game', 'BAS', '%67%61%6D%65.BAS'],
      ['PRN', 'TXT', '%50RN.TXT'],
      ['A/B', '', 'A%2FB'],
      ['7', '', '%37'],
      ['', 'GIT', '%20.GIT'],
    ];
    for (const [stem, type, expected] of cases) assert.equal(hostName(makeKey(0, stem, type)), expected);
  });

  it('are legal on Windows and stay in their folder, whatever the FCB holds', () => {
    check(
      fc.property(key, (each) => {
        const text = hostName(each);
        assert.doesNotMatch(text, /[\0-\x1f<>:"/\\|?*]|^[. ]|[. ]$/);
        assert.ok(!DEVICES.includes(text.split('.')[0].toUpperCase()));
        assert.equal(path.win32.dirname(path.win32.resolve('C:\\drive', text)), 'C:\\drive');
        assert.equal(path.posix.dirname(path.posix.resolve('/drive', text)), '/drive');
      }),
    );
  });

  it('lead back to the same file, also on a host that ignores case', () => {
    check(fc.property(key, (each) => keyOfHostPath(hostPath(each)) === each));
    check(fc.property(key, (each) => keyOfHostPath(hostPath(each).toLowerCase()) === each));
  });

  it('take a percent sign as it is, unless it is an escape that CP/M would have made', () => {
    assert.equal(keyOfHostPath('100%.txt'), makeKey(0, '100%', 'TXT'));
    assert.equal(keyOfHostPath('%41'), makeKey(0, '%41', ''));
  });

  it('put the number of a conflict before the type, with either kind of path', () => {
    const taken = (file) => file === 'a.conflict-1.txt';
    assert.equal(conflictPath('a.txt', taken), 'a.conflict-2.txt');
    assert.equal(conflictPath('a.conflict-1.txt', taken), 'a.conflict-2.txt');
    assert.equal(conflictPath('C:\\v1.0\\DISK', taken), 'C:\\v1.0\\DISK.conflict-1');
  });
});

describe('name patterns', () => {
  it('work as in CP/M', () => {
    const names = ['A', 'AB.C', 'ABC.COM', '3:B.COM'];
    const matches = (pattern) => names.filter((each) => namePattern(pattern)(keyOf(each))).join(' ');
    const patterns = ['*', '*.com', 'a*', 'A?.*', 'ab.c', 'TOOLONGNAME.*', 'a.b.c'];
    assert.deepEqual(patterns.map(matches), [names.join(' '), 'ABC.COM 3:B.COM', 'A', 'A AB.C', 'AB.C', '', '']);
  });
});
