import type { Handler } from '../connection';
import { EditorTerminal } from '../consoles/console';
import type { CustomRequests } from '../custom';
import type { Session } from '../session';

export function terminalRequests(session: Session): Record<keyof CustomRequests, Handler> {
  return {
    'cpm/keys': (args) => session.keys(args.string('text') ?? args.missing('text')),
    'cpm/resize': (args) =>
      session.resize(
        args.integer('columns', 1) ?? args.missing('columns'),
        args.integer('rows', 1) ?? args.missing('rows'),
      ),
    'cpm/acknowledge'(args) {
      const length = args.integer('length', 0) ?? args.missing('length');
      const { console } = session;
      if (!(console instanceof EditorTerminal)) return;
      const wasFull = console.isFull;
      console.acknowledge(length);
      if (wasFull) session.wake();
    },
  };
}
