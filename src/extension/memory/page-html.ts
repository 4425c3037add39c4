import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** The page's frame. Nothing of the guest's is in it: the script adds that, and only ever as text. */
export function pageHtml(webview: vscode.Webview, folder: vscode.Uri): string {
  const nonce = randomUUID();
  const uri = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
  <link rel="stylesheet" href="${uri('memory-view.css')}">
  <title>Memory</title>
</head>
<body data-vscode-context='{"preventDefaultContextMenuItems": true}'>
  <div id="empty" hidden><p id="reason"></p><button id="reopen" hidden>Reopen the Ended Program</button></div>
  <main id="view" hidden>
    <div id="toolbar">
      <input id="expression" aria-label="Address or expression to follow" spellcheck="false" autocomplete="off"
        placeholder="Go to or follow: HL, a label, 80h (G)">
      <select id="bank" aria-label="Bank">
        <option value="">As the CPU sees it</option>
        <option value="0">Bank 0: system</option>
        <option value="1">Bank 1: TPA</option>
        <option value="7">Bank 7: video</option>
        <option value="8">Bank 8: ROM</option>
      </select>
    </div>
    <div id="map" aria-hidden="true"></div>
    <nav id="legend" aria-label="Map of the 64K"></nav>
    <div id="columns" class="row" aria-hidden="true"></div>
    <div id="grid" role="grid" tabindex="0" aria-label="Memory. Type two hexadecimal digits to change a byte."></div>
    <footer>
      <div id="note" role="status" hidden><span id="note-text"></span> <button id="return" class="link" hidden>Return (R)</button></div>
      <div id="details" aria-live="polite"></div>
      <div id="actions">
        <button id="who-wrote" title="Go back to just before the last write of this byte">Who wrote this? (W)</button>
        <button id="stop-on-write" title="Stop whenever a selected byte is written"></button>
        <span id="watched"></span>
      </div>
    </footer>
  </main>
  <script nonce="${nonce}" src="${uri('memory-view.js')}"></script>
</body>
</html>`;
}
