/** Connects a machine to this process's stdin and stdout, and runs it to its end. */
import os from 'node:os';
import { ExitStatus } from '../host/exit-status';
import { type Computer, startComputer } from '../host/launch';
import { RunLoop } from '../host/run-loop';
import { cannotGoOn } from '../host/verdict';
import type { Screen } from '../machine/screen/screen';
import { connectKeyboard, connectScript } from './keyboard';
import type { MachineOptions } from './machine-options';
import { Stdout, stdinIsTerminal } from './stdio';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** A shell's convention: this plus the signal's number. */
const SIGNALLED = 128;

export class Console {
  readonly computer: Computer;
  private readonly stdout = new Stdout((error) => this.loseOutput(error));
  private readonly loop: RunLoop;
  /** Lines for stderr, which wait for the output that came before them. */
  private notices: string[] = [];
  private hasLostOutput = false;
  private wantKeys?: () => void;

  constructor(options: MachineOptions) {
    this.computer = startComputer(
      {
        ...options,
        cwd: process.cwd(),
        drives: options.drive,
        terminal: options.terminal ?? (this.stdout.isTerminal ? 'executive' : 'raw'),
        interactive: this.stdout.isTerminal && stdinIsTerminal(),
      },
      { notice: (text) => this.notice(text) },
    );
    this.loop = new RunLoop(this.computer, {
      ...options,
      show: (text) => this.show(text),
      wantKeys: () => this.wantKeys?.(),
    });
  }

  private get screen(): Screen {
    return this.computer.machine.screen;
  }

  /** `start` sets the system going. Returns the exit status. */
  async run(start: (computer: Computer) => void): Promise<number> {
    const { computer, loop } = this;
    let disconnect;
    let ending;
    try {
      start(computer);
      if (this.stdout.isTerminal) this.followSize();
      for (const signal of SIGNALS)
        process.on(signal, () => loop.stop({ status: SIGNALLED + os.constants.signals[signal] }));
      if (stdinIsTerminal()) disconnect = this.connectKeyboard();
      else this.wantKeys = connectScript(computer.machine.keys, () => loop.wake());
      ending = await loop.run();
      if (ending.message) this.notice(ending.message);
    } finally {
      disconnect?.();
      const isSaved = computer.close();
      await this.write(this.screen.release());
      if (!isSaved || this.hasLostOutput) ending = { status: ExitStatus.CannotGoOn };
      this.printNotices();
    }
    return ending.status;
  }

  say(line: string): void {
    this.notices.push(`${line}\n`);
  }

  printNotices(): void {
    if (this.notices.length > 0) process.stderr.write(this.notices.splice(0).join(''));
  }

  private connectKeyboard(): () => void {
    const { machine, system } = this.computer;
    return connectKeyboard(machine.keys, {
      pressed: () => this.loop.wake(),
      leave: () => this.loop.stop(system.atPrompt ? { status: ExitStatus.Success } : cannotGoOn('Stopped.')),
      hint: (text) => this.notice(text),
    });
  }

  private followSize(): void {
    const { stdout } = process;
    const resize = () => this.screen.resize(stdout.columns || Infinity, stdout.rows || Infinity);
    stdout.on('resize', resize);
    resize();
  }

  private show(text: string): Promise<void> | undefined {
    const hasNotices = this.notices.length > 0;
    const written = this.write(hasNotices && this.stdout.isTerminal ? text + this.screen.release() : text);
    if (!hasNotices) return written;
    this.printNotices();
    return this.write(this.screen.takeOutput()) ?? written;
  }

  private write(text: string): Promise<void> | undefined {
    if (text === '') return undefined;
    return this.stdout.write(Buffer.from(text, this.screen.kind === 'raw' ? 'latin1' : 'utf8'));
  }

  private loseOutput({ code, message }: NodeJS.ErrnoException): void {
    // A reader that has seen enough, such as head, needs no message.
    if (code !== 'EPIPE' && !this.hasLostOutput) this.notice(`Cannot write the output: ${message}`);
    this.hasLostOutput = true;
    this.loop.stop({ status: ExitStatus.CannotGoOn });
  }

  private notice(text: string): void {
    this.say(`cpmplus: ${text}`);
  }
}
