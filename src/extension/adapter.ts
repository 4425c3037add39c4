import * as vscode from 'vscode';
import type { EditorRequests } from '../dap/custom';
import { UserError } from '../host/user-error';

export const DEBUG_TYPE = 'cpm';

/** What F5 does when there is no launch.json. */
export const CURRENT_FILE = { type: DEBUG_TYPE, request: 'launch', name: 'CP/M: current file', program: '${file}' };

/** `cpmplus dap`, on the editor's own runtime, so that users need no Node. */
export function adapterExecutable(context: vscode.ExtensionContext): vscode.DebugAdapterExecutable {
  return new vscode.DebugAdapterExecutable(process.execPath, [context.asAbsolutePath('dist/cli.js'), 'dap'], {
    env: { ELECTRON_RUN_AS_NODE: '1' },
  });
}

/** The session that the debugger's views show, if it is one of ours. */
export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}

/** The adapter's refusal is thrown as an error for the user. */
export async function ask<Name extends keyof EditorRequests, Response = void>(
  session: vscode.DebugSession,
  name: Name,
  args: EditorRequests[Name],
): Promise<Response> {
  try {
    return await session.customRequest(name, args);
  } catch (error) {
    throw new UserError((error as Error).message);
  }
}
