/**
 * The console's output side. The guest calls `write`; the host calls `takeOutput` between runs and shows what it gets.
 * After a `restore`, that is also all it takes to show the earlier moment.
 */
import type { Journal } from '../journal';
import type { KeyQueue } from '../key-queue';
import type { Memory } from '../memory';
import type { Outside } from '../outside';
import type { SpinDetector } from '../spin-detector';
import { type Cursor, Display, type DisplayListener, type Modes } from './display';
import { Interpreter, type InterpreterState } from './interpreter';
import { RawOutput } from './raw-output';
import { Renderer } from './renderer';
import { COLUMNS, ROWS, VideoRam } from './video-ram';

export const TERMINAL_KINDS = ['executive', 'ansi', 'raw'] as const;
/** Whose meaning wins where the two sets of codes conflict. With `raw`, the host gets the bytes and not the picture. */
export type TerminalKind = (typeof TERMINAL_KINDS)[number];

/** Characters and attributes are saved with the rest of memory. */
export interface ScreenState {
  readonly cursor: Readonly<Cursor>;
  readonly modes: Readonly<Modes>;
  readonly interpreter: InterpreterState;
  readonly tints?: Int32Array;
}

export class Screen implements DisplayListener {
  readonly video: VideoRam;
  readonly display: Display;
  /** Hears each byte that the guest writes, in a replay as well. */
  onWrite?: (byte: number) => void;
  private readonly interpreter: Interpreter;
  private readonly renderer?: Renderer;
  private readonly raw?: RawOutput;
  /** Whether the byte being written is written for the first time. */
  private isNews = true;
  /** Lines still to scroll before the last full-screen picture is gone. */
  private pictureLines = 0;
  private hasHinted = false;

  constructor(
    readonly kind: TerminalKind,
    memory: Memory,
    private readonly keys: KeyQueue,
    private readonly journal: Journal,
    private readonly spin: SpinDetector,
    private readonly outside: Outside,
  ) {
    this.video = new VideoRam(memory);
    this.display = new Display(this.video, this);
    this.interpreter = new Interpreter(this.display, kind === 'ansi');
    if (kind === 'raw') this.raw = new RawOutput();
    else this.renderer = new Renderer(this.display);
  }

  write(byte: number): void {
    this.spin.reset();
    this.isNews = this.journal.isNews();
    if (this.isNews) this.raw?.write(byte);
    this.interpreter.write(byte);
    this.onWrite?.(byte);
  }

  /** Text for an ANSI terminal; or, if `raw`, one character for each byte. */
  takeOutput(): string {
    const { renderer } = this;
    if (!renderer) return this.raw?.take() ?? '';
    this.update();
    const { text } = renderer;
    renderer.text = '';
    return text;
  }

  /** `takeOutput`, leaving the terminal's cursor on a free line: for the host's own words, or the end of the run. */
  release(): string {
    const { renderer } = this;
    if (!renderer) return this.takeOutput() + (this.raw?.isForTerminal && this.display.column > 0 ? '\r\n' : '');
    const output = this.takeOutput();
    renderer.release();
    const { text } = renderer;
    renderer.text = '';
    return output + text;
  }

  /** Says that the output goes to a terminal, and its size. */
  resize(columns: number, rows: number): void {
    if (this.raw) this.raw.isForTerminal = true;
    this.renderer?.resize(columns, rows);
  }

  noteFullScreenUse(): void {
    this.pictureLines = ROWS;
  }

  scrolling(): void {
    if (!this.isNews) return;
    this.renderer?.scroll();
    if (this.pictureLines > 0) this.pictureLines--;
  }

  bell(): void {
    if (this.isNews && this.renderer) this.renderer.text += '\x07';
  }

  answer(text: string): void {
    if (this.isNews && this.renderer) this.keys.answer(text);
  }

  save(): ScreenState {
    const { cursor, modes } = this.display;
    return {
      cursor: { ...cursor },
      modes: { ...modes },
      interpreter: this.interpreter.save(),
      tints: this.video.tints?.slice(),
    };
  }

  /** Call before memory is restored: what has been written so far is still owed to the terminal. */
  restore(state: ScreenState): void {
    this.update();
    Object.assign(this.display.cursor, state.cursor);
    Object.assign(this.display.modes, state.modes);
    this.interpreter.restore(state.interpreter);
    this.video.tints = state.tints?.slice();
  }

  /** In the past, a picture shows that moment, while plain output stays as it was printed. */
  private update(): void {
    const { renderer } = this;
    const isPicture = this.pictureLines > 0;
    if (!renderer || (this.journal.replaying && !isPicture)) return;
    renderer.clips = isPicture;
    renderer.update();
    if (isPicture && !this.hasHinted && (renderer.columns < COLUMNS || renderer.rows < ROWS)) {
      this.hasHinted = true;
      this.outside.notice?.(
        `Enlarge the terminal: this program needs ${COLUMNS} x ${ROWS}, and it is ${renderer.columns} x ${renderer.rows}.`,
      );
    }
  }
}
