import { Region } from '../layout';
import { TABLE_SIZE } from '../semantics/flag-tables';
import type { Operator, Value } from '../semantics/ir';
import { constant, getLocal, load, Op, teeLocal, type Code } from './wasm';

const OPERATORS: Record<Operator, Op> = {
  add: Op.Add,
  sub: Op.Sub,
  and: Op.And,
  or: Op.Or,
  xor: Op.Xor,
  shl: Op.ShiftLeft,
  shr: Op.ShiftRight,
  equal: Op.Equal,
  less: Op.Less,
};

/** Compiles a value that is made of others, which it hands to `part` in the order in which they run. */
export function operation(value: Exclude<Value, number>, part: (value: Value) => Code): Code {
  switch (value.kind) {
    case 'binary':
      return [part(value.left), part(value.right), OPERATORS[value.operator]];
    case 'select':
      return [part(value.then), part(value.otherwise), part(value.condition), Op.Select];
    case 'lookup':
      return load(Op.LoadByte, part(value.index), Region.FlagTables + value.table * TABLE_SIZE);
    case 'load':
      return load(value.size === 1 ? Op.LoadByte : Op.Load, part(value.address), value.offset);
    default:
      throw new Error(`A value of kind ${value.kind} has no parts.`);
  }
}

/** Compiles values that run one after another with no store between, and works out only once any part that they share. */
export function compileShared(values: readonly Value[], newLocal: () => number): Code[] {
  const uses = new Map<Value, number>();
  const count = (value: Value): Code => {
    uses.set(value, (uses.get(value) ?? 0) + 1);
    return typeof value !== 'number' && uses.get(value) === 1 ? operation(value, count) : [];
  };
  values.forEach(count);

  const locals = new Map<Value, number>();
  const compile = (value: Value): Code => {
    if (typeof value === 'number') return constant(value);
    if (uses.get(value) === 1) return operation(value, compile);
    const kept = locals.get(value);
    if (kept !== undefined) return getLocal(kept);
    const local = newLocal();
    locals.set(value, local);
    return teeLocal(local, operation(value, compile));
  };
  return values.map(compile);
}
