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

/** A command that has not resized the terminal by now is not going to. */
const RESIZE_MS = 1500;

const PLAIN = '\x1b[0m';
const STYLES = { note: '\x1b[2m', link: '\x1b[4m', warning: '\x1b[33m' };
const SHOW_CURSOR = '\x1b[?25h';

/** A line that cannot give a terminal commands, whatever file names and sources it quotes. */
export function inert(text: string): string {
  return text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f]/g, ' ');
}

/** Words of our own, for a terminal. */
export type Styled = readonly [style: keyof typeof STYLES, text: string];

/** The far end of a terminal in the panel. It shows one machine at a time, and outlives it. */
export class ConsolePane implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;

  size?: vscode.TerminalDimensions;
  private link?: MachineLink;
  private onResize?: () => void;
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

  /** Leaves the output as it is, with last lines of our own. */
  disconnect(lines: readonly (readonly Styled[])[]): void {
    this.forgetLink();
    this.say(lines);
  }

  /** Call only while no machine has the cursor. */
  say(lines: readonly (readonly Styled[])[]): void {
    const draw = (line: readonly Styled[]) =>
      line.map(([style, text]) => STYLES[style] + inert(text) + PLAIN).join('  ');
    this.write([PLAIN + SHOW_CURSOR, ...lines.map(draw), ''].join('\r\n'));
  }

  /** Whether the terminal's size changes soon. */
  nextResize(): Promise<boolean> {
    return new Promise((resolve) => {
      this.onResize = () => resolve(true);
      setTimeout(() => resolve(false), RESIZE_MS);
    });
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
    this.onResize?.();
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
