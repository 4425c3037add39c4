// The fast loops: one function with the busiest registers in locals, and no calls, which would spill them.
//
// A loop runs only the ordinary case. At a mark, a port, a word that wraps round memory or a rare opcode it bails out
// before the instruction has changed anything, and the stepper runs that instruction.

import { decodeBytes, instructions, Prefix, type Instruction } from '../instructions';
import { ADDRESS_SPACE, Latch, Mark, Region, Slot, slotOffset } from '../layout';
import { effectOf } from '../semantics/effect';
import { PC, type Size, type Statement, type StatementOf, type Value } from '../semantics/ir';
import { InstructionCompiler, MAX_TEMPORARIES, type Operand } from './compiler';
import { loadSlot, notePush, storeSlot } from './state';
import { trackInline } from './tracking';
import { block, branch, branchIf, call, constant, dispatch, getLocal, load, loop, Op, PROCEDURE } from './wasm';
import { setLocal, store, when, withConstant, type Code, type Module } from './wasm';

const IN_LOCALS = [Slot.PC, Slot.Counter, Slot.A, Slot.F, Slot.HL, Slot.SP, Slot.DE, Slot.BC];

/** An instruction that sets one of these may have to end the slice, or needs the counter as the stepper keeps it. */
const CONTROL_SLOTS = [Slot.Iff1, Slot.Signals, Slot.RefreshOffset];

const localOf = (slot: Slot) => MAX_TEMPORARIES + IN_LOCALS.indexOf(slot);
const INDEX_LOCAL = MAX_TEMPORARIES + IN_LOCALS.length;

const pc = getLocal(localOf(Slot.PC));
const counter = getLocal(localOf(Slot.Counter));
const sliceIsOver = withConstant(counter, Op.AtLeastSigned, 0);

const BAIL = 'bail';
const NEXT = 'next';
const REPEAT = 'repeat';

/** The counter never has this value, since it is at most a few T-states past zero. */
const NO_STAMP = 0x7fffffff;

const LOADS = { byte: Op.LoadByte, signed: Op.LoadSignedByte, word: Op.LoadWord };

/** Bails out unless this many bytes from the address lie below the end of memory. */
function mustFit(address: Code, length: number): Code {
  return length > 1 ? branchIf(BAIL, withConstant(address, Op.AtLeast, ADDRESS_SPACE - length + 1)) : [];
}

function mustBeUnmarked(address: Code, size: Size, mark: Mark): Code {
  const marks = load(size === 1 ? Op.LoadByte : Op.LoadWord, address, Region.Marks);
  return branchIf(BAIL, withConstant(marks, Op.And, size === 1 ? mark : mark * 0x101));
}

class LoopCompiler extends InstructionCompiler {
  private repeats = false;

  constructor(
    instruction: Instruction,
    private readonly watched: boolean,
  ) {
    super(instruction);
  }

  override compile(): Code {
    const code = super.compile();
    return this.repeats ? loop(REPEAT, code) : code;
  }

  protected override get(slot: Slot): Code {
    return IN_LOCALS.includes(slot) ? getLocal(localOf(slot)) : super.get(slot);
  }

  protected override set(slot: Slot, value: Code): Code {
    return IN_LOCALS.includes(slot) ? setLocal(localOf(slot), value) : super.set(slot, value);
  }

  protected indexRegister(): Code {
    return getLocal(INDEX_LOCAL);
  }

  protected operand({ offset, type }: Operand): Code {
    return load(LOADS[type], pc, offset);
  }

  protected computedFlags(): Code {
    return [loadSlot(Slot.FlagStamp), counter, Op.Equal];
  }

  protected read({ id, address, size }: StatementOf<'read'>): Code {
    const value = load(size === 1 ? Op.LoadByte : Op.LoadWord, this.value(address));
    return [this.guard(address, size, Mark.Read), setLocal(id, value)];
  }

  protected write({ address, value, size, isPush }: StatementOf<'write'>): Code {
    const op = size === 1 ? Op.StoreByte : Op.StoreWord;
    const note = isPush && this.watched ? notePush(this.value(address)) : [];
    return [this.guard(address, size, Mark.Write), store(op, this.value(address), this.value(value)), note];
  }

  protected port(): Code {
    return branch(BAIL);
  }

  protected track({ transfer, target }: StatementOf<'track'>) {
    if (!this.watched) return { before: [], after: [] };
    const [sp, returnAddress] = [this.get(Slot.SP), withConstant(this.value(this.following), Op.And, 0xffff)];
    return trackInline(transfer, { pc, sp, counter, returnAddress, target: this.value(target), bail: BAIL });
  }

