import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { hostReader } from '../../src/host/build-files';
import { readBuildFile } from '../../src/project/build-files';
import { START, UNKNOWN } from '../../src/project/build-files/reading';
import { buildFileKind } from '../../src/project/file-kinds';
import { scratchFolder } from '../support/scratch';

/** Each command, after a `~` for each detour and the folder that it is run in. */
function commandsOf(name, text, files = {}) {
  const folder = scratchFolder({ 'a.asm': '', 'b.asm': '', 'src/c.asm': '', [name]: text, ...files });
  const before = fs.readdirSync(folder);
  const { commands } = readBuildFile(path.join(folder, name), buildFileKind(name), hostReader());
  assert.deepEqual(fs.readdirSync(folder), before);
  return commands.map(({ words, folder: where, detours }) => {
    const prefix = '~'.repeat(detours) + (where === folder ? '' : `${path.relative(folder, where)}: `);
    return prefix + words.join(' ').replaceAll(UNKNOWN, '?').replaceAll(START, '^');
  });
}

function reads(name, cases) {
  for (const [title, text, expected, files] of cases)
    it(title, () => assert.deepEqual(commandsOf(name, text, files), expected));
}

describe('a Makefile', () => {
  reads('Makefile', [
    [
      'has variables of each flavour',
      'A = $(B)\nC := $(B)\nB = 1\nB ?= 2\nB += 3\nx:\n\tas $(A) ${B} -$(C)-',
      ['as 1 3 1 3 --'],
    ],
    [
      'has automatic variables',
      'o/x.com: a.asm src/c.asm | o\n\tas $< $^ $@ $(@F) $(@D) $*',
      ['as a.asm a.asm src/c.asm o/x.com x.com o o/x'],
    ],
    ['has comments and long lines', 'A = 1 \\\n  2 # 3\nx: ; as $(A) \\\n 4', ['as 1 2 4']],
    [
      'makes prerequisites first, through a chain of pattern rules',
      'all: a.com\n%.com: %.rel\n\tln $<\n%.rel: %.asm\n\tas $*',
      ['as a', 'ln a.rel'],
    ],
    ['takes the pattern rule whose source is there', 'all: a.com\n%.com: %.z80\n\tone\n%.com: %.asm\n\ttwo', ['two']],
    ['has suffix rules', '.SUFFIXES: .asm .com\n.asm.com:\n\tas $<\nall: b.com', ['as b.asm']],
    [
      'has static pattern rules',
      'S = a.asm b.asm\nO = $(S:.asm=.rel)\nall: $(O)\n$(O): %.rel: %.asm\n\tas $<',
      ['as a.asm', 'as b.asm'],
    ],
    ['finds sources through VPATH', 'VPATH = src\nall: c.com\n%.com: %.asm\n\tas $<', ['as src/c.asm']],
    ['reads goals other than the first as detours', 'one:\n\tas 1\ntwo:\n\tas 2', ['as 1', '~as 2']],
    ['may name its default goal', '.DEFAULT_GOAL := two\none:\n\tas 1\ntwo:\n\tas 2', ['as 2', '~as 1']],
    [
      "hands a target's variables to its prerequisites",
      'F = 1\nx:\n\tas $(F)\ndebug: F += 2\ndebug: x',
      ['as 1', '~as 1 2'],
    ],
    [
      'has conditionals',
      'T ?= vt\nifeq ($(T),adm)\nF=1\nelse ifeq "$(T)" "vt"\n ifndef G\nF=2\n endif\nelse\nF=3\nendif\nx:\nifdef F\n\tas $(F)\nendif',
      ['as 2'],
    ],
    [
      'includes others',
      'D = src\ninclude $(D)/rules.mk\n-include none.mk\nall: a.com',
      ['as a.asm'],
      { 'src/rules.mk': '%.com: %.asm\n\tas $<' },
    ],
    [
      'has functions on names',
      'S = $(wildcard *.asm src/*.asm)\nx:\n\tas $(patsubst %.asm,%.o,$(notdir $(filter-out b.%,$(S)))) $(addprefix -I,$(dir $(lastword $(S)))) $(subst a,b,$(or $(N),aa))',
      ['as a.o c.o -Isrc/ bb'],
    ],
    [
      'writes its own rules',
      'define rule\n$(1).com:\n\tas -D$(1) $$@\nendef\nall: p.com q.com\n$(foreach each,p q,$(eval $(call rule,$(each))))',
      ['as -Dp p.com', 'as -Dq q.com'],
    ],
    [
      'does not run $(shell)',
      'V := $(shell touch made)\nx:\n\tas -DV=$(V) `touch made` $(shell basename src/c.asm .asm)',
      ['as -DV=? ? c'],
    ],
    ['starts each line of a recipe in its own folder', 'x:\n\t@cd src && as 1\n\t-as 2', ['src: as 1', 'as 2']],
    [
      'runs make again with other variables',
      'T = 1\nall:\n\t$(MAKE) T=2 x\n\t$(MAKE) -C src T=3\nx:\n\tas $(T)',
      ['as 2', 'src: as 3 c.asm', '~as 1'],
      { 'src/Makefile': 'T = 0\ny:\n\tas $(T) $(wildcard *.asm)' },
    ],
    ['may be indented with spaces', 'x: a.asm\n    as --equ A=1 a.asm', ['as --equ A=1 a.asm']],
    ['may have the paths of Windows', 'x: C:\\t\\y\n\t..\\t\\as.exe src\\c.asm', ['..\\t\\as.exe src\\c.asm']],
    [
      'does not feed a pattern rule its own source',
      'all: src/c.asm\n%.asm:: ../src/%.asm\n\tcp $<',
      ['cp src/../src/c.asm'],
    ],
    ['drops a circular prerequisite, as make does', 'p: q\n\tas p\nq: p\n\tas q', ['as q', 'as p']],
  ]);
});

