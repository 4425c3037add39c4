import assert from 'node:assert/strict';
import { printing } from '../rig/programs';
import { eventually, openWindow, screenshot } from '../rig/ui';

const RUNNING = '.runtime-extensions-editor .monaco-list-row';

describe('a new user', () => {
  for (const theme of ['Light', 'Dark']) {
    it(`follows the walkthrough to a first step back, in the ${theme.toLowerCase()} theme`, async () => {
      const window = await openWindow({}, { 'workbench.colorTheme': `Default ${theme} Modern` });
      const ticked = (count) =>
        eventually(async () =>
          assert.equal(await window.page.locator('.getting-started-step .complete').count(), count),
        );
      await window.command('Welcome: Open Walkthrough');
      await window.pick('Get Started with CP/M Plus');
      await window.page.getByRole('button', { name: 'New Project', exact: true }).waitFor();
      await screenshot(window, `walkthrough ${theme}`);
      await window.page.getByRole('button', { name: 'New Project', exact: true }).click();
      await window.pick('Console program');
      await window.pick('Intel');
      await window.shows('.quick-input-message', /program's name/);
      await window.press('Enter');
      await window.setBreakpoint(/call\s+bdos/);
      await window.press('F5');
      await window.stoppedAt(/call\s+bdos/);
      await window.press('F10');
      await window.stoppedAt(/C_READ/);
      await window.terminalShows(/This is HELLO/);
      await window.toolbar('Step Back');
      await window.stoppedAt(/call\s+bdos/);
      await ticked(4);
      await screenshot(window, `stepped back ${theme}`);
    });
  }

  it('pays nothing for the extension until a source is opened', async () => {
    const window = await openWindow({ 'NOTES.TXT': 'notes', 'A.ASM': printing('x') });
    await window.openFile('NOTES.TXT');
    await window.command('Developer: Show Running Extensions');
    await window.shows(RUNNING, /Activation/);
    assert.doesNotMatch((await window.texts(RUNNING)).join(), /CP\/M Plus/);

    await window.openFile('A.ASM');
    await window.command('Developer: Show Running Extensions');
    await window.shows(RUNNING, /CP\/M Plus/);
    await screenshot(window, 'activation');
  });

  it('is offered snippets, in a source and in launch.json', async () => {
    const window = await openWindow({ 'A.ASM': '', '.vscode/launch.json': '{\n  "configurations": []\n}\n' });
    await window.openFile('A.ASM');
    await window.command('Snippets: Insert Snippet');
    await window.page.getByPlaceholder('Select a snippet').fill('readline');
    await window.pick('Zilog');
    await window.shows('.editor-instance .view-line', /ld\s+c,10/);

    await window.explorerItem('.vscode').click();
    await window.openFile('launch.json');
    await window.command('Debug: Add Configuration');
    await window.page.locator('.suggest-widget .monaco-list-row', { hasText: 'Several modules' }).click();
    await window.shows('.editor-instance .view-line', /"\$\{workspaceFolder\}\/OTHER\.ASM"/);
  });
});
