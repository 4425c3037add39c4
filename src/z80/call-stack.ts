// The tracked call stack. Z80 code does as it likes with return addresses, so a frame ends by these rules:
//
// - A return from its slot ends it, whatever address is there now, and any later frames with it.
// - Popping the return address does not end it, since the routine may be reading inline data. It ends when the
//   routine then jumps through a register, or jumps or calls from the caller's side of its entry point.
// - Loading SP with the value that it had before the call ends it. Any other value is a switch of stacks.
//
// The watched loop has the common cases inline (generator/tracking.ts), and they must agree with these.

import { FrameField, frameOffset, MAX_FRAMES, Reach, Region, ROOT_SLOT, Signal, Slot, Transfer } from './layout';

export interface Frame {
  /** The address of the CALL or RST, or of the instruction that an interrupt put off. */
  readonly callSite: number;
  readonly target: number;
  /** As pushed. The routine may change it. */
  readonly returnAddress: number;
  /** Where in the stack the return address was pushed. */
  readonly slot: number;
  readonly isInterrupt: boolean;
  /** `cycles` at the start of the call. It tells one activation from another. */
  readonly entryCycle: number;
}

const isWithin = (distance: number, least: number, most: number) => distance >= least && distance <= most;

export class CallStack {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  private readonly floats: Float64Array;
  private readonly slots: Int32Array;

  constructor(buffer: ArrayBuffer) {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    this.slots = new Int32Array(buffer, Region.State, Slot.Count);
    this.setField(0, FrameField.Slot, ROOT_SLOT);
    this.setField(0, FrameField.ReturnAddress, ROOT_SLOT);
    this.stopDepth = -1;
    this.clear();
  }

  /** At most `MAX_FRAMES`: past that, the middle half is forgotten. */
  get depth(): number {
    return (this.slots[Slot.TopFrame] - Region.Frames) / FrameField.Size;
  }

  /** `run` returns `Exit.Stop` after an instruction that ends a frame and leaves this many or fewer. -1 is never. */
  get stopDepth(): number {
    return (this.slots[Slot.StopFrame] - Region.Frames) / FrameField.Size - 1;
  }

  set stopDepth(depth: number) {
    this.slots[Slot.StopFrame] = frameOffset(Math.min(depth, MAX_FRAMES) + 1);
  }

  /** One frame: 0 is the outermost, and `depth - 1` the innermost. */
  frame(index: number): Frame {
    const depth = index + 1;
    return {
      callSite: this.field(depth, FrameField.CallSite),
      target: this.field(depth, FrameField.Target),
      returnAddress: this.field(depth, FrameField.ReturnAddress),
      slot: this.field(depth, FrameField.Slot),
      isInterrupt: this.field(depth, FrameField.IsInterrupt) !== 0,
      entryCycle: this.floats[(frameOffset(depth) + FrameField.EntryCycle) >> 3],
    };
  }

  /** Outermost first. */
  frames(): Frame[] {
    return Array.from({ length: this.depth }, (_, index) => this.frame(index));
  }

  /** Forgets every frame, as when a new program starts. */
  clear(): void {
    this.setDepth(0);
  }

  save(): Uint8Array {
    return this.bytes.slice(frameOffset(1), frameOffset(this.depth + 1));
  }

  restore(saved: Uint8Array): void {
    this.bytes.set(saved, frameOffset(1));
    this.setDepth(saved.length / FrameField.Size);
  }

  /** Records a call whose return address has been pushed. The host uses it too, when it calls guest code. */
  enter(frame: Frame): void {
    if (isWithin(frame.slot - this.field(this.depth, FrameField.Slot), 0, Reach.SameStack)) this.dropAbandoned(frame);
    if (this.depth === MAX_FRAMES) {
      const quarter = MAX_FRAMES / 4;
      this.bytes.copyWithin(frameOffset(quarter + 1), frameOffset(3 * quarter + 1), frameOffset(MAX_FRAMES + 1));
      this.setDepth(2 * quarter);
    }
    const depth = this.depth + 1;
    this.setField(depth, FrameField.Slot, frame.slot);
    this.setField(depth, FrameField.CallSite, frame.callSite);
    this.setField(depth, FrameField.Target, frame.target);
    this.setField(depth, FrameField.ReturnAddress, frame.returnAddress);
    this.setField(depth, FrameField.IsInterrupt, Number(frame.isInterrupt));
    this.floats[(frameOffset(depth) + FrameField.EntryCycle) >> 3] = frame.entryCycle;
    this.setDepth(depth);
  }

