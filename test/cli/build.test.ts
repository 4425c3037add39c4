import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../support/assemble';
import { cpmplus } from '../support/cli';
import { scratchFolder } from '../support/scratch';

function build(files, args) {
  const cwd = scratchFolder(files);
  return {
    ...cpmplus(['build', ...args], { cwd }),
    names: fs.readdirSync(cwd).sort(),
    read: (name) => [...fs.readFileSync(path.join(cwd, name))],
  };
}

describe('cpmplus build', () => {
  it('writes beside the source, in its letter case', () => {
    const { status, names, read } = build({ 'HI.ASM': ' ret' }, ['HI.ASM', '--listing', '--symbols']);
    assert.deepEqual([status, names, read('HI.COM')], [0, ['HI.ASM', 'HI.COM', 'HI.LST', 'HI.SYM'], [0xc9]]);
  });

  it('takes definitions and include paths, and finds a file whatever its case or separators', () => {
    const files = { 'a é.asm': ' include "SUB\\PART.INC"\n db n,flag', 'lib dir/Sub/part.inc': ' db 1' };
    const { read } = build(files, ['a é.asm', '-I', 'lib dir', '-D', 'n=2*10h', '-D', 'flag', '-o', 'out/x.com']);
    assert.deepEqual(read('out/x.com'), [1, 0x20, 0xff]);
  });

  it('links a source named for a banked BIOS as GENCPM needs it', () => {
    assert.deepEqual(
      build({ 'bnkbios3.asm': ' ret\n dseg\n ret' }, ['bnkbios3.asm']).read('bnkbios3.spr').slice(1, 3),
      [1, 1],
    );
  });

  it('writes nothing after an error, and leaves the last good output', () => {
    const { status, stderr, names, read } = build({ 'a.asm': ' jmp gone', 'a.com': 'A' }, ['a.asm', '--listing']);
    assert.match(stderr, /^a.asm:1:6: error: /);
    assert.deepEqual([status, names, read('a.com')], [2, ['a.asm', 'a.com'], [0x41]]);
  });

  for (const [what, args, pattern] of [
    ['a source that is not there', ['b.asm'], /cannot read b.asm: there is no such file/],
    ['a REL file that is not there', ['a.asm', 'b.rel'], /cannot read b.rel: there is no such file/],
    ['a source with no bytes for a HEX file', ['empty.asm', '-o', 'x.hex'], /nothing to build/],
    ['an output of no known format', ['a.asm', '-o', 'a.asm'], /must end in one of .com/],
    ['an output that is an input', ['a.rel', '-o', 'a.rel'], /would overwrite a.rel/],
    ['an output that the source includes', ['data.asm', '-o', 'data.bin'], /would overwrite data.bin/],
    ['an output that cannot be written', ['a.asm', '-o', 'a.asm/x.com'], /Cannot write/],
    ['a faulty definition', ['a.asm', '-D', 'n=1+'], /in the definition of n: expected a value/],
  ]) {
    it(`refuses ${what}`, () => {
      const files = {
        'a.asm': ' ret',
        'a.rel': assemble(' ret', { format: 'rel' }),
        'empty.asm': '',
        'data.asm': ' incbin "data.bin"',
        'data.bin': 'x',
      };
      const { status, stderr } = build(files, args);
      assert.match(stderr, pattern);
      assert.equal(status, 2);
    });
  }
});
