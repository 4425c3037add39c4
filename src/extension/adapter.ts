import * as vscode from 'vscode';

export const DEBUG_TYPE = 'cpm';

/** `cpmplus dap`, on the editor's own runtime, so that users need no Node. */
export function adapterExecutable(context: vscode.ExtensionContext): vscode.DebugAdapterExecutable {
  return new vscode.DebugAdapterExecutable(process.execPath, [context.asAbsolutePath('dist/cli.js'), 'dap'], {
    env: { ELECTRON_RUN_AS_NODE: '1' },
  });
}
