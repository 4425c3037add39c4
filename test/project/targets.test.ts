import assert from 'node:assert/strict';
import { buildProgram } from '../../src/host/build';
import { describeChoices } from '../../src/project';
import { assemble } from '../support/assemble';
import { plansFor, search } from '../support/project';

const VARIANT = ' org 100h\n ld a,X\n ret';
const MAIN = ' extrn print\n call print\n ret';
const PRINT = ' public print\nprint: ret';
const pasmo = (value, output) => `pasmo --equ X=${value} a.asm ${output}`;
const TWO_TARGETS = { 'a.asm': VARIANT, 'build.sh': `${pasmo(1, 'one.com')}\n${pasmo(2, 'two.com')}` };

describe('the target that a source is for', () => {
  for (const [title, files, expected, file = 'a.asm'] of [
    [
      'is a COM file before a ROM',
      { 'build.sh': `${pasmo(1, 'a.rom')}\n${pasmo(2, 'a.com')}` },
      ['a.asm -DX=2 (pasmo)'],
    ],
    [
      'may become a COM file later',
      { 'build.sh': `${pasmo(1, 'p.bin')}\n${pasmo(2, 'q.bin')}\ncp q.bin a.com` },
      ['a.asm -DX=2 (pasmo)'],
    ],
    [
      'is what a plain make builds',
      { Makefile: `all: q\np:\n\t${pasmo(1, 'a.com')}\nq:\n\t${pasmo(2, 'a.com')}` },
      ['a.asm -DX=2 (pasmo)'],
    ],
    ['is a choice where two fit', TWO_TARGETS, ['a.asm -DX=1 (pasmo)', 'a.asm -DX=2 (pasmo)']],
    [
      'is a choice where only the flags differ',
      {
        'a.asm': ' .org 100h\n .db 1\n .org 102h\n .db 1\n .end',
        'b.bat': 'tasm -80 -b -f00 a.asm p.com\ntasm -80 -b -fFF a.asm q.com',
      },
      ['a.asm (tasm -80 -b -f00)', 'a.asm (tasm -80 -b -fFF)'],
    ],
    ['is no choice where both give the same bytes', { ...TWO_TARGETS, 'a.asm': ' ret' }, ['a.asm -DX=1 (pasmo)']],
    [
      'is no choice where two files say the same',
      { 'build.sh': pasmo(1, 'a.com'), 'build.bat': pasmo(1, 'a.com') },
      ['a.asm -DX=1 (pasmo)'],
    ],
    [
      'is the plain one, where the others are its variants',
      { 'a.asm': ' ret', 'build.sh': `${pasmo(1, 'ad.com')}\npasmo a.asm a.com` },
      ['a.asm (pasmo)'],
    ],
    [
      'is found from a file that it includes',
      { 'a.asm': ' include "x.inc"', 'i/x.inc': VARIANT, Makefile: 'a.com:\n\tpasmo -I i --equ X=1 a.asm $@' },
      ['a.asm -DX=1 -Ii (pasmo)'],
      'i/x.inc',
    ],
    [
      'may be in a SUBMIT file that is kept apart',
      { 'src/p.mac': MAIN, 'src/q.mac': PRINT, 'bin/cpm/MAKE.SUB': 'L80 Q,P,P/N/E' },
      ['src/q.mac src/p.mac'],
      'src/p.mac',
    ],
    [
      "is not another project's with the same names",
      { 'p/a.asm': ' ret', 'q/a.asm': VARIANT, 'q/build.sh': pasmo(1, 'a.com') },
      ['p/a.asm'],
      'p/a.asm',
    ],
    [
      'may be built from copies in another folder',
      { Makefile: 'all:\n\tcp a.asm out\n\tcd out; pasmo --equ X=1 a.asm a.com' },
      ['a.asm -DX=1 -Iout (pasmo)'],
    ],
    [
      'has a library that is kept with the tools',
      { 'a.asm': MAIN, 'x/y/z/syslib.rel': assemble(PRINT, { format: 'rel' }), 'MAKE.SUB': 'LINK A,SYSLIB[S]' },
      ['a.asm x/y/z/syslib.rel'],
    ],
    [
      'gets the modules that its linker line does not show',
      { 'a.asm': MAIN, 'p.asm': PRINT, 'MAKE.SUB': 'RMAC A\nLINK A,MYLIB[S]' },
      ['a.asm p.asm (rmac)'],
    ],
    [
      'gets them where there is no linker line',
      { 'a.asm': MAIN, 'p.asm': PRINT, 'MAKE.SUB': 'RMAC A' },
      ['a.asm p.asm (rmac)'],
    ],
    [
      'may come from a pattern rule that no target uses',
      { Makefile: '%.com: %.asm\n\tpasmo --equ X=1 $< $@' },
      ['a.asm -DX=1 (pasmo)'],
    ],
    ['may come from a script for any source', { 'mk.bat': 'pasmo --equ X=1 %1.asm %1.com' }, ['a.asm -DX=1 (pasmo)']],
    [
      'does not come from such a script if that fails',
      { 'a.asm': 'X equ 2\n ld a,X', 'mk.bat': 'pasmo --equ X=( %1.asm %1.com' },
      ['a.asm'],
    ],
    [
      'does not come from a script for sources with another extension',
      { 'a.asm': ' org 100h\n ret', 'MC.SUB': 'A:M80 =$1/M\nA:L80 $1,$1/N/E', 'mc.bat': 'cpm m80 =%1' },
      ['a.asm'],
    ],
    [
      'may be one turn of a loop that checks its own progress',
      {
        'a.mac': MAIN,
        'p.mac': PRINT,
        'z.mac': MAIN,
        'b.bat':
          'for /r %%f in (*.mac) do (\nif not %%~nf==p (if not %%~nf==q (\ncpm32 l80 p,%%~nf,%%~nf/n/x/e\nif not exist %%~nf.hex goto :eof\n))\n)',
      },
      ['p.mac z.mac'],
      'z.mac',
    ],
    ['is no choice while every way has errors', { ...TWO_TARGETS, 'a.asm': ' oops X' }, ['a.asm -DX=1 (pasmo)']],
  ]) {
    it(title, () => assert.deepEqual(plansFor({ 'a.asm': VARIANT, ...files }, file), expected));
  }

  it('is told in one line', () => {
    const files = {
      'a.mac': `${MAIN}\n include x.inc`,
      'p.mac': PRINT,
      'i/x.inc': '',
      'MAKE.SUB': 'M80 =A\nM80 =P\nL80 A,/P:140,P,A/N/E',
    };
    assert.deepEqual(search(files, 'p.mac').lines, [
      'From MAKE.SUB, for A.com: modules a.mac, p.mac at 0140h; assembler m80. From the files nearby: include folder i.',
    ]);
    assert.deepEqual(search({ 'a.asm': ' ret' }, 'a.asm').lines, [undefined]);
  });

  it('is told with no control codes', () => {
    assert.deepEqual(search({ 'a.asm': VARIANT, 'build.sh': pasmo(1, "'\x1b[2Ja.com'") }, 'a.asm').lines, [
      'From build.sh, for ?[2Ja.com: define X=1; assembler pasmo.',
    ]);
  });

  it('is offered in rows that show only what differs', () => {
    const { plans, show } = search(
      { ...TWO_TARGETS, 'build.sh': TWO_TARGETS['build.sh'].replaceAll('pasmo', 'pasmo --equ Y=0') },
      'a.asm',
    );
    assert.deepEqual(
      describeChoices(plans, show).map(({ label, difference }) => `${label}: ${difference}`),
      ['one.com: define X=1', 'two.com: define X=2'],
    );
  });

  it('has a warning where a value would come from a command', () => {
    const [{ warnings, recipe }] = search(
      { 'a.asm': ' ret', 'build.sh': pasmo('$(date +%y)', 'a.com') },
      'a.asm',
    ).plans;
    assert.deepEqual([warnings, recipe.defines], [['build.sh defines X by a command, which is not run.'], {}]);
  });
});