  /** Follows any transfer but a call. `sp` is as the instruction leaves it. */
  follow(transfer: Transfer, target: number, sp: number): void {
    const top = this.depth;
    if (top === 0) return;
    switch (transfer) {
      case Transfer.Return:
        return this.returnFrom((sp - 2) & 0xffff, target);
      case Transfer.Jump:
        if (this.isPopped(top, sp) && this.isOnCallerSide(top, target)) this.endPopped(sp, target);
        return;
      case Transfer.JumpToRegister:
        if (this.isPopped(top, sp)) this.endPopped(sp, target);
        else if (this.isReturnAddress(top, target)) this.end(top);
        return;
      case Transfer.LoadStackFromRegister:
        if (!this.isInside(top, sp)) this.loadStack(sp);
        return;
      default:
        this.loadStack(sp);
    }
  }

  private returnFrom(slot: number, target: number): void {
    const top = this.depth;
    const isTopSlot = slot === this.field(top, FrameField.Slot);
    // A return from further down is PUSH and RET used as a jump.
    const owner = !isTopSlot && this.isInside(top, slot) ? 0 : this.find(slot);
    if (owner) this.end(owner);
    else if (this.isReturnAddress(top, target) || this.isPopped(top, slot)) this.end(top);
  }

  private loadStack(sp: number): void {
    for (let depth = this.depth; depth > 0; depth--) {
      const slot = this.field(depth, FrameField.Slot);
      if (slot === sp) return this.end(depth + 1);
      if (slot + 2 === sp) return this.end(depth);
    }
  }

  /** Ends the top frame, and the callers that are popped too and whose code the jump has left. */
  private endPopped(sp: number, target: number): void {
    let depth = this.depth;
    while (this.isPopped(depth - 1, sp) && this.isOnCallerSide(depth - 1, target)) depth--;
    this.end(depth);
  }

  /** A call is about to use stack space that frames still claim. */
  private dropAbandoned({ slot, callSite }: Frame): void {
    const top = this.depth;
    let oldest = top + 1;
    for (let depth = top; isWithin(slot - this.field(depth, FrameField.Slot), 0, Reach.SameStack); depth--) {
      const sameSlot = slot === this.field(depth, FrameField.Slot);
      const sameCall = sameSlot && callSite === this.field(depth, FrameField.CallSite);
      if (sameCall || (sameSlot && depth < top)) oldest = depth;
      else if (this.isPopped(depth, slot + 2) && this.isOnCallerSide(depth, callSite)) oldest = depth;
    }
    this.end(oldest);
  }

  /** The newest frame with this slot, or 0. */
  private find(slot: number): number {
    let depth = this.depth;
    while (depth > 0 && this.field(depth, FrameField.Slot) !== slot) depth--;
    return depth;
  }

  private isPopped(depth: number, sp: number): boolean {
    return isWithin(sp - this.field(depth, FrameField.Slot), 1, Reach.Popped);
  }

  private isInside(depth: number, sp: number): boolean {
    return isWithin(this.field(depth, FrameField.Slot) - sp, 0, Reach.SameStack);
  }

  private isReturnAddress(depth: number, address: number): boolean {
    return isWithin(address - this.field(depth, FrameField.ReturnAddress), 0, Reach.InlineWord);
  }

  /** A routine is taken to run upwards from its entry point, and to stop short of its caller. */
  private isOnCallerSide(depth: number, address: number): boolean {
    const callSite = this.field(depth, FrameField.CallSite);
    const target = this.field(depth, FrameField.Target);
    return callSite < target ? address < target : address >= callSite;
  }

  /** Ends this frame, if there is one, and all later ones. */
  private end(depth: number): void {
    if (depth > this.depth) return;
    this.setDepth(depth - 1);
    if (depth - 1 <= this.stopDepth) this.slots[Slot.Signals] |= Signal.Stop;
  }

  private setDepth(depth: number): void {
    this.slots[Slot.TopFrame] = frameOffset(depth);
    this.slots[Slot.FramesChanged] = 1;
  }

  private field(depth: number, field: FrameField): number {
    return this.words[(frameOffset(depth) + field) >> 2];
  }

  private setField(depth: number, field: FrameField, value: number): void {
    this.words[(frameOffset(depth) + field) >> 2] = value;
  }
}
