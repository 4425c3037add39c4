import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { printing } from '../rig/programs';
import { eventually, openWindow, screenshot } from '../rig/ui';

const ROWS = '.quick-input-list .monaco-list-row';
const MAIN = '\textrn\ttext\n\tlxi\td,text\n\tmvi\tc,9\n\tjmp\t5\n';
const backEnd = (text) => `\tpublic\ttext\ntext:\tdb\t'${text}$'\n`;

function kept({ folder }) {
  const { configurations } = JSON.parse(fs.readFileSync(path.join(folder, '.vscode/launch.json'), 'utf8'));
  return configurations.at(-1);
}

describe('a project', () => {
  it('with two targets in its Makefile asks once, and follows the Makefile from then on', async () => {
    const makefile = (level) =>
      `all: easy.com hard.com\neasy.com:\n\tpasmo --equ LEVEL=1 game.z80 $@\nhard.com:\n\tpasmo --equ LEVEL=${level} game.z80 $@\n`;
    const game = "\torg\t100h\n\tld\tde,text\n\tld\tc,9\n\tjp\t5\ntext:\tdb\t'level ','0'+LEVEL,'$'\n";
    const window = await openWindow({ 'game.z80': game, Makefile: makefile(7) });
    await window.openFile('game.z80');
    await window.press('F5');
    await window.shows(ROWS, /easy\.com\s*define LEVEL=1[^]*hard\.com\s*define LEVEL=7[^]*Choose the modules myself/);
    await screenshot(window, 'which target');
    await window.pick('hard.com');
    await window.terminalShows(/level 7/);
    await window.shows('.statusbar-item', /From Makefile, for hard\.com: define LEVEL=7/);
    await screenshot(window, 'taken from the Makefile');
    const keys = { program: 'game.z80', buildFile: 'Makefile', target: 'hard.com' };
    assert.deepEqual(kept(window), { type: 'cpm', request: 'launch', name: 'hard', ...keys });
    assert.equal(await window.page.locator('.squiggly-error').count(), 0);

    await window.sessionEnded();
    fs.writeFileSync(path.join(window.folder, 'Makefile'), makefile(8));
    await window.line('org').click();
    await window.press('F5');
    await window.terminalShows(/level 8/);
  });

  it('with two back ends lets the user choose the modules', async () => {
    const window = await openWindow({ 'PAINT.ASM': MAIN, 'BLUE.ASM': backEnd('blue'), 'RED.ASM': backEnd('red') });
    await window.openFile('PAINT.ASM');
    await window.press('F5');
    await window.shows(ROWS, /module BLUE\.ASM[^]*module RED\.ASM/);
    await screenshot(window, 'which back end');
    await window.pick('Choose the modules myself');
    await window.shows('.quick-input-title', /Which source does the program start in/);
    await window.shows(ROWS, /^\s*PAINT\.ASM\s+BLUE\.ASM\s+RED\.ASM\s*$/);
    await window.pick('PAINT.ASM');
    await window.shows('.quick-input-title', /Which modules are linked with PAINT\.ASM/);
    // A row that is used again keeps its old detail, hidden.
    await window.page.locator(ROWS).getByText('RED.ASM', { exact: true }).click();
    await screenshot(window, 'which modules');
    await window.press('Enter');
    await window.terminalShows(/red/);
    assert.deepEqual(kept(window).modules, ['RED.ASM']);
  });

  it('whose configuration leaves a choice has the answer added to it', async () => {
    const launch = { configurations: [{ type: 'cpm', request: 'launch', name: 'Mine', program: 'PAINT.ASM' }] };
    const files = { 'PAINT.ASM': MAIN, 'BLUE.ASM': backEnd('blue'), 'RED.ASM': backEnd('red') };
    const window = await openWindow({ ...files, '.vscode/launch.json': JSON.stringify(launch) });
    await window.openFile('PAINT.ASM');
    await window.press('F5');
    await window.pick('BLUE.ASM');
    await window.terminalShows(/blue/);
    assert.deepEqual(kept(window), { ...launch.configurations[0], modules: ['BLUE.ASM'] });
  });

  it('is checked again when its Makefile changes', async () => {
    const window = await openWindow({ 'a.z80': '\tld\ta,LEVEL\n', Makefile: 'a.com:\n\tpasmo a.z80 $@\n' });
    await window.openFile('a.z80');
    const errors = (count) =>
      eventually(async () => assert.equal(await window.page.locator('.squiggly-error').count(), count));
    await errors(1);
    fs.writeFileSync(path.join(window.folder, 'Makefile'), 'a.com:\n\tpasmo --equ LEVEL=1 a.z80 $@\n');
    await errors(0);
  });

  it('may have a source with any extension', async () => {
    const window = await openWindow({ 'hi.zsrc': printing('any name') });
    await window.openFile('hi.zsrc');
    await window.command('CP/M: Run');
    await window.terminalShows(/any name/);
  });
});
