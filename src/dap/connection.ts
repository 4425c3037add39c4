import { PassThrough } from 'node:stream';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { isUserError, UserError } from '../host/user-error';
import { Fields } from './fields';
import { MessageReader } from './message-reader';

/** Gives the body of the response, or a promise of it. What it passes to `then` is done once the response has been sent. */
export type Handler = (args: Fields, then: (action: () => void) => void) => unknown;
export type Handlers = Record<string, Handler>;

const GENERAL_ERROR = 1000;
const REVERSE_REQUEST_TIMEOUT_MS = 30_000;
/** The client shows the failure of these where the user asked, so a notification would say it twice. */
const ANSWERED_IN_PLACE = /^(evaluate|completions|variables|stackTrace|scopes|cpm\/.*)$/;

/** An error that the client knows by its number, and has been told of in another way. */
export class NumberedError extends UserError {
  constructor(
    readonly id: number,
    message: string,
  ) {
    super(message);
  }
}

export function explain(error: unknown): string {
  if (isUserError(error)) return error.message;
  return `A fault in the debugger itself: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`;
}

/** The wire. Every request gets one response, whatever its handler does. */
export class Connection extends ProtocolServer {
  private readonly handlers = new Map<string, Handler>();

  /** `complain` is told of what has no response to carry it. */
  constructor(private readonly complain: (text: string) => void) {
    super();
  }

  override start(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
    const refuse = (reason: string) => this.complain(`The adapter could not read a message. ${reason}`);
    const reader = new MessageReader((message) => {
      try {
        const fields = new Fields(message, 'a message');
        if (!fields.choice('type', ['request', 'response', 'event'])) fields.missing('type');
        this.handleMessage(message as DebugProtocol.ProtocolMessage);
      } catch (error) {
        refuse(explain(error));
      }
    }, refuse);
    super.start(new PassThrough(), output);
    input.on('data', (chunk) => reader.push(chunk));
  }

  handle(handlers: Handlers): void {
    for (const [command, handler] of Object.entries(handlers)) this.handlers.set(command, handler);
  }

  event(event: string, body?: object): void {
    this.sendEvent({ seq: 0, type: 'event', event, body });
  }

  ask(command: string, args: object): Promise<DebugProtocol.Response> {
    return new Promise((resolve) => this.sendRequest(command, args, REVERSE_REQUEST_TIMEOUT_MS, resolve));
  }

  protected override dispatchRequest({ seq = 0, command = '', arguments: args }: DebugProtocol.Request): void {
    const response = { seq: 0, type: 'response', request_seq: seq, command };
    const actions: (() => void)[] = [];
    const succeed = (body: unknown) => {
      this.sendResponse({ ...response, success: true, body });
      try {
        for (const action of actions) action();
      } catch (error) {
        this.complain(explain(error));
      }
    };
    const fail = (error: unknown) => {
      const message = explain(error);
      const isNumbered = error instanceof NumberedError;
      const showUser = !isNumbered && !ANSWERED_IN_PLACE.test(command);
      // Braces in `format` would be taken for the names of variables.
      const text = /[{}]/.test(message) ? { format: '{_text}', variables: { _text: message } } : { format: message };
      const body = { error: { id: isNumbered ? error.id : GENERAL_ERROR, ...text, showUser } };
      this.sendResponse({ ...response, success: false, message, body });
    };
    let body;
    try {
      const handler = this.handlers.get(command);
      if (!handler) throw new UserError(`There is no request called ${JSON.stringify(command)}.`);
      body = handler(new Fields(args ?? {}, `the ${command} request`), (action) => actions.push(action));
    } catch (error) {
      return fail(error);
    }
    if (body instanceof Promise) body.then(succeed, fail);
    else succeed(body);
  }
}
