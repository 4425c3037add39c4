import { Mark, type Watcher, type Z80 } from '../z80/cpu';

const ADDRESS_SPACE = 0x10000;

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

  constructor(
    readonly observer: Observer,
    private readonly watches: Watches,
  ) {}

  mark(address: number, length: number, bits: number): void {
    const end = Math.min(address + length, ADDRESS_SPACE);
    for (let at = address; at < end; at++) this.marks[at] |= bits;
    this.watches.merge(address, end);
  }

  unmark(address: number, length: number, bits: number): void {
    const end = Math.min(address + length, ADDRESS_SPACE);
    for (let at = address; at < end; at++) this.marks[at] &= ~bits;
    this.watches.merge(address, end);
  }

  /** Takes on a whole map of marks, such as a copy of `marks` from a checkpoint. */
  replace(marks: Uint8Array): void {
    this.marks.set(marks);
    this.watches.mergeAll();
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

  constructor(private readonly cpu: Z80) {}

  add(observer: Observer): Watch {
    const watch = new Watch(observer, this);
    this.attach(watch);
    return watch;
  }

  attach(watch: Watch): void {
    this.replaceAll([...this.attached, watch]);
  }

  detach(watch: Watch): void {
    this.replaceAll(this.attached.filter((other) => other !== watch));
  }

  /** Works out the CPU's marks for a range again. */
  merge(start: number, end: number): void {
    const merged = this.cpu.marks;
    for (let at = start; at < end; at++) {
      let bits = 0;
      for (const watch of this.attached) bits |= watch.marks[at];
      merged[at] = bits;
    }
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

  /** `merge` for all of memory, four addresses at a time. */
  mergeAll(): void {
    const merged = new Uint32Array(this.cpu.marks.buffer, this.cpu.marks.byteOffset, ADDRESS_SPACE / 4).fill(0);
    for (const watch of this.attached) {
      const marks = new Uint32Array(watch.marks.buffer);
      for (let at = 0; at < marks.length; at++) merged[at] |= marks[at];
    }
  }

  private replaceAll(attached: Watch[]): void {
    this.attached = attached;
    this.cpu.watcher = attached.length > 0 ? this : undefined;
    this.mergeAll();
  }
}
