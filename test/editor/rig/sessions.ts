// Debug sessions, for the tests in ../api.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from './eventually';

/**
 * Calls `start`, which must start a session, and follows that session:
 * `printed` is its terminal's text, `events` all that its adapter sent, and `until(name)` waits for the next such event.
 */
export async function follow(start) {
  const events = [];
  let session;
  const tracking = vscode.debug.registerDebugAdapterTrackerFactory('cpm', {
    createDebugAdapterTracker(started) {
      session = started;
      return { onDidSendMessage: (message) => message.event && events.push(message) };
    },
  });
  try {
    await start();
    await eventually(() => assert.ok(session, 'No debug session started.'));
  } finally {
    tracking.dispose();
  }
  let seen = 0;
  return {
    session,
    events,
    get printed() {
      return events.map(({ event, body }) => (event === 'cpm/terminal' ? body.text : '')).join('');
    },
    until(name) {
      return eventually(() => {
        const index = events.findIndex(({ event }, at) => at >= seen && event === name);
        assert.ok(index >= 0, `No ${name} event among ${JSON.stringify(events.slice(seen))}`);
        seen = index + 1;
        return events[index].body;
      });
    },
    /** The file and line of the innermost frame, as `NAME:LINE`. */
    async place() {
      const [{ source, line }] = (await session.customRequest('stackTrace', { threadId: 1 })).stackFrames;
      return `${source.name}:${line}`;
    },
  };
}

export const pressF5 = () => follow(() => vscode.commands.executeCommand('workbench.action.debug.start'));

export function setBreakpoint(uri, line) {
  vscode.debug.addBreakpoints([
    new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(line - 1, 0))),
  ]);
}
