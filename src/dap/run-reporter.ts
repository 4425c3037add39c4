import type { Warning } from '../debug/monitors/warnings';
import type { Client } from './client';
import type { Settings } from './configuration';
import { explain } from './connection';
import type { DebugConsole } from './consoles/debug-console';
import type { CustomEvents } from './custom';

const HOW_TO_TYPE = 'The program is waiting for a key. To type a line, enter it here after a > sign.';
const TERMINAL_TOO_SMALL = /^Enlarge the terminal/;

/** Tells the client what a run has to say, apart from the guest's console. */
export class RunReporter {
  private printed = '';
  private hasExplainedTyping = false;

  constructor(
    private readonly settings: Settings,
    private readonly client: Client,
    private readonly debugConsole: DebugConsole,
  ) {}

  readonly notice = (text: string): void => {
    if (this.client.isExtension && TERMINAL_TOO_SMALL.test(text)) this.client.tell('cpm/tooSmall', { message: text });
    else this.client.say(text, 'important');
  };

  readonly print = (byte: number): void => void (this.printed += String.fromCharCode(byte));

  flushPrinter(): void {
    const { printed: text } = this;
    this.printed = '';
    if (!text || !this.client.isExtension) return;
    this.debugConsole.charge(text);
    this.client.tell('cpm/printer', { text });
  }

  explainTyping(): void {
    if (!this.hasExplainedTyping) this.client.say(HOW_TO_TYPE);
    this.hasExplainedTyping = true;
  }

  warning({ id, text, source }: Warning): void {
    const { client } = this;
    client.say(`Warning: ${text} To go back to it, enter: warning ${id}`, 'console', source);
    client.tell('cpm/warning', { id, message: text, path: source.file, line: client.lineNow(source) });
  }

  testFailure(failure: CustomEvents['cpm/testFailure']): void {
    this.client.say(failure.message, 'stderr', failure.source);
    this.client.tell('cpm/testFailure', failure);
  }

  /** `finish` writes the files, and gives lines for the user. */
  measurements(finish: () => string[]): void {
    const { client } = this;
    try {
      const lines = finish();
      if (lines.length === 0) return;
      client.say(lines.join('\n'));
      const { profile, coverage } = this.settings;
      client.tell('cpm/measured', { profile, coverage });
    } catch (error) {
      client.say(explain(error), 'important');
    }
  }
}
