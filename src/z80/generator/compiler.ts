import { Prefix, type Instruction } from '../instructions';
import { COUNTER_SHIFT, Slot } from '../layout';
import { effectOf } from '../semantics/effect';
import { add, PC, register, type Effect, type Statement, type StatementOf, type Value } from '../semantics/ir';
import { operation } from './expressions';
import { loadSlot, storeSlot } from './state';
import { constant, getLocal, load, Op, setLocal, store, when, type Code } from './wasm';

export type Operand = Extract<Value, { kind: 'operand' }>;

/** The first locals of a function hold an instruction's temporaries. */
export const MAX_TEMPORARIES = 12;

/** Compiles one instruction. The stepper and the fast loops differ in what the abstract methods say. */
export abstract class InstructionCompiler {
  protected readonly effect: Effect;

  constructor(protected readonly instruction: Instruction) {
    this.effect = effectOf(instruction);
  }

  compile(): Code {
    return this.path(this.effect.statements);
  }

  /** The byte offset of IX or IY. */
  protected abstract indexRegister(): Code;
  protected abstract operand(operand: Operand): Code;
  /** Whether the last instruction computed flags. */
  protected abstract computedFlags(): Code;
  protected abstract read(statement: StatementOf<'read'>): Code;
  protected abstract write(statement: StatementOf<'write'>): Code;
  protected abstract port(statement: StatementOf<'input' | 'output'>): Code;
  /** Code for where the statement stands, and code for when the instruction's other work is done. */
  protected abstract track(statement: StatementOf<'track'>): { before: Code; after: Code };
  /** Leaves the instruction, whose time has been counted. `target` is absent if it goes on to the next. */
  protected abstract leave(target?: Value): Code;

  protected get(slot: Slot): Code {
    return slot === Slot.IX ? load(Op.Load, this.indexRegister()) : loadSlot(slot);
  }

  protected set(slot: Slot, value: Code): Code {
    return slot === Slot.IX ? store(Op.Store, this.indexRegister(), value) : storeSlot(slot, value);
  }

  /** The address of the next instruction, not yet wrapped to 16 bits. */
  protected get following(): Value {
    return add(PC, this.instruction.length);
  }

  protected value(value: Value): Code {
    if (typeof value === 'number') return constant(value);
    switch (value.kind) {
      case 'register':
        return this.get(value.slot);
      case 'temporary':
        if (value.id >= MAX_TEMPORARIES) throw new Error(`${this.instruction.zilog.mnemonic} needs more temporaries.`);
        return getLocal(value.id);
      case 'operand':
        return this.operand(value);
      case 'computedFlags':
        return this.computedFlags();
      default:
        return operation(value, (part) => this.value(part));
    }
  }

  private path(statements: readonly Statement[]): Code {
    const { tStates, tStatesTaken = tStates } = this.instruction;
    const code: Code[] = [];
    let tracking: Code = [];
    for (const statement of statements) {
      if (statement.kind === 'jump') return [code, tracking, this.count(tStatesTaken), this.leave(statement.target)];
      if (statement.kind === 'track') {
        const { before, after } = this.track(statement);
        code.push(before);
        tracking = after;
      } else code.push(this.statement(statement));
    }
    return [code, tracking, this.count(tStates), this.leave()];
  }

  private statement(statement: Exclude<Statement, { kind: 'jump' | 'track' }>): Code {
    switch (statement.kind) {
      case 'let':
        return setLocal(statement.id, this.value(statement.value));
      case 'set':
        return this.set(statement.slot, this.value(statement.value));
      case 'read':
        return this.read(statement);
      case 'write':
        return this.write(statement);
      case 'input':
      case 'output':
        return this.port(statement);
      case 'when':
        return when(this.value(statement.condition), this.path(statement.body));
    }
  }

  private count(tStates: number): Code {
    const { encoding } = this.instruction;
    const fetches = encoding.length > 1 && encoding[0] in Prefix ? 2 : 1;
    return this.set(Slot.Counter, this.value(add(register(Slot.Counter), (tStates << COUNTER_SHIFT) + fetches)));
  }
}
