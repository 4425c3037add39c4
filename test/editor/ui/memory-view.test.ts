import assert from 'node:assert/strict';
import { MemoryPage } from '../rig/memory-page';
import { eventually, openWindow, screenshot } from '../rig/ui';

const FILLER = `	org	100h
start:	lxi	sp,stack
	lxi	h,buffer
	mvi	b,4
fill:	mov	m,b
	inx	h
	call	tally
	dcr	b
	jnz	fill
done:	jmp	0
tally:	push	h
	lxi	h,count
	inr	m
	pop	h
	ret
	org	120h
markup:	db	'<img src=x>&lt;$'
count:	db	0
flag:	db	0
buffer:	ds	14
	ds	32
stack:
`;

async function stopAt(line, theme = 'Dark') {
  const settings = { 'editor.minimap.enabled': false, 'workbench.colorTheme': `Default ${theme} Modern` };
  const window = await openWindow({ 'FILL.ASM': FILLER }, settings);
  await window.openFile('FILL.ASM');
  await window.setBreakpoint(line);
  await window.press('F5');
  await window.stoppedAt(line);
  return { window, memory: await MemoryPage.open(window) };
}

describe('the memory view', () => {
  it('follows HL, marks what a step changed, shows labels and keeps guest text as text', async () => {
    const { window, memory } = await stopAt('fill:');
    await memory.shows('.label', /markup count buffer flag/);
    await memory.shows('.text', /<img src=x>&lt;\$/);
    assert.equal(await memory.frame.locator('img').count(), 0);

    await window.type('g');
    await memory.focused('#expression');
    await window.type('HL\n');
    await memory.shows('#details', /^0x0132 buffer = 0x00/);
    await window.press('F10');
    await memory.shows('.byte.changed', /^04$/);
    await memory.shows('#details', /= 0x04 \(4\), was 0x00/);
    await screenshot(window, 'memory dark');
    await window.stoppedAt(/inx\s+h/);
    await window.press('F10');
    await memory.shows('#details', /^0x0133 buffer\+1/);
    await memory.shows('.byte.changed', /^$/);

    await window.variableRow('count').click({ button: 'right' });
    await window.menu('Show in Memory View');
    await memory.shows('#details', /^0x0130 count/);
    await memory.focused('#grid');
    await window.type('g');
    await window.type('nowhere\n');
    await memory.shows('#note', /nowhere is not a register or a symbol/);
  });

  it('edits bytes, finds who wrote one and stops on a write, from the keyboard', async () => {
    const { window, memory } = await stopAt('done:', 'Light');
    await window.press('ArrowDown');
    await memory.shows('#details', /^0x0130 count = 0x04/);
    await window.type('w');
    await memory.shows('#note', /FILL\.ASM:13 writes 0x04 to count, in place of 0x03/);
    await window.stoppedAt(/inr\s+m/);
    await screenshot(window, 'memory light');
    await window.type('w');
    await memory.shows('#details', /count = 0x02/);
    await window.type('r');
    await window.stoppedAt('done:');
    await memory.shows('#details', /count = 0x04/);
    await window.type('n');
    await memory.shows('#details', /^0x0135 buffer\+3/);
    await window.press('Shift+ArrowLeft');
    await memory.shows('#details', /^0x0134 buffer\+2, 2 bytes/);
    await window.press('Control+c');
    await window.type('g');
    await window.press('Control+v');
    await eventually(async () => assert.equal(await memory.frame.locator('#expression').inputValue(), '02 01'));
    await memory.frame.locator('#expression').fill('');

    await window.toolbar('Reverse');
    await window.stoppedAt('start:');
    await memory.byte('0130').click();
    await window.type('41');
    await memory.shows('#byte-0130', /41/);
    await window.type('42');
    await memory.shows('.text', /AB/);
    await window.press('ArrowRight');
    await window.type('s');
    await memory.shows('#watched', /buffer\+1/);
    await window.press('F5');
    await memory.shows('#note', /writes 0x03 to buffer\+1/);
    await memory.shows('#byte-0130', /42/);
    await screenshot(window, 'memory stop on write');
    assert.equal(await window.page.locator('.tab.dirty, .notification-toast').count(), 0);
  });

  it('has a map that can be clicked, shows any bank, and offers to reopen an ended program', async () => {
    const { window, memory } = await stopAt('done:');
    await memory.shows(
      '#legend .key',
      /Page zero 0000 FILL 0100 FILL data 0120 Stack 4 bytes at its deepest Free .* System/,
    );
    await memory.frame.getByRole('button', { name: 'Stack' }).click();
    await memory.shows('#details', /^0x015C .*deepest point/);
    await memory.frame.locator('.part.zero').click();
    await memory.shows('#details', /^0x0000 Page zero = 0xC3/);
    await window.press('Control+End');
    await memory.shows('#details', /^0xFFFF System/);
    await memory.frame.locator('#bank').selectOption('7');
    await memory.shows('#details', /^0xC000 Video RAM/);
    await screenshot(window, 'memory video');

    await window.toolbar('Continue');
    await memory.frame.getByRole('button', { name: 'Reopen' }).click();
    await window.stoppedAt('done:');
    await memory.byte('C000').waitFor();
  });
});
