// What the terminal says when a run is over, and the links in that.
import path from 'node:path';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../dap/custom';
import { paneOf, type Styled } from '../console/pane';
import { GO_TO_WARNING } from './warnings';

const SHOWN_WARNINGS = 3;
const REOPEN = 'Go back to the end';
const RUN_AGAIN = 'Run again with the same keys';
const TO_WARNING = 'Go back to warning';
const LINK = new RegExp(`${REOPEN}|${RUN_AGAIN}|${TO_WARNING} (\\d+)`, 'g');

function warningLine({ id, message, path: file, line }: CustomEvents['cpm/warning']): Styled[] {
  return [
    ['warning', `${path.basename(file)}:${line}: ${message}`],
    ['link', `${TO_WARNING} ${id}`],
  ];
}

export function endingNote(
  note: string,
  ending: CustomEvents['cpm/ended'] | undefined,
  warnings: readonly CustomEvents['cpm/warning'][],
): Styled[][] {
  const first: Styled[] = [['note', note]];
  if (ending?.hasHistory) first.push(['link', REOPEN]);
  if (ending?.keys.length) first.push(['link', RUN_AGAIN]);
  const lines = [first, ...warnings.slice(0, SHOWN_WARNINGS).map(warningLine)];
  if (warnings.length > SHOWN_WARNINGS)
    lines.push([['warning', `Problems has ${warnings.length - SHOWN_WARNINGS} more.`]]);
  return lines;
}

export const endingLinks: vscode.TerminalLinkProvider<vscode.TerminalLink & { run(): unknown }> = {
  provideTerminalLinks: ({ terminal, line }) =>
    [...(paneOf(terminal) ? line.matchAll(LINK) : [])].map(({ 0: text, 1: warning, index }) => ({
      startIndex: index,
      length: text.length,
      tooltip: text,
      run: () =>
        warning
          ? vscode.commands.executeCommand(GO_TO_WARNING, Number(warning))
          : vscode.commands.executeCommand(text === REOPEN ? 'cpm.reopen' : 'cpm.runAgain'),
    })),
  handleTerminalLink: (link) => void link.run(),
};
