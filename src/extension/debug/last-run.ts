import path from 'node:path';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../../dap/custom';
import { UserError } from '../../host/user-error';
import { activeSession } from '../adapter';
import type { AdapterProcess } from './adapter-process';
import { statusButton, withoutIcons } from './status-button';

interface EndedRun {
  readonly session: vscode.DebugSession;
  /** What was typed into it. */
  readonly keys: string[];
  /** The adapter, if it keeps the run's history. */
  process?: AdapterProcess;
}

/** The run that ended last, until the next one starts: to go back into, or to run again with the same keys. */
export class LastRun implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private run?: EndedRun;
  private keysToType?: string[];
  private readonly reopenButton = statusButton('cpm.reopen', 'Reopen the Ended Program');
  private readonly againButton = statusButton('cpm.runAgain', 'Run Again with the Same Keys');

  get canReopen(): boolean {
    return this.run?.process !== undefined;
  }

  /** Whether it is this session's history that is kept. */
  holds(session: vscode.DebugSession): boolean {
    return this.run?.session.id === session.id && this.canReopen;
  }

  set(run: EndedRun | undefined): void {
    this.run?.process?.close();
    this.run = run;
    this.showButtons();
  }

  forget(): void {
    this.set(undefined);
  }

  /** For the session that `reopen` starts. */
  takeProcess(): AdapterProcess | undefined {
    const process = this.run?.process;
    if (this.run) this.run.process = undefined;
    this.showButtons();
    return process;
  }

  /** For the launch or the restart that `runAgain` asks for. A restart has its keys already. */
  takeKeys(): string[] | undefined {
    const keys = this.keysToType;
    this.keysToType = undefined;
    return keys;
  }

  /** Starts a session that builds nothing and saves nothing. */
  async reopen(warning?: number): Promise<void> {
    const { session, process } = this.run ?? {};
    if (!session || !process || process.hasExited)
      throw new UserError('There is no ended program to reopen. A run is kept until the next, if it was debugged.');
    const keys: LaunchConfiguration = { __reopen: { warning } };
    const configuration = { ...session.configuration, ...keys, preLaunchTask: undefined, postDebugTask: undefined };
    await vscode.debug.startDebugging(session.workspaceFolder, configuration, { suppressSaveBeforeStart: true });
  }

  async runAgain(): Promise<void> {
    const { session, keys = [] } = this.run ?? {};
    this.keysToType = keys;
    try {
      if (activeSession()) return await vscode.commands.executeCommand('workbench.action.debug.restart');
      if (!session) throw new UserError('No program has been run yet.');
      const { workspaceFolder, configuration } = session;
      const { noDebug } = configuration;
      await vscode.debug.startDebugging(workspaceFolder, { ...configuration, __reopen: undefined }, { noDebug });
    } finally {
      this.keysToType = undefined;
    }
  }

  dispose(): void {
    this.run?.process?.close();
    vscode.Disposable.from(this.reopenButton, this.againButton, this.changed).dispose();
  }

  private showButtons(): void {
    const { run, reopenButton, againButton } = this;
    const name = path.basename(run?.session.configuration.program ?? 'CP/M');
    reopenButton.text = `$(history) Reopen ${withoutIcons(name)}`;
    reopenButton.tooltip = 'Go back into the program at its last instruction, with all its history';
    againButton.text = '$(debug-rerun) Same keys';
    againButton.tooltip = 'Build the program, run it, and type what you typed last time';
    reopenButton[run?.process ? 'show' : 'hide']();
    againButton[run?.keys.length ? 'show' : 'hide']();
    void vscode.commands.executeCommand('setContext', 'cpm.canReopen', this.canReopen);
    this.changed.fire();
  }
}
