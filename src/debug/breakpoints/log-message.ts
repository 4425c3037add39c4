import { DebugError } from '../debug-error';
import { parseQuery, type Query } from '../expressions/parser';
import { briefly } from '../inspect/query';
import type { Debugger } from '../debugger';

export type LogMessage = readonly (string | Query)[];

/** `{expression}` or `{expression,format}` is replaced by its value. `{{` and `}}` are the braces themselves. */
export function parseLogMessage(text: string): LogMessage {
  return text.split(/(\{\{|\}\}|\{[^{}]*\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part === '{{' || part === '}}' ? part[0] : parseQuery(part.slice(1, -1));
  });
}

export function renderLogMessage(message: LogMessage, session: Debugger): string {
  const render = (part: string | Query) => {
    try {
      return typeof part === 'string' ? part : briefly(part, session);
    } catch (error) {
      if (error instanceof DebugError) return `<${error.message}>`;
      throw error;
    }
  };
  return message.map(render).join('');
}
