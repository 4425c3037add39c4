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

/** A line that cannot give a terminal commands, whatever file names and sources it quotes. */
export function inert(text: string): string {
  return text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f]/g, ' ');
}

/** The far end of a terminal in the panel. It shows one machine at a time, and outlives it. */
export class ConsolePane implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;

  private link?: MachineLink;
  private size?: vscode.TerminalDimensions;
  /** Holds output until the terminal opens, since it drops whatever comes earlier. */
  private early?: string = '';
  private closed = false;
  private unacknowledged = 0;
  private acknowledgement?: NodeJS.Timeout;

  constructor(private readonly onOpen?: () => void) {}

  get isFree(): boolean {
    return !this.link && !this.closed;
  }

  connect(link: MachineLink): void {
    if (this.closed) return link.stop();
    this.link = link;
    if (this.size) this.setDimensions(this.size);
  }

  /** Leaves the output as it is, with a last line of our own. */
  disconnect(note: string): void {
    this.forgetLink();
    this.write(`${PLAIN}${SHOW_CURSOR}\r\n${FAINT}${inert(note)}${PLAIN}\r\n`);
  }

  /** Shows the text of a `cpm/terminal` event. */
  show(text: string): void {
    this.write(text);
    this.unacknowledged += text.length;
    this.acknowledgeSoon();
  }

  open(size?: vscode.TerminalDimensions): void {
    const early = this.early;
    this.early = undefined;
    if (size) this.setDimensions(size);
    if (early) this.write(early);
    this.acknowledgeSoon();
    this.onOpen?.();
  }

  close(): void {
    this.closed = true;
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
