// The page that lists an image's files. Every name in it comes from the image, and is escaped.
import { randomUUID } from 'node:crypto';

export interface ImageRow {
  /** As in the image's URI. */
  readonly path: string;
  readonly name: string;
  readonly size: number;
  readonly updated?: number;
  readonly attributes: string;
  readonly canRun: boolean;
}

export interface ImageView {
  readonly title: string;
  /** Absent if the image cannot be read. */
  readonly contents?: { readonly summary: string; readonly rows: readonly ImageRow[] };
  readonly problem?: string;
  readonly needsFormat?: boolean;
}

/** What a button posts. */
export interface ImageAction {
  readonly action: 'open' | 'run' | 'add' | 'restore' | 'format' | 'reopen';
  readonly path?: string;
}

const STYLE = `
  body { padding: 12px 20px; }
  h1 { font-size: 1.3em; margin: 0; }
  p { color: var(--vscode-descriptionForeground); margin: 6px 0 10px; }
  p.problem { color: var(--vscode-errorForeground); }
  table { border-collapse: collapse; margin-top: 14px; }
  th { text-align: left; font-weight: 600; border-bottom: 1px solid var(--vscode-panel-border); }
  th, td { padding: 3px 24px 3px 0; white-space: pre; }
  tbody tr:hover { background: var(--vscode-list-hoverBackground); }
  .size { text-align: right; font-variant-numeric: tabular-nums; }
  button { font: inherit; cursor: pointer; margin-right: 6px; padding: 3px 10px; border-radius: 2px;
    border: 1px solid var(--vscode-button-border, transparent);
    color: var(--vscode-button-secondaryForeground); background: var(--vscode-button-secondaryBackground); }
  button:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: 2px; }
  button[data-action=run] { padding: 0 10px; color: var(--vscode-button-foreground); background: var(--vscode-button-background); }
  button[data-action=open] { padding: 0; border: 0; background: none; color: var(--vscode-textLink-foreground);
    font-family: var(--vscode-editor-font-family); }`;

const SCRIPT = `
  const editor = acquireVsCodeApi();
  addEventListener('click', ({ target }) => target.dataset.action && editor.postMessage({ ...target.dataset }));`;

const escape = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function button(label: string, { action, path = '' }: ImageAction, fullLabel = label): string {
  return `<button data-action="${action}" data-path="${escape(path)}" aria-label="${escape(fullLabel)}">${escape(label)}</button>`;
}

function row({ path, name, size, updated, attributes, canRun }: ImageRow): string {
  const time = updated && new Date(updated).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const run = canRun ? button('Run', { action: 'run', path }, `Run ${name}`) : '';
  const open = button(name, { action: 'open', path });
  return `<tr><td>${open}<td class="size">${size.toLocaleString()}<td>${time ?? ''}<td>${attributes}<td>${run}`;
}

function body({ title, contents, problem, needsFormat }: ImageView): string[] {
  const top = [`<h1>${escape(title)}</h1>`, problem ? `<p class="problem">${escape(problem)}</p>` : ''];
  if (!contents) {
    const format = needsFormat ? button('Choose Format...', { action: 'format' }) : '';
    return [...top, format, button('Open with Another Editor...', { action: 'reopen' })];
  }
  const head = '<tr><th>Name<th class="size">Bytes<th>Updated<th>Attributes<th>';
  return [
    ...top,
    `<p>${escape(contents.summary)}</p>`,
    button('Add to Workspace', { action: 'add' }),
    button('Restore from Trash...', { action: 'restore' }),
    contents.rows.length > 0 ? `<table><thead>${head}<tbody>${contents.rows.map(row).join('')}</table>` : '',
  ];
}

export function imagePage(view: ImageView): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">${STYLE}</style></head><body>${body(view).join('')}<script nonce="${nonce}">${SCRIPT}</script></body></html>`;
}
