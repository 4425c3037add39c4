import assert from 'node:assert/strict';
import { shorten } from '../../src/debug/inspect/overview';

describe('a value in a narrow pane', () => {
  for (const [value, room, shown] of [
    ['0x03E8 (1000)', 20, '0x03E8 (1000)'],
    ['0x03E8 (1000)', 8, '0x03E8'],
    ['0x0138 → prompt "What is your name?$"', 20, '0x0138 → prompt'],
    ['0x0138 → a_label_with_a_long_name', 20, '0x0138'],
    ['0x8000 → "What is your name?$"', 20, '0x8000 → "What is "…'],
    ['"One\\r\\nTwo, three"', 9, '"One\\r"…'],
    ['"stressed" (8 of 20)', 12, '"stressed"'],
    ['at 0x019B, with no bytes of its own', 20, 'at 0x019B'],
    ['0x010C → return to HELLO.ASM:17', 24, '0x010C → HELLO.ASM:17'],
    ['[0x01, 0x02, 0x03, 0x04, …]', 20, '[0x01, 0x02, …]'],
    ['{id: 0x01, place: {x: 0x05, y: 0x0678}}', 30, '{id: 0x01, …}'],
  ]) {
    it(`has ${shown} for ${value}`, () => assert.equal(shorten(value, room), shown));
  }
});
