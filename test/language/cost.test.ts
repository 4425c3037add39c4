import assert from 'node:assert/strict';
import { costOf, describeCost } from '../../src/language/cost';
import { editing } from '../support/editing';

function cost(text, ...ranges) {
  return describeCost(
    costOf(
      editing(text).source,
      ranges.map(([first, last]) => ({ first, last })),
    ),
  );
}

describe('the cost of a selection', () => {
  const loop = "top:\tld\ta,(hl)\n; next\n\tinc\thl\n\tdjnz\ttop\n\tdb\t'abc'\n\tds\t10\n";

  it('adds up bytes and T-states', () => assert.equal(cost(loop, [1, 3]), '2 bytes, 13 T-states'));
  it('is a range where there are branches', () => assert.equal(cost(loop, [1, 4]), '4 bytes, 21–26 T-states'));
  it('has no time for data', () => assert.equal(cost(loop, [5, 7]), '13 bytes'));
  it('counts a line once', () => assert.equal(cost(loop, [1, 1], [1, 1]), '1 byte, 7 T-states'));

  const blocks = 'two\tmacro\n\tinx\th\n\tmvi\ta,1\n\tendm\n\ttwo\n\trept\t3\n\tnop\n\tendm\n\tif\t0\n\tnop\n\tendif\n';

  it('counts what calls and repeat blocks make, and nothing that is not assembled', () => {
    assert.equal(cost(blocks, [1, 11]), '6 bytes, 25 T-states');
  });

  it("counts lines picked from a macro's body", () => assert.equal(cost(blocks, [2, 3]), '3 bytes, 13 T-states'));
});
