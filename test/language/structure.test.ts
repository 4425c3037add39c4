import assert from 'node:assert/strict';
import { foldsOf } from '../../src/language/folding';
import { matchesQuery, outlineOf, symbolsIn } from '../../src/language/outline';
import { editing } from '../support/editing';

const SOURCE = `; A heading
; of two lines.
size\tequ\t2
twice\tmacro\twhat
\twhat
\twhat
\tendm

copy:\tld\tb,size
.loop:\tnop
\tif\tsize
\tdjnz\t.loop
\telse
\tnop
\tendif

; The data.
text:\tdb\t1
\tdb\t2
room:\tds\t4
\tend
`;

const shape = ({ text, name, first, last, children }) => [
  `${name.kind} ${text} ${first}-${last}`,
  ...children.map(shape),
];
const folds = (text) =>
  foldsOf(editing(text).source).map(({ first, last, kind }) => `${first}-${last}${kind ? ';' : ''}`);

describe('the outline', () => {
  it('has each definition with its lines, and local labels under their routine', () => {
    assert.deepEqual(outlineOf(editing(SOURCE).source).map(shape), [
      ['constant size 3-3'],
      ['macro twice 4-7'],
      ['code copy 9-15', ['code .loop 10-15']],
      ['data text 18-19'],
      ['reserved room 20-20'],
    ]);
  });

  it("has only the file's own names, and a variable once", () => {
    const files = { 'MAIN.ASM': '\textrn\tfar\n\tinclude\tA.INC\nv\tset\t1\nv\tset\t2\n', 'A.INC': 'n\tequ\t1\n' };
    assert.deepEqual(outlineOf(editing(files).source).map(shape), [['variable v 3-3']]);
  });
});

describe('the symbols of a workspace', () => {
  it('come from every file of a program, without local labels', () => {
    const { program } = editing({ 'MAIN.ASM': '\tinclude\t"A.INC"\n', 'A.INC': SOURCE });
    assert.deepEqual(
      symbolsIn(program).map(({ name }) => name.name),
      ['size', 'twice', 'copy', 'text', 'room'],
    );
  });

  it('match the letters of a query in order', () => {
    assert.deepEqual(
      ['', 'PS', 'prstr', 'sp', 'x'].filter((query) => matchesQuery('print$str', query)),
      ['', 'PS', 'prstr'],
    );
  });
});

describe('folding', () => {
  it('covers comments, macros, routines, branches and data', () => {
    assert.deepEqual(folds(SOURCE), ['1-2;', '4-6', '9-15', '11-12', '13-14', '18-19']);
  });

  it('covers blocks that are not assembled, and none inside a .COMMENT', () => {
    const source = '\tif\t0\n\trept\t2\n\tnop\n\tendm\n\tendif\n\t.comment\t%\nif so\nthen\n%\n\tnop\n';
    assert.deepEqual(folds(source), ['1-4', '2-3', '6-9;']);
  });

  it('ends a routine with the branch that it is in', () => {
    assert.deepEqual(folds('\tif\t1\none:\tnop\n\tnop\n\tendif\n\tnop\n'), ['1-3', '2-3']);
  });
});
