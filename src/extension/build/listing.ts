// A listing as a read-only document, made from the text in the editors. Its URI's query holds the build's request.
import * as vscode from 'vscode';
import { buildProgram, withExtension } from '../../host/build';
import { isSourceFile } from '../../host/source-program';
import { UserError } from '../../host/user-error';
import { chooseProgram } from '../project/question';
import { unsavedSources } from '../sources';
import { LISTING_SCHEME } from './register';

export function listingAt(uri: vscode.Uri): string {
  return buildProgram({ ...JSON.parse(uri.query), listing: true }, unsavedSources()).listing ?? '';
}

export async function showListing(file?: vscode.Uri): Promise<void> {
  const found = await chooseProgram(file);
  if (!found) return;
  const { program } = found.configuration;
  if (!isSourceFile(program)) throw new UserError('Only a source has a listing.');
  const query = JSON.stringify(found.plan.recipe);
  const uri = vscode.Uri.file(withExtension(program, 'lst')).with({ scheme: LISTING_SCHEME, query });
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}
