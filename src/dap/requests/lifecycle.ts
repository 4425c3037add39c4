import type { DebugProtocol } from '@vscode/debugprotocol';
import { FILTERS } from '../../debug/monitors/registry';
import { UserError } from '../../host/user-error';
import { readSettings } from '../configuration';
import { explain, type Handlers, NumberedError } from '../connection';
import type { Session } from '../session';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsBreakpointLocationsRequest: true,
  supportsExceptionInfoRequest: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsGotoTargetsRequest: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsReadMemoryRequest: true,
  supportsWriteMemoryRequest: true,
  supportsDisassembleRequest: true,
  supportsLoadedSourcesRequest: true,
  completionTriggerCharacters: ['.', ',', '['],
  exceptionBreakpointFilters: [...FILTERS],
};

/** `leave` ends the process. */
export function lifecycleRequests(session: Session, leave: () => void): Handlers {
  const { client } = session;
  let isLaunching = false;
  return {
    initialize(args, then) {
      client.introduce(args);
      then(() => client.connection.event('initialized'));
      return CAPABILITIES;
    },
    launch(args, then) {
      if (session.run || isLaunching) throw new UserError('A program has been launched already.');
      then(() => session.startIfReady());
      const reopening = args.object('__reopen');
      if (reopening) return session.reopen(reopening.integer('warning'));
      session.keepsHistory = args.boolean('__keepsHistory') ?? false;
      const opening = session.launch(readSettings(args, client.paths), args.strings('__keys'));
      isLaunching = opening !== undefined;
      return opening?.finally(() => (isLaunching = false));
    },
    attach() {
      throw new UserError('There is nothing to attach to: use "request": "launch".');
    },
    configurationDone: (_args, then) => then(() => session.configure()),
    restart(args, then) {
      const { settings: old } = session;
      if (!old) throw new UserError('No program has been launched.');
      const { run } = session;
      const hasMovedLines = client.isExtension && client.edits.newer.length > 0;
      try {
        const changed = args.object('arguments');
        const settings = changed ? readSettings(changed, client.paths) : old;
        const keys = args.boolean('__sameKeys') ? run?.typed.all : undefined;
        session.launch({ ...settings, __customProtocol: old.__customProtocol, noDebug: old.noDebug }, keys);
      } catch (error) {
        if (!session.run) session.end();
        if (!client.isExtension) throw error;
        // After a failed restart, VS Code tells extensions that the session is over, and can no longer stop it.
        return client.say(explain(error), error instanceof NumberedError ? 'console' : 'important');
      }
      then(() => {
        session.continued();
        if (hasMovedLines) session.reconfigure();
        session.startIfReady();
      });
    },
    terminate: (_args, then) => then(() => session.end()),
    disconnect(_args, then) {
      session.closeRun();
      if (!session.awaitNextClient()) then(leave);
    },
  };
}
