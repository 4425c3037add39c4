// Problems and dimmed lines, as the user types.
import * as vscode from 'vscode';
import { toBuildDiagnostic } from '../../dap/build-report';
import type { BuildDiagnostic } from '../../dap/custom';
import { problemsOf } from '../../language/problems';
import type { Program } from '../../language/program';
import { forgetBuildProblems, showLiveProblems } from '../problems';
import { Marks } from './marks';
import { uriOf } from './places';
import type { Programs } from './programs';

/** Long enough to gather the events of one key. */
const PROMPT_MS = 5;
/** Checks that keep taking longer than this wait for a pause in the typing. */
const SLOW_MS = 150;
const WARM_UP_CHECKS = 2;
/** The pause after which the documents that are out of sight are checked too. */
const SETTLED_MS = 500;

/** Not an old version from source control, for example. */
function isChecked({ uri, isUntitled }: vscode.TextDocument): boolean {
  const isWanted = vscode.workspace.getConfiguration('cpm', uri).get('checkAsYouType') !== false;
  return isWanted && (isUntitled || vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true);
}

function messagesOf(program: Program): BuildDiagnostic[] {
  const { diagnostics, notes } = problemsOf(program);
  const note = { severity: 'info' as const, line: 1, column: 1, related: [] };
  return [...diagnostics.map(toBuildDiagnostic), ...[...notes].map(([path, message]) => ({ ...note, path, message }))];
}

export class Checker implements vscode.Disposable {
  private readonly checked = new vscode.EventEmitter<void>();
  readonly onDidCheck = this.checked.event;
  /** A check is due, so whatever asks for a program now will have it assembled early. */
  isPending = false;
  private readonly marks = new Marks();
  private readonly subscriptions: vscode.Disposable[];
  private timers: NodeJS.Timeout[] = [];
  /** How many checks in a row have been slow. The first few are, until their code has been compiled. */
  private slowChecks = 0;
  /** For each file whose problems are shown, all the files of its program. */
  private readonly shown = new Map<string, readonly string[]>();

  constructor(private readonly programs: Programs) {
    this.subscriptions = [
      this.checked,
      this.marks,
      programs.onDidChange((file) => this.schedule(file)),
      vscode.window.onDidChangeVisibleTextEditors(() => this.schedule()),
      // A task's problem matcher clears every problem that it has not just read.
      vscode.tasks.onDidEndTask(() => this.schedule()),
    ];
    this.schedule();
  }

  private schedule(changedFile?: string): void {
    // What a build said of a program is out of date once any file of it changes.
    if (changedFile) forgetBuildProblems(this.shown.get(changedFile) ?? []);
    this.isPending = true;
    this.timers.forEach(clearTimeout);
    this.timers = [
      setTimeout(() => this.checkVisible(), this.slowChecks > WARM_UP_CHECKS ? SETTLED_MS / 2 : PROMPT_MS),
      setTimeout(() => this.checkAll(), SETTLED_MS),
    ];
  }

  private programsOf(documents: readonly vscode.TextDocument[]): Program[] {
    return [...new Set(documents.filter(isChecked).flatMap((each) => this.programs.sourceOf(each)?.program ?? []))];
  }

  private show(programs: readonly Program[], alsoCleared: readonly string[] = []): void {
    const groups = programs.map((program) => program.files());
    for (const files of groups) for (const file of files) this.shown.set(file, files);
    showLiveProblems([...alsoCleared, ...groups.flat()], programs.flatMap(messagesOf), uriOf);
    for (const editor of vscode.window.visibleTextEditors)
      this.marks.show(editor, isChecked(editor.document) ? this.programs.sourceOf(editor.document) : undefined);
    this.checked.fire();
  }

  private checkVisible(): void {
    this.isPending = false;
    const start = performance.now();
    const programs = this.programsOf(vscode.window.visibleTextEditors.map(({ document }) => document));
    this.slowChecks = performance.now() - start > SLOW_MS ? this.slowChecks + 1 : 0;
    this.show(programs);
  }

  private checkAll(): void {
    this.programs.regroup();
    const programs = this.programsOf(vscode.workspace.textDocuments);
    const files = [...this.shown.keys()];
    this.shown.clear();
    this.show(programs, files);
    this.programs.keepOnly(programs);
  }

  dispose(): void {
    this.timers.forEach(clearTimeout);
    for (const each of this.subscriptions) each.dispose();
  }
}
