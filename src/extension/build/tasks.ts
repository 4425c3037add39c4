// Build tasks. They run in the extension host, and print what `cpmplus build` prints for the $cpm problem matcher.
import path from 'node:path';
import * as vscode from 'vscode';
import { formatDiagnostic } from '../../asm';
import { ExitStatus } from '../../host/exit-status';
import { isSourceFile, outputOf } from '../../host/source-program';
import { isUserError, UserError } from '../../host/user-error';
import { CURRENT_FILE } from '../adapter';
import { inert } from '../console/pane';
import { hostFolderFor, hostFolders } from '../folders';
import { configuredPrograms, relativePaths, resolvePaths, type Program } from '../project/launch-file';
import { programsIn, programsWith } from '../project/program';
import { chooseProgram, originOf } from '../project/question';
import { absolutePath } from '../settings';
import { buildAndReport, describeOutput } from './build';
import { TASK_TYPE } from './register';

type Definition = Omit<Program, 'symbols'> & { output?: string; listing?: boolean; symbols?: boolean };

/** The keys of a launch configuration that decide what is built. */
function buildKeys({ program, modules, rsx, dialect, includePaths, defines, addresses, buildFile, target }: Program) {
  return { program, modules, rsx, dialect, includePaths, defines, addresses, buildFile, target };
}

async function build(
  { output: outputPath, listing, symbols, ...task }: Definition,
  isCurrentFile: boolean,
  root: string,
  print: (text: string) => void,
): Promise<boolean> {
  const given = resolvePaths(task, root);
  if (!isSourceFile(given.program)) throw new UserError(`${given.program} is not an assembly source.`);
  const found = await chooseProgram(vscode.Uri.file(given.program), (file) =>
    isCurrentFile ? programsWith(file, given) : programsIn(given),
  );
  if (!found) return false;
  const { diagnostics, output, written, printed } = buildAndReport(
    { ...found.plan.recipe, listing, symbols },
    outputPath ? absolutePath(outputPath, root) : outputOf(found.plan),
  );
  for (const text of [originOf(found), printed?.trimEnd()]) if (text) print(text);
  for (const diagnostic of diagnostics)
    print(formatDiagnostic(diagnostic, (file) => vscode.workspace.asRelativePath(file, false)));
  if (output) print(describeOutput(written[0], output));
  return output !== undefined;
}

function terminalFor(work: (print: (text: string) => void) => Promise<boolean>): vscode.Pseudoterminal {
  const written = new vscode.EventEmitter<string>();
  const closed = new vscode.EventEmitter<number>();
  const print = (text: string) => text.split('\n').forEach((line) => written.fire(`${inert(line)}\r\n`));
  const open = async () => {
    const succeeded = await work(print).catch((error: Error) =>
      print(isUserError(error) ? error.message : String(error)),
    );
    closed.fire(succeeded ? ExitStatus.Success : ExitStatus.WrongCall);
  };
  return { onDidWrite: written.event, onDidClose: closed.event, open, close: () => undefined };
}

function taskFor(definition: vscode.TaskDefinition, folder: vscode.WorkspaceFolder, name: string): vscode.Task {
  const isCurrentFile = definition.program === CURRENT_FILE.program;
  const execution = new vscode.CustomExecution(async (resolved) =>
    terminalFor((print) =>
      build(resolved as vscode.TaskDefinition & Definition, isCurrentFile, folder.uri.fsPath, print),
    ),
  );
  const task = new vscode.Task(definition, folder, name, TASK_TYPE, execution, '$cpm');
  task.group = vscode.TaskGroup.Build;
  return task;
}

/** One for the file in the editor, and one for each source that launch.json names. */
export function provideTasks(): vscode.Task[] {
  return hostFolders().flatMap((folder) => [
    taskFor({ type: TASK_TYPE, program: CURRENT_FILE.program }, folder, 'build current file'),
    ...configuredPrograms(folder)
      .filter(({ program }) => isSourceFile(program))
      .map((each) => ({ type: TASK_TYPE, ...buildKeys(relativePaths(each, folder.uri.fsPath)) }))
      .map((definition) => taskFor(definition, folder, `build ${path.basename(definition.program)}`)),
  ]);
}

export function resolveTask({ definition, scope, name }: vscode.Task): vscode.Task | undefined {
  const folder = hostFolderFor(typeof scope === 'object' ? scope.uri : undefined);
  return folder && typeof definition.program === 'string' ? taskFor(definition, folder, name) : undefined;
}
