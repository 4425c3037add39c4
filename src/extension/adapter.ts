import * as vscode from 'vscode';

export const DEBUG_TYPE = 'cpm';

/** What F5 does when there is no launch.json. */
export const CURRENT_FILE = { type: DEBUG_TYPE, request: 'launch', name: 'CP/M: current file', program: '${file}' };

/** `cpmplus dap`, on the editor's own runtime, so that users need no Node. */
export function adapterExecutable(context: vscode.ExtensionContext): vscode.DebugAdapterExecutable {
  return new vscode.DebugAdapterExecutable(process.execPath, [context.asAbsolutePath('dist/cli.js'), 'dap'], {
    env: { ELECTRON_RUN_AS_NODE: '1' },
  });
}
