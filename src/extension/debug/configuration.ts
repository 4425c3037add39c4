// From what the user wrote in launch.json, if anything, to what the adapter is launched with.
import path from 'node:path';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../../dap/custom';
import { isSourcePath, isTestPath } from '../../host/source-path';
import { CURRENT_FILE } from '../adapter';
import { testAtCursor } from '../analysis/test-tree';
import { hostFolderFor } from '../folders';
import { resolvePaths } from '../project/launch-file';
import { chooseProgram, withFoundModules } from '../project/program';
import { absolutePath, settingsFor } from '../settings';
import { saveSources } from '../sources';

type Configuration = vscode.DebugConfiguration & LaunchConfiguration;

/** The configuration that debugs the program of a file, by default the one in the editor. */
async function configurationFor(file?: vscode.Uri): Promise<Configuration | undefined> {
  const program = await chooseProgram(file);
  return (
    program && {
      ...CURRENT_FILE,
      name: path.basename(program.program),
      // With no source, there may be nowhere to have set a breakpoint.
      stopOnEntry: !isSourcePath(program.program),
      test: isTestPath(program.program) ? await testAtCursor(program.program) : undefined,
      ...program,
    }
  );
}

/** `${file}`, or no configuration at all, means the program that the file in the editor belongs to. */
export async function findCurrentProgram(given: Configuration): Promise<Configuration | undefined> {
  if (given.type && given.program !== CURRENT_FILE.program) return given;
  const found = await configurationFor();
  return found && { ...found, ...given, name: found.name, program: found.program };
}

/** Saves the sources, and adds the settings and what the extension itself needs. */
export async function prepareLaunch(
  folder: vscode.WorkspaceFolder | undefined,
  given: Configuration,
): Promise<Configuration | undefined> {
  if (!(await saveSources())) return undefined;
  const workspace = hostFolderFor(folder?.uri)?.uri.fsPath;
  const { program } = given;
  const root = workspace ?? path.dirname(String(program));
  const cwd = absolutePath(given.cwd ?? '.', root);
  const found = typeof program === 'string' ? withFoundModules(resolvePaths({ ...given, program }, root)) : undefined;
  const settings = settingsFor(found ? path.dirname(found.program) : cwd);
  const usesTerminal = given.console !== 'debugConsole';
  return {
    // Otherwise the Debug Console would cover the terminal.
    internalConsoleOptions: usesTerminal ? 'neverOpen' : 'openOnSessionStart',
    ...settings,
    terminal: usesTerminal ? settings.terminal : undefined,
    ...given,
    ...found,
    cwd,
    __customProtocol: true,
  };
}

export async function launchFile(
  file: vscode.Uri | undefined,
  noDebug: boolean,
  more?: LaunchConfiguration,
): Promise<void> {
  const configuration = await configurationFor(file);
  if (!configuration?.program) return;
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(configuration.program));
  await vscode.debug.startDebugging(folder, { ...configuration, ...more }, { noDebug });
}
