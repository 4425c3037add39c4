// Code that reaches the CPU's state in memory.

import { COUNTER_SHIFT, Mark, Region, Signal, Slot, slotOffset } from '../layout';
import { call, constant, load, Op, store, when, withConstant, type Code } from './wasm';

export const loadSlot = (slot: Slot) => load(Op.Load, constant(slotOffset(slot)));
export const storeSlot = (slot: Slot, value: Code) => store(Op.Store, constant(slotOffset(slot)), value);

/** The address of one of the running instruction's bytes. */
export function codeAt(offset: number): Code {
  return withConstant(withConstant(loadSlot(Slot.PC), Op.Add, offset), Op.And, 0xffff);
}

export function isMarked(address: Code, mark: Mark): Code {
  return withConstant([load(Op.LoadByte, address, Region.Marks), loadSlot(Slot.ActiveMarks), Op.And], Op.And, mark);
}

export const notePush = (address: Code) => store(Op.StoreByte, address, constant(1), Region.Pushes);

/** All the T-states so far, as a float. */
export function cyclesAt(counter: Code): Code {
  const untilSliceEnd = [withConstant(counter, Op.ShiftRightSigned, COUNTER_SHIFT), Op.ToFloat];
  return [load(Op.LoadFloat, constant(Region.SliceEnd)), untilSliceEnd, Op.AddFloat];
}

// A function that runs one instruction at a time returns 1 when the slice is over.
const endSlice: Code = [constant(1), Op.Return];

export function stopIf(condition: Code): Code {
  return when(condition, storeSlot(Slot.Signals, withConstant(loadSlot(Slot.Signals), Op.Or, Signal.Stop)), endSlice);
}

/** `execute` is the number of the function that hears of a marked instruction. It may move PC. */
export function beginInstruction(execute: number): Code {
  const pc = loadSlot(Slot.PC);
  const noteStart = storeSlot(Slot.InstructionStart, pc);
  return [noteStart, when(isMarked(pc, Mark.Execute), stopIf(call(execute, pc)), noteStart)];
}

/** `afterwards` comes between this instruction and the next, even at the end of a slice. */
export function endInstruction(afterwards: Code = []): Code {
  const sliceIsOver = [
    withConstant(loadSlot(Slot.Counter), Op.AtLeastSigned, 0),
    [loadSlot(Slot.Signals), Op.Or],
    [loadSlot(Slot.InterruptLine), loadSlot(Slot.Iff1), Op.And, Op.Or],
  ];
  return [
    storeSlot(Slot.PreviousInstruction, loadSlot(Slot.InstructionStart)),
    afterwards,
    when(sliceIsOver, endSlice),
  ];
}