describe('a shell script', () => {
  reads('build.sh', [
    [
      'has variables, quotes and defaults',
      'A="x y"; export B=${1:-two}\nas $A "$A"\'$A\' $B # no',
      ['as x y x y$A two'],
    ],
    [
      'has loops over files',
      'for f in *.asm; do\n as $f ${f%.asm}.com >log 2>&1\ndone',
      ['as a.asm a.com', 'as b.asm b.com'],
    ],
    [
      'goes to its own folder',
      'cd "$(dirname "$0")/src" || exit 1\nas 1\n(cd ..; as 2)\nas 3',
      ['~src: exit 1', 'src: as 1', 'as 2', 'src: as 3'],
    ],
    [
      'reads the branch not taken as a detour',
      'F=1\nif [ "$1" = debug ]; then F=2; as $F\nelse as 3; fi\nas $F',
      ['~as 2', 'as 3', 'as 1'],
    ],
    ['has case', 'case "$1" in\n a|b) as 1;;\n *) as 2 ;;\nesac', ['~as 1', 'as 2']],
    ['has functions and arrays', 'F=(-x -y)\nb() {\n as "${F[@]}" "$@"\n}\nb 1 2', ['as -x -y 1 2']],
    ['skips a here-document', 'cat <<EOF >x\nas 1\nEOF\nas 2', ['as 2']],
    ['follows the scripts that it runs', '. ./env.sh\n./one.sh $V', ['as 7'], { 'env.sh': 'V=7', 'one.sh': 'as $1' }],
  ]);
});

describe('a batch file', () => {
  reads('build.bat', [
    [
      'has variables in any letter case',
      '@echo off\r\nset "N=a"\r\nrem as 0\r\nas %n%.asm ^\r\n "x y" >log || exit /b',
      ['as a.asm x y'],
    ],
    ['has loops', 'for %%f in (*.asm) do (\n as %%f %%~nf.com\n)', ['as a.asm a.com', 'as b.asm b.com']],
    ['calls labels', 'call :one a\ncall :one b\ngoto :eof\n:one\nas %1\nexit /b', ['as a', 'as b']],
    ['changes folder', 'pushd %~dp0src && as 1 & popd\nas 2', ['src: as 1', 'as 2']],
    ['has IF and ELSE', 'if "%1"=="" (\n set F=1\n) else (\n set F=2\n)\nif exist a.asm as %F%', ['as 1']],
    ['reads a GOTO not taken as a detour', 'if "%1"=="d" goto d\nas 1\ngoto end\n:d\nas 2\n:end', ['as 1', '~as 2']],
    ['ends a loop of GOTOs', ':top\nas 1\ngoto top', ['as 1']],
    ['follows the files that it calls', 'call env\nas %V%', ['as 7'], { 'ENV.BAT': 'set V=7' }],
  ]);
});

describe('a SUBMIT file', () => {
  reads('MAKE.SUB', [
    [
      'has comments, dollars and several commands a line',
      '; no\r\nRMAC A $$PZ ! RMAC B ; no\r\n:LINK A\r\n\x1aM80',
      ['RMAC A $PZ', 'RMAC B', 'LINK A'],
    ],
    [
      "gives a program's input after <",
      'M80\n<=A\n<=B\nL80\n</P:100,A\n<B,A/N/E\nERA',
      ['M80 =A', 'M80 =B', 'L80 ,/P:100,A,B,A/N/E', 'ERA'],
    ],
    ['gives it under XSUB', 'XSUB\nL80 A\nB\nA/N/E\nDIR', ['XSUB', 'L80 A,B,A/N/E', 'DIR']],
    ['continues a line of LINK', 'LINK A,&\n<B', ['LINK A,B']],
    ['does not follow itself', 'M80 =A\nSUBMIT MAKE', ['M80 =A']],
    ['follows another', 'SUBMIT ONE A', ['M80 =A'], { 'ONE.SUB': 'M80 =$1' }],
  ]);
});
