import { Flag } from '../flags';
import type { Instruction, Part } from '../instructions';
import { Latch, Slot, type Transfer } from '../layout';
import { A, add, and, byte, F, high, join, not, or, PC, register, shl, SP, sub, word } from './ir';
import type { Effect, Size, Statement, Value } from './ir';

/** IX and IY share their code: `Slot.IX` stands for the one that the prefix names. */
const PAIRS: Record<string, Slot> = { BC: Slot.BC, DE: Slot.DE, HL: Slot.HL, SP: Slot.SP, IX: Slot.IX, IY: Slot.IX };
const HIGH_HALVES: Record<string, Slot> = { B: Slot.BC, D: Slot.DE, H: Slot.HL, IXH: Slot.IX, IYH: Slot.IX };
const LOW_HALVES: Record<string, Slot> = { C: Slot.BC, E: Slot.DE, L: Slot.HL, IXL: Slot.IX, IYL: Slot.IX };

const SET_CONDITIONS: Record<string, Flag> = { Z: Flag.Z, C: Flag.C, PE: Flag.PV, M: Flag.S };
const CLEAR_CONDITIONS: Record<string, Flag> = { NZ: Flag.Z, NC: Flag.C, PO: Flag.PV, P: Flag.S };

export const isPair = (operand: string) => operand in PAIRS;
export const isMemory = (operand: string) => operand.startsWith('(');

/**
 * Collects the statements of one instruction, and resolves its Zilog operands.
 *
 * Record every memory access before changing any register but WZ. A fast loop can then hand the instruction to
 * the stepper at any access, and a watcher sees the registers as they were when the instruction began.
 */
export class Recorder implements Effect {
  statements: Statement[] = [];
  latches = 0;
  private temporaries = 0;
  private memoryOperand?: Value;

  constructor(readonly instruction: Instruction) {}

  /** The address of the next instruction. */
  get next(): Value {
    return word(add(PC, this.instruction.length));
  }

  /** Evaluates now, and only once. */
  keep(value: Value): Value {
    if (typeof value === 'number' || value.kind === 'temporary') return value;
    return this.define((id) => ({ kind: 'let', id, value }));
  }

  set(slot: Slot, value: Value): void {
    this.statements.push({ kind: 'set', slot, value });
  }

  /** Sets F as the ALU does, which POP AF and EX AF,AF' do not. */
  setFlags(...parts: [Value, ...Value[]]): void {
    this.set(Slot.F, or(...parts));
    this.latches |= Latch.ComputedFlags;
  }

  read(address: Value, size: Size = 1): Value {
    const kept = this.keep(address);
    return this.define((id) => ({ kind: 'read', id, address: kept, size }));
  }

  write(address: Value, value: Value, size: Size = 1, isPush = false): void {
    this.statements.push({ kind: 'write', address: this.keep(address), value: this.keep(value), size, isPush });
  }

  input(port: Value): Value {
    return this.define((id) => ({ kind: 'input', id, port }));
  }

  output(port: Value, value: Value): void {
    this.statements.push({ kind: 'output', port, value });
  }

  push(value: Value): void {
    const slot = this.keep(word(sub(SP, 2)));
    this.write(slot, value, 2, true);
    this.set(Slot.SP, slot);
  }

  /** Moves SP past the word on top of the stack. */
  drop(): void {
    this.set(Slot.SP, word(add(SP, 2)));
  }

  track(transfer: Transfer, target: Value): void {
    this.statements.push({ kind: 'track', transfer, target });
  }

  jump(target: Value): void {
    this.statements.push({ kind: 'jump', target });
  }

  when(condition: Value, record: () => void): void {
    const outer = this.statements;
    this.statements = [];
    record();
    outer.push({ kind: 'when', condition, body: this.statements });
    this.statements = outer;
  }

  /** Records under a condition such as `NZ`, or always if there is none. */
  onCondition(name: string | undefined, record: () => void): void {
    if (name === undefined) record();
    else if (name in SET_CONDITIONS) this.when(and(F, SET_CONDITIONS[name]), record);
    else this.when(not(and(F, CLEAR_CONDITIONS[name])), record);
  }

  /** The address that a parenthesised operand names. */
  address(operand: string): Value {
    if (this.memoryOperand) return this.memoryOperand;
    const [base, displacement] = operand.slice(1, -1).split('+');
    if (!displacement) return (this.memoryOperand = this.keep(this.get(base)));
    this.memoryOperand = this.keep(word(add(this.get(base), this.fetch('d', 'signed'))));
    this.set(Slot.WZ, this.memoryOperand);
    return this.memoryOperand;
  }

  get(operand: string, size: Size = 1): Value {
    if (isMemory(operand)) return this.read(this.address(operand), size);
    if (operand in PAIRS) return register(PAIRS[operand]);
    if (operand in HIGH_HALVES) return high(register(HIGH_HALVES[operand]));
    if (operand in LOW_HALVES) return byte(register(LOW_HALVES[operand]));
    if (operand === 'A') return A;
    if (operand === 'AF') return join(A, F);
    if (operand === 'n') return this.keep(this.fetch('n', 'byte'));
    if (operand === 'nn') return this.keep(this.fetch('nn', 'word'));
    if (operand === 'e') return this.keep(word(add(PC, this.instruction.length, this.fetch('e', 'signed'))));
    return Number(operand);
  }

  /** The value must fit the operand. */
  put(operand: string, value: Value, size: Size = 1): void {
    if (isMemory(operand)) this.write(this.address(operand), value, size);
    else if (operand in PAIRS) this.set(PAIRS[operand], value);
    else if (operand in HIGH_HALVES) this.merge(HIGH_HALVES[operand], 0x00ff, shl(value, 8));
    else if (operand in LOW_HALVES) this.merge(LOW_HALVES[operand], 0xff00, value);
    else if (operand === 'A') this.set(Slot.A, value);
    else if (operand === 'AF') {
      this.set(Slot.A, high(value));
      this.set(Slot.F, byte(value));
    } else throw new Error(`${operand} cannot be written.`);
  }

  private merge(slot: Slot, keptBits: number, newBits: Value): void {
    this.set(slot, or(and(register(slot), keptBits), newBits));
  }

  private fetch(part: Part, type: 'byte' | 'signed' | 'word'): Value {
    return { kind: 'operand', offset: this.instruction.encoding.indexOf(part), type };
  }

  private define(statement: (id: number) => Statement): Value {
    const id = this.temporaries++;
    this.statements.push(statement(id));
    return { kind: 'temporary', id };
  }
}

/** Records the effect of one mnemonic, given its Zilog operands. */
export type Semantics = Record<string, (cpu: Recorder, ...operands: string[]) => void>;
