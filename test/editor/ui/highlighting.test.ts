import assert from 'node:assert/strict';
import { eventually, openWindow } from '../rig/ui';

describe('highlighting', () => {
  it('gives a label, a mnemonic, a register, a string and a comment each its own colour', async () => {
    const window = await openWindow({ 'A.ASM': "start:\tmvi\ta,'x'\t; note\n" });
    await window.openFile('A.ASM');
    await eventually(async () => {
      const colours = await window
        .line('start')
        .locator('span > span')
        .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).color));
      assert.ok(new Set(colours).size >= 5, String(colours));
    });
  });
});
