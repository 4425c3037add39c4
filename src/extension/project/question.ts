// Settles which program is meant. Where several fit, the user is asked, once.
import path from 'node:path';
import * as vscode from 'vscode';
import { isSourceFile, modulesNear } from '../../host/source-program';
import { UserError } from '../../host/user-error';
import { describeChoices, describePlan, mainOf } from '../../project';
import { asPlainText } from '../commands';
import { withoutIcons } from '../debug/status-button';
import { isSource, LANGUAGE } from '../sources';
import { addConfiguration, type Program } from './launch-file';
import {
  answers,
  keysFor,
  programsIn,
  programsOf,
  searchOptions,
  workspaceOf,
  type Findings,
  type FoundProgram,
} from './program';

const show = (file: string) => vscode.workspace.asRelativePath(file, false);

/** Asks for the main source, and then for the others. The first plan's are offered first. */
async function askForModules(file: string, programs: readonly FoundProgram[]): Promise<Program | undefined> {
  const row = (source: string) => ({ label: withoutIcons(show(source)), source });
  const [mains, linked] = [
    programs.map(({ plan }) => mainOf(plan.recipe)),
    programs.flatMap(({ plan }) => plan.recipe.sources),
  ];
  const sources = [...new Set([...mains, ...linked, ...modulesNear(file, searchOptions({ program: file }))])];
  const main = await vscode.window.showQuickPick(sources.map(row), {
    title: 'Which source does the program start in?',
    placeHolder: 'It is linked first',
  });
  if (!main) return undefined;
  const own = programs.map(({ plan }) => plan.recipe.sources).filter((each) => each.includes(main.source));
  const isInAll = (source: string) => own.length > 0 && own.every((each) => each.includes(source));
  const others = [...new Set([...own.flat(), ...sources])].filter((each) => each !== main.source);
  const picked = await vscode.window.showQuickPick(
    others.map((each) => ({ ...row(each), picked: isInAll(each) })),
    {
      title: `Which modules are linked with ${path.basename(main.source)}?`,
      placeHolder: 'They are linked in the order of this list',
      canPickMany: true,
    },
  );
  return (
    picked && { program: main.source, modules: others.filter((each) => picked.some(({ source }) => source === each)) }
  );
}

async function ask(file: string, programs: readonly FoundProgram[]): Promise<FoundProgram | undefined> {
  const workspace = workspaceOf(file);
  const choices = describeChoices(
    programs.map(({ plan }) => plan),
    show,
  );
  const rows: (vscode.QuickPickItem & { found?: FoundProgram })[] = choices.map(
    ({ label, difference, origin }, index) => ({
      label: withoutIcons(label),
      description: withoutIcons(difference),
      detail: withoutIcons(origin),
      found: programs[index],
    }),
  );
  rows.push(
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { label: 'Choose the modules myself…', alwaysShow: true },
  );
  const picked = await vscode.window.showQuickPick(rows, {
    title: `Which program is ${path.basename(file)} part of?`,
    placeHolder: workspace && 'The answer is kept in .vscode/launch.json',
    matchOnDescription: true,
  });
  const keys = picked && (picked.found ? keysFor(picked.found) : await askForModules(file, programs));
  if (!keys) return undefined;
  const configuration = { ...(picked.found ?? programs[0]).configuration, ...keys };
  if (workspace)
    configuration.name = await addConfiguration(
      workspace.uri,
      keys,
      configuration.name,
      picked.found?.plan.target?.output,
    );
  else answers.unshift(configuration);
  // Modules that the user has chosen may still leave a choice of defines or include folders.
  const rest = programsIn(configuration).programs;
  return picked.found || rest.length === 1 ? rest[0] : ask(file, rest);
}

/** The one program of some findings. Undefined if the user is asked and does not answer. */
export async function settle(file: string, { programs, warnings }: Findings): Promise<FoundProgram | undefined> {
  const warn = (texts: readonly string[]) =>
    texts.forEach((text) => void vscode.window.showWarningMessage(asPlainText(text)));
  warn(warnings);
  const found = programs.length > 1 ? await ask(file, programs) : programs[0];
  warn(found?.plan.warnings ?? []);
  return found;
}

/** One line on what was taken from where, if anything was. */
export function originOf({ configuration, plan }: FoundProgram): string | undefined {
  return describePlan(plan, configuration.program, show);
}

/** An untitled source is given a name first. One that the editor takes for plain text is given our language. */
async function fileInEditor(): Promise<vscode.Uri | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (document && isSource(document)) return document.isUntitled ? vscode.workspace.save(document.uri) : document.uri;
  // A COM file is not text, and so has a tab but no text editor.
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const shown = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
  if (shown && /\.com$/i.test(shown.path)) return shown;
  if (shown && isSourceFile(shown.fsPath)) {
    if (document?.languageId === 'plaintext') await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    return shown;
  }
  const beside = vscode.window.visibleTextEditors.find(({ document }) => isSource(document) && !document.isUntitled);
  if (beside) return beside.document.uri;
  throw new UserError('Open an assembly source or a COM file first.');
}

/** The program of a file, by default the one in the editor. `find` looks for it, if not in the usual way. */
export async function chooseProgram(
  uri?: vscode.Uri,
  find: (file: string) => Findings = programsOf,
): Promise<FoundProgram | undefined> {
  const file = uri instanceof vscode.Uri && uri.scheme !== 'untitled' ? uri : await fileInEditor();
  if (!file) return undefined;
  if (file.scheme !== 'file')
    throw new UserError(`${path.basename(file.path)} is not in a folder. Copy it to one first.`);
  return settle(file.fsPath, find(file.fsPath));
}
