import assert from 'node:assert/strict';
import { definitionsAt, occurrencesOf, wordAt } from '../../src/language/symbols';
import { editing, places } from '../support/editing';

function definitions(files, request) {
  const { source, position } = editing(files, request);
  return places(definitionsAt(source, position));
}

function references(files, request) {
  const { source, position } = editing(files, request);
  return places(occurrencesOf(source, wordAt(source, position))).map((place) => place.replace('MAIN.ASM:', ''));
}

const MODULES = {
  'A.MAC': '\textrn\tfar\n\tcseg\nown:\tcall\tf‸ar\n\tend\n',
  'B.MAC': '\tpublic\tfar\n\tcseg\nfar:\tret\nown:\tend\n',
  'C.MAC': '\tcseg\nfar:\tjmp\tfar\n\tend\n',
};
const LINKED = { sources: Object.keys(MODULES) };

describe('go to definition', () => {
  it('finds a label however the dialect lets it be spelled', () => {
    assert.deepEqual(definitions('\tjmp\tNEXT$‸ONE\nnextone:\tmov\ta,b\n'), ['MAIN.ASM:2:1']);
  });

  it('works with the cursor just after the name', () => {
    assert.deepEqual(definitions('\tjmp\tx‸\nx:\n'), ['MAIN.ASM:2:1']);
  });

  it('goes into an included file, and back out of it', () => {
    const files = { 'MAIN.ASM': '\tinclude\tA.INC\ntop:\tsay\n', 'A.INC': 'say\tmacro\n\tjmp\ttop\n\tendm\n' };
    assert.deepEqual(definitions({ ...files, 'MAIN.ASM': files['MAIN.ASM'].replace('say', '‸say') }), ['A.INC:1:1']);
    assert.deepEqual(definitions({ ...files, 'A.INC': files['A.INC'].replace('top', '‸top') }), ['MAIN.ASM:2:1']);
  });

  it('goes to the module that makes a name public', () =>
    assert.deepEqual(definitions(MODULES, LINKED), ['B.MAC:3:1']));

  it('tells local labels apart', () => {
    assert.deepEqual(definitions('one:\n.loop:\tjr\t.loop\ntwo:\n.loop:\tjr\t‸.loop\n'), ['MAIN.ASM:4:1']);
    assert.deepEqual(definitions('one:\n.loop:\tnop\ntwo:\n.loop:\tif 0\n\tjr\t‸.loop\n\tendif\n'), ['MAIN.ASM:4:1']);
  });

  it("finds a macro's parameter and its LOCAL names", () => {
    const macro = 'n\tequ\t1\nwait\tmacro\tn\n\tlocal\tagain\n\tmvi\ta,n\nagain:\tjnz\tagain\n\tendm\n\twait\tn\n';
    assert.deepEqual(definitions(macro.replace('a,n', 'a,‸n')), ['MAIN.ASM:2:12']);
    assert.deepEqual(definitions(macro.replace('jnz\t', 'jnz\t‸')), ['MAIN.ASM:3:8']);
  });

  it('finds a label that only a false conditional has', () => {
    assert.deepEqual(definitions('\tif\t0\n\tjmp\t‸off\noff:\tnop\n\tendif\n'), ['MAIN.ASM:3:1']);
  });
});

describe('references', () => {
  it('cross modules, and leave out a private name that is spelled the same', () => {
    assert.deepEqual(references(MODULES, LINKED), ['A.MAC:1:8', 'A.MAC:3:11', 'B.MAC:1:9', 'B.MAC:3:1']);
  });

  it('include false conditionals, macros that are never called and lines with errors', () => {
    const source = '‸n\tequ\t1\n\tif\t0\n\tdb\tn\n\tendif\nm1\tmacro\n\tdb\tN\n\tendm\n\tmvi\ta,)+n\n';
    assert.deepEqual(references(source), ['1:1', '3:5', '6:5', '8:10']);
  });

  it('leave out comments, strings and longer names', () => {
    assert.deepEqual(references("‸n\tequ\t1\t; n\nnn:\tdb\t'n',n,nn\n"), ['1:1', '2:12']);
  });

  it('include the argument of a macro, and not a parameter of the same name', () => {
    assert.deepEqual(references('‸n\tequ\t1\nm1\tmacro\tn\n\tdb\tn\n\tendm\n\tm1\tn\n'), ['1:1', '5:5']);
  });

  it('cover each module that includes the definition', () => {
    const user = '\tinclude\tN.INC\n\tcseg\n\tdb\tn\n\tend\n';
    const files = { 'A.MAC': user.replace('\tn\n', '\t‸n\n'), 'B.MAC': user, 'N.INC': 'n\tequ\t1\n' };
    assert.deepEqual(references(files, { sources: ['A.MAC', 'B.MAC'] }), ['A.MAC:3:5', 'B.MAC:3:5', 'N.INC:1:1']);
  });
});
