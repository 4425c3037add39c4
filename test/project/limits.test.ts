import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { hostReader } from '../../src/host/build-files';
import { readBuildFile } from '../../src/project/build-files';
import { ReadingLimit } from '../../src/project/build-files/reading';
import { READING_LIMITS, SEARCH_LIMITS } from '../../src/project/limits';
import { productsOf } from '../../src/project/products';
import { search } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { seeded } from '../support/seeded';
import { ROOT } from '../support/shared';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const doubling = (make) => times(60, (index) => make(`V${index + 1}`, `V${index}`)).join('\n');

describe('a build file that would never end', () => {
  for (const [title, name, text, reason] of [
    ['includes itself', 'Makefile', 'include Makefile', /includes that are circular/],
    ['has a variable that refers to itself', 'Makefile', 'A = $(B)\nB = $(A)\nx: $(A)', /variables that are circular/],
    [
      'doubles a simple variable',
      'Makefile',
      `V0 := x\n${doubling((a, b) => `${a} := $(${b})$(${b})`)}`,
      /more than 8 MB/,
    ],
    [
      'doubles a recursive variable',
      'Makefile',
      `${doubling((a, b) => `${a} = $(${b})$(${b})`)}\nx: $(V60)`,
      /200000 steps/,
    ],
    ['evaluates itself', 'Makefile', 'A = $$(eval $$(A))\n$(eval $(A))', /circular/],
    [
      'has too long a chain of targets',
      'Makefile',
      times(200, (index) => `t${index}: t${index + 1}`).join('\n'),
      /prerequisites that are circular/,
    ],
    ['calls itself', 'build.sh', 'f() { f; f; }; f', /calls that are circular/],
    ['sources itself', 'build.sh', '. ./build.sh', /circular/],
    ['nests loops', 'build.sh', `${'for a in 1 2 3 4; do '.repeat(20)} A=1 ${'; done'.repeat(20)}`, /200000 steps/],
    ['calls its own label', 'build.bat', ':a\ncall :a', /circular/],
    ['doubles a variable', 'build.bat', `set V0=x\n${doubling((a, b) => `set ${a}=%${b}%%${b}%`)}`, /more than 8 MB/],
    ['has too many commands', 'A.SUB', 'DIR\n'.repeat(6000), /more than 5000 commands/],
    ['is huge', 'Makefile', '#\n'.repeat(200_000), /more than 256 KB/],
  ]) {
    it(`is left out, with the reason, if it ${title} (${name})`, () => {
      const { plans, warnings } = search({ 'a.asm': ' ret', [name]: text }, 'a.asm');
      assert.equal(plans.length, 1);
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], new RegExp(`^${name} was not used: it has `));
      assert.match(warnings[0], reason);
    });
  }
});

describe('the search for a program', () => {
  it('says when it has passed its limit of files', () => {
    const files = Object.fromEntries(times(SEARCH_LIMITS.files, (index) => [`m${index}.asm`, ' ret']));
    assert.deepEqual(search(files, 'm0.asm').warnings, []);
    assert.match(
      search({ ...files, 'z.asm': ' ret' }, 'm0.asm').warnings[0],
      /^Only the 300 sources nearest to m0.asm/,
    );
  });

  it('says when there are more sets of modules than it offers', () => {
    const modules = times(40, (index) => [`m${index}.asm`, ` public n${index >> 1}\nn${index >> 1}: db ${index}`]);
    const { plans, warnings } = search(
      { 'a.asm': ` extrn ${times(20, (index) => `n${index}`)}\n ret`, ...Object.fromEntries(modules) },
      'a.asm',
    );
    assert.equal(plans.length, SEARCH_LIMITS.choices);
    assert.match(warnings[0], /more ways than were tried/);
  });

  it('has its limits on its page', () => {
    const page = fs.readFileSync(path.join(ROOT, 'docs/projects.md'), 'utf8').split('## Limits')[1];
    const stated = [...page.matchAll(/^\| ([\d,]+)( [KM]B)? /gm)].map(
      ([, number, unit]) => number.replaceAll(',', '') * ({ ' KB': 1 << 10, ' MB': 1 << 20 }[unit] ?? 1),
    );
    assert.deepEqual(stated.sort(), [...Object.values(SEARCH_LIMITS), ...Object.values(READING_LIMITS)].sort());
  });
});

const COMMON = [
  ...'cat copy make unix2dos pasmo tasm m80 l80 link rmac z80asm zmac ld80 zxcc mload gencom cp ren p2bin asl zas cpmplus build cd'.split(
    ' ',
  ),
  ...'a a.asm a.rel a.com b *.asm -o -D -I -b --equ /P: /N /E [L ] = , . .. / \\ " \' ( ) : ; & | < > % $ * ? 100 __proto__'.split(
    ' ',
  ),
  ...['\n', '\n', '\n', '\t', '\0', '\ue000', '\ue001'],
];
const VOCABULARY = {
  make: '$( ${ } $@ $< $* := += ?= != :: A $(A) %.com %.asm .asm.com ifeq ifdef else endif define endef include vpath # $(call $(eval $(foreach $(subst $(word $(wordlist $(shell $(if $(and $(wildcard $(join',
  shell:
    '$( ${ { } ` $A A= $1 $@ ${A%* ${A/ ${A:- if then elif else fi for in do done case esac ;; && || [ [[ ]] ! -z << # f() f function test . shift',
  batch:
    '%A% %1 %~n1 %%f %~dp0 !A! set A= if not exist defined == else for in do goto call :a :eof ^ && || pushd popd shift /f exit',
  submit: '$1 $$ ! xsub submit',
};

describe('any text', () => {
  for (const [kind, own] of Object.entries(VOCABULARY)) {
    it(`is read as ${kind}, or meets a limit`, function () {
      this.timeout(0);
      const folder = scratchFolder({ 'a.asm': ' ret', 'b.asm': ' ret' });
      const file = path.join(folder, 'f');
      const piece = fc.tuple(
        fc.constantFrom(...COMMON, ...own.split(' '), ...own.split(' ')),
        fc.constantFrom('', ' ', ' '),
      );
      const texts = fc.array(piece, { maxLength: 60, size: 'max' }).map((pieces) => pieces.flat().join(''));
      const property = fc.property(texts, fc.constantFrom('', 'x:\n\t'), (text, start) => {
        try {
          const products = productsOf(readBuildFile(file, kind, hostReader(new Map([[file, start + text]]))));
          for (const { recipe } of products)
            assert.ok(
              recipe.sources.length > 0 && recipe.sources.every((each) => each === file || fs.existsSync(each)),
            );
        } catch (error) {
          if (!(error instanceof ReadingLimit)) throw error;
        }
      });
      fc.assert(property, seeded(400));
    });
  }
});
