// Statements that look like one instruction and that an assembler turns into others.

import { HALVES } from './registers';
import { extending, zilogMnemonics, type Row, type Step } from './zilog-forms';

const PAIRS = ['BC', 'DE', 'HL'];
const INDEXES = ['IX', 'IY'];
const BYTES = [...'ABCDEHL'];

/** `+1` at the end of a step moves its index offset on by one. */
function row(spelling: string, ...steps: string[]): Row {
  const stepOf = (step: string): Step => {
    const [name, key = '', more] = step.split(' ');
    const [{ encoding, length }] = zilogMnemonics().get(name)?.forms.get(key) as readonly Step[];
    return { encoding, length, takesNextByte: more === '+1' };
  };
  return [spelling, steps.map(stepOf)];
}

function* pairLoads(pairs: readonly string[]): Iterable<Row> {
  for (const to of pairs) {
    for (const from of pairs) {
      // No instruction has halves of both of them.
      const needsStack = to !== from && ![to, from].some((pair) => pair === 'BC' || pair === 'DE');
      const byHalves = [0, 1].map((half) => `LD ${HALVES[to][half]},${HALVES[from][half]}`);
      yield row(`LD ${to},${from}`, ...(needsStack ? [`PUSH ${from}`, `POP ${to}`] : byHalves));
    }
  }
}

/** Each shift as a step for the half that moves first, and a rotation for the other. */
function* pairShifts(): Iterable<Row> {
  for (const pair of PAIRS) {
    const [high, low] = HALVES[pair];
    for (const left of ['RL', 'SLA', 'SLL', 'SLI'])
      yield row(
        `${left} ${pair}`,
        ...(left === 'SLA' && pair === 'HL' ? ['ADD HL,HL'] : [`${left} ${low}`, `RL ${high}`]),
      );
    for (const right of ['RR', 'SRA', 'SRL']) yield row(`${right} ${pair}`, `${right} ${high}`, `RR ${low}`);
  }
}

/** A load and a store of each operand: their spellings, for a register and a place in memory. */
const BOTH_WAYS = [
  (register: string, memory: string) => `${register},${memory}`,
  (register: string, memory: string) => `${memory},${register}`,
];

function* pairsInMemory(): Iterable<Row> {
  for (const way of BOTH_WAYS) {
    for (const pair of PAIRS) {
      for (const pointer of pair === 'HL' ? INDEXES : ['HL', ...INDEXES]) {
        const memory = pointer === 'HL' ? '(HL)' : `(${pointer}+d)`;
        const [high, low] = HALVES[pair].map((half) => `LD ${way(half, memory)}`);
        const plain = pointer === 'HL' ? [low, 'INC HL', high, 'DEC HL'] : [low, `${high} +1`];
        yield row(`LD ${way(pair, memory)}`, ...plain);
        yield row(`LDI ${way(pair, memory)}`, low, `INC ${pointer}`, high, `INC ${pointer}`);
      }
    }
  }
}

/** LDI and LDD with operands: a load, and then a step of the pointer. */
function* steppingLoads(): Iterable<Row> {
  for (const [name, step] of Object.entries({ LDI: 'INC', LDD: 'DEC' })) {
    for (const pointer of [...PAIRS, ...INDEXES]) {
      const memory = PAIRS.includes(pointer) ? `(${pointer})` : `(${pointer}+d)`;
      const isGeneral = pointer !== 'BC' && pointer !== 'DE';
      const loads = (isGeneral ? BYTES : ['A']).flatMap((register) => BOTH_WAYS.map((way) => way(register, memory)));
      for (const load of isGeneral ? [...loads, `${memory},n`] : loads)
        yield row(`${name} ${load}`, `LD ${load}`, `${step} ${pointer}`);
    }
  }
}

function* pairArithmetic(): Iterable<Row> {
  for (const pair of [...PAIRS, 'SP']) {
    const swapped = pair === 'DE' ? 'HL' : pair === 'HL' ? 'DE' : pair;
    const inDe = (name: string) => ['EX DE,HL', `${name} HL,${swapped}`, 'EX DE,HL'];
    for (const name of ['ADD', 'ADC', 'SBC']) yield row(`${name} DE,${pair}`, ...inDe(name));
    yield row(`SUB DE,${pair}`, 'OR A', ...inDe('SBC'));
    yield row(`SUB HL,${pair}`, 'OR A', `SBC HL,${pair}`);
  }
}

