import assert from 'node:assert/strict';
import { completionAt } from '../../src/language/completion';
import { editing } from '../support/editing';

function suggestions(files, beside) {
  const { source, position } = editing(files);
  return completionAt(source, position, beside).suggestions;
}

const labels = (files, beside) => suggestions(files, beside).map(({ label }) => label);
const named = (files, name) => suggestions(files).find(({ label }) => label === name);

/** Which of some words are offered. */
const among = (files, words) =>
  words
    .split(' ')
    .filter((word) => labels(files).includes(word))
    .join(' ');

describe('completion of an operation', () => {
  const WORDS = 'mvi ld ldir dsbc db defb .z80 proc';

  it("offers the mnemonics and directives of the file's dialect", () => {
    assert.equal(among('; dialect: dri\n\t‸', WORDS), 'mvi db');
    assert.equal(among('\tmaclib\tz80\n\tmov\ta,b\n\t‸', WORDS), 'mvi ldir dsbc db');
    assert.equal(among('\t.z80\nhere:\t‸', WORDS), 'ld ldir db defb .z80');
    assert.equal(among('; dialect: zilog\n\tnop : ‸', WORDS), 'ld ldir db defb .z80 proc');
  });

  it('offers both sets until the file shows which it is in', () => {
    assert.equal(among('\torg\t100h\n\t‸', 'mvi ld'), 'mvi ld');
  });

  it('offers macros', () => assert.equal(named('say\tmacro\tx\n\tendm\n\ts‸', 'say').detail, 'macro x'));

  it("follows the user's letter case and spacing", () => {
    assert.equal(named('\tMOV A,B\n\t‸', 'MVI').suffix, ' ');
    assert.equal(named('\tMOV\tA,B\n\tm‸', 'mvi').suffix, '\t');
    assert.equal(named('\tmov\ta,b\n\t‸', 'ret').suffix, '');
  });

  it('says what a mnemonic does', () => {
    assert.match(named('\tmov\ta,b\n\t‸', 'dad').documentation(), /DAD B.*Add BC to HL · 1 byte, 11 T-states/);
  });

  it('replaces the whole of what has been typed', () => {
    const { source, position } = editing('\t.z80\n\t.ra‸');
    assert.deepEqual(completionAt(source, position).range, { file: 'MAIN.ASM', line: 2, column: 2, endColumn: 5 });
  });
});

describe('completion of an operand', () => {
  it('offers only the registers that fit', () => {
    assert.deepEqual(labels('n\tequ\t1\n\tmov\ta,b\n\tpush\t‸').sort(), ['b', 'd', 'h', 'psw']);
    assert.deepEqual(labels('\tld\ta,b\n\tadd\tix,‸'), ['bc', 'de', 'ix', 'sp']);
    assert.deepEqual(labels('n\tequ\t1\n\tld\ta,(‸'), ['bc', 'de', 'hl', 'ix', 'iy', 'n']);
    assert.deepEqual(labels('top:\tld\ta,b\n\tjr\t‸'), ['nz', 'z', 'nc', 'c', 'top']);
  });

  it('offers the symbols of included files, and those further down', () => {
    const files = { 'MAIN.ASM': '\tinclude\tA.INC\n\tlxi\th,1+‸\nlater:\n', 'A.INC': 'n\tequ\t7\n' };
    assert.deepEqual(labels(files), ['n', 'later']);
    assert.equal(named(files, 'n').detail, 'constant 7 (07h)');
  });

  it("offers the local labels of this routine, and a macro's parameters inside it", () => {
    assert.deepEqual(labels('one:\n.x:\tld\ta,b\ntwo:\n.y:\tdjnz\t‸'), ['one', 'two', '.y']);
    assert.deepEqual(labels('m1\tmacro\tp1\n\tdb\t‸\n\tendm\n'), ['p1']);
  });

  it('offers system calls first where C is loaded, with the line that defines them', () => {
    const [first] = suggestions('; Title\n\nn\tequ\t1\n\tmvi\tc,‸');
    assert.equal(first.label, 'P_TERMCPM');
    assert.deepEqual(first.needs, { line: 3, text: '\tmaclib\tsyscalls' });
    assert.match(first.documentation(), /BDOS function 0/);
    assert.equal(named('\tmaclib\tsyscalls\n\tld\tc,‸', 'F_OPEN').needs, undefined);
  });

  it('offers them elsewhere only once they are defined or asked for', () => {
    assert.equal(among('\tjmp\tf‸', 'F_OPEN'), '');
    assert.equal(among('\tdb\tf_‸', 'F_OPEN'), 'F_OPEN');
    assert.equal(among('\tmaclib\tsyscalls\n\tdb\tf‸', 'F_OPEN'), 'F_OPEN');
  });

  it('offers files and built-in libraries to include', () => {
    assert.equal(among('\tmaclib\t‸', 'syscalls z80'), 'syscalls z80');
    assert.deepEqual(
      labels('\tincbin\t"‸', () => ['MAIN.ASM', 'A.INC']),
      ['A.INC'],
    );
  });
});

describe('snippets', () => {
  const bodies = (files, name) =>
    suggestions(files).flatMap(({ label, snippet }) => (label === name && snippet?.text) || []);

  it("come in the file's mnemonics, or in both while that is open", () => {
    assert.match(bodies('\tld\ta,b\nhere:\t‸', 'print').join('|'), /^ld\tde,[^|]*$/);
    assert.equal(bodies('\t‸', 'print').length, 2);
  });

  it('are not offered for a label or an operand, nor with a label of their own after one', () => {
    for (const line of ['fcb‸', '\tlxi\td,fcb‸', 'here:\tfcb‸'])
      assert.deepEqual(bodies(`\tnop\n${line}`, 'fcb'), [], line);
    assert.equal(bodies('\tnop\n\tfcb‸', 'fcb').length, 1);
  });

  it('start a new file from the first column', () => assert.deepEqual(labels('; New\np‸'), ['program', 'program']));
});

describe('completion elsewhere', () => {
  it('offers the labels that are missing, in the first column', () => {
    assert.deepEqual(labels('\tjmp\tdone\nd‸'), ['done']);
  });

  it('offers nothing in a comment, a string, a number or a declaration', () => {
    for (const line of ['\tnop\t; ‸', ';n‸', "\tdb\t'a ‸", '\tdb\t0d‸', '\textrn\t‸', '\ttitle\tn‸'])
      assert.deepEqual(labels(`n\tequ\t1\n${line}`), [], line);
  });
});
