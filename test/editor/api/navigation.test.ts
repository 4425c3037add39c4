import assert from 'node:assert/strict';
import path from 'node:path';
import * as vscode from 'vscode';
import { eventually, openFiles, uriOf, writeFiles } from '../rig/api';

const FILES = {
  'MAIN.MAC': '\tinclude\tDEFS.INC\n\textrn\tshow\n\tcseg\nstart:\tmvi\ta,width\n\tcall\tshow\n\tret\n\tend\tstart\n',
  'SHOW.MAC': '\tinclude\tDEFS.INC\n\tcseg\nshow::\tadi\twidth\n\tret\n\tend\n',
  'OTHER.ASM': '\tinclude\tDEFS.INC\n\tdb\twidth\n',
  'DEFS.INC': 'width\tequ\t80\t; columns\n',
};

const WIDTH = new vscode.Position(3, 14);

const ask = (provider, ...rest) =>
  vscode.commands.executeCommand(`vscode.execute${provider}`, uriOf('MAIN.MAC'), ...rest);
const place = ({ uri, range }) => `${path.basename(uri.path)}:${range.start.line + 1}`;

describe('the language features', () => {
  beforeEach(async () => {
    await openFiles(FILES);
    await eventually(async () => assert.deepEqual((await ask('DefinitionProvider', WIDTH)).map(place), ['DEFS.INC:1']));
  });

  it('go to a definition in another module', async () => {
    await eventually(async () => {
      assert.deepEqual((await ask('DefinitionProvider', new vscode.Position(4, 7))).map(place), ['SHOW.MAC:3']);
    });
  });

  it('find references in every module and program', async () => {
    await eventually(async () => {
      const found = (await ask('ReferenceProvider', WIDTH)).map(place);
      assert.deepEqual(found.sort(), ['DEFS.INC:1', 'MAIN.MAC:4', 'OTHER.ASM:2', 'SHOW.MAC:3']);
    });
  });

  it('rename in all of them', async () => {
    await vscode.workspace.applyEdit(await ask('DocumentRenameProvider', WIDTH, 'columns'));
    for (const [name, text] of Object.entries(FILES)) {
      const document = await vscode.workspace.openTextDocument(uriOf(name));
      assert.equal(document.getText(), text.replace('width', 'columns'));
      await document.save();
    }
  });

  it('refuse a rename that would break the program, or lose bytes of a file', async () => {
    await assert.rejects(ask('DocumentRenameProvider', WIDTH, 'start'), /already something named start/);
    await writeFiles({ 'LATIN.ASM': Buffer.from('\tinclude\tDEFS.INC\n\tdb\twidth\t; caf\xe9\n', 'latin1') });
    await assert.rejects(ask('DocumentRenameProvider', WIDTH, 'columns'), /LATIN.ASM has bytes that would be lost/);
  });

  it('give an outline, folds, highlights and links', async () => {
    const symbols = await ask('DocumentSymbolProvider');
    assert.deepEqual(
      symbols.map(({ name, kind }) => [name, kind]),
      [['start', vscode.SymbolKind.Function]],
    );
    assert.deepEqual(
      (await ask('FoldingRangeProvider')).map(({ start, end }) => [start, end]),
      [[3, 5]],
    );
    const highlights = await ask('DocumentHighlights', new vscode.Position(3, 1));
    assert.deepEqual(
      highlights.map(({ range }) => range.start.line),
      [3, 6],
    );
    assert.deepEqual(
      (await ask('LinkProvider')).map(({ target }) => target.fsPath),
      [uriOf('DEFS.INC').fsPath],
    );
  });

  it('find symbols in files that are not open', async () => {
    await writeFiles({ 'sub/far.z80': 'faraway:\tld\ta,1\n' });
    const search = async (query) => {
      const symbols = await vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', query);
      return symbols.map(({ name, location }) => `${name} ${place(location)}`);
    };
    await eventually(async () => assert.deepEqual(await search('fway'), ['faraway far.z80:1']));
    assert.deepEqual(await search('width'), ['width DEFS.INC:1']);
  });

  it('hover, with Markdown that is not trusted', async () => {
    const [{ contents }] = await ask('HoverProvider', WIDTH);
    assert.match(contents[0].value, /50h[^]*columns/);
    assert.ok(!contents[0].isTrusted && !contents[0].supportHtml && !contents[0].supportThemeIcons);
  });

  it('complete, with documentation', async () => {
    const { items } = await ask('CompletionItemProvider', WIDTH, undefined, 100);
    assert.match(items.find(({ label }) => label.label === 'width').documentation.value, /columns/);
  });
});
