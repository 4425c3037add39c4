import * as vscode from 'vscode';
import { paneOf } from './pane';

const { executeCommand } = vscode.commands;

/** Grows the panel until the screen fits, so that some of the source stays in sight. If it will not, maximizes it. */
async function enlarge(terminal: vscode.Terminal): Promise<void> {
  const pane = paneOf(terminal);
  if (!pane) return;
  const { COLUMNS, ROWS } = await import('../../machine/screen/video-ram');
  const lacks = () => {
    const { columns = 0, rows = 0 } = pane.size ?? {};
    return { columns: columns < COLUMNS, rows: rows < ROWS };
  };
  const grows = async (command: string) => (await Promise.all([pane.nextResize(), executeCommand(command)]))[0];
  terminal.show();
  while (lacks().rows && (await grows('workbench.action.terminal.resizePaneUp')));
  if (lacks().rows) await grows('workbench.action.toggleMaximizedPanel');
  if (lacks().columns) await executeCommand('workbench.action.closeSidebar');
  terminal.show();
}

/** Shows the hint that a terminal is too small, with a button that mends it. */
export async function offerToEnlarge(message: string, terminal: vscode.Terminal | undefined): Promise<void> {
  if ((await vscode.window.showWarningMessage(message, 'Enlarge the Terminal')) && terminal) await enlarge(terminal);
}
