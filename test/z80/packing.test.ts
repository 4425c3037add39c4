import assert from 'node:assert/strict';
import fc from 'fast-check';
import { pack, unpack } from '../../src/z80/packing';

describe('packed code', () => {
  it('unpacks to the same bytes, however they repeat', () => {
    const run = fc.tuple(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.nat(4));
    const property = fc.property(fc.array(run), (runs) => {
      const bytes = Uint8Array.from(runs.flatMap(([part, times]) => Array(times).fill([...part])).flat());
      assert.deepEqual(unpack(pack(bytes)), bytes);
    });
    fc.assert(property, { seed: 1 });
  });
});
