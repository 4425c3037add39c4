import * as vscode from 'vscode';

/** The workspace folders that can be drives. An open disk image is a workspace folder too, but not one of these. */
export function hostFolders(): vscode.WorkspaceFolder[] {
  return vscode.workspace.workspaceFolders?.filter(({ uri }) => uri.scheme === 'file') ?? [];
}

/** The one of them that holds `uri`, or else the first. */
export function hostFolderFor(uri?: vscode.Uri): vscode.WorkspaceFolder | undefined {
  return (uri?.scheme === 'file' && vscode.workspace.getWorkspaceFolder(uri)) || hostFolders().at(0);
}
