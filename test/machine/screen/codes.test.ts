import assert from 'node:assert/strict';
import { onTerminal } from '../../support/terminal';

const at = (row, column) => `\x1b=${String.fromCharCode(32 + row, 32 + column)}`;
const FULL = 'x'.repeat(80);

function shows(kind, cases) {
  for (const [name, text, expected] of cases) {
    it(name, async () => {
      const { print, lines } = onTerminal({ kind });
      await print(text);
      assert.deepEqual(lines(), expected);
    });
  }
}

const ANSI_CASES = [
  ['addresses the cursor', '\x1b[2;3Ha\x1b[Hb', ['b', '  a']],
  ['moves the cursor', '\x1b[2B\x1b[3Ca\x1b[Ab\x1b[4Dc', ['', ' c  b', '   a']],
  ['erases parts of a line', 'abcde\x1b[3G\x1b[K\r\nabcde\x1b[3G\x1b[1K', ['ab', '   de']],
  ['clears the screen', 'ab\r\ncd\x1b[2J\x1b[Hx', ['x']],
  ['erases to the end of the screen', 'ab\r\ncd\x1b[1;2H\x1b[J', ['a']],
  ['inserts and deletes', 'abc\r\nd\r\ne\x1b[H\x1b[2@\x1b[2H\x1b[M\x1b[L', ['  abc', '', 'e']],
  ['scrolls a region', 'a\r\nb\r\nc\r\nd\x1b[2;3r\x1b[3H\nx', ['a', 'c', 'x', 'd']],
  ['saves the cursor', 'a\x1b7\r\nb\x1b8c', ['ac', 'b']],
  ['scrolls down at the top', 'a\x1bMb', [' b', 'a']],
  ['does not double-space full lines', `\x1b[m${FULL}\r\nb`, [FULL, 'b']],
  ['skips a sequence that it does not know', 'a\x1b[>1;2 qb\x1b]0;title\x07c', ['abc']],
];

describe("The Executive's control codes", () => {
  shows('executive', [
    ['address the cursor', `${at(2, 3)}a${at(0, 0)}b`, ['b', '', '   a']],
    ['move the cursor', 'a\n\x0cb\x0bc\b\bd\x1ee', ['e dc', '  b']],
    ['back up over the start of a line', 'a\r\n\b\bb', [`a${' '.repeat(77)}b`]],
    ['clear the screen', 'a\r\nb\x1ac\x1bZd', ['d']],
    ['erase to the end of the line or screen', `abc\r\ndef\r\nghi${at(0, 2)}\x1bT${at(1, 1)}\x1bY`, ['ab', 'd']],
    ['insert and delete lines', `a\r\nb\r\nc${at(1, 0)}\x1bR${at(0, 0)}\x1bE`, ['', 'a', 'c']],
    ['insert and delete characters', `abc${at(0, 1)}\x1bQ${at(0, 3)}\x1bW`, ['a b']],
    ['wrap as soon as a line is full', `${FULL}\r\nb`, [FULL, '', 'b']],
    ['take their parameters even when they do nothing', 'a\x1bx0b\x1bS  c\x1b.2d\x1b#e', ['abcde']],
    ['stop at tabs', 'a\tb\x1b3\x1b1\r\n\tc', ['a       b', '         c']],
    ['draw graphics', '\x1bgq\x12\x1bGq', ['─⎼q']],
    ['ignore the high bit', '\xc1\x8d\x8aB', ['A', 'B']],
  ]);

  it("leave room for a Kaypro's attributes", async () => {
    assert.equal(await onTerminal().print('\x1bB0\x1bB1a\x1bC0b\x1bC1\x1bB7c'), '\x1b[0;2;7ma\x1b[0;2mb\x1b[0mc');
  });

  it('hide the cursor until the run ends', async () => {
    const { print, machine } = onTerminal();
    assert.equal(await print('\x1b.0'), '\x1b[?25l');
    assert.equal(machine.screen.release(), '\x1b[?25h');
  });
});

describe('ANSI by default', () => shows('executive', ANSI_CASES));

describe('ANSI when asked for', () => {
  shows('ansi', [
    ...ANSI_CASES,
    ['wins the conflicts', 'a\x1bEb\x1b(Bc\x1b=d\x1a\x0ce', ['a', 'bcd', '   e']],
    ['draws lines', '\x1b(0lqk\x1b(Bq', ['┌─┐q']],
  ]);

  it('keeps colours and bold', async () => {
    const { print, terminal } = onTerminal({ kind: 'ansi' });
    await print('\x1b[1;31;44ma\x1b[22;38;5;200;49mb\x1b[mc');
    const line = terminal.buffer.active.getLine(0);
    const looks = [0, 1, 2].map((x) => line.getCell(x)).map((c) => [!!c.isBold(), c.getFgColor(), c.getBgColor()]);
    assert.deepEqual(looks, [
      [true, 1, 4],
      [false, 200, -1],
      [false, -1, -1],
    ]);
  });

  it('reports where the cursor is', async () => {
    const { print, machine } = onTerminal({ kind: 'ansi' });
    await print('\x1b[99;99H\x1b[6n');
    const answer = Array.from({ length: machine.keys.length }, () => machine.keys.take());
    assert.equal(String.fromCharCode(...answer), '\x1b[24;80R');
  });
});
