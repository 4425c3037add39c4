import type { Client } from '../client';
import type { CustomEvents } from '../custom';

/** How many characters may be on their way to a terminal. */
const WINDOW = 1 << 16;

/** Where the guest's console is shown. */
export interface GuestConsole {
  /** Whether it is a terminal with a person at it. */
  readonly isTerminal: boolean;
  /** While true, the program is held. The console calls `wake` when that ends. */
  readonly isFull: boolean;
  write(text: string): void;
  close?(): void;
}

/** What a console tells the session. */
export interface ConsoleListener {
  keys(text: string): void;
  resize(columns: number, rows: number): void;
  wake(): void;
}

/** The extension's terminal, reached through the adapter's own events. */
export class EditorTerminal implements GuestConsole {
  readonly isTerminal = true;
  private unanswered = 0;

  constructor(private readonly client: Client) {}

  get isFull(): boolean {
    return this.unanswered > WINDOW;
  }

  write(text: string): void {
    this.unanswered += text.length;
    this.client.connection.event('cpm/terminal', { text } satisfies CustomEvents['cpm/terminal']);
  }

  acknowledge(length: number): void {
    this.unanswered = Math.max(this.unanswered - length, 0);
  }
}
