import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually, openFiles, pathOf, problemsIn, uriOf, WORKSPACE, writeFiles, writeLaunchFile } from '../rig/api';
import { example } from '../rig/programs';

const { executeCommand } = vscode.commands;
const bytesOf = (name) => [...fs.readFileSync(pathOf(name))];

/** Runs the task of that name, and gives its exit status. */
async function runTask(name) {
  const task = await eventually(async () => {
    const tasks = await vscode.tasks.fetchTasks({ type: 'cpm' });
    return (
      tasks.find((each) => each.name === name) ?? assert.fail(`${name} is not in ${tasks.map((each) => each.name)}`)
    );
  });
  return new Promise((resolve) => {
    const listening = vscode.tasks.onDidEndTaskProcess(({ exitCode }) => (listening.dispose(), resolve(exitCode)));
    vscode.tasks.executeTask(task);
  });
}

describe('Build', () => {
  it('saves the source and writes the COM file beside it', async () => {
    const editor = await openFiles({ 'src/SMALL.ASM': '\tret\n' });
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '\tmvi\ta,7\n'));
    await executeCommand('cpm.build');
    assert.deepEqual(bytesOf('src/SMALL.COM').slice(0, 3), [0x3e, 7, 0xc9]);
  });

  it('shows an error in an included file there, and writes nothing', async () => {
    await openFiles({ 'OUTER.ASM': '\tinclude\tINNER.INC\n\tret\n', 'INNER.INC': '\n\tjmp\tnowhere\n' });
    await executeCommand('cpm.build');
    assert.match(problemsIn('INNER.INC').join('|'), /^2:6 [^|]*nowhere[^|]*$/i);
    assert.equal(vscode.window.activeTextEditor.document.uri.fsPath, pathOf('INNER.INC'));
    assert.equal(fs.existsSync(pathOf('OUTER.COM')), false);

    await writeFiles({ 'INNER.INC': '\tnop\n' });
    await executeCommand('cpm.build', uriOf('OUTER.ASM'));
    await eventually(() => assert.deepEqual(problemsIn('INNER.INC'), []));
  });
});

describe('Show Listing', () => {
  it('shows addresses and bytes, follows the source as it is saved, and writes no file', async () => {
    const editor = await openFiles({ 'LISTED.ASM': '\tmvi\ta,7\n\tret\n' });
    await executeCommand('cpm.showListing');
    const { document } = vscode.window.visibleTextEditors.find((each) => each !== editor);
    assert.match(document.getText(), /0100 +3E ?07.*mvi/);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '\tnop\n'));
    await editor.document.save();
    await eventually(() => assert.match(document.getText(), /0101 +3E ?07/));
    assert.deepEqual(fs.readdirSync(WORKSPACE.uri.fsPath), ['LISTED.ASM']);
  });
});

describe('the build task', () => {
  it('builds the program of the file in the editor', async () => {
    const files = example('calc');
    await openFiles({ 'PARSE.MAC': files['PARSE.MAC'], ...files });
    assert.equal(await runTask('build current file'), 0);
    assert.match(fs.readFileSync(pathOf('CALC.COM'), 'latin1'), /calc>/);
  });

  it('fails on a mistake, and shows it in Problems', async () => {
    await writeFiles({ 'sub dir/BAD.ASM': '\tnop\n\tjmp\tnowhere\n' });
    await writeLaunchFile([{ type: 'cpm', request: 'launch', name: 'Bad', program: 'sub dir/BAD.ASM' }]);
    assert.equal(await runTask('build BAD.ASM'), 2);
    await eventually(() => assert.match(problemsIn('sub dir/BAD.ASM').join('|'), /^2:6 [^|]*nowhere[^|]*$/i));
  });

  it('takes its output and defines from tasks.json', async () => {
    const task = { type: 'cpm', label: 'hex', program: 'N.ASM', output: 'out/N.HEX', defines: { N: 0x42 } };
    await writeFiles({
      'N.ASM': '\tmvi\ta,N\n',
      '.vscode/tasks.json': JSON.stringify({ version: '2.0.0', tasks: [task] }),
    });
    assert.equal(await runTask('hex'), 0);
    assert.match(fs.readFileSync(pathOf('out/N.HEX'), 'latin1'), /^:020100003E42/);
  });
});
