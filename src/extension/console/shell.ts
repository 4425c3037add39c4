// The A> prompt in a terminal: an adapter that is launched with no program and no debugging.
import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../../dap/custom';
import { UserError } from '../../host/user-error';
import { adapterExecutable, DEBUG_TYPE } from '../adapter';
import { asPlainText, requireTrust } from '../commands';
import { hostFolderFor } from '../folders';
import { settingsFor } from '../settings';
import { AdapterClient } from './adapter-client';
import { offerToEnlarge } from './enlarge';
import { ConsolePane, paneOf } from './pane';
import { connectPrinter } from './printer';

export const SHELL_NAME = 'CP/M Plus';

/** The workspace folder of the file in the editor, or the first, or else that file's own folder. */
function currentFolder(): string {
  const file = vscode.window.activeTextEditor?.document.uri;
  const found = hostFolderFor(file);
  if (found) return found.uri.fsPath;
  if (file?.scheme === 'file') return path.dirname(file.fsPath);
  throw new UserError('Open a folder first: it becomes drive A:.');
}

const terminalOf = (pane: ConsolePane) => vscode.window.terminals.find((terminal) => paneOf(terminal) === pane);

function startShell(context: vscode.ExtensionContext, cwd: string, pane: ConsolePane): void {
  const configuration: LaunchConfiguration = { ...settingsFor(cwd), cwd, noDebug: true, __customProtocol: true };
  const print = connectPrinter();
  let failure: string | undefined;

  const onResponse = ({ command, success, message }: DebugProtocol.Response) => {
    if (command === 'initialize') adapter.send('launch', configuration);
    if (command === 'launch' && success)
      pane.connect({ request: (...request) => adapter.send(...request), stop: () => adapter.close() });
    if (command === 'launch' && !success) {
      failure = message;
      adapter.close();
    }
  };
  const onEvent = ({ event, body }: DebugProtocol.Event) => {
    if (event === 'initialized') adapter.send('configurationDone');
    if (event === 'terminated') adapter.close();
    if (event === 'cpm/terminal') pane.show(body.text);
    if (event === 'cpm/printer') print(body.text);
    if (event === 'cpm/tooSmall') void offerToEnlarge(body.message, terminalOf(pane));
    if (event === 'output') void vscode.window.showWarningMessage(asPlainText(body.output));
  };
  const adapter = new AdapterClient(adapterExecutable(context), {
    message: (message) => ('event' in message ? onEvent(message) : onResponse(message)),
    ended: (complaint) => pane.disconnect([[['note', failure ?? (complaint || '[CP/M has stopped]')]]]),
  });
  adapter.send('initialize', { adapterID: DEBUG_TYPE, pathFormat: 'path' });
}

export function shellTerminal(context: vscode.ExtensionContext): vscode.ExtensionTerminalOptions {
  requireTrust();
  const folder = currentFolder();
  const pty: ConsolePane = new ConsolePane(() => startShell(context, folder, pty));
  return { name: SHELL_NAME, pty, iconPath: new vscode.ThemeIcon('vm') };
}
