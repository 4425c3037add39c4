// Whatever goes in, a result or a message comes out. FUZZ_RUNS and FUZZ_SEED make a longer or another run.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze, DIALECTS, formatDiagnostic, memoryReader, OUTPUT_FORMATS } from '../../src/asm';
import { ALL_DIALECTS } from '../../src/asm/dialects';
import { detachRsxs, FormatError, hexToCom } from '../../src/asm/dri-commands';
import { assemble, tryAssemble } from '../support/assemble';
import { lines } from './support';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
const check = (...parts) => fc.assert(fc.property(...parts), RUNS);

const OPERATIONS = [
  ...new Set(ALL_DIALECTS.flatMap(({ directives }) => [...directives.table.names()])),
  ...'m x ld jr jp mov mvi lxi push set rst out ex ldi pop djnz .2 x(1)'.split(' '),
];
const TOKENS =
  `x y m .l a b hl ix af' (hl) (ix+ main.asm z80 0 1 2 1b 1f 255 0ffffh $ % & ## , , , ( ) [ ] < > ' " 'ab' ! : ; ^ \\ /
  + - * = ? << and not high low nul type defined constructor __proto__ é { } x(y) x[ # @ @1 %"#-" "a"Z _ x_y \` $$$ exist asmpc dup
  ds.b >>> ** --syntax=a push`.split(/\s+/);

const statement = fc
  .tuple(
    fc.constantFrom('', '', 'x', 'x:', 'y::', 'm', '.l', '1:', '*', '!x', 'x+*', '_x'),
    fc.constantFrom(...OPERATIONS),
    fc.array(fc.constantFrom(' ', ...TOKENS), { maxLength: 5 }),
  )
  .map(([label, operation, tokens]) => `${label} ${operation} ${tokens.join('')}`);

function assertAnswered({ output, diagnostics }) {
  assert.equal(
    output === undefined,
    diagnostics.some(({ severity }) => severity === 'error'),
  );
  for (const each of diagnostics)
    assert.match(formatDiagnostic(each), /^[^:]+:[1-9]\d*:[1-9]\d*: (error|warning): (?!.*(undefined|NaN|\[object))/);
}

/** A sound file with a few bytes changed, and perhaps its end lost. */
const damaged = (file) =>
  fc
    .tuple(fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { maxLength: 4 }), fc.nat(file.length * 4))
    .map(([edits, length]) => {
      const copy = file.slice();
      for (const [at, byte] of edits) copy[at] = byte;
      return copy.subarray(0, length);
    });

function parsesOrRefuses(parse) {
  return (bytes) => {
    try {
      parse(bytes);
    } catch (error) {
      assert.ok(error instanceof FormatError, error);
    }
  };
}

/** An expression with its value in 16 bits. */
const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 5 },
    fc.nat(0xffff).map((value) => ({ text: `0${value.toString(16)}h`, value })),
    fc.tuple(tie('expression'), fc.constantFrom(...Object.keys(OPERATORS)), tie('expression')).map(([a, name, b]) => ({
      text: `(${a.text} ${name} ${b.text})`,
      value: OPERATORS[name](a.value, b.value) & 0xffff,
    })),
  ),
}));

describe('random input', function () {
  this.timeout(RUNS.numRuns * 200);

  it('statements build or are refused, and can be analysed', () => {
    check(
      fc.array(statement, { maxLength: 8 }),
      fc.constantFrom(undefined, ...DIALECTS),
      fc.constantFrom(...OUTPUT_FORMATS),
      (statements, dialect, format) => {
        const source = statements.join('\n');
        assertAnswered(tryAssemble(source, { dialect, format, listing: true, symbols: true }));
        const { modules } = analyze({ sources: ['main.asm'], dialect }, memoryReader({ 'main.asm': source }));
        modules[0].lines.get('main.asm')?.forEach((line) => line.emitted());
      },
    );
  });

  it('so do statements after definitions, under any assembler', () => {
    const heads = [
      '#define x(y) y\\ m',
      ' define y x',
      ' defarray x 1,y',
      ' struct m\nx byte\n ends',
      'm macro x,?y\n db x\n endm',
    ];
    const commands = ALL_DIALECTS.flatMap(({ evidence }) => evidence.commands);
    check(
      fc.constantFrom(...heads),
      fc.array(statement, { maxLength: 4 }),
      fc.constantFrom(...commands),
      (head, rest, name) => {
        const [source, assembler] = [[head, ...rest].join('\n'), { name }];
        assertAnswered(tryAssemble(source, { assembler, listing: true }));
        assert.ok(analyze({ sources: ['main.asm'], assembler }, memoryReader({ 'main.asm': source })).modules[0].names);
      },
    );
  });

  it('bytes as a source build or are refused', () => {
    check(fc.uint8Array({ maxLength: 300, size: 'max' }), (bytes) => assertAnswered(tryAssemble(bytes)));
  });

  it('expressions have the same value in every dialect', () => {
    check(expression, fc.constantFrom(...DIALECTS), ({ text, value }, dialect) => {
      assert.deepEqual([...assemble(` dw ${text} and 0ffffh`, { dialect })], [value & 0xff, value >> 8]);
    });
  });

  it('damaged REL files link or are refused', () => {
    const source = lines('go:: call x## |  mvi a,high go |  dw x##+1 |  common /c/ |  dw $ |  dseg |  db 1 |  end go');
    check(damaged(assemble(source, { format: 'rel' })), fc.constantFrom(...OUTPUT_FORMATS), (bytes, format) => {
      assertAnswered(
        tryAssemble(bytes, {
          name: 'main.rel',
          format,
          files: { 'x.mac': 'x:: ret' },
          modules: ['x.mac'],
          symbols: true,
        }),
      );
    });
  });

  it('damaged HEX files load or are refused', () => {
    check(damaged(assemble(' ds 40,1', { format: 'hex' })), parsesOrRefuses(hexToCom));
  });

  it('damaged RSX files attach or are refused, and so with their headers', () => {
    const rsx = assemble(lines(' ds 6 |  jmp $ |  ds 18'), { format: 'rsx' });
    const attach = (bytes) => tryAssemble(' ret', { files: { 'x.rsx': bytes }, rsx: ['x.rsx'] });
    check(damaged(rsx), (bytes) => assertAnswered(attach(bytes)));
    check(damaged(attach(rsx).output), parsesOrRefuses(detachRsxs));
  });
});
