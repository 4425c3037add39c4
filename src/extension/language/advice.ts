// Hovers and completion.
import path from 'node:path';
import * as vscode from 'vscode';
import { entriesOf } from '../../host/build-files';
import { isSourcePath } from '../../host/source-path';
import { completionAt, type Suggestion } from '../../language/completion';
import { hoverAt } from '../../language/hover/hover';
import { isForeign } from '../../language/problems';
import type { Source } from '../../language/source';
import { LANGUAGE } from '../sources';
import { isOnHost, positionOf, toRange } from './places';
import type { Programs } from './programs';

const { CompletionItemKind } = vscode;

const KINDS: Record<Suggestion['kind'], vscode.CompletionItemKind> = {
  mnemonic: CompletionItemKind.Keyword,
  directive: CompletionItemKind.Property,
  register: CompletionItemKind.Variable,
  call: CompletionItemKind.Event,
  parameter: CompletionItemKind.TypeParameter,
  file: CompletionItemKind.File,
  // The editor's own snippets are turned off for this language, and that hides any of the kind Snippet.
  snippet: CompletionItemKind.Module,
  code: CompletionItemKind.Function,
  data: CompletionItemKind.Field,
  reserved: CompletionItemKind.Field,
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  external: CompletionItemKind.Interface,
  macro: CompletionItemKind.Operator,
  define: CompletionItemKind.Constant,
};

/** Neither trusted nor with HTML or icons, so even Markdown that got through could only format text. */
const markdown = (text: string) => new vscode.MarkdownString(text);

class Item extends vscode.CompletionItem {
  constructor(
    readonly suggestion: Suggestion,
    rank: number,
    range: vscode.Range,
    isLast: boolean,
  ) {
    const { label, kind, detail, suffix = '', snippet, needs } = suggestion;
    super({ label, description: detail }, KINDS[kind]);
    this.range = snippet?.takesLine ? range.with(range.start.with({ character: 0 })) : range;
    this.sortText = String(rank).padStart(6, '0');
    if (suffix && isLast) this.insertText = label + suffix;
    if (snippet) this.insertText = new vscode.SnippetString(snippet.text);
    if (needs)
      this.additionalTextEdits = [vscode.TextEdit.insert(new vscode.Position(needs.line - 1, 0), `${needs.text}\n`)];
  }
}

function sourcesBeside({ file, program }: Source): string[] {
  const folders = isOnHost(file) ? [path.dirname(file), ...(program.request.includePaths ?? [])] : [];
  return folders.flatMap((folder) => entriesOf(folder).map(({ name }) => name)).filter(isSourcePath);
}

export function registerAdvice(programs: Programs): vscode.Disposable[] {
  return [
    vscode.languages.registerHoverProvider(LANGUAGE, {
      provideHover(document, position) {
        const source = programs.sourceOf(document);
        const hover = source && !isForeign(source) ? hoverAt(source, positionOf(position)) : undefined;
        return hover && new vscode.Hover(hover.sections.map(markdown), toRange(hover.range));
      },
    }),
    vscode.languages.registerCompletionItemProvider(LANGUAGE, {
      provideCompletionItems(document, position) {
        const source = programs.sourceOf(document);
        if (!source || isForeign(source)) return undefined;
        const { range, suggestions } = completionAt(source, positionOf(position), () => sourcesBeside(source));
        const isLast = document.lineAt(position).text.slice(position.character).trim() === '';
        return suggestions.map((suggestion, rank) => new Item(suggestion, rank, toRange(range), isLast));
      },
      resolveCompletionItem(item: Item) {
        const text = item.suggestion.documentation?.();
        return Object.assign(item, { documentation: text && markdown(text) });
      },
    }),
  ];
}
