import { example } from '../rig/programs';
import { openWindow, screenshot } from '../rig/ui';

const STACK = '.debug-call-stack .monaco-list-row';

async function stopIn(files, file, line) {
  const window = await openWindow(files, { 'editor.minimap.enabled': false });
  await window.openFile(file);
  await window.setBreakpoint(line);
  await window.press('F5');
  return window;
}

describe("the debugger, in the editor's own views", () => {
  it('steps into, out of and back over a call, with inline values, hovers and the call stack', async () => {
    const window = await stopIn(example('hello'), 'HELLO.ASM', /call\s+print/);
    await window.stoppedAt(/call\s+print/);
    await window.press('F11');
    await window.stoppedAt(/print:/);
    await window.shows(STACK, /print[^]*start/);
    await window.press('F10');
    await window.stoppedAt(/call\s+bdos.*C_WRITESTR."What/);
    await screenshot(window, 'inline values');
    await window.press('Shift+F11');
    await window.stoppedAt(/lxi\s+d,line/);
    await window.toolbar('Step Back');
    await window.stoppedAt(/call\s+bdos/);

    await window.line('ending:').getByText('ending').first().hover();
    await window.shows('.debug-hover-widget', /0x0156/);
  });

  it('runs backwards to the instruction that wrote a byte', async () => {
    const source = 'start:\tmvi\ta,7\n\tsta\tlevel\nafter:\tnop\n\tnop\nlast:\tret\nlevel:\tdb\t1\n';
    const window = await stopIn({ 'WHO.ASM': source }, 'WHO.ASM', 'last');
    await window.stoppedAt('last');
    await window.variable(/^level = 0x07/m);
    await window.variableRow('level').click({ button: 'right' });
    await window.menu('Break on Value Change');
    await window.shows('.debug-breakpoints .monaco-list-row', /level/);
    await window.toolbar('Reverse');
    await window.stoppedAt(/sta\s+level/);
    await window.variable(/^level = 0x01/m);
    await screenshot(window, 'reverse');
  });

  it('changes a register, evaluates in the Debug Console, disassembles and restarts', async () => {
    const window = await stopIn(example('hello'), 'HELLO.ASM', /call\s+print/);
    await window.stoppedAt(/call\s+print/);
    await window.variableRow('BC DE HL').click();
    await window.variableRow('DE').dblclick();
    await window.page.locator('.debug-variables input').fill('prompt+8');
    await window.press('Enter');
    await window.variable(/^DE = .*prompt\+8/m);
    await window.press('F10');
    await window.stoppedAt(/lxi\s+d,line/);
    await window.terminalShows(/^your name\?/m);

    await window.command('Debug Console: Focus on Debug Console View');
    await window.page.locator('.repl .monaco-editor.focused').waitFor();
    await window.type('[line]+(1)\n');
    await window.shows('.repl .evaluation-result', /0x(00)?1F/);

    await window.page.locator(STACK).first().click({ button: 'right' });
    await window.menu('Open Disassembly View');
    await window.shows('.disassembly-view .monaco-list-row', /CALL\s+print/i);
    await screenshot(window, 'disassembly');
    await window.toolbar('Restart');
    await window.variable(/^BC DE HL = 0000 0138/m);
  });

  it('shows the disassembly and the registers of a COM file from the Explorer, and steps through it', async () => {
    const window = await openWindow({ 'BARE.COM': Buffer.from([0x3e, 0x05, 0xc9]) });
    await window.explorerItem('BARE.COM').click({ button: 'right' });
    await window.menu('Debug');
    await window.shows('.disassembly-view .monaco-list-row', /0x0100\s+3E 05/);
    await window.variable(/^A = 0x00/m);
    await window.toolbar('Step Over');
    await window.variable(/^A = 0x05/m);
    await screenshot(window, 'bare program');
  });

  it('explains a crash at its line, and says in the terminal why a run without it ends', async () => {
    const window = await openWindow({ 'STUCK.ASM': '\tdi\n\thlt\n' });
    await window.openFile('STUCK.ASM');
    await window.press('F5');
    await window.shows('.exception-widget', /halt/i);
    await screenshot(window, 'crash');
    await window.toolbar('Stop');
    await window.terminalShows(/\[Stopped\]/);
    await window.sessionEnded();
    await window.line('hlt').click();
    await window.press('Control+F5');
    await window.terminalShows(/exit status 3: .*halt/i);
  });
});
