import type { SourceLine } from '../../asm/debug-info';
import { milliseconds } from '../../host/pacer';
import type { Client } from '../client';
import type { GuestConsole } from './console';

/** The protocol has no answer to an `output` event, so they are held to a rate that an editor keeps up with. */
export const CHARACTERS_PER_MS = 1000;
/** What an event counts as, apart from its text. */
const EVENT_CHARACTERS = 200;
/** This much output, in milliseconds at that rate, is sent with no wait. */
const BURST_MS = 100;

/** The client's Debug Console: for log lines always, and for the guest's console where there is no terminal. */
export class DebugConsole implements GuestConsole {
  readonly isTerminal = false;
  readonly isFull = false;
  private busyUntil = 0;

  constructor(private readonly client: Client) {}

  /** How long the program must be held for, in milliseconds. */
  get delay(): number {
    return Math.max(this.busyUntil - BURST_MS - milliseconds(), 0);
  }

  write(output: string): void {
    this.charge(output);
    this.client.connection.event('output', { category: 'stdout', output });
  }

  log(text: string, source?: SourceLine): void {
    this.charge(text);
    this.client.say(text, 'console', source);
  }

  charge({ length }: string): void {
    this.busyUntil = Math.max(this.busyUntil, milliseconds()) + (length + EVENT_CHARACTERS) / CHARACTERS_PER_MS;
  }
}
