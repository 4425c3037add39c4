import type { DebugProtocol } from '@vscode/debugprotocol';
import { callStack, type StackFrame } from '../../debug/call-stack';
import type { Debugger } from '../../debug/debugger';
import { hex } from '../../debug/inspect/format';
import { UserError } from '../../host/user-error';
import type { Handlers } from '../connection';
import type { Fields } from '../fields';
import { type Session, THREAD_ID } from '../session';

/** Has names mean what they do on the line of the request's frame: the innermost, if it names none. */
export function inFrame<Result>(engine: Debugger, args: Fields, look: () => Result): Result {
  const index = (args.integer('frameId') ?? 1) - 1;
  const isElsewhere = index > 0 || engine.stop?.address !== undefined;
  return engine.programs.seenFrom(isElsewhere ? callStack(engine)[index]?.address : undefined, look);
}

export function stackRequests(session: Session): Handlers {
  const { client } = session;
  const describe = ({ name, address, source }: StackFrame, index: number): DebugProtocol.StackFrame => ({
    id: index + 1,
    name,
    line: 0,
    column: source ? client.firstColumn : 0,
    instructionPointerReference: hex(address),
    ...client.place(source),
  });
  return {
    threads: () => ({ threads: [{ id: THREAD_ID, name: 'Z80' }] }),
    stackTrace(args) {
      const frames = callStack(session.debugger);
      const start = args.integer('startFrame', 0) ?? 0;
      const wanted = frames.slice(start, start + (args.integer('levels', 0) || frames.length));
      return { stackFrames: wanted.map((frame, index) => describe(frame, start + index)), totalFrames: frames.length };
    },
    exceptionInfo() {
      const { filter, text } = session.stopped.stop ?? {};
      if (!filter) throw new UserError('The program did not stop at an exception.');
      return { exceptionId: filter, description: text, breakMode: 'always' };
    },
    loadedSources() {
      const files = new Set(session.debugger.programs.catalog.programs.flatMap(({ info }) => info.files));
      return { sources: [...files].flatMap((file) => client.place({ file, line: 1 }).source ?? []) };
    },
  };
}
