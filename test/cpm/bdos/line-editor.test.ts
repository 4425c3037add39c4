import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ScbField } from '../../../src/cpm/scb';
import { caller } from '../../support/system';

/** `^A` is Ctrl-A, and `^?` is rubout. */
const keysOf = (text) => text.replace(/\^(.)/g, (_, letter) => String.fromCharCode(letter.charCodeAt(0) ^ 0x40));

function editor({ width = 79, capacity = 40, ruboutErases = true } = {}) {
  const { call, place, heard, system, machine, type } = caller();
  system.scb.setByte(ScbField.ConsoleWidth, width);
  system.scb.setByte(ScbField.RuboutErases, ruboutErases ? 0xff : 0);
  const buffer = place([capacity, ...new Array(capacity + 1).fill(0), 0xee]);
  const prompt = place('> $');
  const text = () => String.fromCharCode(...machine.memory.peekBytes(buffer + 2, machine.memory.peek(buffer + 1)));

  /** `echo` has `<` for a backspace, `_` for a space, `|` for a line end and `!` for the bell. */
  function read(keys) {
    call('C_WRITESTR', prompt);
    heard.console = '';
    call('C_READSTR', buffer, keysOf(keys));
    const marks = { '\b': '<', ' ': '_', '\r\n': '|', '\x07': '!', '\r': '' };
    assert.equal(machine.memory.peek(buffer + 2 + capacity), 0xee);
    return { text: text(), echo: heard.console.replace(/\r\n|[\b \x07\r]/g, (found) => marks[found]) };
  }
  return { read, text, type, machine, heard };
}

describe('the line editor', () => {
  // Each echo is what a genuine system sends.
  for (const [what, keys, text, echo, options] of [
    ['inserts in the middle', 'abcd^A^AX', 'abXcd', 'abcd<<Xcd<<'],
    ['goes to the start, and from there to the end', 'ab^B^Bc', 'abc', 'ab<<abc'],
    ['deletes under the cursor', 'p^Aa^Gl', 'al', 'p<ap<p<_<_<l'],
    ['deletes to the end', 'abcd^A^A^K', 'ab', 'abcd<<__<<'],
    ['deletes to the start', 'abcd^A^A^X', 'cd', 'abcd<<<_<<_<cd__<<<<'],
    ['retypes the part before the cursor', 'abcd^A^R', 'abc', 'abcd<#|__abc'],
    ['moves over a tab whole', 'a^Ib^A^Ax', 'ax\tb', 'a_____b<<<<<<x____b<<<<<'],
    ['shows a control key as two characters', 'a^Ob^A^A^G', 'ab', 'a^Ob<<<^O<_<<_<b__<<<'],
    ['takes the rest of the line down at Ctrl-E', 'abcd^A^A^Ex', 'abxcd', 'abcd<<__|cd____<<<<<<xcd<<'],
    ['does not go back up after Ctrl-E', 'ab^Ecd^H^H^Hx', 'abx', 'ab|cd<_<<_<x'],
    ['erases the echo of a rubout as well', 'abc^?^Hx', 'ax', 'abcc<_<<_<<_<x', { ruboutErases: false }],
    ['goes on below at the right edge', 'abcdefghi', 'abcdefghi', 'abcdefgh|i', { width: 10 }],
    [
      'keeps what is pushed off the edge',
      'abcdefg^Bxy',
      'xyabcdefg',
      'abcdefg<<<<<<<xabcdefg<<<<<<<yabcdef<<<<<<',
      { width: 10 },
    ],
    ['starts below a prompt that fills the row', 'abc', 'abc', '|ab|c', { width: 2 }],
    ['rings when the buffer is full', 'abc^Axy', 'abxc', 'abc<xc<!', { capacity: 4 }],
  ]) {
    it(what, () => assert.deepEqual(editor(options).read(`${keys}\r`), { text, echo }));
  }

  it('recalls the last line that was not empty, or what Ctrl-U threw away', () => {
    const { read } = editor();
    const texts = ['one\r', '\r', '^W\r', 'two!^A^U^W\r'].map((keys) => read(keys).text);
    assert.deepEqual(texts, ['one', '', 'one', 'two']);
  });

  it("takes a terminal's arrow and Delete keys as its own commands", () => {
    const { read, text, type, machine } = editor();
    read('abd');
    machine.keys.press('\x1b[D\x1b[D\x1b[3~\x1b[Cx\r');
    type();
    assert.equal(text(), 'adx');
  });

  it('shows on the screen exactly the line that it returns', () => {
    const keys = fc.constantFrom(
      ...'abc',
      '^A',
      '^A',
      '^B',
      '^F',
      '^G',
      '^H',
      '^K',
      '^X',
      '^?',
      '^W',
      '^O',
      '^R',
      '^U',
    );
    const { read, heard } = editor({ capacity: 20 });
    fc.assert(
      fc.property(fc.array(keys, { maxLength: 40 }), (typed) => {
        const { text } = read(`${typed.join('')}\r`);
        let [row, column] = [['>', ' '], 2];
        for (const character of heard.console) {
          if (character === '\n') [row, column] = [[], 0];
          else if (character === '\b') column--;
          else if (character >= ' ') row[column++] = character;
        }
        assert.equal(row.join('').slice(2).trimEnd(), text.replaceAll('\x0f', '^O'));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('stays inside its buffer whatever is typed, at any width', () => {
    const key = fc.integer({ min: 0, max: 0x7f }).filter((code) => ![3, 10, 13, 0x5e].includes(code));
    fc.assert(
      fc.property(fc.nat(12), fc.boolean(), fc.array(key, { maxLength: 60 }), (width, ruboutErases, codes) => {
        const { text } = editor({ width, capacity: 9, ruboutErases }).read(`${String.fromCharCode(...codes)}\r`);
        assert.ok(text.length <= 9);
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});
