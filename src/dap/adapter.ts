import { Client } from './client';
import { Connection } from './connection';
import { breakpointRequests } from './requests/breakpoints';
import { editorRequests } from './requests/editor';
import { executionRequests } from './requests/execution';
import { lifecycleRequests } from './requests/lifecycle';
import { memoryRequests } from './requests/memory';
import { stackRequests } from './requests/stack';
import { terminalRequests } from './requests/terminal';
import { variableRequests } from './requests/variables';
import { Session } from './session';

/** Serves a client until it goes away, or disconnects with no run kept, or `signal` says to end. */
export async function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  signal: AbortSignal,
): Promise<void> {
  const connection = new Connection((text) => session.client.say(text, 'stderr'));
  const session: Session = new Session(new Client(connection));
  await new Promise<void>((leave) => {
    connection.handle(lifecycleRequests(session, leave));
    for (const family of [
      breakpointRequests,
      executionRequests,
      stackRequests,
      variableRequests,
      memoryRequests,
      terminalRequests,
      editorRequests,
    ]) {
      connection.handle(family(session));
    }
    // The library passes on the output's errors.
    connection.on('error', () => leave());
    input.on('end', leave).on('error', () => leave());
    signal.addEventListener('abort', () => leave());
    connection.start(input, output);
  });
  session.run?.close();
  session.console?.close?.();
}
