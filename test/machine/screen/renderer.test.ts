import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Select } from '../../../src/machine/memory';
import { Attribute, REVERSE, ROW_STRIDE } from '../../../src/machine/screen/video-ram';
import { onTerminal } from '../../support/terminal';

const at = (row, column) => `\x1b=${String.fromCharCode(32 + row, 32 + column)}`;
const numbered = (count, from = 0) => Array.from({ length: count }, (_, n) => `line ${from + n}`);

/** Compares every cell that the terminal can show with video RAM, taking the cursor as the fixed point. */
function assertShowsVideoRam({ machine, terminal }) {
  const { video, display } = machine.screen;
  const { active } = terminal.buffer;
  assert.equal(Math.min(active.cursorX, terminal.cols - 1), Math.min(display.column, terminal.cols - 1));
  for (let row = 0; row < 24; row++) {
    const y = active.cursorY - display.cursor.row + row;
    if (terminal.rows < 24 && (y < 0 || y >= terminal.rows)) continue;
    assert.ok(y >= 0, `row ${row} is off the top`);
    const expected = [];
    const actual = [];
    for (let column = 0; column < Math.min(80, terminal.cols); column++) {
      const character = video.character(row * ROW_STRIDE + column);
      const attribute = video.attribute(row * ROW_STRIDE + column);
      const isReverse = character & REVERSE && !(attribute & Attribute.Alternate);
      const style = [
        isReverse,
        ~attribute & Attribute.Bright,
        attribute & Attribute.Underline,
        attribute & Attribute.Blink,
      ];
      expected.push(String.fromCharCode(character & ~REVERSE) + style.map((bit) => +!!bit).join(''));
      const cell = y < terminal.rows ? active.getLine(active.baseY + y).getCell(column) : active.getNullCell();
      const looks = [cell.isInverse(), cell.isDim(), cell.isUnderline(), cell.isBlink()];
      actual.push((cell.getChars() || ' ') + looks.map((bit) => +!!bit).join(''));
    }
    assert.equal(actual.join(), expected.join(), `row ${row}`);
  }
}

const operation = fc.oneof(
  fc.stringMatching(/^[ -~]{1,100}$/),
  fc.constantFrom(...'\r\n\b\t\x0b\x0c\x1a\x1e', '\r\n', '\n'.repeat(9)),
  fc.constantFrom(...'TYERQWjklm()^qaA').map((letter) => `\x1b${letter}`),
  fc.constantFrom('K', '1K', '1J', '2L', '2M', '3@', '3P', '7m', 'm', '5;20r', 'r', 'S', 'T').map((s) => `\x1b[${s}`),
  fc.tuple(fc.nat(25), fc.nat(82)).map(([row, column]) => at(row, column)),
);

