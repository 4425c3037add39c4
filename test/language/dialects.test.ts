import assert from 'node:assert/strict';
import { completionAt } from '../../src/language/completion';
import { hoverAt } from '../../src/language/hover/hover';
import { outlineOf } from '../../src/language/outline';
import { problemsOf } from '../../src/language/problems';
import { rename } from '../../src/language/rename';
import { definitionsAt } from '../../src/language/symbols';
import { editing, places } from '../support/editing';

const at = (dialect, ...lines) => editing(lines.join('\n'), { dialect });
const hover = ({ source, position }) => hoverAt(source, position).sections.join('\n');
const renamed = ({ source, position }) => places(rename(source, position, 'fresh').ranges).map((each) => each.slice(9));
const offered = ({ source, position }) => completionAt(source, position).suggestions.map(({ label }) => label);

describe('a name that stands for text', () => {
  const DEFINES = ['#define SIZE 10+20', '#define SAY(text) ld de,text \\ call print'];
  const tasm = (...lines) => at('tasm', ...DEFINES, ...lines, 'print ret', 'hi .db 0');

  it('shows its text, and at a call what the line becomes', () => {
    assert.match(hover(tasm(' ld a,SI‸ZE')), /SIZE\*\*: stands for[^]*10\+20/);
    assert.match(hover(tasm(' S‸AY(hi)')), /6 bytes[^]*ld de,hi \\ call print/);
  });

  it('leads to its definition', () => {
    const { source, position } = tasm(' ld a,SI‸ZE');
    assert.deepEqual(places(definitionsAt(source, position)), ['MAIN.ASM:1:9']);
  });

  it('is renamed, in conditionals too', () => {
    assert.deepEqual(renamed(tasm('#ifdef SIZE', ' ld a,SI‸ZE', '#endif')), ['1:9', '3:8', '4:7']);
  });

  it('does not move the names after it, or in its arguments', () => {
    assert.deepEqual(renamed(tasm(' .dw SIZE,h‸i', ' SAY(hi)')), ['3:11', '4:6', '6:1']);
  });

  it('has the names in its text renamed, and its parameters', () => {
    assert.deepEqual(renamed(tasm(' call pr‸int', ' SAY(hi)')), ['2:37', '3:7', '5:1']);
    assert.deepEqual(renamed(at('tasm', '#define F(a‸rg) ld a,arg', '#defcont \\ ld b,arg', ' F(1)')), [
      '1:11',
      '1:21',
      '2:17',
    ]);
  });

  it('is in the outline and among the operands', () => {
    assert.deepEqual(
      outlineOf(tasm().source).map(({ text }) => text),
      ['SIZE', 'SAY', 'print', 'hi'],
    );
    assert.ok(offered(tasm(' ld a,‸')).includes('SIZE'));
  });
});

describe('the editor in each dialect', () => {
  it("offers the dialect's directives as its users write them", () => {
    const tasm = offered(at('tasm', ' nop', ' ‸'));
    assert.deepEqual(
      ['.fill', '#ifdef', '.addinstr', 'savebin'].map((word) => tasm.includes(word)),
      [true, true, false, false],
    );
    assert.ok(offered(at('sjasmplus', ' nop', ' ‸')).includes('savebin'));
    assert.ok(offered(at('zmac', ' ld a,b', ' ‸')).includes('mvi'));
  });

  it("explains a directive and a number by the dialect's own meaning", () => {
    assert.match(hover(at('z88dk', ' de‸fc one = 1')), /Defines constants/);
    assert.match(hover(at('tasm', ' .db @1‸7')), /\b15\b/);
  });

  it('shows what a fake instruction makes', () => {
    assert.match(hover(at('sjasmplus', ' s‸ub hl,de')), /3 bytes[^]*OR A[^]*SBC HL,DE/);
  });

  it("renames z88dk's dotted label without its dot", () => {
    assert.deepEqual(renamed(at('z88dk', '.again djnz ag‸ain', ' defc far = again')), ['1:2', '1:13', '2:13']);
  });

  it('renames a label that is spelled like a mnemonic', () => {
    assert.deepEqual(renamed(at('sjasmplus', ' call pu‸sh', 'push inc hl', ' push bc')), ['1:7', '2:1']);
  });

  it('finds the blocks of its conditionals and loops', () => {
    const { source } = at('sjasmplus', ' ifused x', ' while 0', ' nop', ' endw', ' endif');
    assert.deepEqual(
      source.blocks.map(({ kind, first, last }) => [kind, first, last]),
      [
        ['branch', 1, 5],
        ['macro', 2, 4],
      ],
    );
  });
});

describe('an .inc file in another language', () => {
  for (const [language, text] of [
    ['PHP', '<?php\n$title = "x";\n'],
    ['Pascal', 'const\n  Size = 10;\nprocedure Go;\nbegin\nend;\n'],
    ['Pascal', '{$IFDEF FPC}\n{$MODE DELPHI}\n{$ENDIF}\n'],
    ['C', '#include <stdio.h>\nstatic const int n = 1;\n'],
  ]) {
    it(`in ${language} gets a note and no errors`, () => {
      const { diagnostics, notes } = problemsOf(editing({ 'A.INC': text }).program);
      assert.deepEqual(diagnostics, []);
      assert.match(notes.get('A.INC'), new RegExp(`looks like ${language},`));
    });
  }
});
