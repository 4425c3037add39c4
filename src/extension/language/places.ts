// Between the editor's URIs and positions, which count from 0, and the assembler's paths and positions.
import path from 'node:path';
import * as vscode from 'vscode';
import type { SourceRange } from '../../asm';
import type { LineRange, Position } from '../../language/source';

const elsewhere = new Map<string, vscode.Uri>();

/** A path for the assembler. A document that is untitled or in a disk image gets one that is not absolute. */
export function fileOf(uri: vscode.Uri): string {
  if (uri.scheme === 'file') return uri.fsPath;
  const file = `${uri.scheme}://${uri.authority}?${uri.query}/${uri.path.replace(/^\//, '')}`;
  elsewhere.set(file, uri);
  return file;
}

export const isOnHost = (file: string) => path.isAbsolute(file);

export function uriOf(file: string): vscode.Uri {
  return elsewhere.get(file) ?? vscode.Uri.file(file);
}

export function positionOf({ line, character }: vscode.Position): Position {
  return { line: line + 1, column: character + 1 };
}

export function toRange({ line, column, endColumn }: SourceRange): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
}

export function toLines(document: vscode.TextDocument, { first, last }: LineRange): vscode.Range {
  return document.validateRange(new vscode.Range(first - 1, 0, last - 1, Number.MAX_SAFE_INTEGER));
}

export function toLocation(range: SourceRange): vscode.Location {
  return new vscode.Location(uriOf(range.file), toRange(range));
}
