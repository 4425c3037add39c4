/** The console as the BDOS sees it: the column, tabs, printer echo, the key read ahead, and Ctrl-S, Ctrl-Q and Ctrl-P. */
import { type Routine, jumpTo } from '../../machine/routines';
import type { Z80 } from '../../z80/cpu';
import { Ascii, TAB_WIDTH } from '../ascii';
import { hookAddress } from '../bios/hooks';
import { Bios } from '../calls';
import { HeldByte } from '../held-byte';
import { Variable } from '../layout';
import { ConsoleMode, ReturnCode, type Scb, ScbField } from '../scb';
import type { System } from '../system';

export class Console {
  /** The key that an output or status call came upon. A later one replaces it. */
  readonly heldKey: HeldByte;
  private readonly cpu: Z80;
  private readonly scb: Scb;

  constructor(private readonly system: System) {
    this.cpu = system.machine.cpu;
    this.scb = system.scb;
    this.heldKey = new HeldByte(system.machine.memory, Variable.HeldKey);
  }

  get column(): number {
    return this.scb.byte(ScbField.ConsoleColumn);
  }

  hasMode(mode: ConsoleMode): boolean {
    return this.scb.has(ScbField.ConsoleMode, mode);
  }

  /** What C_WRITE does. */
  *write(byte: number): Routine {
    if (this.writeAtOnce(byte)) return;
    if (!this.hasMode(ConsoleMode.NoStopScroll) && (yield* this.hasKeyDuringOutput())) yield* this.readAhead();
    yield* this.echo(byte);
  }

  /** `write` for the usual case, which cannot wait or run guest code. Returns false, having done nothing, in any other. */
  writeAtOnce(byte: number): boolean {
    const { hooks, devices } = this.system;
    if (byte === Ascii.Tab || this.scb.byte(ScbField.ListEcho)) return false;
    if (!hooks.isDirect(Bios.CONOUT) || !hooks.isDirect(Bios.CONST) || devices.hasKey(ScbField.ConsoleIn)) return false;
    devices.write(ScbField.ConsoleOut, byte);
    this.advanceColumn(byte);
    return true;
  }

  /** `write` with no look at the keyboard. */
  *echo(byte: number): Routine {
    const isRaw = this.hasMode(ConsoleMode.RawOutput);
    if (byte === Ascii.Tab && !isRaw) {
      for (let left = TAB_WIDTH - (this.column % TAB_WIDTH); left > 0; left--) yield* this.echo(Ascii.Space);
      return;
    }
    yield* this.send(Bios.CONOUT, byte);
    if (!isRaw && this.scb.byte(ScbField.ListEcho)) yield* this.send(Bios.LIST, byte);
    this.advanceColumn(byte);
  }

  ringBell(): Routine {
    return this.send(Bios.CONOUT, Ascii.Bell);
  }

  /** The next key, whatever it is. */
  *readKey(): Routine<number> {
    return this.heldKey.take() ?? (yield* this.receive(Bios.CONIN));
  }

  /** What C_READ does. */
  *read(): Routine<number> {
    let key = yield* this.readKey();
    while (!this.hasMode(ConsoleMode.NoStopScroll) && (yield* this.intercept(key))) key = yield* this.readKey();
    if (key >= Ascii.Space || [Ascii.Cr, Ascii.Lf, Ascii.Tab, Ascii.Backspace].includes(key)) yield* this.echo(key);
    return key;
  }

  /** Whether there is plainly no key: the usual answer to a program that polls, found without starting a routine. */
  isIdle(): boolean {
    const { hooks, devices } = this.system;
    return this.heldKey.value === undefined && hooks.isDirect(Bios.CONST) && !devices.consoleStatus();
  }

  /** What C_STAT tells. */
  *status(): Routine<boolean> {
    const onlyCtrlC = this.hasMode(ConsoleMode.StatusSeesOnlyCtrlC);
    const isReady = () => (onlyCtrlC ? this.heldKey.value === Ascii.CtrlC : this.heldKey.value !== undefined);
    if (isReady()) return true;
    if (!(yield* this.receive(Bios.CONST))) return false;
    const leavesKey = this.hasMode(ConsoleMode.NoStopScroll) || this.scb.byte(ScbField.TypeAhead) !== 0;
    if (leavesKey && !onlyCtrlC) return true;
    yield* this.readAhead();
    return isReady();
  }

  *togglePrinterEcho(): Routine {
    if (this.hasMode(ConsoleMode.RawOutput)) return;
    const turnsOn = !this.scb.byte(ScbField.ListEcho);
    this.scb.setByte(ScbField.ListEcho, Number(turnsOn));
    if (turnsOn) yield* this.ringBell();
  }

  /** Ends the program, and the commands that were to follow it on its line. */
  *endByCtrlC(): Routine<never> {
    this.scb.setWord(ScbField.PendingCommands, 0);
    this.scb.setWord(ScbField.InputText, 0);
    return yield* this.endProgram(ReturnCode.CtrlC);
  }

  *endProgram(returnCode: ReturnCode): Routine<never> {
    this.scb.setWord(ScbField.ReturnCode, returnCode);
    return yield* jumpTo(hookAddress(Bios.WBOOT));
  }

  /** A file on the serial line is always ready, and output would use it up: so that device is not looked at. */
  private *hasKeyDuringOutput(): Routine<boolean> {
    const { hooks, devices } = this.system;
    return hooks.isDirect(Bios.CONST) ? devices.hasKey(ScbField.ConsoleIn) : (yield* this.receive(Bios.CONST)) !== 0;
  }

  private *readAhead(): Routine {
    const key = yield* this.receive(Bios.CONIN);
    if (this.hasMode(ConsoleMode.NoStopScroll) || !(yield* this.intercept(key))) this.heldKey.value = key;
  }

  /** Acts on a key that programs do not get to see, and says whether this was one. */
  private *intercept(key: number): Routine<boolean> {
    if (key !== Ascii.CtrlS) return key === Ascii.CtrlQ || key === Ascii.CtrlP;
    for (;;) {
      const next = yield* this.receive(Bios.CONIN);
      if (next === Ascii.CtrlQ) return true;
      if (next === Ascii.CtrlC && !this.hasMode(ConsoleMode.NoCtrlC)) yield* this.endByCtrlC();
      yield* next === Ascii.CtrlP ? this.togglePrinterEcho() : this.ringBell();
    }
  }

  private advanceColumn(byte: number): void {
    const { column, scb } = this;
    if (byte >= Ascii.Space && byte !== Ascii.Rubout) scb.setByte(ScbField.ConsoleColumn, column + 1);
    else if (byte === Ascii.Backspace && column > 0) scb.setByte(ScbField.ConsoleColumn, column - 1);
    else if (byte === Ascii.Cr) scb.setByte(ScbField.ConsoleColumn, 0);
  }

  private *send(entry: number, byte: number): Routine {
    this.cpu.c = byte;
    yield* this.system.hooks.call(entry);
  }

  private *receive(entry: number): Routine<number> {
    yield* this.system.hooks.call(entry);
    return this.cpu.a;
  }
}
