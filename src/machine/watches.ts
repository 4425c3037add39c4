import { Mark, type Watcher, type Z80 } from '../z80/cpu';

const ADDRESS_SPACE = 0x10000;
/** Marks are merged this many at a time. */
const LANES = Int32Array.BYTES_PER_ELEMENT;
const NO_MARKS = new Int32Array(ADDRESS_SPACE / LANES);

/** Hears of the addresses that its `Watch` has marked, in whichever bank is selected. */
export interface Observer {
  /** Before an instruction; true stops the machine there. Not called again when the machine goes on from that stop. */
  execute?(pc: number): boolean;
  /** Before a read of data, by an instruction or by the system on the program's behalf. */
  read?(address: number): void;
  /** Before such a write. Hardware may return another byte to store in its place. */
  write?(address: number, value: number): number | undefined;
}

/** One client's marks. */
export class Watch {
  readonly marks = new Uint8Array(ADDRESS_SPACE);
  /** For `Watches`: the marks as they are, and as the CPU has them. */
  readonly words = new Int32Array(this.marks.buffer);
  readonly merged = new Int32Array(this.words.length);

  constructor(
    readonly observer: Observer,
    private readonly watches: Watches,
  ) {}

  mark(address: number, length: number, bits: number): void {
    const end = Math.min(address + length, ADDRESS_SPACE);
    for (let at = address; at < end; at++) this.marks[at] |= bits;
    this.watches.merge(this, address, end);
  }

  unmark(address: number, length: number, bits: number): void {
    const end = Math.min(address + length, ADDRESS_SPACE);
    for (let at = address; at < end; at++) this.marks[at] &= ~bits;
    this.watches.merge(this, address, end);
  }

  /** Takes on a whole map of marks, such as a copy of `marks` from a checkpoint. */
  replace(marks: Uint8Array): void {
    this.marks.set(marks);
    this.watches.merge(this);
  }

  dispose(): void {
    this.watches.detach(this);
  }
}

/** Shares the CPU's one watcher among breakpoints, checks and hardware. With no watch, the CPU runs its plain loop. */
export class Watches implements Watcher {
  private attached: Watch[] = [];
  private stoppedAtCycles = -1;
  private stoppedAtPc = -1;
  private hasStopped = false;
  private readonly words: Int32Array;

  constructor(private readonly cpu: Z80) {
    this.words = new Int32Array(cpu.marks.buffer, cpu.marks.byteOffset, ADDRESS_SPACE / LANES);
  }

  add(observer: Observer): Watch {
    const watch = new Watch(observer, this);
    this.use([...this.attached, watch]);
    return watch;
  }

  attach(watch: Watch): void {
    this.use([...this.attached, watch]);
    this.merge(watch);
  }

  detach(watch: Watch): void {
    this.use(this.attached.filter((other) => other !== watch));
    this.apply(watch, NO_MARKS, 0, ADDRESS_SPACE);
  }

  /** Gives the CPU what has changed in a range of a watch's marks. */
  merge(watch: Watch, start = 0, end = ADDRESS_SPACE): void {
    if (this.attached.includes(watch)) this.apply(watch, watch.words, start, end);
  }

  /** Whether an observer has stopped the CPU before an instruction since this was last asked. */
  takeStop(): boolean {
    const { hasStopped } = this;
    this.hasStopped = false;
    return hasStopped;
  }

  /** After a restore, the instruction at the last stop is new to the observers again. */
  forgetStop(): void {
    this.stoppedAtCycles = -1;
  }

  execute(pc: number): boolean {
    if (pc === this.stoppedAtPc && this.cpu.cycles === this.stoppedAtCycles) return false;
    let stop = false;
    for (const { marks, observer } of this.attached) {
      if (marks[pc] & Mark.Execute && observer.execute?.(pc)) stop = true;
    }
    if (stop) {
      this.hasStopped = true;
      this.stoppedAtPc = pc;
      this.stoppedAtCycles = this.cpu.cycles;
    }
    return stop;
  }

  read(address: number): void {
    for (const { marks, observer } of this.attached) if (marks[address] & Mark.Read) observer.read?.(address);
  }

  write(address: number, value: number): number {
    let stored = value;
    for (const { marks, observer } of this.attached) {
      if (marks[address] & Mark.Write) stored = observer.write?.(address, value) ?? stored;
    }
    return stored;
  }

  private apply({ merged }: Watch, wanted: Int32Array, start: number, end: number): void {
    const { attached, words } = this;
    for (let at = Math.floor(start / LANES), last = Math.ceil(end / LANES); at < last; at++) {
      const before = merged[at];
      if (before === wanted[at]) continue;
      merged[at] = wanted[at];
      let bits = words[at] | wanted[at];
      if (before & ~wanted[at]) {
        bits = 0;
        for (let index = 0; index < attached.length; index++) bits |= attached[index].merged[at];
      }
      words[at] = bits;
    }
  }

  private use(attached: Watch[]): void {
    this.attached = attached;
    this.cpu.watcher = attached.length > 0 ? this : undefined;
  }
}
