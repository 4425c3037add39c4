export interface JournalState {
  readonly sequence: number;
  readonly nextAnswer: number;
  readonly nextEdit: number;
}

/**
 * The machine's only door to the outside. Dealings with it are numbered in order; the first time round they happen and
 * their answers are kept, and after a `restore` the same numbers get the same answers and have no effect on the host.
 */
export class Journal {
  /** Off, nothing is kept and a `restore` cannot be replayed. A debugger turns it on before the machine first runs. */
  recording = false;

  private sequence = 0;
  private frontier = 0;
  private readonly answeredAt: number[] = [];
  private readonly answers: unknown[] = [];
  private nextAnswer = 0;
  private readonly edits: { cycles: number; change: () => void }[] = [];
  private nextEdit = 0;
  private readonly refunds: { sequence: number; giveBack: () => void }[] = [];

  constructor(private readonly time: { readonly cycles: number }) {}

  /** Whether the next dealing with the outside has happened before. */
  get replaying(): boolean {
    return this.sequence < this.frontier;
  }

  /** How many answers are kept. */
  get length(): number {
    return this.answers.length;
  }

  /** Takes an input. `undefined` is the answer that costs no memory, so let it mean "nothing new". */
  ask<T>(outside: () => T | undefined): T | undefined {
    const sequence = this.sequence;
    if (!this.isNews()) {
      return this.answeredAt[this.nextAnswer] === sequence ? (this.answers[this.nextAnswer++] as T) : undefined;
    }
    const answer = outside();
    if (answer !== undefined && this.recording) {
      this.answeredAt.push(sequence);
      this.nextAnswer = this.answers.push(answer);
    }
    return answer;
  }

  /** Inside `ask`: says how to give the input back, should an edit in the past forget that it was taken. */
  ifForgotten(giveBack: () => void): void {
    if (this.recording) this.refunds.push({ sequence: this.sequence, giveBack });
  }

  /** Makes an output, unless this is a replay. */
  tell(effect: () => void): void {
    if (this.isNews()) effect();
  }

  /** `tell` without the closure: counts one dealing, and says whether it is happening for the first time. */
  isNews(): boolean {
    if (this.sequence++ < this.frontier) return false;
    this.frontier = this.sequence;
    return true;
  }

  /**
   * Changes the stopped machine by hand, now and in every replay of this moment. The recorded future no longer follows,
   * so it is forgotten: the caller drops its later checkpoints and commits the drives.
   */
  edit(change: () => void): void {
    this.frontier = this.sequence;
    this.answeredAt.length = this.answers.length = this.nextAnswer;
    this.edits.length = this.nextEdit;
    while ((this.refunds.at(-1)?.sequence ?? 0) > this.sequence) this.refunds.pop()?.giveBack();
    if (this.recording) this.nextEdit = this.edits.push({ cycles: this.time.cycles, change });
    change();
  }

  /** Makes the recorded edits that are due, and returns the time of the next. */
  replayEdits(): number {
    for (; this.nextEdit < this.edits.length; this.nextEdit++) {
      const { cycles, change } = this.edits[this.nextEdit];
      if (cycles > this.time.cycles) return cycles;
      change();
    }
    return Infinity;
  }

  save(): JournalState {
    return { sequence: this.sequence, nextAnswer: this.nextAnswer, nextEdit: this.nextEdit };
  }

  restore(state: JournalState): void {
    ({ sequence: this.sequence, nextAnswer: this.nextAnswer, nextEdit: this.nextEdit } = state);
  }
}