/** `(HL+)` and its like step the pointer after the instruction. */
function* stepped(spelling: string, steps: readonly string[]): Iterable<Row> {
  const [, pointer] = /\((\w\w)\)/.exec(spelling) as RegExpExecArray;
  for (const [sign, name, step] of [
    ['+', 'LDI', 'INC'],
    ['-', 'LDD', 'DEC'],
  ]) {
    yield row(spelling.replace(`(${pointer})`, `(${pointer}${sign})`), ...steps, `${step} ${pointer}`);
    if (spelling.startsWith('LD ')) yield row(spelling.replace('LD', name), ...steps, `${step} ${pointer}`);
  }
}

/** Any byte goes through DE, by way of HL. */
function* loadsThroughDe(): Iterable<Row> {
  for (const [register, swapped] of Object.entries({ B: 'B', C: 'C', D: 'H', E: 'L', H: 'D', L: 'E', n: 'n' })) {
    for (const way of register === 'n' ? BOTH_WAYS.slice(1) : BOTH_WAYS) {
      const [spelling, steps] = [`LD ${way(register, '(DE)')}`, ['EX DE,HL', `LD ${way(swapped, '(HL)')}`, 'EX DE,HL']];
      yield* [row(spelling, ...steps), ...stepped(spelling, steps)];
    }
  }
}

function* synthetics(): Iterable<Row> {
  for (const [name, { forms }] of zilogMnemonics()) {
    for (const [key, form] of forms) {
      const isStepped = /^(LD|AD[CD]|S[UB][BC]|AND|X?OR|CP|INC|DEC)$/.test(name) && /\((BC|DE|HL)\)/.test(key);
      if (isStepped) yield* stepped(`${name} ${key}`, [`${name} ${key}`]);
      if (name === 'CP') yield [`CMP ${key}`, form];
    }
  }
  yield* loadsThroughDe();
  yield row('LD HL,SP+n', 'LD HL,n', 'ADD HL,SP');
  yield row('ADD HL,n', 'PUSH DE', 'LD DE,n', 'ADD HL,DE', 'POP DE');
  for (const pair of ['BC', 'DE']) {
    const [high, low] = HALVES[pair];
    yield row(`ADD ${pair},n`, 'PUSH HL', 'LD HL,n', `ADD HL,${pair}`, `LD ${high},H`, `LD ${low},L`, 'POP HL');
    yield row(`JP (${pair})`, `PUSH ${pair}`, 'RET');
  }
  yield* [row('CPL A', 'CPL'), row('NEG A', 'NEG'), row('DJNZ B,n', 'DJNZ n')];
}

export const withPairLoads = extending(zilogMnemonics, () => pairLoads(PAIRS));

const withPairs = extending(zilogMnemonics, () => [
  ...pairLoads([...PAIRS, ...INDEXES]),
  ...pairShifts(),
  ...pairsInMemory(),
  ...steppingLoads(),
]);

/** sjasmplus's "fake instructions". */
export const withFakes = extending(withPairs, () => [
  ...pairArithmetic(),
  row('EXD', 'EX DE,HL'),
  row('EX AF', "EX AF,AF'"),
  row('INF', 'IN F,(C)'),
]);

/** Those of z88dk that need no routine from its library. */
export const withSynthetics = extending(withPairs, synthetics);

/** TASM's IM0, IM1 and IM2. */
export const withJoinedModes = extending(zilogMnemonics, () => [0, 1, 2].map((mode) => row(`IM${mode}`, `IM ${mode}`)));

/** zmac's names for the index prefixes. */
export const withPrefixes = extending(zilogMnemonics, () => [
  ['PFIX', [{ encoding: [0xdd], length: 1 }]],
  ['PFIY', [{ encoding: [0xfd], length: 1 }]],
]);