describe('an included file that the build makes', () => {
  const FILES = { 'a.asm': ' include "config.inc"\n ret', 'one.inc': ' db 1', 'two.inc': ' db 2' };
  const BUILD = 'pasmo a.asm a.com';
  const BOTH = 'cp one.inc config.inc; pasmo a.asm p.com; cp two.inc config.inc; pasmo a.asm q.com';
  for (const [title, files, expected, stated] of [
    ['is the file that it copies', { 'build.sh': `cp two.inc config.inc; ${BUILD}` }, [[2]]],
    [
      'is the files that it joins',
      { Makefile: `a.com: config.inc\n\t${BUILD}\nconfig.inc: two.inc one.inc\n\tcat $^ | unix2dos >$@` },
      [[2, 1]],
    ],
    ['is the files that COPY joins', { 'b.bat': `copy /b one.inc + two.inc config.inc\n${BUILD}` }, [[1, 2]]],
    [
      'is the one that is there already',
      { 'config.inc': ' db 3', 'build.sh': `cp two.inc config.inc; ${BUILD}` },
      [[3]],
    ],
    ['is each version in turn, whichever was left there', { 'config.inc': ' db 3', 'build.sh': BOTH }, [[1], [2]]],
    ['may also be in a folder of its own', { 'i/config.inc': ' db 4', 'build.sh': BOTH }, [[1], [2], [4]]],
    [
      "is the one in the user's folder",
      { 'i/config.inc': ' db 4', 'build.sh': BOTH },
      [[4]],
      (at) => ({ includePaths: [at('i')] }),
    ],
  ]) {
    it(title, () => {
      const { plans } = search({ ...FILES, ...files }, 'a.asm', stated);
      assert.deepEqual(
        plans.map(({ recipe }) => [...buildProgram(recipe).output].slice(0, -1)),
        expected,
      );
    });
  }
});

