import assert from 'node:assert/strict';
import { example } from '../rig/programs';
import { eventually, openWindow, screenshot } from '../rig/ui';

const RECORDS = `\
        struct  job
id      byte    0
next    word    0
        ends
        org     $100
        module  queue
        ld      hl,first
stop:   ld      a,(hl)
        ret
first   job     7,$1234
        endmodule
`;

/** The rows that are wholly inside the pane, and those of them whose value is clipped. */
function rowsInView(window) {
  return window.page.evaluate(`(() => {
    const pane = document.querySelector('.debug-variables').getBoundingClientRect();
    const rows = [...document.querySelectorAll('.debug-variables .monaco-list-row')]
      .filter((row) => row.getBoundingClientRect().bottom <= pane.bottom);
    const isClipped = (row) => row.querySelector('.value')?.getBoundingClientRect().right > pane.right - 4;
    const textOf = (row) => row.innerText.replace(/\\s+/g, ' ').replace(/ ?= ?/, ' = ');
    return { shown: rows.map(textOf), clipped: rows.filter(isClipped).map(textOf) };
  })()`);
}

describe('the Variables pane', () => {
  it("shows the registers and the program's data at 1280 by 800, with no value cut off", async () => {
    const window = await openWindow(example('hello'));
    await window.openFile('HELLO.ASM');
    await window.setBreakpoint(/call\s+print/);
    await window.press('F5');
    await window.variable(/^BC DE HL = 0000 0138 0000/m);
    await screenshot(window, 'variables');
    const { shown, clipped } = await rowsInView(window);
    assert.match(
      shown.join('\n'),
      /^A, flags = 00, none set\nBC DE HL.*\nIX IY SP.*\nline = .*\nlength = .*\nanswer = /m,
    );
    assert.deepEqual(clipped, []);

    await window.variableRow('BC DE HL').click();
    await window.variable(/^DE = 0x0138 → prompt$/m);
    assert.deepEqual((await rowsInView(window)).clipped, []);
  });

  it('opens a structure into its fields, and the Debug Console reads (HL), helps and dumps', async () => {
    const window = await openWindow({ 'JOBS.ASM': RECORDS });
    await window.openFile('JOBS.ASM');
    await window.setBreakpoint('stop');
    await window.press('F5');
    await window.variableRow('queue.first').click();
    await window.variable(/^id = 0x07\nnext = 0x1234/m);

    await window.command('Debug Console: Focus on Debug Console View');
    await window.page.locator('.repl .monaco-editor.focused').waitFor();
    for (const [line, result] of [
      ['(HL) + *first.next + (0)', /0x123B/],
      ['help ', /dump ADDRESS/],
      ['dump HL,(20)', /0105 +07 34 12.*\n0115/],
    ]) {
      await window.type(`${line}\n`);
      await eventually(async () => assert.match((await window.texts('.repl .evaluation-result')).join('\n'), result));
    }
    await screenshot(window, 'help and dump');
  });
});
