// A listing as a read-only document, made from the text in the editors. Its URI's query holds the build's request.
import * as vscode from 'vscode';
import { buildProgram, isSourcePath, withExtension } from '../../host/build';
import { UserError } from '../../host/user-error';
import { chooseProgram } from '../project/program';
import { unsavedSources } from '../sources';
import { buildRequestFor } from './build';
import { LISTING_SCHEME } from './register';

export function listingAt(uri: vscode.Uri): string {
  return buildProgram({ ...JSON.parse(uri.query), listing: true }, unsavedSources()).listing ?? '';
}

export async function showListing(file?: vscode.Uri): Promise<void> {
  const program = await chooseProgram(file);
  if (!program) return;
  if (!isSourcePath(program.program)) throw new UserError('Only a source has a listing.');
  const query = JSON.stringify(buildRequestFor(program));
  const uri = vscode.Uri.file(withExtension(program.program, 'lst')).with({ scheme: LISTING_SCHEME, query });
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}
