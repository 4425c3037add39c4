import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ALL_DIALECTS } from '../../src/asm/dialects';
import { BDOS_CALLS } from '../../src/cpm/calls';
import { buildProgram } from '../../src/host/build';
import { instructions } from '../../src/z80/instructions';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/shared';

function checkScopes(file) {
  const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
  const { status, stdout } = spawnSync(process.execPath, [runner, file], { cwd: ROOT, encoding: 'utf8' });
  assert.equal(status, 0, stdout);
}

/** Each word, after `before` on a line of its own, must have the scope that `scopeOf` gives it. */
function checkWords(before, words, scopeOf) {
  const lines = [...new Set(words)].map(
    (word) => `${before}${word}\n${';'.padEnd(before.length)}${'^'.repeat(word.length)} ${scopeOf(word)}\n`,
  );
  checkScopes(path.join(scratchFolder({ 'a.asm': `; SYNTAX TEST "source.asm.cpm"\n${lines.join('')}` }), 'a.asm'));
}

describe('the grammar', () => {
  it('gives the scopes that scopes.asm expects', () => checkScopes(path.join(__dirname, 'scopes.asm')));

  it('knows every mnemonic of the instruction table, and tells jumps from the rest', () => {
    const spelled = (some) => some.flatMap(({ zilog, intel = zilog }) => [zilog.mnemonic, intel.mnemonic]);
    const jumps = spelled(instructions().filter(({ zilog }) => /^(J|DJNZ|CALL|RET|RST|HALT)/.test(zilog.mnemonic)));
    // Intel's "call if plus" is far rarer than Zilog's "compare".
    const isJump = (word) => word !== 'CP' && jumps.includes(word);
    checkWords('  ', spelled(instructions()), (word) =>
      isJump(word) ? 'keyword.control.jump.cpm' : 'keyword.other.mnemonic.cpm',
    );
  });

  it("knows every dialect's directives", () => {
    const names = ALL_DIALECTS.flatMap(({ directives }) => [...directives.table.names()]);
    // These are tested with their operands, in scopes.asm.
    const needsMore = /^\.?(SET|ASET|INCLUDE|INCBIN|MACLIB|TITLE|SUBTTL|PRINTX|COMMENT)$/;
    // These are far more often the names of macros.
    const isRare = /^\.?(PRINT|ABS)$/;
    const words = names.filter((name) => /^[.#]?\w/.test(name) && !needsMore.test(name) && !isRare.test(name));
    checkWords('  ', words, () => '- entity.name.function.macro.cpm entity.name.function.label.cpm');
  });

  it("finds the columns of the assembler's listing", () => {
    const file = path.resolve('A.ASM');
    const { listing } = buildProgram({ sources: [file], listing: true }, new Map([[file, ' nop\nlast: jmp 0']]));
    const row = listing.split(/\r?\n/).find((each) => each.includes('last:'));
    const expect = (text, scope) => `${';'.padEnd(row.indexOf(text))}${'^'.repeat(text.length)} ${scope}.cpm`;
    const expected = [
      expect('101', 'variable.other.constant.address'),
      expect('C3 00 00', 'constant.numeric.bytes'),
      expect('last', 'entity.name.function.label'),
      expect('jmp', 'keyword.control.jump'),
    ];
    const text = ['; SYNTAX TEST "text.listing.cpm"', row, ...expected].join('\n');
    checkScopes(path.join(scratchFolder({ 'a.lst': text }), 'a.lst'));
  });

  it('knows every BDOS call', () => {
    const names = BDOS_CALLS.map(({ name }) => name);
    checkWords('  ld c,', names, () => 'support.function.system-call.cpm');
  });
});
