import * as vscode from 'vscode';
import { buildFileKind } from '../project/file-kinds';

export const LANGUAGE = 'cpm-asm';

/** Ours, and those of the extensions that may have claimed the same files. */
export const SOURCE_LANGUAGES = [LANGUAGE, 'asm-collection', 'z80-macroasm', 'z80-asm', 'z80', 'pasmo', 'asm'];

export function isSource(document: vscode.TextDocument): boolean {
  return SOURCE_LANGUAGES.includes(document.languageId);
}

/** Build files count too. */
function editedSources(): vscode.TextDocument[] {
  const edited = vscode.workspace.textDocuments.filter((each) => each.isDirty && each.uri.scheme === 'file');
  return edited.filter((each) => isSource(each) || buildFileKind(each.uri.fsPath));
}

/** Saves every edited source, since any of them may be included. False if one could not be saved. */
export async function saveSources(): Promise<boolean> {
  return (await Promise.all(editedSources().map((document) => document.save()))).every(Boolean);
}

/** The text of each edited source, by path. */
export function unsavedSources(): Map<string, string> {
  return new Map(editedSources().map((document) => [document.uri.fsPath, document.getText()]));
}
