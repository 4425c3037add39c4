// From what the user wrote in launch.json, if anything, to what the adapter is launched with.
import path from 'node:path';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../../dap/custom';
import { isTestPath } from '../../host/source-path';
import { isSourceFile } from '../../host/source-program';
import { CURRENT_FILE } from '../adapter';
import { testAtCursor } from '../analysis/test-tree';
import { reportingErrors } from '../commands';
import { hostFolderFor } from '../folders';
import { resolvePaths, type Program } from '../project/launch-file';
import { launchable, programsIn, programsWith, workspaceOf } from '../project/program';
import { chooseProgram, originOf, settle } from '../project/question';
import { withoutIcons } from './status-button';
import { absolutePath, settingsFor } from '../settings';
import { saveSources } from '../sources';

type Configuration = vscode.DebugConfiguration & LaunchConfiguration;

const STATUS_MS = 8000;

/** The editor fills in variables only later, so this does it for those that a path near a file is likely to have. */
function resolvedFor(file: string, given: LaunchConfiguration): Program {
  const { dir, name } = path.parse(file);
  const fill = (text: string) =>
    text.replaceAll('${fileDirname}', () => dir).replaceAll('${fileBasenameNoExtension}', () => name);
  const filled = JSON.parse(JSON.stringify(given), (_, value) => (typeof value === 'string' ? fill(value) : value));
  return resolvePaths({ ...filled, program: file }, workspaceOf(file)?.uri.fsPath ?? dir);
}

/** The configuration that debugs the program of a file, by default the one in the editor. */
async function configurationFor(
  file?: vscode.Uri,
  given: LaunchConfiguration = {},
): Promise<Configuration | undefined> {
  const found = await chooseProgram(file, (each) => programsWith(each, resolvedFor(each, given)));
  if (!found) return undefined;
  const { program } = found.configuration;
  return {
    ...CURRENT_FILE,
    name: path.basename(program),
    // With no source, there may be nowhere to have set a breakpoint.
    stopOnEntry: !isSourceFile(program),
    test: isTestPath(program) ? await testAtCursor(program) : undefined,
    ...launchable(found),
  };
}

/** The configuration, once any question about its program is answered. The adapter reports the warnings. */
async function settled(configuration: Program): Promise<Program | undefined> {
  const { programs } = programsIn(configuration);
  const found = programs.length > 1 ? await settle(configuration.program, { programs, warnings: [] }) : programs[0];
  const origin = found && originOf(found);
  if (origin) vscode.window.setStatusBarMessage(withoutIcons(origin), STATUS_MS);
  return found?.configuration;
}

/** `${file}`, or no configuration at all, means the program that the file in the editor belongs to. */
export async function findCurrentProgram(given: Configuration): Promise<Configuration | undefined> {
  if (given.type && given.program !== CURRENT_FILE.program) return given;
  const found = await configurationFor(undefined, given);
  if (!found) return undefined;
  const includePaths = given.includePaths &&
    found.includePaths && { includePaths: [given.includePaths, found.includePaths].flat() };
  return { ...found, ...given, ...includePaths, name: found.name, program: found.program };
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
  const found =
    typeof program === 'string'
      ? await reportingErrors(() => settled(resolvePaths({ ...given, program }, root)))
      : undefined;
  if (typeof program === 'string' && !found) return undefined;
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
    __workspace: found && workspaceOf(found.program)?.uri.fsPath,
    __customProtocol: true,
  };
}

export async function launchFile(
  file: vscode.Uri | undefined,
  noDebug: boolean,
  more?: LaunchConfiguration,
): Promise<void> {
  const shown = file ?? vscode.window.activeTextEditor?.document.uri;
  if (shown?.scheme === 'cpm-disk' && /\.com$/i.test(shown.path))
    return vscode.commands.executeCommand('cpm.runFromImage', shown, noDebug);
  const configuration = await configurationFor(file);
  if (!configuration?.program) return;
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(configuration.program));
  await vscode.debug.startDebugging(folder, { ...configuration, ...more }, { noDebug });
}
