import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, openFiles } from '../rig/api';

describe('the assembly language', () => {
  for (const name of ['A.ASM', 'b.asm', 'C.MAC', 'd.z80', 'E.LIB', 'f.inc']) {
    it(`claims ${name}`, async () => {
      const { document } = await openFiles({ [name]: '\tret\n' });
      assert.equal(document.languageId, 'cpm-asm');
    });
  }

  it('keeps tabs at 8 columns, whatever the file is indented with', async () => {
    const { options } = await openFiles({ 'SPACES.ASM': 'a:\n  nop\n  nop\nb:\n  ret\n' });
    assert.deepEqual([options.tabSize, options.insertSpaces], [8, false]);
  });

  it('toggles comments with a semicolon', async () => {
    const { document } = await openFiles({ 'TOGGLE.ASM': '\tret\n' });
    await eventually(async () => {
      await vscode.commands.executeCommand('editor.action.commentLine');
      assert.equal(document.getText(), '\t; ret\n');
    });
  });
});
