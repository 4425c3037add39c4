import * as vscode from 'vscode';
import type { CustomRequests } from '../../dap/custom';

/** The way to the adapter whose machine a terminal shows. */
export interface MachineLink {
  request<Name extends keyof CustomRequests>(name: Name, args: CustomRequests[Name]): void;
  stop(): void;
}

/**
 * The editor never says when it has drawn something, so output is acknowledged at a rate that it keeps up with. The
 * adapter holds the program in the meantime.
 */
const CHARACTERS_PER_MS = 400;

const PLAIN = '\x1b[0m';
const FAINT = '\x1b[2m';
const SHOW_CURSOR = '\x1b[?25h';
const HOME = '\x1b[H';

/** The far end of a terminal in the panel. It shows one machine at a time, and outlives it. */
export class ConsolePane implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly ended = new vscode.EventEmitter<void>();
  readonly onDidWrite = this.written.event;
  readonly onDidClose = this.ended.event;

  private link?: MachineLink;
  private size?: vscode.TerminalDimensions;
  /** Holds output until the terminal opens, since it drops whatever comes earlier. */
  private early?: string = '';
  private used = false;
  private unacknowledged = 0;
  private acknowledgement?: NodeJS.Timeout;

  get busy(): boolean {
    return this.link !== undefined;
  }

  /** A machine starts on a blank screen. The last one's output moves into the scrollback. */
  connect(link: MachineLink): void {
    this.link = link;
    if (this.used) this.write('\n'.repeat((this.size?.rows ?? 1) - 1) + HOME);
    this.used = true;
    if (this.size) this.setDimensions(this.size);
  }

  /** Leaves the output as it is, with a last line of our own. */
  disconnect(note: string): void {
    this.forgetLink();
    const text = note.replace(/[\x00-\x1f\x7f-\x9f]+/g, ' ');
    this.write(`${PLAIN}${SHOW_CURSOR}\r\n${FAINT}${text}${PLAIN}\r\n`);
  }

  /** Shows the text of a `cpm/terminal` event. */
  show(text: string): void {
    this.write(text);
    this.unacknowledged += text.length;
    this.acknowledgeSoon();
  }

  /** Removes the terminal from the panel. */
  end(): void {
    this.ended.fire();
  }

  open(size?: vscode.TerminalDimensions): void {
    const early = this.early;
    this.early = undefined;
    if (size) this.setDimensions(size);
    if (early) this.write(early);
    this.acknowledgeSoon();
  }

  close(): void {
    this.link?.stop();
    this.forgetLink();
  }

  handleInput(text: string): void {
    this.link?.request('cpm/keys', { text });
  }

  setDimensions({ columns, rows }: vscode.TerminalDimensions): void {
    this.size = { columns, rows };
    this.link?.request('cpm/resize', this.size);
  }

  private write(text: string): void {
    if (this.early === undefined) this.written.fire(text);
    else this.early += text;
  }

  private acknowledgeSoon(): void {
    const length = this.unacknowledged;
    if (length === 0 || this.acknowledgement || this.early !== undefined) return;
    this.acknowledgement = setTimeout(() => {
      this.acknowledgement = undefined;
      this.unacknowledged -= length;
      this.link?.request('cpm/acknowledge', { length });
      this.acknowledgeSoon();
    }, length / CHARACTERS_PER_MS);
  }

  private forgetLink(): void {
    clearTimeout(this.acknowledgement);
    this.link = this.acknowledgement = undefined;
    this.unacknowledged = 0;
  }
}

export function paneOf(terminal: vscode.Terminal | undefined): ConsolePane | undefined {
  const options = terminal?.creationOptions;
  return options && 'pty' in options && options.pty instanceof ConsolePane ? options.pty : undefined;
}
