import assert from 'node:assert/strict';
import { rename } from '../../src/language/rename';
import { editing } from '../support/editing';

/** The files afterwards, or just the text if there is one. */
function renamed(files, name, request) {
  const { source, position, texts } = editing(files, request);
  const { ranges, text } = rename(source, position, name);
  for (const { file, line, column, endColumn } of ranges.toSorted((a, b) => b.column - a.column)) {
    const lines = texts[file].split('\n');
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + text + lines[line - 1].slice(endColumn - 1);
    texts[file] = lines.join('\n');
  }
  return typeof files === 'string' ? texts['MAIN.ASM'] : texts;
}

describe('rename', () => {
  it('changes each use, in a false conditional too, and nothing else', () => {
    assert.equal(
      renamed("‸old:\tdw\told,OLD\t; old\n\tdb\t'old'\n\tif\t0\n\tjmp\told\n\tendif\n", 'fresh'),
      "fresh:\tdw\tfresh,fresh\t; old\n\tdb\t'old'\n\tif\t0\n\tjmp\tfresh\n\tendif\n",
    );
  });

  it('changes the definition in the branch that is not taken', () => {
    assert.equal(
      renamed('\tif\t1\n‸n\tequ\t1\n\telse\nn\tequ\t2\n\tendif\n', 'k'),
      '\tif\t1\nk\tequ\t1\n\telse\nk\tequ\t2\n\tendif\n',
    );
  });

  it('crosses modules', () => {
    const files = { 'A.MAC': '\tcseg\n\tcall\t‸far##\n\tend\n', 'B.MAC': '\tcseg\nfar::\tret\n\tend\n' };
    assert.deepEqual(renamed(files, 'near', { sources: Object.keys(files) }), {
      'A.MAC': '\tcseg\n\tcall\tnear##\n\tend\n',
      'B.MAC': '\tcseg\nnear::\tret\n\tend\n',
    });
  });

  it('renames a macro, and a parameter wherever it is joined in', () => {
    const macro = "say\tmacro\tx\nl&x:\tdb\t'x=&X',x\n\tendm\n\tsay\t1\n";
    assert.equal(renamed(`‸${macro}`, 'tell'), macro.replaceAll('say', 'tell'));
    assert.equal(renamed(macro.replace('\tx', '\t‸x'), 'Y'), "say\tmacro\tY\nl&Y:\tdb\t'x=&Y',Y\n\tendm\n\tsay\t1\n");
  });

  it('renames one part of a name with a dot', () => {
    const source = 'one:\n.loop:\tjr\t.loop\ntwo:\n.loop:\tjr\tone.loop\n';
    const expected = 'one:\n.again:\tjr\t.again\ntwo:\n.loop:\tjr\tone.again\n';
    for (const name of ['again', '.again']) assert.equal(renamed(source.replace('.loop', '.‸loop'), name), expected);
    assert.equal(renamed(`‸${source}`, 'first'), source.replaceAll('one', 'first'));
  });

  it('renames a structure, a record and a field', () => {
    const source = '\tstruct\tpoint\nx\tbyte\ny\tbyte\n\tends\nhome\tpoint\n\tld\ta,(home+point.y)\n\tld\thl,home.x\n';
    assert.equal(renamed(source.replace('point', '‸point'), 'spot'), source.replaceAll('point', 'spot'));
    assert.equal(renamed(source.replace('home', '‸home'), 'base'), source.replaceAll('home', 'base'));
    assert.equal(renamed(source.replace('y\t', '‸y\t'), 'v'), source.replace(/\by\b/g, 'v'));
  });

  it('may change only the letter case, and works beside an error', () => {
    assert.equal(renamed('‸n:\tjmp\tn\n\tjmp\tlost\n', 'N'), 'N:\tjmp\tN\n\tjmp\tlost\n');
  });

  const simple = 'taken\tequ\t1\n‸old:\tmov\ta,b\n';
  const refused = [
    ['a name that is taken', simple, 'TAKEN', /already something named taken/],
    ['what is not a name', simple, '1 x', /starts with a letter/],
    ['a register', simple, 'psw', /reserved/],
    ['a mnemonic', simple, 'ret', /reserved/],
    ['a directive', simple, 'end', /reserved/],
    ['an operator', simple, 'shl', /reserved/],
    ['a mnemonic as the old name', '\t‸mov\ta,b\n', 'x', /no name here/],
    ['a built-in name', '\tmaclib\tsyscalls\n\tdb\t‸F_OPEN\n', 'x', /built in/],
    ['a name with no definition', '\textrn\t‸far\n\tcall\tfar\n', 'x', /No source/],
    [
      'a name that a macro joins from pieces',
      '‸msg1:\tnop\nuse\tmacro\tn\n\tlxi\th,msg&n\n\tendm\n\tuse\t1\n',
      'text1',
      /break line 3 of MAIN.ASM/,
    ],
    [
      'a name that a macro stores as text',
      "‸go:\tnop\nword\tmacro\tn\n\tdb\t'&N'\n\tdw\tn\n\tendm\n\tword\tgo\n",
      'run',
      /change the bytes/,
    ],
  ];
  for (const [what, source, name, message] of refused)
    it(`refuses ${what}`, () => assert.throws(() => renamed(source, name), message));

  it('tells apart public names that start alike, and refuses one that another module has', () => {
    const files = { 'A.MAC': '\tcseg\n‸printed::\tret\n\tend\n', 'B.MAC': '\tcseg\nprinter::\tret\n\tend\n' };
    assert.equal(renamed(files, 'shown', { sources: Object.keys(files) })['B.MAC'], files['B.MAC']);
    assert.throws(() => renamed(files, 'printer', { sources: Object.keys(files) }), /would break/);
  });
});
