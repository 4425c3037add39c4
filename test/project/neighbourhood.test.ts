import assert from 'node:assert/strict';
import { assemble } from '../support/assemble';
import { plansFor as found } from '../support/project';

const MAIN = ' extrn print\n call print\n ret';
const PRINT = ' public print\nprint: ret';
const RSX = ' db 0,0,0,0,0,0\n jmp go\nnext: jmp 0\n ds 15\ngo: jmp next';

describe('the program that a file belongs to', () => {
  for (const [title, files, file, expected] of [
    ['is itself, among other programs', { 'a.asm': ' ret', 'b.asm': ' ret' }, 'a.asm', ['a.asm']],
    [
      'is the one that includes it, however deep',
      { 'a.z80': ' include "lib/B.INC"', 'lib/b.inc': ' include "c.z80"', 'lib/c.z80': ' ret' },
      'lib/c.z80',
      ['a.z80'],
    ],
    [
      'is any of several that include it',
      { 'a.asm': ' maclib x', 'b.asm': ' maclib x', 'x.lib': '' },
      'x.lib',
      ['a.asm', 'b.asm'],
    ],
    [
      'is not one that only mentions it in a comment',
      { 'a.asm': '; include b.asm\n ret', 'b.asm': ' ret' },
      'b.asm',
      ['b.asm'],
    ],
    ...['#include "b.asm"', '$include b.asm', '*include b.asm'].map((line) => [
      `is the one that says ${line}`,
      { 'a.asm': `${line}\n ret`, 'b.asm': ' ret' },
      'b.asm',
      ['a.asm'],
    ]),
    ...[' cseg ! extrn print', 'ext print', '  10 extrn print'].map((line) => [
      `is the one that needs it by "${line}"`,
      { 'a.asm': `${line}\n call print`, 'p.asm': PRINT },
      'p.asm',
      ['a.asm p.asm'],
    ]),
    [
      'has both of two modules whose names start alike',
      { 'a.asm': ' extrn message1,message2', 'p.asm': ' public message1', 'q.asm': ' public message2' },
      'a.asm',
      ['a.asm p.asm q.asm'],
    ],
    [
      'has a REL file that keeps six letters of a name',
      { 'a.asm': ' extrn message1', 'p.rel': assemble(' public message1\nmessage1: ret', { format: 'rel' }) },
      'a.asm',
      ['a.asm p.rel'],
    ],
    ['is none, for a library that nothing includes', { 'a.asm': ' ret', 'x.lib': 'x equ 1' }, 'x.lib', []],
    [
      'has the modules that it needs and no others',
      { 'a.asm': MAIN, 'p.asm': PRINT, 'q.asm': ' public q\nq: ret' },
      'a.asm',
      ['a.asm p.asm'],
    ],
    [
      'is the one that needs it',
      { 'a.mac': ' call print##', 'p.mac': 'print:: ret', 'z.asm': ' ret' },
      'p.mac',
      ['a.mac p.mac'],
    ],
    [
      'starts at its main module where two need each other',
      { 'z.asm': ` public t\nt:${MAIN}\n end t`, 'p.asm': ` extrn t\n${PRINT}` },
      'p.asm',
      ['z.asm p.asm'],
    ],
    [
      'is a choice where two modules offer one name',
      { 'a.asm': MAIN, 'p.asm': PRINT, 'q.asm': PRINT },
      'a.asm',
      ['a.asm p.asm', 'a.asm q.asm'],
    ],
    ['has the RSX beside it', { 'a.asm': ' ret', 'hook.asm': RSX }, 'a.asm', ['a.asm +hook.asm']],
    [
      'is, for an RSX, any program beside it',
      { 'a.asm': ' ret', 'b.asm': ' ret', 'hook.asm': RSX },
      'hook.asm',
      ['a.asm +hook.asm', 'b.asm +hook.asm'],
    ],
    [
      'is itself, if it is in a circle of includes',
      { 'a.asm': ' include b.asm', 'b.asm': ' include a.asm' },
      'a.asm',
      ['a.asm'],
    ],
    [
      'starts at the module whose first instruction has no public name',
      { 'a.asm': ' public print\n extrn quit\nprint: jmp quit', 'z.asm': ` public quit\n${MAIN}\nquit: ret` },
      'a.asm',
      ['z.asm a.asm'],
    ],
    [
      'starts at its main module whichever back end is chosen',
      {
        'a.asm': ` extrn quit\n${PRINT}`,
        'b.asm': ` extrn quit\n${PRINT}`,
        'z.asm': ` public quit\n${MAIN}\nquit: ret`,
      },
      'z.asm',
      ['z.asm a.asm', 'z.asm b.asm'],
    ],
    [
      'never has a public twice',
      { 'a.asm': ' extrn one,two', 'p.asm': ' public one\none:', 'q.asm': ' public one,two\none:\ntwo: ret' },
      'a.asm',
      ['a.asm q.asm'],
    ],
    [
      'may have a public twice in the source, if a condition takes one away',
      { 'a.asm': `${MAIN}\n public x\nx: ret`, 'p.asm': `${PRINT}\n if 0\n public x\nx: ret\n endif` },
      'a.asm',
      ['a.asm p.asm'],
    ],
    [
      'ends with the module that marks free memory',
      { 'a.asm': ` extrn free\n${MAIN}`, 'f.asm': ' public free\n db 1\nfree: ds 0', 'p.asm': PRINT },
      'a.asm',
      ['a.asm p.asm f.asm'],
    ],
    ...[
      [' EXTERN print', ' PUBLIC print\n.print ret'],
      ['XREF print', 'XDEF print\nprint: ret'],
      [' global print', ' global print\nprint: ret'],
      [' .globl print', ' GLOBAL print\n defc print = 5'],
    ].map(([needs, offers]) => [
      `is the one that needs it by "${needs}"`,
      { 'a.asm': `${needs}\n call print`, 'p.asm': offers },
      'p.asm',
      ['a.asm p.asm'],
    ]),
    [
      'has a module whose macro makes its publics',
      { 'a.mac': MAIN, 'p.mac': 'const macro value,name\nname equ value\n public name\n endm\n const 5,print' },
      'a.mac',
      ['a.mac p.mac'],
    ],
    ['may have any extension', { 'a.zsrc': MAIN, 'p.zsrc': PRINT }, 'p.zsrc', ['a.zsrc p.zsrc']],
    [
      'has the folders of its missing includes, the nearest ones',
      { 'p/s/a.asm': ' include x.inc', 'p/i/x.inc': ' include y.inc', 'j/k/y.inc': ' ret', 'far/x.inc': ' nop' },
      'p/s/a.asm',
      ['p/s/a.asm -Ip/i -Ij/k'],
    ],
    [
      'is a choice of the include folders that build and differ',
      { 'a.asm': ' include x.inc', 'p/x.inc': ' ret', 'q/x.inc': ' nop', 'r/x.inc': ' ret', 's/x.inc': ' oops 1' },
      'a.asm',
      ['a.asm -Ip', 'a.asm -Iq'],
    ],
    [
      'has no folder for an include that is never reached',
      { 'a.asm': ' if 0\n include x.inc\n endif\n ret', 'p/x.inc': '' },
      'a.asm',
      ['a.asm'],
    ],
    [
      'has no folder for a built-in library, even with errors',
      { 'a.asm': ' maclib z80\n oops 1', 'p/z80.lib': '' },
      'a.asm',
      ['a.asm'],
    ],
  ]) {
    it(title, () => assert.deepEqual(found(files, file), expected));
  }

  it('has a REL file only where there is no source', () => {
    const files = { 'a.asm': MAIN, 'p.rel': assemble(PRINT, { format: 'rel' }) };
    assert.deepEqual(found(files, 'a.asm'), ['a.asm p.rel']);
    assert.deepEqual(found({ ...files, 'p.asm': PRINT }, 'a.asm'), ['a.asm p.asm']);
  });
});
