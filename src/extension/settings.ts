import path from 'node:path';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../dap/custom';
import { hostFolderFor } from './folders';

type Settings = Pick<LaunchConfiguration, 'dialect' | 'includePaths' | 'drives' | 'speed' | 'terminal' | 'crlf'>;

/** A path from a setting or a launch configuration, which may start with `${workspaceFolder}` or be relative to `cwd`. */
export function absolutePath(file: string, workspace: string, cwd = workspace): string {
  return path.resolve(
    cwd,
    file.replace('${workspaceFolder}', () => workspace),
  );
}

/**
 * The `cpm.*` settings, as defaults for a launch or a build in `folder`. That folder is drive A: unless they name
 * another.
 */
export function settingsFor(folder: string): Settings {
  const uri = vscode.Uri.file(folder);
  const settings = vscode.workspace.getConfiguration('cpm', uri);
  const root = hostFolderFor(uri)?.uri.fsPath ?? folder;
  const chosen = <Key extends keyof Settings>(key: Key) => settings.get<Settings[Key]>(key);
  const drives = Object.entries(chosen('drives') ?? {}).map(([letter, setting]) => {
    const drive = typeof setting === 'string' ? { path: setting } : setting;
    return [letter.toUpperCase(), { ...drive, path: absolutePath(drive.path, root) }];
  });
  return {
    dialect: settings.get('dialect') === 'auto' ? undefined : chosen('dialect'),
    includePaths: chosen('includePaths')?.map((each) => absolutePath(each, root)),
    drives: drives.length > 0 ? { A: folder, ...Object.fromEntries(drives) } : undefined,
    speed: chosen('speed'),
    terminal: chosen('terminal'),
    crlf: chosen('crlf'),
  };
}
