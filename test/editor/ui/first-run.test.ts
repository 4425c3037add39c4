import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { example, printing } from '../rig/programs';
import { eventually, openWindow, screenshot } from '../rig/ui';

describe('with only the packaged extension', () => {
  it('F9 and F5 stop the program, Variables shows a register, and the terminal talks to it', async () => {
    const window = await openWindow(example('hello'));
    await window.openFile('HELLO.ASM');
    await window.setBreakpoint(/lxi\s+d,line/);
    await window.press('F5');
    await window.stoppedAt(/lxi\s+d,line/);
    await window.variable(/^BC DE HL = 0009/m);
    await window.terminalShows(/What is your name\?/);
    await window.press('F10');
    await window.variable(/^BC DE HL = 0009 015A/m);
    await screenshot(window, 'stopped');

    await window.press('F5');
    await window.typeInTerminal('Ada\n');
    await window.terminalShows(/Hello, Ada\.\s+\[Ended\]/);

    await window.sessionEnded();
    await window.line('start').click();
    await window.press('Control+F5');
    await window.typeInTerminal('Grace\n');
    await window.terminalShows(/Hello, Ada\.[^]*Hello, Grace\./);
    await screenshot(window, 'ended');
  });

  it('a mistake shows in Problems, with no dialog in the way', async () => {
    const window = await openWindow({ 'WRONG.ASM': printing('x').replace('mvi', 'mvl') });
    await window.openFile('WRONG.ASM');
    await window.press('F5');
    await window.shows('.markers-panel .monaco-list-row', /mvl[^]*Ln 2, Col 2/i);
    await window.sessionEnded();
    await screenshot(window, 'mistake');
    assert.deepEqual(await window.texts('.monaco-dialog-box, .notification-toast'), []);
  });

  it('F5 in a file that two programs include asks once, and writes the answer to launch.json', async () => {
    const main = (name) => `\tinclude\tSHARED.INC\n${printing(`this is ${name}`)}`;
    const window = await openWindow({ 'SHARED.INC': '\tnop\n', 'ONE.ASM': main('one'), 'TWO.ASM': main('two') });
    await window.openFile('SHARED.INC');
    await window.press('F5');
    await window.shows('.quick-input-widget', /Which program is SHARED\.INC part of/);
    await screenshot(window, 'which program');
    await window.pick('TWO.ASM');
    await window.terminalShows(/this is two\s+\[Ended\]/);
    const { configurations } = JSON.parse(fs.readFileSync(path.join(window.folder, '.vscode/launch.json'), 'utf8'));
    assert.deepEqual(
      configurations.map(({ program }) => program),
      ['${file}', 'TWO.ASM'],
    );

    await window.sessionEnded();
    await window.line('nop').click();
    await window.press('F5');
    await window.terminalShows(/this is two[^]*this is two/);
  });

  it('New Project makes a program that F5 runs, and keeps the comments of launch.json', async () => {
    const launch =
      '{\n  "configurations": [\n    // Mine.\n    {"type": "cpm", "request": "launch", "name": "Any", "program": "${file}"}\n  ]\n}\n';
    const window = await openWindow({ 'NOTES.TXT': '', '.vscode/launch.json': launch });
    await window.command('CP/M: New Project');
    await window.pick('File tool');
    await window.pick('Zilog');
    await window.shows('.quick-input-message', /program's name/);
    await window.type('much.too.long');
    await window.shows('.quick-input-message', /1 to 8 letters/);
    await window.press('Control+A');
    await window.type('shout\n');
    await window.line('SHOUT: copies').click();
    await window.press('F5');
    await window.terminalShows(/Copied/);
    await eventually(() => assert.match(fs.readdirSync(path.join(window.folder, 'shout')).join(), /upper\.txt/i));
    assert.match(
      fs.readFileSync(path.join(window.folder, '.vscode/launch.json'), 'utf8'),
      /Mine\.[^]*shout\/SHOUT\.Z80/,
    );
  });
});
