import assert from 'node:assert/strict';
import { example, printing } from '../rig/programs';
import { eventually, openWindow, screenshot } from '../rig/ui';

/** Shows each key as the character 40h above it: Ctrl-A as A. */
const KEY_NAMES = `
again:	mvi	e,0fdh
	mvi	c,6
	call	5
	adi	40h
	mov	e,a
	mvi	c,6
	call	5
	jmp	again
`;

const ENDLESS_OUTPUT = `
again:	lxi	d,text
	mvi	c,9
	call	5
	jmp	again
text:	db	'All work and no play makes Jack a dull boy.',13,10,'$'
`;

async function debug(files) {
  const window = await openWindow(files);
  await window.openFile(Object.keys(files)[0]);
  await window.press('F5');
  return window;
}

describe("a program's terminal", () => {
  it('passes on every Ctrl key, which the editor has back afterwards', async () => {
    const window = await debug({ 'KEYS.ASM': KEY_NAMES });
    const keys = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]';
    await window.typeInTerminal('');
    for (const key of keys) await window.press(`Control+${key.toLowerCase()}`);
    await window.terminalShows(new RegExp(keys.replace(/\W/g, '\\$&')));
    assert.deepEqual(await window.texts('.notification-toast'), []);
    for (const key of ['Digit6', 'Minus', 'Digit2']) await window.press(`Control+Shift+${key}`);
    await window.terminalShows(/\]\^_@/);

    await window.line('again').click();
    await window.press('Control+p');
    await window.page.locator('.quick-input-widget').waitFor();
  });

  it('leaves the editor able to pause endless output', async () => {
    const window = await debug({ 'JACK.ASM': ENDLESS_OUTPUT });
    await window.terminalShows(/dull boy/);
    // F6 does nothing until the editor has heard of the thread, which may be after the first output.
    await window.shows('.call-stack-state-message', /Running/);
    await window.press('F6');
    await window.variable(/^BC DE HL = /m);
  });

  it('has a button that makes room for a full-screen program, and then shows all of it', async () => {
    const window = await debug(example('life'));
    await window.terminalShows(/LIFE/);
    await window.notificationButton('Enlarge the Terminal');
    await eventually(async () =>
      assert.ok((await window.texts('.terminal-wrapper.active .xterm-rows > div')).length >= 24),
    );
    await window.typeInTerminal('\n\n\n\n');
    await window.terminalShows(/LIFE +arrows.*\n *\n *\n {4}O *\n {5}O *\n {3}OOO/);
    for (const key of ['ArrowUp', 'ArrowLeft', 'Space']) await window.press(key);
    await window.terminalShows(/LIFE(.*\n){11} {38}O/);
    await screenshot(window, 'life');
  });

  it('has a button for what the program sent to the printer', async () => {
    const window = await debug({
      'PRINT.ASM': "\tlxi\td,block\n\tmvi\tc,112\n\tjmp\t5\nblock:\tdw\ttext,10\ntext:\tdb\t'On paper',13,10\n",
    });
    await window.page.locator('.statusbar-item', { hasText: 'CP/M Printer' }).click();
    await window.shows('.output-view .view-line', /On paper/);
    await screenshot(window, 'printer');
  });
});

describe('the A> prompt', () => {
  it('opens on the workspace folder, and runs what the Build button made', async () => {
    const window = await openWindow({ 'MADE.ASM': printing('made here') });
    await window.openFile('MADE.ASM');
    await window.page.getByRole('button', { name: 'Build', exact: true }).click();
    await window.shows('.statusbar-item', /Built MADE\.COM/);
    await window.command('CP/M: Open Terminal');
    await window.terminalShows(/A>/);
    await window.typeInTerminal('dir\n');
    await window.terminalShows(/MADE +COM/);
    await window.typeInTerminal('made\n');
    await window.terminalShows(/made here\s+A>/);
    await screenshot(window, 'prompt');
  });

  it('is a terminal profile', async () => {
    const window = await openWindow({ 'NOTE.TXT': 'from the host\r\n' });
    // The list is empty until the workbench has found its profiles.
    await eventually(async () => {
      await window.command('Create New Terminal (With Profile)');
      await window.page
        .locator('.quick-input-list .monaco-list-row', { hasText: 'CP/M Plus' })
        .waitFor({ timeout: 3000 });
    });
    await window.pick('CP/M Plus');
    await window.terminalShows(/A>/);
    await window.typeInTerminal('type note.txt\n');
    await window.terminalShows(/from the host/);
  });

  it('says which drive of the settings is missing', async () => {
    const window = await openWindow({}, { 'cpm.drives': { B: 'nowhere.img' } });
    await window.command('CP/M: Open Terminal');
    await window.terminalShows(/n\s?o\s?w\s?h\s?e\s?r\s?e/);
  });
});
