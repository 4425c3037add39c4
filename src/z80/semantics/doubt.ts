// How doubt passes through each operator. A bit of a result is in doubt if other values of the operands' doubtful
// bits could change it: so masking, shifting out or overwriting such bits leaves none.

import { ORIGIN_SHIFT, type Lane } from '../layout';
import { add, and, binary, invert, or, select, shl, shr, sub, xor, type Operator, type Value } from './ir';

/** A cell that doubt may come from. */
interface Source {
  readonly cell: Value;
  /** The bits of the value that it can affect. */
  readonly reach: number;
  /** Those that it affects other than by a carry. */
  readonly direct: number;
  /** The bits that the cell shadows, as long as they have only been copied; otherwise 0. */
  readonly copied: number;
}

/** A value, with what is known of it now and expressions for the rest. */
export interface Traced {
  readonly value: Value;
  /** The bits that can ever be set. */
  readonly width: number;
  /** The bits that are in doubt. */
  readonly doubt: Value;
  readonly sources: readonly Source[];
}

export function certain(value: Value, width = typeof value === 'number' ? value : -1): Traced {
  return { value, width, doubt: 0, sources: [] };
}

/** A value whose lanes have these cells. */
export function shadowed(value: Value, lanes: readonly Lane[], cells: readonly Value[]): Traced {
  const sources = lanes.map(({ bits, shift }, at) => ({
    cell: cells[at],
    reach: bits << shift,
    direct: bits << shift,
    copied: bits,
  }));
  const doubt = or(0, ...lanes.map(({ bits, shift }, at) => shl(and(cells[at], bits), shift)));
  return { value, width: sources.reduce((width, { reach }) => width | reach, 0), doubt, sources };
}

function result(value: Value, width: number, doubt: Value, sources: readonly Source[]): Traced {
  const live = sources.map((source) => ({ ...source, reach: source.reach & width })).filter(({ reach }) => reach !== 0);
  return live.length === 0 ? certain(value, width) : { value, width, doubt, sources: live };
}

const mixed = (operands: readonly Traced[]): Source[] =>
  operands.flatMap(({ sources }) => sources.map((source) => ({ ...source, copied: 0 })));

/** The sources of a test, which can affect any bit of what depends on it. */
const tested = (operands: readonly Traced[]): Source[] =>
  mixed(operands).map((source) => ({ ...source, reach: -1, direct: source.direct & source.reach ? -1 : 0 }));

const least = ({ value, doubt }: Traced) => and(value, invert(doubt));
const most = ({ value, doubt }: Traced) => or(value, doubt);

/** Not zero if it is in doubt whether a value is zero. */
export function doubtsZero(traced: Traced): Value {
  return traced.width === 1 ? traced.doubt : select(least(traced), 0, traced.doubt);
}

function shift(operator: 'shl' | 'shr', { value, width, doubt, sources }: Traced, count: number): Traced {
  const move = (bits: number) => Number(binary(operator, bits, count));
  const moved = sources.map(({ cell, reach, direct, copied }) => ({
    cell,
    reach: move(reach),
    direct: move(direct),
    copied: count === 8 ? copied : 0,
  }));
  return result(binary(operator, value, count), move(width), binary(operator, doubt, count), moved);
}

export function traceBinary(operator: Operator, left: Traced, right: Traced): Traced {
  const value = binary(operator, left.value, right.value);
  const either = or(left.doubt, right.doubt);
  const both = [left, right];
  switch (operator) {
    case 'shl':
    case 'shr':
      if (typeof right.value === 'number') return shift(operator, left, right.value);
      return result(value, -1, select(either, -1, 0), tested(both));
    case 'and':
      if (typeof right.value === 'number')
        return result(value, left.width & right.width, and(left.doubt, right.value), left.sources);
      return result(value, left.width & right.width, and(either, most(left), most(right)), mixed(both));
    case 'or':
      if ((left.width & right.width) === 0)
        return result(value, left.width | right.width, either, [...left.sources, ...right.sources]);
      return result(value, left.width | right.width, and(either, invert(or(least(left), least(right)))), mixed(both));
    case 'xor':
      return result(value, left.width | right.width, either, mixed(both));
    case 'add':
      if (left === right) return shift('shl', left, 1);
      return carried(value, add(least(left), least(right)), add(most(left), most(right)), both);
    case 'sub':
      return carried(value, sub(least(left), most(right)), sub(most(left), least(right)), both);
    case 'equal':
      return result(value, 1, select(doubtsZero(traceBinary('xor', left, right)), 1, 0), tested(both));
    case 'less': {
      const doubt = xor(binary('less', least(left), most(right)), binary('less', most(left), least(right)));
      return result(value, 1, doubt, tested(both));
    }
  }
}

/** A carry is in doubt just where the smallest and the largest result differ. */
function carried(value: Value, smallest: Value, largest: Value, operands: Traced[]): Traced {
  const doubt = or(xor(smallest, largest), ...operands.map((operand) => operand.doubt));
  const sources = mixed(operands).map((source) => ({ ...source, reach: source.reach | -source.reach }));
  return result(value, -1, doubt, sources);
}

export function traceSelect(condition: Traced, then: Traced, otherwise: Traced): Traced {
  const differences = or(xor(then.value, otherwise.value), then.doubt, otherwise.doubt);
  return result(
    select(condition.value, then.value, otherwise.value),
    then.width | otherwise.width,
    select(doubtsZero(condition), differences, select(condition.value, then.doubt, otherwise.doubt)),
    [...tested([condition]), ...mixed([then, otherwise])],
  );
}

/** The first cell in doubt among those that reach these bits, direct ones first. */
export function blame({ sources }: Traced, bits = -1): Value {
  const isDirect = ({ reach, direct }: Source) => Number((reach & direct & bits) !== 0);
  const suspects = sources.filter(({ reach }) => reach & bits).sort((one, other) => isDirect(other) - isDirect(one));
  const cells = [...new Set(suspects.map(({ cell }) => cell))];
  return cells.length === 0 ? 0 : cells.reduceRight((rest, cell) => select(cell, cell, rest));
}

/** The cell for one lane of a value. */
export function cellFor(traced: Traced, { bits, shift }: Lane): Value {
  const sources = traced.sources.filter(({ reach }) => reach & (bits << shift));
  if (sources.length === 0) return 0;
  const [{ cell, reach, copied }] = sources;
  if (sources.length === 1 && copied === bits && ((reach >> shift) & bits) === bits) return cell;
  const doubt = and(shr(traced.doubt, shift), bits);
  return select(doubt, or(and(blame(traced, bits << shift), -1 << ORIGIN_SHIFT), doubt), 0);
}
