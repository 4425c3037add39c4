import assert from 'node:assert/strict';
import { analyze, memoryReader } from '../../src/asm';
import { hex } from './support';

const FILES = {
  'main.asm': `\tinclude\t"defs.inc"
; Where it all
; begins.
start:\twait\tCOUNT
\tif\t0
\tnop
\tendif
\tjp\tgone
\tjr\tstart`,
  'defs.inc': `COUNT\tequ\t3\t; turns
wait\tmacro\tn
\tld\tb,n
\tdjnz\t$
\tendm`,
};

const where = (ranges) => ranges.map(({ file, line, column, endColumn }) => `${file}:${line}:${column}-${endColumn}`);

describe('the analysis of a source with an error', () => {
  let analysis, module, lines;
  const named = (name) => module.names.find((each) => each.name === name);

  before(() => {
    analysis = analyze({ sources: ['main.asm'] }, memoryReader(FILES));
    [module] = analysis.modules;
    lines = module.lines.get('main.asm');
  });

  it('has the error and the dialect', () => {
    assert.deepEqual(where(analysis.diagnostics), ['main.asm:8:5-9']);
    assert.equal(module.dialect, 'zilog');
  });

  it('has values and comments', () => {
    assert.deepEqual([named('COUNT').value, named('COUNT').comment], [3, 'turns']);
    assert.deepEqual([named('start').value, named('start').comment], [0x100, 'Where it all\nbegins.']);
  });

  it('finds a name that is passed to a macro in the call', () => {
    assert.deepEqual(where(named('COUNT').definitions), ['defs.inc:1:1-6']);
    assert.deepEqual(where(named('COUNT').references), ['main.asm:4:13-18']);
  });

  it('has macros and what their calls make', () => {
    assert.deepEqual(where(named('wait').references), ['main.asm:4:8-12']);
    assert.deepEqual(lines[3].expansion(), ['\tld\tb,COUNT', '\tdjnz\t$']);
    assert.deepEqual(
      lines[3].emitted().map(({ bytes, tStates, tStatesTaken }) => [hex(bytes), tStates, tStatesTaken]),
      [
        ['06 03', 7, undefined],
        ['10 FE', 8, 13],
      ],
    );
  });

  it('marks only the lines inside a false conditional', () => {
    assert.deepEqual(
      lines.flatMap(({ skipped }, index) => (skipped ? [index + 1] : [])),
      [6],
    );
  });

  it('links includes to their files', () => {
    assert.deepEqual([where(module.includes), module.includes[0].path], [['main.asm:1:10-20'], 'defs.inc']);
  });
});
