import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { example } from '../rig/programs';
import { openWindow, screenshot } from '../rig/ui';

/** Shows each key in upper case, up to a full stop. */
const SHOUT = `again:	mvi	c,6
	mvi	e,0fdh
	call	5
got:	cpi	'.'
	rz
	ani	5fh
	mov	e,a
	mvi	c,2
	call	5
	jmp	again
`;

const LOST_COUNTER = `	mvi	b,3
again:	mvi	e,'*'
	mvi	c,2
	call	5
	dcr	b
	jz	last
	mvi	a,7
last:	ret
`;

const SAVES_A_FILE = `	lxi	d,fcb
	mvi	c,22
	call	5
	lxi	d,fcb
	mvi	c,16
	call	5
	mvi	a,7
	mvi	a,8
last:	jmp	0
fcb:	db	0,'MADE    TXT',0,0,0,0
	ds	20
`;

async function open(files, breakpoint = undefined) {
  const window = await openWindow(files, { 'editor.minimap.enabled': false });
  await window.openFile(Object.keys(files)[0]);
  if (breakpoint) await window.setBreakpoint(breakpoint);
  await window.press('F5');
  return window;
}

async function typeAtStartOf(window, line, text) {
  await window.line(line).click({ position: { x: 2, y: 5 } });
  await window.type(text);
}

describe('editing and debugging in turn', () => {
  it('keeps the old run after a Restart that does not build, and Stop still ends it', async () => {
    const window = await open(example('hello'), /call\s+print/);
    await window.stoppedAt(/call\s+print/);
    await typeAtStartOf(window, /lxi\s+d,line/, 'x y ');
    await window.toolbar('Restart');
    await window.shows('.markers-panel .monaco-list-row', /Ln 18/);
    await window.toolbar('Step Into');
    await window.stoppedAt(/print:/);
    await window.toolbar('Stop');
    await window.sessionEnded();
  });

  it('leaves the keyboard with the program at a stop, so that its keys do not land in the source', async () => {
    const window = await open({ 'SHOUT.ASM': SHOUT }, 'got:');
    await window.typeInTerminal('h');
    await window.stoppedAt('got:');
    await window.variable(/^A = 0x68/m);
    await window.type('ello');
    await window.press('F10');
    await window.stoppedAt(/rz/);
    await window.type('.');
    await screenshot(window, 'keys at a stop');
    assert.equal(await window.page.locator('.tab.dirty').count(), 0);
    await window.command('Remove All Breakpoints');
    await window.press('F5');
    await window.terminalShows(/HELLO\s+\[Ended\]/);
  });

  it('keeps the stop on its line in an edited source, and runs the new one with the same keys', async () => {
    const window = await open({ 'SHOUT.ASM': SHOUT });
    await window.typeInTerminal('abc');
    await window.terminalShows(/ABC/);
    await window.setBreakpoint(/\brz\b/);
    await window.page.locator('.terminal-wrapper.active .xterm-screen').click();
    await window.typeInTerminal('d');
    await window.stoppedAt(/\brz\b/);
    await typeAtStartOf(window, 'again:', '; one\n; two\n');
    await window.statusItem('SHOUT.ASM is newer than the program').waitFor();
    await window.command('File: New Untitled Text File');
    await window.page.locator('.tab.active', { hasText: 'Untitled' }).waitFor();
    await window.command('View: Close Editor');
    await window.shows('.debug-call-stack .line-number', /^7:1/);
    await window.stoppedAt(/\brz\b/);
    await window.statusItem('Ln 3, Col 1').waitFor();
    await window.press('F10');
    await window.stoppedAt(/ani\s+5fh/);
    await screenshot(window, 'newer source');

    await typeAtStartOf(window, /mov\s+e,a/, ' inr a\n');
    await window.statusItem('is newer').click();
    await window.stoppedAt(/\brz\b/);
    await window.variable(/^A = 0x61/m);
    await window.statusItem('is newer').waitFor({ state: 'hidden' });
    await window.command('Remove All Breakpoints');
    await window.press('F5');
    await window.terminalShows(/BCDE/);
    await window.typeInTerminal('.');
    await window.sessionEnded();

    await window.statusItem('Same keys').click();
    await window.terminalShows(/BCDE\s+\[Ended\][^]*BCDE\s+\[Ended\]/);
  });

  it('reopens an ended program at its last instruction, with its history, and touches no file', async () => {
    const window = await open({ 'SAVE.ASM': SAVES_A_FILE });
    await window.terminalShows(/\[Ended\]\s+Go back to the end/);
    await window.sessionEnded();
    await screenshot(window, 'ended by itself');
    const made = fs.readdirSync(window.folder).find((name) => /made/i.test(name));
    fs.rmSync(path.join(window.folder, made));
    await typeAtStartOf(window, 'last:', '; unsaved\n');

    await window.statusItem('Reopen SAVE.ASM').click();
    await window.stoppedAt('last:');
    await window.variable(/^A, flags = 08/m);
    await screenshot(window, 'reopened');
    await window.toolbar('Step Back');
    await window.variable(/^A, flags = 07/m);
    await window.toolbar('Reverse');
    await window.stoppedAt(/lxi\s+d,fcb/);
    await window.press('F5');
    await window.stoppedAt('last:');
    await window.press('F5');
    await window.sessionEnded();
    await window.statusItem('Reopen SAVE.ASM').waitFor();
    assert.ok(!fs.existsSync(path.join(window.folder, made)));
    assert.equal(fs.readFileSync(path.join(window.folder, 'SAVE.ASM'), 'utf8'), SAVES_A_FILE);
  });

  it('warns with default settings, in Problems and the Debug Console, and goes back to that moment', async () => {
    const window = await open({ 'STARS.ASM': LOST_COUNTER });
    await window.terminalShows(/\[Ended\][^]*STARS\.ASM:\d+: /);
    await window.sessionEnded();
    await screenshot(window, 'warning in the terminal');
    await window.command('Problems: Focus on Problems View');
    await window.shows('.markers-panel .monaco-list-row', /cpm run/);
    await screenshot(window, 'warning in problems');
    await window.page.locator('.markers-panel').getByText('Go back to this moment').click();
    await window.shows('.exception-widget', /\bB\b/);
    await window.command('Debug Console: Focus on Debug Console View');
    await window.shows('.repl .monaco-list-row', /Warning: [^]*STARS\.ASM:\d+/);
    await screenshot(window, 'back at the warning');

    await window.toolbar('Reverse');
    await window.stoppedAt(/mvi\s+b,3/);
    await window
      .line(/jz\s+last/)
      .getByText('last')
      .click();
    await window.command('Quick Fix');
    await window.shows('.action-widget', /Go back to this moment/);
    await window.press('Enter');
    await window.shows('.exception-widget', /\bB\b/);
  });
});