describe('The terminal', () => {
  for (const [columns, rows] of [
    [80, 24],
    [120, 40],
    [100, 10],
  ]) {
    it(`of ${columns} x ${rows} matches video RAM after any output`, async () => {
      const bursts = fc.array(fc.array(operation, { maxLength: 25, size: 'max' }), { maxLength: 8 });
      const property = fc.asyncProperty(fc.nat(50), bursts, async (earlierLines, outputs) => {
        const rig = onTerminal({ columns, rows });
        await rig.send('earlier\r\n'.repeat(earlierLines));
        for (const output of outputs) {
          await rig.print(output.join(''));
          assertShowsVideoRam(rig);
        }
        assert.equal(rig.lines().filter((line) => line === 'earlier').length, earlierLines);
      });
      await fc.assert(property, { seed: 1983, numRuns: 80 });
    });

    it(`of ${columns} x ${rows} keeps plain output in its scrollback`, async () => {
      const { print, lines, notices } = onTerminal({ columns, rows });
      await print(numbered(5).join('\r\n') + '\r\n');
      await print(numbered(300, 5).join('\r\n') + '\r\n\r\n\r\nend');
      assert.deepEqual(lines(), [...numbered(305), '', '', 'end']);
      assert.deepEqual(notices, []);
    });
  }

  it('is sent plain output as plain text', async () => {
    const { print } = onTerminal();
    assert.equal(await print('Hello,  world\r\n  Name? '), 'Hello,  world\r\n  Name? ');
  });

  it('shows direct writes to video RAM, with the attribute that was read last', async () => {
    // LD A,41h; OUT (0),A; LD A,C0h; LD (D000h),A; LD A,(C000h); LD A,'Z'+80h; LD (C105h),A; HALT
    const code = [0x3e, 0x41, 0xd3, 0, 0x3e, 0xc0, 0x32, 0, 0xd0, 0x3a, 0, 0xc0, 0x3e, 0xda, 0x32, 5, 0xc1, 0x76];
    const rig = onTerminal({ code });
    rig.machine.run(1000);
    await rig.print();
    assert.deepEqual(rig.lines(), ['', '', '     Z']);
    const cell = rig.terminal.buffer.active.getLine(2).getCell(5);
    assert.ok(cell.isInverse() && cell.isUnderline());
    rig.machine.selectBanks(Select.Transient);
    assertShowsVideoRam(rig);
  });

  for (const kind of ['executive', 'ansi', 'raw']) {
    it(`gets no title, clipboard or link from the guest (${kind})`, async () => {
      const { print, terminal } = onTerminal({ kind });
      const heard = [];
      for (const id of [0, 2, 8, 52]) terminal.parser.registerOscHandler(id, () => heard.push(id) > 0);
      await print('\x1b]0;t\x07\x1b]52;c;aGk=\x07\x9d2;t\x9c\x1b\r]8;;http://x\x1b\\\x9b\xdd2;t\x07');
      assert.deepEqual(heard, []);
    });
  }

  it('shows an earlier picture after a restore, and the later one after the replay', async () => {
    const rig = onTerminal();
    await rig.print(`\x1a${at(5, 5)}before`);
    const state = rig.machine.save();
    const change = `${at(5, 5)}\x1bjafter!${at(9, 0)}more`;
    await rig.print(change);
    const later = rig.lines();
    rig.machine.restore(state);
    await rig.print();
    assert.equal(rig.lines().join('|'), '|||||     before');
    await rig.print(change);
    assert.deepEqual(rig.lines(), later);
    assertShowsVideoRam(rig);
  });

  it('prints nothing twice when plain output is replayed', async () => {
    const { print, lines, machine } = onTerminal({ rows: 10 });
    const state = machine.save();
    await print(numbered(40).join('\r\n'));
    machine.restore(state);
    assert.equal(await print(numbered(3).join('\r\n')), '');
    await print(`\r\n${numbered(60, 3).join('\r\n')}`);
    assert.deepEqual(lines(), numbered(63));
  });

  it('gives one hint when it is too small for a picture, and shows all of it once it is larger', async () => {
    const rig = onTerminal({ columns: 60, rows: 12 });
    await rig.print(`\x1atop${at(23, 70)}bottom${at(2, 0)}`);
    await rig.print(at(22, 0));
    assertShowsVideoRam(rig);
    assert.equal(rig.notices.length, 1);
    assert.match(rig.notices[0], /80 x 24.*60 x 12/);
    rig.terminal.resize(90, 30);
    rig.machine.screen.resize(90, 30);
    await rig.print();
    assertShowsVideoRam(rig);
  });

  it('wraps plain output when it is narrow', async () => {
    const { print, lines } = onTerminal({ columns: 10 });
    await print('0123456789abc\r\nnext');
    assert.deepEqual(lines(), ['0123456789', 'abc', 'next']);
  });

  it("makes room for the host's own words, and goes on below them", async () => {
    const { print, lines, send, machine } = onTerminal();
    await print('one\r\nA>di');
    await send(`${machine.screen.release()}notice\r\n`);
    await print('r\r\ntwo');
    assert.deepEqual(lines(), ['one', 'A>di', 'notice', 'A>dir', 'two']);
  });
});
