// The outline, the workspace's symbols, and folding.
import { setImmediate as otherWork } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Name } from '../../asm';
import { isSourcePath } from '../../host/source-path';
import { foldsOf } from '../../language/folding';
import { summarize } from '../../language/hover/name';
import { matchesQuery, outlineOf, symbolsIn, type OutlineEntry } from '../../language/outline';
import { isForeign } from '../../language/problems';
import { Program } from '../../language/program';
import { LANGUAGE } from '../sources';
import { fileOf, toLines, toLocation, toRange } from './places';
import type { Programs } from './programs';
import { requestAlone } from './requests';

const { SymbolKind } = vscode;

const KINDS: Record<Name['kind'], vscode.SymbolKind> = {
  code: SymbolKind.Function,
  data: SymbolKind.Field,
  reserved: SymbolKind.Field,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  external: SymbolKind.Interface,
  macro: SymbolKind.Operator,
  define: SymbolKind.Constant,
};

const SOURCES = '**/*.{[aA][sS][mM],[mM][aA][cC],[zZ]80,[lL][iI][bB],[iI][nN][cC]}';
const SEARCH_LIMITS = { files: 2000, results: 1000 };

function toSymbol(document: vscode.TextDocument, entry: OutlineEntry): vscode.DocumentSymbol {
  const { name, text, definition, children } = entry;
  const place = toRange(definition);
  const symbol = new vscode.DocumentSymbol(
    text || name.name,
    summarize(name),
    KINDS[name.kind],
    toLines(document, entry).union(place),
    place,
  );
  symbol.children = children.map((child) => toSymbol(document, child));
  return symbol;
}

/** Each source is assembled alone when it is first searched, and only its symbols are kept. */
class SymbolSearch implements vscode.WorkspaceSymbolProvider {
  private readonly known = new Map<string, { files: string[]; symbols: vscode.SymbolInformation[] }>();

  constructor(private readonly programs: Programs) {}

  forget(changed: string | undefined): void {
    for (const [file, { files }] of this.known) if (!changed || files.includes(changed)) this.known.delete(file);
  }

  private learn(file: string): void {
    const program = new Program(requestAlone(file), this.programs.files.reader(), true);
    const symbols = symbolsIn(program).map(
      ({ name, definition }) => new vscode.SymbolInformation(name.name, KINDS[name.kind], '', toLocation(definition)),
    );
    this.known.set(file, { files: program.files(), symbols });
  }

  async provideWorkspaceSymbols(query: string, token: vscode.CancellationToken): Promise<vscode.SymbolInformation[]> {
    const stored = await vscode.workspace.findFiles(SOURCES, undefined, SEARCH_LIMITS.files, token);
    const open = vscode.workspace.textDocuments.filter(
      ({ languageId, uri }) =>
        languageId === LANGUAGE && vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== false,
    );
    const found = new Map<string, vscode.SymbolInformation>();
    for (const file of new Set([...open.map(({ uri }) => fileOf(uri)), ...stored.map(fileOf).filter(isSourcePath)])) {
      if (!this.known.has(file)) await otherWork();
      if (token.isCancellationRequested || found.size >= SEARCH_LIMITS.results) break;
      if (!this.known.has(file)) this.learn(file);
      for (const symbol of this.known.get(file)?.symbols ?? []) {
        const { uri, range } = symbol.location;
        if (matchesQuery(symbol.name, query)) found.set(`${range.start.line}:${range.start.character}:${uri}`, symbol);
      }
    }
    return [...found.values()];
  }
}

export function registerStructure(programs: Programs): vscode.Disposable[] {
  const search = new SymbolSearch(programs);
  const ours = (document: vscode.TextDocument) => {
    const source = programs.sourceOf(document);
    return source && !isForeign(source) ? source : undefined;
  };
  return [
    programs.onDidChange((file) => search.forget(file)),
    vscode.languages.registerWorkspaceSymbolProvider(search),
    vscode.languages.registerDocumentSymbolProvider(LANGUAGE, {
      provideDocumentSymbols(document) {
        const source = ours(document);
        return source && outlineOf(source).map((entry) => toSymbol(document, entry));
      },
    }),
    vscode.languages.registerFoldingRangeProvider(LANGUAGE, {
      provideFoldingRanges(document) {
        const source = ours(document);
        return (
          source &&
          foldsOf(source).map(
            ({ first, last, kind }) =>
              new vscode.FoldingRange(first - 1, last - 1, kind && vscode.FoldingRangeKind.Comment),
          )
        );
      },
    }),
  ];
}
