import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import {
  configure,
  eventually,
  openFiles,
  pathOf,
  problemsIn,
  uriOf,
  WORKSPACE,
  writeFiles,
  writeLaunchFile,
} from '../rig/api';
import { example, printing } from '../rig/programs';
import { follow, pressF5, setBreakpoint } from '../rig/sessions';

const { executeCommand } = vscode.commands;

async function printedBy(started) {
  const run = await started;
  await run.until('terminated');
  await eventually(() => assert.equal(vscode.debug.activeDebugSession, undefined));
  return run.printed;
}

describe('F5', () => {
  it('saves the source and what it includes, and runs them', async () => {
    await openFiles({ 'MAIN.ASM': printing('').replace(/text:.*/, 'text:\tinclude\tTEXT.INC') });
    const include = await openFiles({ 'TEXT.INC': "\tdb\t'old$'\n" });
    await include.edit((edit) => edit.replace(new vscode.Range(0, 5, 0, 8), 'new'));
    await vscode.window.showTextDocument(uriOf('MAIN.ASM'), { viewColumn: vscode.ViewColumn.Two });
    assert.match(await printedBy(pressF5()), /new/);
  });

  for (const language of ['asm-collection', 'z80-macroasm', 'z80-asm', 'z80', 'pasmo', 'asm']) {
    it(`stops at an F9 breakpoint in a file that is claimed as ${language}`, async () => {
      const editor = await openFiles({ [`${language}.asm`]: printing('hi') });
      await vscode.languages.setTextDocumentLanguage(editor.document, language);
      editor.selection = new vscode.Selection(2, 0, 2, 0);
      await executeCommand('editor.debug.action.toggleBreakpoint');
      const run = await pressF5();
      await run.until('stopped');
      assert.equal(await run.place(), `${language}.asm:3`);
    });
  }

  it('passes breakpoints by with Ctrl', async () => {
    await openFiles({ 'FREE.ASM': printing('through') });
    setBreakpoint(uriOf('FREE.ASM'), 3);
    assert.match(await printedBy(follow(() => executeCommand('workbench.action.debug.run'))), /through/);
  });

  it('shows a mistake at its line and column, launches nothing, and forgets it once it is mended', async () => {
    const editor = await openFiles({ 'WRONG.ASM': printing('right').replace('d,text', 'd,txet') });
    await pressF5();
    await eventually(() => assert.match(problemsIn('WRONG.ASM').join('|'), /^1:8 [^|]*txet[^|]*$/i));
    assert.deepEqual(vscode.window.terminals, []);
    await eventually(() => assert.equal(editor.selection.active.character, 7));

    await editor.edit((edit) => edit.replace(new vscode.Range(0, 7, 0, 11), 'text'));
    assert.match(await printedBy(pressF5()), /right/);
    assert.deepEqual(problemsIn('WRONG.ASM'), []);
  });

  it('in one module links the whole program, with no launch.json', async () => {
    const files = example('calc');
    await openFiles({ 'MATH.MAC': files['MATH.MAC'], ...files });
    const run = await pressF5();
    await eventually(() => assert.match(run.printed, /calc>/));
    assert.equal(fs.existsSync(pathOf('.vscode')), false);
  });

  it('takes the arguments of the configuration that names the file', async () => {
    const named = { type: 'cpm', request: 'launch', name: 'WC', program: '${workspaceFolder}/WC.ASM', args: 'A.TXT' };
    await writeLaunchFile([{ type: 'cpm', request: 'launch', name: 'Current', program: '${file}' }, named]);
    await openFiles({ ...example('wc'), 'A.TXT': 'a b c\n' });
    assert.match(await printedBy(follow(() => vscode.debug.startDebugging(WORKSPACE, 'Current'))), /3 words/);
  });

  it('mounts the drives of the settings beside A:', async () => {
    await configure({ drives: { b: 'data' } });
    await writeFiles({ ...example('wc'), 'data/A.TXT': 'a b\n' });
    const configuration = { type: 'cpm', request: 'launch', name: 'WC', program: 'WC.ASM', args: 'B:A.TXT' };
    assert.match(await printedBy(follow(() => vscode.debug.startDebugging(WORKSPACE, configuration))), /2 words/);
  });
});

describe('the Run and Debug commands', () => {
  it('reuse one terminal for one run after another', async () => {
    await writeFiles({ 'ONE.ASM': printing('one'), 'TWO.ASM': printing('two') });
    assert.match(await printedBy(follow(() => executeCommand('cpm.run', uriOf('ONE.ASM')))), /one/);
    assert.match(await printedBy(follow(() => executeCommand('cpm.debug', uriOf('TWO.ASM')))), /two/);
    assert.deepEqual(
      vscode.window.terminals.map(({ name }) => name),
      ['CP/M'],
    );
  });

  it('stop a COM file at its first instruction', async () => {
    await writeFiles({ 'BARE.COM': [0x00, 0xc9] });
    const run = await follow(() => executeCommand('cpm.debug', uriOf('BARE.COM')));
    assert.equal((await run.until('stopped')).description, 'Paused on entry');
  });

  it('end the session when its terminal is closed', async () => {
    await openFiles(example('hello'));
    const run = await follow(() => executeCommand('cpm.debug'));
    await eventually(() => assert.match(run.printed, /your name/));
    vscode.window.terminals[0].dispose();
    await eventually(() => assert.equal(vscode.debug.activeDebugSession, undefined));
  });
});
