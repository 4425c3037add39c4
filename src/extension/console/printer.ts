import * as vscode from 'vscode';

const TITLE = 'CP/M Printer';
const PAGE_BREAK = `\n${'─'.repeat(80)}\n`;
/** Of one machine's output, so that a runaway program does not fill the disk with the channel's log. */
const MAX_CHARACTERS = 8 << 20;

let channel: vscode.OutputChannel | undefined;
let button: vscode.StatusBarItem | undefined;

function paper(): vscode.OutputChannel {
  return (channel ??= vscode.window.createOutputChannel(TITLE));
}

function showButton(): void {
  if (button) return;
  button = vscode.window.createStatusBarItem('cpm.printer', vscode.StatusBarAlignment.Left);
  button.name = TITLE;
  button.text = `$(output) ${TITLE}`;
  button.tooltip = 'Show what CP/M has printed';
  button.command = 'cpm.showPrinter';
  button.show();
}

/** As a seven-bit printer would show it. */
function printable(bytes: string): string {
  return bytes
    .replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(byte.charCodeAt(0) & 0x7f))
    .replace(/[^\t\n\f -~]/g, '')
    .replaceAll('\f', PAGE_BREAK);
}

/** Takes one machine's `cpm/printer` events. The first puts a button in the status bar. */
export function connectPrinter(): (bytes: string) => void {
  let room = MAX_CHARACTERS;
  return (bytes) => {
    if (room <= 0) return;
    showButton();
    const text = printable(bytes);
    paper().append(text.slice(0, room));
    room -= text.length;
    if (room <= 0) paper().appendLine('\n[Out of paper. To keep everything, set "list" in the launch configuration.]');
  };
}

export function registerPrinter(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('cpm.showPrinter', () => paper().show()),
    new vscode.Disposable(() => {
      channel?.dispose();
      button?.dispose();
    }),
  );
}