  protected leave(target: Value = this.following): Code {
    return [
      this.effect.latches & Latch.ComputedFlags ? storeSlot(Slot.FlagStamp, counter) : [],
      this.watched ? storeSlot(Slot.PreviousInstruction, pc) : [],
      target === PC ? this.repeat() : this.set(Slot.PC, this.value(target)),
      branch(NEXT),
    ];
  }

  /** A block instruction takes its next turn with no dispatch, unless time is up or it has overwritten itself. */
  private repeat(): Code {
    this.repeats = true;
    const [prefix, opcode] = this.instruction.encoding.map(Number);
    const isIntact = withConstant(load(Op.LoadWord, pc), Op.Equal, (opcode << 8) | prefix);
    return [branchIf(BAIL, sliceIsOver), branchIf(REPEAT, isIntact)];
  }

  private guard(address: Value, size: Size, mark: Mark): Code {
    return [mustFit(this.value(address), size), this.watched ? mustBeUnmarked(this.value(address), size, mark) : []];
  }
}

function needsStepper(statement: Statement): boolean {
  if (statement.kind === 'set') return CONTROL_SLOTS.includes(statement.slot);
  return statement.kind === 'input' || statement.kind === 'output';
}

function belongsInLoop(instruction: Instruction): boolean {
  const { statements, latches } = effectOf(instruction);
  const copiesToRegister = instruction.undocumented && instruction.encoding.includes('d');
  const isRare = copiesToRegister || !instructions().includes(instruction);
  return !isRare && !statements.some(needsStepper) && (latches & ~Latch.ComputedFlags) === 0;
}

/** Dispatches on the opcode that follows a prefix. */
function page(prefix: number[], watched: boolean): Code {
  const indexPage = (slot: Slot): Code => [setLocal(INDEX_LOCAL, constant(slotOffset(slot))), branch('index')];
  const cases = Array.from({ length: 256 }, (_, opcode): Code | undefined => {
    if (prefix.length === 0 && opcode === Prefix.IX) return indexPage(Slot.IX);
    if (prefix.length === 0 && opcode === Prefix.IY) return indexPage(Slot.IY);
    if (prefix.length === 0 && opcode in Prefix) return page([opcode], watched);
    if (prefix.length === 1 && prefix[0] === Prefix.IX && opcode === Prefix.Bits)
      return page([Prefix.IX, Prefix.Bits, 0], watched);
    const instruction = decodeBytes([...prefix, opcode]);
    if (!belongsInLoop(instruction)) return undefined;
    return [mustFit(pc, instruction.length), new LoopCompiler(instruction, watched).compile()];
  });
  return dispatch(load(Op.LoadByte, pc, prefix.length), cases, BAIL);
}

function loopBody(watched: boolean): Code {
  const computedFlags = withConstant(loadSlot(Slot.Latches), Op.And, Latch.ComputedFlags);
  const hasRun = [counter, loadSlot(Slot.Counter), Op.NotEqual];
  return [
    IN_LOCALS.map((slot) => setLocal(localOf(slot), loadSlot(slot))),
    storeSlot(Slot.FlagStamp, [counter, constant(NO_STAMP), computedFlags, Op.Select]),
    block(
      BAIL,
      loop(
        NEXT,
        branchIf(BAIL, sliceIsOver),
        watched ? mustBeUnmarked(pc, 1, Mark.Execute) : [],
        block('index', page([], watched)),
        page([Prefix.IX], watched),
      ),
    ),
    when(hasRun, storeSlot(Slot.Latches, [loadSlot(Slot.FlagStamp), counter, Op.Equal])),
    setLocal(localOf(Slot.PC), withConstant(pc, Op.And, 0xffff)),
    IN_LOCALS.map((slot) => storeSlot(slot, getLocal(localOf(slot)))),
  ];
}

/** Exports `run`, which takes turns between the loop and the stepper until the slice is over. */
export function loopModule(watched: boolean): Module {
  const [step, fastLoop] = [0, 1];
  const run = loop(
    NEXT,
    call(fastLoop),
    when(withConstant(loadSlot(Slot.Counter), Op.AtLeastSigned, 0), Op.Return),
    branchIf(NEXT, [call(step, constant(0)), Op.IsZero]),
  );
  return {
    imports: { step: { parameters: 1, returns: true } },
    functions: [
      { ...PROCEDURE, locals: INDEX_LOCAL + 1, body: loopBody(watched) },
      { ...PROCEDURE, locals: 0, body: run, exportAs: 'run' },
    ],
  };
}