describe('what the user states', () => {
  const LINKED = { 'a.asm': MAIN, 'p.asm': PRINT, 'q.asm': PRINT, 'MAKE.SUB': 'L80 A,/P:200,P,A/N/E' };
  for (const [title, files, stated, expected] of [
    ['picks a target', TWO_TARGETS, () => ({ target: 'TWO.COM' }), 'a.asm -DX=2 (pasmo)'],
    ['overrules a define, which settles the choice', TWO_TARGETS, () => ({ defines: { X: 3 } }), 'a.asm -DX=3 (pasmo)'],
    ['can leave the build file out', TWO_TARGETS, () => ({ buildFile: false }), 'a.asm'],
    [
      'can name the build file',
      { ...TWO_TARGETS, 'x/y/z/m.bat': 'cd ..\\..\\..\npasmo --equ X=5 a.asm' },
      (at) => ({ buildFile: at('x/y/z/m.bat') }),
      'a.asm -DX=5 (pasmo)',
    ],
    ['overrules the modules', LINKED, (at) => ({ modules: [at('q.asm')] }), 'a.asm q.asm'],
    ['overrules an address', LINKED, (at) => ({ addresses: { [at('P')]: { code: 0x300 } } }), 'a.asm p.asm@300'],
    [
      'puts its include folders first',
      { 'a.asm': ' ret', 'build.sh': 'pasmo -I i a.asm' },
      (at) => ({ includePaths: [at('j')] }),
      'a.asm -Ij -Ii (pasmo)',
    ],
  ]) {
    it(title, () => assert.deepEqual(plansFor(files, 'a.asm', stated), [expected]));
  }

  it('is refused by name where it fits nothing', () => {
    assert.throws(
      () => search(TWO_TARGETS, 'a.asm', () => ({ target: 'x' })),
      /no.* target "x" from a.asm. There are one.com, two.com/i,
    );
    assert.throws(
      () => search(LINKED, 'a.asm', (at) => ({ addresses: { [at('q.asm')]: { code: 1 } } })),
      /q.asm, which is not one of the modules: a.asm, p.asm/,
    );
    assert.throws(() => search(LINKED, 'a.asm', (at) => ({ buildFile: at('none') })), /Cannot read the build file/);
  });
});
