import { serve } from '../dap/adapter';
import { ExitStatus } from '../host/exit-status';

/** What is still being written after this long is not going to be read. */
const GRACE_MS = 500;

/** With `terminal`, this process is not the adapter, but what the adapter asked its client to run in a terminal. */
export async function dap({ terminal }: { terminal?: string }): Promise<number> {
  if (terminal) {
    await (await import('../dap/consoles/client-terminal')).relayTerminal(terminal);
    return ExitStatus.Success;
  }
  const ending = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(signal, () => ending.abort());
  await serve(process.stdin, process.stdout, ending.signal);
  process.stdin.destroy();
  setTimeout(() => process.exit(), GRACE_MS).unref();
  return ExitStatus.Success;
}
