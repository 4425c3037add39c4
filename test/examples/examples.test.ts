import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { cpmplus } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/shared';

/** A copy of an example's folder, with more files. */
function copyOf(example, files = {}) {
  const folder = scratchFolder(files);
  fs.cpSync(path.join(ROOT, 'examples', example), folder, { recursive: true });
  return folder;
}

/** A program runs with every check on. */
function succeeds(args, options) {
  const { status, stdout, stderr } = cpmplus(args[0] === 'run' ? ['run', '--check', ...args.slice(1)] : args, options);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return stdout;
}

describe('the examples', () => {
  it('HELLO greets by name', () => {
    assert.match(succeeds(['run', 'HELLO.ASM'], { cwd: copyOf('hello'), input: 'Ada\n' }), /\r\nHello, Ada\.\r\n$/);
  });

  it('PRIMES prints the primes below 256', () => {
    const numbers = Array.from({ length: 254 }, (_, index) => index + 2);
    const primes = numbers.filter((number) => numbers.every((other) => other >= number || number % other > 0));
    const printed = succeeds(['run', 'PRIMES.Z80'], { cwd: copyOf('primes') });
    assert.deepEqual(printed.match(/\d+/g).map(Number), primes);
  });

  it('WC counts a file of many records, up to its Ctrl-Z', () => {
    const cwd = copyOf('wc', { 'A.TXT': `${' two\twords \r\n'.repeat(300)}\x1amore` });
    assert.equal(succeeds(['run', 'WC.ASM', '--', 'a.txt'], { cwd }), '300 lines, 600 words, 3900 characters\r\n');
  });

  it('WC fails on a file that is missing', () => {
    const { status, stdout } = cpmplus(['run', 'WC.ASM', '--', 'none'], { cwd: copyOf('wc') });
    assert.deepEqual({ status, stdout }, { status: 1, stdout: 'No such file\r\n' });
  });

  it('TALLY counts the calls of DEMO, which notices when it is not attached', () => {
    const cwd = copyOf('tally');
    succeeds(['build', 'DEMO.ASM', '--rsx', 'TALLY.ASM'], { cwd });
    assert.equal(succeeds(['run', 'DEMO.COM'], { cwd }), 'Hello took 5 BDOS calls.\r\n');
    succeeds(['build', 'DEMO.ASM'], { cwd });
    assert.match(succeeds(['run', 'DEMO.COM'], { cwd }), /TALLY is not attached/);
  });

  it('CALC links from three modules and calculates', () => {
    const cwd = copyOf('calc');
    const sorry = 'I cannot work that out.';
    const answers = {
      '2+3*4': '14',
      '(2 + 3) * 4 - 1': '19',
      '65535/40000': '1',
      '65000/7/3': '3095',
      '1/0': sorry,
      '2 3': sorry,
      ['('.repeat(60)]: sorry,
    };
    succeeds(['build', 'CALC.MAC', 'PARSE.MAC', 'MATH.MAC'], { cwd });
    const printed = succeeds(['run', 'CALC.COM'], { cwd, input: `${Object.keys(answers).join('\n')}\n\n` });
    assert.deepEqual(
      printed.split('\r\n').filter((line) => /^[\dI]/.test(line)),
      Object.values(answers),
    );
  });

  it('TEXT passes its tests, which cover every line and branch', () => {
    const printed = succeeds(['test', '--check', '--coverage', 'lcov.info'], { cwd: copyOf('text') });
    assert.match(printed, /\n9 passed, 0 failed\nCoverage: (\d+) of \1 lines, (\d+) of \2 branches\n$/);
  });

  describe('LIFE', () => {
    /** The board's live cells after some keys, as `row,column`. */
    function cellsAfter(keys) {
      const printed = succeeds(['run', 'LIFE.Z80'], { cwd: copyOf('life'), input: `${keys}q` });
      const moves = [...printed.matchAll(/\x1b=(.)(.)([ O]?)/gs)];
      const board = new Map(
        moves
          .filter((move) => move[3])
          .map(([, row, column, cell]) => [`${row.charCodeAt(0) - 33},${column.charCodeAt(0) - 32}`, cell]),
      );
      return [...board.keys()].filter((place) => board.get(place) === 'O').sort();
    }

    it('moves its glider one cell down and right in four generations', () => {
      assert.deepEqual(cellsAfter(''), ['1,3', '2,4', '3,2', '3,3', '3,4']);
      assert.deepEqual(cellsAfter('\r\r\r\r'), ['2,4', '3,5', '4,3', '4,4', '4,5']);
    });

    it('keeps the cursor on the board', () => {
      assert.ok(cellsAfter(`${'\x0b'.repeat(30)}${'\x0c'.repeat(60)} `).includes('0,77'));
    });
  });
});
