import * as vscode from 'vscode';
import { registerCommand } from '../commands';

export const TASK_TYPE = 'cpm';
export const LISTING_SCHEME = 'cpm-listing';

export function registerBuilding(context: vscode.ExtensionContext): void {
  const listingChanged = new vscode.EventEmitter<vscode.Uri>();
  const refreshListings = () => {
    for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === LISTING_SCHEME) listingChanged.fire(uri);
  };
  registerCommand(context, 'cpm.build', async (file?: vscode.Uri) => (await import('./build')).buildFileFor(file));
  registerCommand(context, 'cpm.showListing', async (file?: vscode.Uri) => {
    refreshListings();
    await (await import('./listing')).showListing(file);
  });
  context.subscriptions.push(
    listingChanged,
    vscode.workspace.onDidSaveTextDocument(refreshListings),
    vscode.workspace.registerTextDocumentContentProvider(LISTING_SCHEME, {
      onDidChange: listingChanged.event,
      provideTextDocumentContent: async (uri) => (await import('./listing')).listingAt(uri),
    }),
    vscode.tasks.registerTaskProvider(TASK_TYPE, {
      provideTasks: async () => (await import('./tasks')).provideTasks(),
      resolveTask: async (task) => (await import('./tasks')).resolveTask(task),
    }),
  );
}
