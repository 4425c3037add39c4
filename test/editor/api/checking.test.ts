import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { createImage } from '../../../src/host/disk/create-image';
import { scratchFolder } from '../../support/scratch';
import { configure, eventually, openFiles, pathOf, problemsIn, uriOf, writeFiles, writeLaunchFile } from '../rig/api';

const { executeCommand } = vscode.commands;

const insert = (editor, line, text) => editor.edit((edit) => edit.insert(new vscode.Position(line - 1, 0), text));

/** Waits until a file has one problem for each pattern. */
function shows(file, ...patterns) {
  const current = () =>
    typeof file === 'string' ? problemsIn(file) : vscode.languages.getDiagnostics(file).map(({ message }) => message);
  return eventually(() => {
    assert.equal(current().length, patterns.length, current().join('\n'));
    patterns.forEach((pattern, at) => assert.match(current()[at], pattern));
  });
}

describe('checking as you type', () => {
  it('shows a mistake in unsaved text, until it is mended', async () => {
    const editor = await openFiles({ 'TYPED.ASM': '\tnop\n' });
    await insert(editor, 2, '\tjmp\tlater\n');
    await shows('TYPED.ASM', /^2:6 "later" is not defined/);
    await insert(editor, 3, 'later:\n');
    await shows('TYPED.ASM');
    assert.equal(fs.readFileSync(pathOf('TYPED.ASM'), 'utf8'), '\tnop\n');
  });

  it('checks an included file as part of its program', async () => {
    const editor = await openFiles({
      'PART.INC': 'part:\tmvi\ta,size\n\tjmp\tlost\n',
      'WHOLE.ASM': 'size\tequ\t1\n\tcall\tpart\n\tinclude\tPART.INC\n',
    });
    await shows('PART.INC', /^2:6 "lost"/);
    await insert(editor, 1, ';');
    await shows('WHOLE.ASM', /^2:7 "part" is not defined/);
  });

  it('notices a file that comes and changes on the disk', async () => {
    await openFiles({ 'NEEDS.ASM': '\tinclude\tLATE.INC\n\tmvi\ta,n\n' });
    await shows('NEEDS.ASM', /cannot find/, /"n" is not defined/);
    await writeFiles({ 'LATE.INC': '' });
    await shows('NEEDS.ASM', /"n" is not defined/);
    await writeFiles({ 'LATE.INC': 'n\tequ\t1\n' });
    await shows('NEEDS.ASM');
  });

  it('finds the module that a new EXTRN needs', async () => {
    const editor = await openFiles({
      'CALLER.MAC': '\tcseg\ngo:\tcall\tfar\n\tend\tgo\n',
      'CALLED.MAC': '\tcseg\nfar::\tmvi\ta\n\tend\n',
    });
    await shows('CALLER.MAC', /"far" is not defined/);
    await insert(editor, 1, '\textrn\tfar\n');
    await shows('CALLED.MAC', /MVI takes/);
    await shows('CALLER.MAC');
  });

  it('takes the defines of launch.json', async () => {
    await openFiles({ 'DEFINED.ASM': '\tmvi\ta,LEVEL\n' });
    await shows('DEFINED.ASM', /LEVEL/);
    await writeLaunchFile([
      { type: 'cpm', request: 'launch', name: 'D', program: 'DEFINED.ASM', defines: { LEVEL: 1 } },
    ]);
    await shows('DEFINED.ASM');
  });

  it('lists a problem once, through a build and however often its macro is called', async () => {
    const editor = await openFiles({ 'ONCE.ASM': 'go\tmacro\n\tjmp\t12z\n\tendm\n\tgo\n\tgo\n' });
    await shows('ONCE.ASM', /^2:6 "12z"/);
    await executeCommand('cpm.build');
    await shows('ONCE.ASM', /^2:6 "12z"/);
    assert.equal(vscode.languages.getDiagnostics(uriOf('ONCE.ASM'))[0].relatedInformation.length, 2);
    await insert(editor, 1, '\n');
    await shows('ONCE.ASM', /^3:6 "12z"/);
  });

  it('defines a missing name with a quick fix', async () => {
    await openFiles({ 'FIX.ASM': '\t.org\t100h\n\tld\ta,WIDTH\n\tadd\ta,WIDTH\n\tret\n\t.end\n' });
    await shows('FIX.ASM', /^2:7 "WIDTH" is not defined/);
    const [fix] = await executeCommand(
      'vscode.executeCodeActionProvider',
      uriOf('FIX.ASM'),
      new vscode.Range(1, 6, 1, 11),
    );
    assert.equal(fix.title, 'Define WIDTH as a constant');
    await vscode.workspace.applyEdit(fix.edit);
    await shows('FIX.ASM');
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('gives a file for another processor one note', async () => {
    await openFiles({ 'dos.asm': '\tmov\tdx,text\n\tmov\tah,9\n\tint\t21h\n\tmov\tax,4c00h\n\tint\t21h\n' });
    await shows('dos.asm', /^1:1 This looks like x86/);
    assert.equal(vscode.languages.getDiagnostics(uriOf('dos.asm'))[0].severity, vscode.DiagnosticSeverity.Information);
  });

  it('checks an untitled source, and forgets it when it is closed', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'cpm-asm', content: '\tjmp\tlost\n' });
    await vscode.window.showTextDocument(document);
    await shows(document.uri, /"lost"/);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
    await shows(document.uri);
  });

  it('checks a source outside the workspace', async () => {
    const folder = scratchFolder({ 'OUT.ASM': '\tinclude\tOUT.INC\n', 'OUT.INC': '\tjmp\tlost\n' });
    await vscode.window.showTextDocument(vscode.Uri.file(path.join(folder, 'OUT.ASM')));
    await shows(vscode.Uri.file(path.join(folder, 'OUT.INC')), /"lost"/);
  });

  it('checks a source in a disk image, with the library beside it', async () => {
    createImage(pathOf('WORK.IMD'));
    const inImage = (name) => vscode.Uri.file(pathOf(`WORK.IMD/${name}`)).with({ scheme: 'cpm-disk' });
    await vscode.workspace.fs.writeFile(inImage('N.LIB'), Buffer.from('n\tequ\t1\r\n'));
    await vscode.workspace.fs.writeFile(
      inImage('A.ASM'),
      Buffer.from('\tmaclib\tn\r\n\textrn\tfar\r\n\tdw\tn,far,lost\r\n'),
    );
    await vscode.window.showTextDocument(inImage('A.ASM'));
    await shows(inImage('A.ASM'), /"lost"/);
  });

  it('can be turned off', async () => {
    await openFiles({ 'QUIET.ASM': '\tjmp\tlost\n' });
    await shows('QUIET.ASM', /"lost"/);
    await configure({ checkAsYouType: false });
    await shows('QUIET.ASM');
  });
});
