import assert from 'node:assert/strict';
import { problemsOf } from '../../src/language/problems';
import { quickFixesOn } from '../../src/language/quick-fixes';
import { editing } from '../support/editing';

/** The titles of the fixes, and the text after the first. Each of them must leave no problem. */
function fix(text, request) {
  const fixes = quickFixesOn(editing(text, request).source, 1, Infinity);
  const results = fixes.map(({ range: { line, column, endColumn }, text: added }) => {
    const lines = text.split('\n');
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + added + lines[line - 1].slice(endColumn - 1);
    return lines.join('\n');
  });
  for (const result of results) assert.deepEqual(problemsOf(editing(result, request).program).diagnostics, [], result);
  return { titles: fixes.map(({ title }) => title), fixed: results[0] };
}

describe('a name that is not defined', () => {
  it('is reported once, however often it is used', () => {
    const { diagnostics } = problemsOf(editing('\tmvi\ta,lost\n\tlxi\th,lost\n\tjmp\tgone\n').program);
    assert.deepEqual(
      diagnostics.map(({ line }) => line),
      [1, 3],
    );
  });

  it("can be made a constant, under the file's first comment and in its style", () => {
    assert.equal(fix('; Mine.\n\tMVI\tA,WIDTH\n').fixed, '; Mine.\nWIDTH\tEQU\t0\n\tMVI\tA,WIDTH\n');
    assert.equal(fix('  ld a,width\n', { dialect: 'tasm' }).fixed, 'width .equ 0\n  ld a,width\n');
  });

  it('is likeliest a routine in a call, and a variable in a load', () => {
    assert.equal(
      fix('\tcall\twork\n\tmov\ta,b\n\tret\n\tend\n').fixed,
      '\tcall\twork\n\tmov\ta,b\n\tret\n\nwork:\tret\n\tend\n',
    );
    assert.equal(fix('\tld\ta,(count)\n\tret\n').titles[0], 'Define count as a variable');
  });

  it('can be changed to the name that was meant', () => {
    assert.equal(fix('total:\tlda\ttotla\n').fixed, 'total:\tlda\ttotal\n');
  });

  it('can come from a built-in library', () => {
    assert.deepEqual(fix('\tmvi\tc,F_OPEN\n').titles, ['Add MACLIB SYSCALLS']);
  });

  for (const dialect of ['m80', 'zilog', 'sjasmplus', 'z88dk', 'zmac']) {
    it(`is defined in a way that ${dialect} takes`, () =>
      assert.equal(fix('\tld\thl,n\n\tret\n', { dialect }).titles.length, 2));
  }
});
