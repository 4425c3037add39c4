// Definitions, references, rename and links.
import * as vscode from 'vscode';
import { sourceLines, type SourceRange } from '../../asm';
import { grouped } from '../../asm/grouped';
import { baseName } from '../../asm/source/files';
import type { Program } from '../../language/program';
import { prepareRename, rename, RenameError } from '../../language/rename';
import type { Position, Source } from '../../language/source';
import { definitionsAt, occurrencesOf, wordAt } from '../../language/symbols';
import { asPlainText } from '../commands';
import { LANGUAGE } from '../sources';
import { UNDECODED } from './files';
import { positionOf, toLocation, toRange, uriOf } from './places';
import type { Programs } from './programs';

function includeAt({ module, file }: Source, { line, column }: Position) {
  return module.includes.find(
    (each) => each.file === file && each.line === line && each.column <= column && column <= each.endColumn,
  );
}

/** Every program that assembles a definition may use it. */
function othersSharing(programs: Programs, source: Source, position: Position): Program[] {
  const files = definitionsAt(source, position).map(({ file }) => file);
  return programs.workspace.sharing(source, [...new Set(files)]);
}

/** The editor would save what it could not decode as other bytes, and it must have the text that was assembled. */
async function checkEditable(programs: readonly Program[], ranges: readonly SourceRange[]): Promise<void> {
  for (const [file, inFile] of grouped(ranges, (range) => range.file)) {
    const text = (await vscode.workspace.openTextDocument(uriOf(file))).getText();
    if (text.includes(UNDECODED))
      throw new RenameError(`${baseName(file)} has bytes that would be lost. Reopen it with its own encoding first.`);
    const [shown, assembled] = [sourceLines(text), programs.find((each) => each.reads(file))?.linesOf(file) ?? []];
    if (
      inFile.some(
        ({ line, endColumn }) => shown[line - 1]?.slice(0, endColumn) !== assembled[line - 1]?.slice(0, endColumn),
      )
    )
      throw new RenameError(`The editor has other text for ${baseName(file)} than the disk. Open it, and try again.`);
  }
}

function renameProvider(programs: Programs): vscode.RenameProvider {
  return {
    prepareRename(document, position) {
      const source = programs.sourceOf(document);
      return source && toRange(prepareRename(source, positionOf(position)).range);
    },
    async provideRenameEdits(document, at, newName) {
      // Word of a file that changed on the disk may not have come yet.
      programs.reset();
      const [source, position] = [programs.sourceOf(document), positionOf(at)];
      if (!source) return undefined;
      try {
        const others = othersSharing(programs, source, position);
        const { ranges, text } = rename(source, position, newName, others);
        await checkEditable([source.program, ...others], ranges);
        const edit = new vscode.WorkspaceEdit();
        for (const range of ranges) edit.replace(uriOf(range.file), toRange(range), text);
        return edit;
      } catch (error) {
        throw error instanceof RenameError ? new Error(asPlainText(error.message)) : error;
      }
    },
  };
}

export function registerNavigation(programs: Programs): vscode.Disposable[] {
  const { languages } = vscode;
  const occurrencesAt = (document: vscode.TextDocument, at: vscode.Position, inEveryProgram: boolean) => {
    const [source, position] = [programs.sourceOf(document), positionOf(at)];
    const word = source && wordAt(source, position);
    if (!word) return [];
    if (inEveryProgram) return occurrencesOf(source, word, othersSharing(programs, source, position));
    return occurrencesOf(source, word).filter(({ file }) => file === source.file);
  };
  return [
    languages.registerDefinitionProvider(LANGUAGE, {
      provideDefinition(document, at) {
        const [source, position] = [programs.sourceOf(document), positionOf(at)];
        if (!source) return undefined;
        const include = includeAt(source, position);
        if (include) return new vscode.Location(uriOf(include.path), new vscode.Position(0, 0));
        return definitionsAt(source, position).map(toLocation);
      },
    }),
    languages.registerReferenceProvider(LANGUAGE, {
      provideReferences: (document, position, { includeDeclaration }) =>
        occurrencesAt(document, position, true)
          .filter(({ defines }) => includeDeclaration || !defines)
          .map(toLocation),
    }),
    languages.registerDocumentHighlightProvider(LANGUAGE, {
      provideDocumentHighlights: (document, position) =>
        occurrencesAt(document, position, false).map((each) => ({
          range: toRange(each),
          kind: each.defines ? vscode.DocumentHighlightKind.Write : vscode.DocumentHighlightKind.Read,
        })),
    }),
    languages.registerRenameProvider(LANGUAGE, renameProvider(programs)),
    languages.registerDocumentLinkProvider(LANGUAGE, {
      provideDocumentLinks(document) {
        const source = programs.sourceOf(document);
        const includes = source?.module.includes.filter(({ file }) => file === source.file) ?? [];
        const byLine = new Map(includes.map((each) => [each.line, each]));
        return [...byLine.values()].map((each) => new vscode.DocumentLink(toRange(each), uriOf(each.path)));
      },
    }),
  ];
}
