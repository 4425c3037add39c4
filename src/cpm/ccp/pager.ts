import type { Routine } from '../../machine/routines';
import { Ascii } from '../ascii';
import { Bdos } from '../calls';
import { ScbField } from '../scb';
import type { Transient } from '../transient';

/** Prints a long text: a page at a time if the SCB's page mode is on, and only until Ctrl-C ends the command. */
export class Pager {
  /** The command line is the first. */
  private lines = 1;

  constructor(private readonly io: Transient) {}

  *print(text: string): Routine {
    const { io } = this;
    if (yield* takeCtrlC(io)) yield* this.abandon();
    if (io.scb.byte(ScbField.PageMode) !== 0) return yield* io.print(text);
    for (const line of text.split(/(?=\n)/)) {
      if (line.startsWith('\n') && ++this.lines >= io.scb.byte(ScbField.PageLength) - 1) yield* this.waitForKey();
      yield* io.print(line);
    }
  }

  private *waitForKey(): Routine {
    this.lines = 0;
    yield* this.io.print('\r\n\r\nPress RETURN to Continue ');
    if ((yield* this.io.call(Bdos.C_READ)) === Ascii.CtrlC) yield* this.abandon();
    yield* this.io.print('\r');
  }

  private abandon(): Routine<never> {
    this.io.scb.setWord(ScbField.PendingCommands, 0);
    return this.io.exit();
  }
}

/** Whether Ctrl-C has been typed, using it up if so. Any other key stays for whoever reads next. */
export function* takeCtrlC(io: Transient): Routine<boolean> {
  const { heldKey } = io.system.console;
  if (!(yield* io.call(Bdos.C_STAT)) || heldKey.value !== Ascii.CtrlC) return false;
  heldKey.take();
  return true;
}
