import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, openWindow, screenshot } from '../rig/ui';

const SOURCE = `; Opens the file that the command names.

bdos\tequ\t5
fcb\tequ\t5ch\t; <b>the</b> [default](command:workbench.action.quit) **FCB** $(zap) http://127.0.0.1/
debug\tequ\t0

; Prints a character.
put\tmacro\tchar
\tmvi\te,char
\tmvi\tc,2
\tcall\tbdos
\tendm

\torg\t100h
start:\tlxi\td,fcb
\tmvi\tc,15
\tcall\tbdos
\tinr\ta
\trnz
\tif\tdebug
\trst\t7
\tendif
\tput\t'?'
\tret
`;

const HOVER = '.monaco-hover:not(.hidden)';
const SUGGESTIONS = '.suggest-widget.visible .monaco-list-row';
const PROBLEMS = '.markers-panel .monaco-list-row';
const LINES = '.editor-instance .view-line';

async function open(text, theme = 'Dark') {
  const window = await openWindow({ 'OPEN.ASM': text }, { 'workbench.colorTheme': `Default ${theme} Modern` });
  await window.openFile('OPEN.ASM');
  return window;
}

/** Rests the mouse on a word of a line, until a hover matches. */
async function hover(window, line, word, pattern) {
  await eventually(async () => {
    await window.press('Escape');
    await window.page.mouse.move(0, 0);
    await window.line(line).getByText(word).first().hover({ timeout: 2000 });
    const shown = window.page.locator(HOVER, { hasText: pattern });
    await shown.waitFor({ timeout: 5000 });
    await shown.evaluate((element) => Promise.all(element.getAnimations().map(({ finished }) => finished)));
  });
}

describe('editing', () => {
  for (const theme of ['Light', 'Dark']) {
    it(`explains the source, in the ${theme.toLowerCase()} theme`, async () => {
      const window = await open(SOURCE, theme);
      await hover(window, /inr/, 'inr', /Increment A[^]*4 T-states[^]*overflow[^]*inc a/);
      await screenshot(window, `hover instruction ${theme}`);
      await hover(window, /c,15/, '15', /F_OPEN[^]*not found/);
      await screenshot(window, `hover system call ${theme}`);
      await hover(window, /put\s+'/, 'put', /Prints a character[^]*mvi\s+e,'\?'/);
      await screenshot(window, `hover macro ${theme}`);

      const opacityOf = (text) =>
        window
          .line(text)
          .getByText(text)
          .evaluate((span) => getComputedStyle(span).opacity);
      assert.deepEqual([await opacityOf('rst'), await opacityOf('rnz')], ['0.5', '1']);

      await window.press('Escape');
      await window.line(/start:/).click({ position: { x: 2, y: 5 } });
      for (let count = 0; count < 5; count++) await window.press('Shift+ArrowDown');
      await window.shows('.statusbar-item', /10 bytes, 43–49 T-states/);
      await window.page.getByRole('button', { name: 'Outline Section' }).click();
      await window.shows('.outline-pane .monaco-list-row', /start\s*code at 0100h/);
      await screenshot(window, `selection ${theme}`);
    });
  }

  it("shows a comment's text as text", async () => {
    const window = await open(SOURCE);
    await hover(window, /start:/, 'fcb', /constant/);
    await window.shows(HOVER, /<b>the<\/b> \[default\]\(command:workbench.action.quit\) \*\*FCB\*\* \$\(zap\) http:/);
    assert.equal(await window.page.locator(`${HOVER} .hover-contents :is(a, b, .codicon)`).count(), 0);
  });

  it('types as it would with no suggestions, and completes a system call', async () => {
    const window = await open('; Title\n\n\tmov\ta,b\n', 'Light');
    // Keys that outrun the editor may not open the list, so this types the last one again until it does.
    const typeUntilOffered = async (text, pattern) => {
      await window.type(text);
      await eventually(async () => {
        await window.press('Escape');
        await window.press('Backspace');
        await window.type(text.at(-1));
        await window.page.locator(`${SUGGESTIONS}.focused`, { hasText: pattern }).waitFor({ timeout: 5000 });
      });
    };
    await window.line('mov').click();
    await window.shows('.statusbar-item', /1 byte/);
    await window.press('Control+End');
    await typeUntilOffered('\txchg', /xchg/);
    await typeUntilOffered('\ninx\th', /^h/);
    await typeUntilOffered('\t; on\nmvi', /mvi/);
    await window.press('Tab');
    await typeUntilOffered('c,f_op', /F_OPEN/);
    await window.press('Control+Space');
    await window.shows('.suggest-details', /Takes DE/);
    await screenshot(window, 'completion');
    await window.press('Enter');
    await typeUntilOffered('\nlinebu', /linebuffer/);
    await window.press('Tab');
    await window.press('Control+s');
    await eventually(() =>
      assert.equal(
        fs.readFileSync(path.join(window.folder, 'OPEN.ASM'), 'utf8'),
        '; Title\n\n\tmaclib\tsyscalls\n\tmov\ta,b\n\txchg\n\tinx\th\t; on\n\tmvi\tc,F_OPEN\n' +
          'line:\tdb\t80\t\t; room\n\tdb\t0\t\t; length\n\tds\t80',
      ),
    );
  });

  it('marks a call that leads to an error in its macro', async () => {
    const window = await open(SOURCE.replace("'?'", 'lost'), 'Light');
    await hover(window, /put\s+lost/, 'put', /Error on line 9 of OPEN.ASM: "LOST" is not defined/);
    await screenshot(window, 'failing call');
  });

  it('renames with F2', async () => {
    const window = await open(SOURCE);
    await hover(window, /start:/, 'fcb', /constant/);
    await window
      .line(/start:/)
      .getByText('fcb')
      .click();
    await window.press('F2');
    await window.page.locator('.rename-input:focus').fill('file');
    await window.press('Enter');
    await window.shows(LINES, /file\s+equ[^]*lxi\s+d,file/);
  });

  it('lists a problem once after typing, Build and the build task', async () => {
    const window = await open('\tret\n');
    const listsOnce = () =>
      eventually(async () => assert.equal((await window.texts(PROBLEMS)).filter((row) => /lost/.test(row)).length, 1));
    await window.command('View: Focus Problems');
    await window.line('ret').click();
    await window.type('\njmp lost ;');
    await listsOnce();
    await window.command('CP/M: Build');
    // A failed build ends by putting the cursor on the error.
    await window.shows('.statusbar-item', /Ln 2, Col 13/);
    await listsOnce();
    await window.command('Tasks: Run Build Task');
    await window.pick('build current file');
    await window.terminalShows(/lost[^]*reused/);
    await window.command('View: Focus Problems');
    await listsOnce();
    await screenshot(window, 'problem');
    await window.line('jmp').click();
    await window.type('\nlost:');
    await window.shows('.markers-panel', /No problems/);
  });
});
