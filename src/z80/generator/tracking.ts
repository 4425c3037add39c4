// The common cases of call tracking, inside the watched loop. Each must do just what call-stack.ts would do, which
// has the whole of the rules and gets every other case by way of the stepper.

import { FrameField, frameOffset, MAX_FRAMES, Reach, Slot, Transfer } from '../layout';
import { cyclesAt, loadSlot, storeSlot } from './state';
import { branch, branchIf, constant, load, Op, store, when, withConstant, type Code } from './wasm';

export interface Site {
  readonly pc: Code;
  readonly sp: Code;
  readonly counter: Code;
  readonly returnAddress: Code;
  readonly target: Code;
  /** The label that hands the instruction to the stepper. */
  readonly bail: string;
}

const top = loadSlot(Slot.TopFrame);
const field = (offset: FrameField) => load(Op.Load, top, offset);
const topSlot = field(FrameField.Slot);
const hasFrames = withConstant(top, Op.NotEqual, frameOffset(0));

/** Whether `value - base` is from `least` to `most`. */
function within(value: Code, base: Code, least: number, most: number): Code {
  return withConstant(withConstant([value, base, Op.Sub], Op.Sub, least), Op.Less, most - least + 1);
}

export const isPopped = (sp: Code) => within(sp, topSlot, 1, Reach.Popped);
const isInsideTop = (sp: Code) => within(topSlot, sp, 0, Reach.SameStack);
const isReturnAddress = (target: Code) => within(target, field(FrameField.ReturnAddress), 0, Reach.InlineWord);

function isOnCallerSide(address: Code): Code {
  const [callSite, target] = [field(FrameField.CallSite), field(FrameField.Target)];
  return [[address, target, Op.Less], [address, callSite, Op.AtLeast], [callSite, target, Op.Less], Op.Select];
}

function pushFrame({ pc, sp, counter, returnAddress, target }: Site): Code {
  const put = (offset: FrameField, value: Code, op = Op.Store) => store(op, top, value, FrameField.Size + offset);
  return [
    put(FrameField.Slot, sp),
    put(FrameField.CallSite, pc),
    put(FrameField.Target, target),
    put(FrameField.ReturnAddress, returnAddress),
    put(FrameField.IsInterrupt, constant(0)),
    put(FrameField.EntryCycle, cyclesAt(counter), Op.StoreFloat),
    storeSlot(Slot.TopFrame, withConstant(top, Op.Add, FrameField.Size)),
  ];
}

/** `before` runs ahead of the instruction's changes and may bail out; `after` runs when SP has moved. */
export function trackInline(transfer: Transfer, site: Site): { before: Code; after: Code } {
  const { sp, target, bail } = site;
  const bailIf = (condition: Code) => branchIf(bail, condition);
  const only = (...before: Code[]) => ({ before, after: [] });
  switch (transfer) {
    case Transfer.Call: {
      const slot = withConstant(withConstant(sp, Op.Sub, 2), Op.And, 0xffff);
      const reusesSlot = within(slot, topSlot, 0, Reach.SameStack);
      const isFull = withConstant(top, Op.Equal, frameOffset(MAX_FRAMES));
      return { before: [bailIf(reusesSlot), bailIf(isFull)], after: pushFrame(site) };
    }
    case Transfer.Return:
      return only(
        when(
          [sp, topSlot, Op.Equal],
          bailIf([loadSlot(Slot.StopFrame), top, Op.AtLeast]),
          storeSlot(Slot.TopFrame, withConstant(top, Op.Sub, FrameField.Size)),
          Op.Else,
          when(hasFrames, bailIf([isInsideTop(sp), Op.IsZero]), bailIf(isReturnAddress(target))),
        ),
      );
    case Transfer.Jump:
      return only(when(isPopped(sp), bailIf(isOnCallerSide(target))));
    case Transfer.JumpToRegister:
      return only(bailIf(isPopped(sp)), bailIf(isReturnAddress(target)));
    case Transfer.LoadStackFromRegister:
      return only(when(hasFrames, bailIf([isInsideTop(target), Op.IsZero])));
    case Transfer.LoadStack:
      return only(when(hasFrames, branch(bail)));
  }
}
