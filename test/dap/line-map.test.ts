import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LineMap } from '../../src/dap/line-map';

/** Each letter is a line. */
const mapOf = (built, current) => new LineMap([...built], [...current]);
const each = (text, convert) => [...text].map((_, index) => convert(index + 1));

describe('the lines of an edited source', () => {
  for (const [name, built, current, toCurrent, toBuilt] of [
    ['move down past new lines, which stand for the next old one', 'abc', 'axybc', [1, 4, 5], [1, 2, 2, 2, 3]],
    ['move up past deleted lines, which stand at the next that is left', 'abcd', 'ad', [1, 2, 2, 2], [1, 4]],
    ['stay where they are when they are rewritten', 'abcd', 'axyd', [1, 2, 3, 4], [1, 2, 3, 4]],
    ['stay inside the file when its end is deleted', 'abc', 'a', [1, 1, 1], [1]],
  ]) {
    it(name, () => {
      const map = mapOf(built, current);
      assert.deepEqual(
        each(built, (line) => map.toCurrent(line)),
        toCurrent,
      );
      assert.deepEqual(
        each(current, (line) => map.toBuilt(line)),
        toBuilt,
      );
    });
  }

  it('have changes exactly when the texts differ, and keep their order', () => {
    const text = fc.stringMatching(/^[abc]{0,12}$/);
    fc.assert(
      fc.property(text, text, (built, current) => {
        const map = mapOf(built, current);
        const lines = each(built, (line) => map.toCurrent(line));
        assert.equal(map.hasChanges, built !== current);
        assert.deepEqual(
          lines,
          lines.toSorted((a, b) => a - b),
        );
      }),
    );
  });
});
