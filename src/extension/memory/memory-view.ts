import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { MemorySnapshot } from '../../dap/memory-protocol';
import { activeSession, ask } from '../adapter';
import type { LastRun } from '../debug/last-run';
import type { FromPage, Query, ToPage } from './messages';
import { pageHtml } from './page-html';

/** How often memory is looked at while the program runs. */
const RUNNING_REFRESH_MS = 500;
const NO_SESSION = 'Memory shows here while a program is being debugged. Press F5 in its source.';
const ENDED = 'The program has ended.';
const CHANGING_EVENTS = ['stopped', 'invalidated', 'cpm/waiting'];
/** The events and the responses after which the program runs. */
const RESUMING = ['continued', 'cpm/started', 'continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue'];

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** The memory view's editor tab. It carries messages between the page and the active session's adapter. */
export class MemoryView implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private query: Query = {};
  private timer?: NodeJS.Timeout;
  /** Counts requests, so that only the latest answer is shown. */
  private asked = 0;
  /** The moment that "who wrote this?" left, and whether the next stop is its answer. */
  private trip?: { from: number; isUnderWay: boolean };

  constructor(
    private readonly extension: vscode.Uri,
    private readonly lastRun: LastRun,
  ) {}

  show(query?: Query): void {
    if (query) this.query = query;
    if (!this.panel) return this.open();
    this.panel.reveal();
    if (query) this.post({ type: 'show', query });
  }

  hear(session: vscode.DebugSession, message: DebugProtocol.Event | DebugProtocol.Response): void {
    if (!this.panel || session !== activeSession()) return;
    const name = 'event' in message ? message.event : message.command;
    if (name === 'stopped') this.noteStop(message.body);
    if (CHANGING_EVENTS.includes(name)) void this.refresh();
    if (RESUMING.includes(name)) this.refreshSoon();
  }

  async refresh(): Promise<void> {
    const session = activeSession();
    const turn = ++this.asked;
    clearTimeout(this.timer);
    if (!this.panel?.visible) return;
    const canReopen = !session && this.lastRun.canReopen;
    if (!session) return this.post({ type: 'empty', reason: canReopen ? ENDED : NO_SESSION, canReopen });
    const answer = await ask<'cpm/memory', MemorySnapshot>(session, 'cpm/memory', this.query).catch(messageOf);
    if (turn !== this.asked) return;
    if (typeof answer === 'string') return this.post({ type: 'empty', reason: answer, canReopen });
    this.post({ type: 'snapshot', snapshot: answer, session: session.id });
    if (!answer.isStopped) this.refreshSoon();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  /** A step is over before then, so the view does not flicker. */
  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), RUNNING_REFRESH_MS);
  }

  private open(): void {
    const folder = vscode.Uri.joinPath(this.extension, 'dist');
    const panel = vscode.window.createWebviewPanel('cpm.memory', 'Memory', vscode.ViewColumn.Beside, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [folder],
      retainContextWhenHidden: true,
    });
    this.panel = panel;
    panel.webview.html = pageHtml(panel.webview, folder);
    panel.webview.onDidReceiveMessage((message: FromPage) =>
      this.obey(message).catch((error) => this.post({ type: 'note', text: messageOf(error), isError: true })),
    );
    panel.onDidChangeViewState(() => this.refresh());
    panel.onDidDispose(() => {
      [this.panel, this.trip] = [undefined, undefined];
      clearTimeout(this.timer);
      // Its breakpoints are listed nowhere else.
      this.obey({ type: 'stopOnWrite', ranges: [] }).catch(() => undefined);
    });
  }

  private async obey(message: FromPage): Promise<void> {
    const session = activeSession();
    switch (message.type) {
      case 'ready':
        this.post({ type: 'show', query: this.query });
        return this.keepSourcesOut();
      case 'query':
        this.query = message.query;
        return this.refresh();
      case 'reopen':
        return vscode.commands.executeCommand('cpm.reopen');
      case 'write':
        return session && ask(session, 'cpm/writeByte', message);
      case 'stopOnWrite':
        return session && ask(session, 'cpm/stopOnWrite', message);
      case 'whoWrote':
        this.trip = { from: this.trip?.from ?? message.cycles, isUnderWay: true };
        return session && ask(session, 'cpm/goToLastWrite', message);
      case 'return':
        return session && this.trip && ask(session, 'cpm/goTo', { cycles: this.trip.from });
    }
  }

  /** A stop opens its source in the active group, which would cover the view. */
  private async keepSourcesOut(): Promise<void> {
    const { all, activeTabGroup } = vscode.window.tabGroups;
    if (this.panel?.active && all.length > 1 && activeTabGroup.tabs.length === 1)
      await vscode.commands.executeCommand('workbench.action.lockEditorGroup');
  }

  private noteStop({ reason, text = '' }: DebugProtocol.StoppedEvent['body']): void {
    this.trip = this.trip?.isUnderWay ? { ...this.trip, isUnderWay: false } : undefined;
    const isAboutMemory = this.trip !== undefined || reason === 'data breakpoint';
    this.post({ type: 'note', text: isAboutMemory ? text : '', canReturn: this.trip !== undefined });
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }
}
