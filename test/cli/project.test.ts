import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { cpmplus } from '../support/cli';
import { closeAdapters, launch } from '../support/debug';
import { scratchFolder } from '../support/scratch';

const backEnd = (text) => ` public text\ntext: db '${text}$'`;
const PAINT = {
  'PAINT.ASM': ' extrn text\n lxi d,text\n mvi c,9\n jmp 5',
  'BLUE.ASM': backEnd('blue'),
  'RED.ASM': backEnd('red'),
};
const LINKED = { ...PAINT, 'MAKE.SUB': 'RMAC PAINT\nRMAC RED\nLINK BRUSH=PAINT,RED' };
const TAKEN = 'From MAKE.SUB, for BRUSH.com: modules PAINT.ASM, RED.ASM; assembler rmac.\n';

describe('the program of a file', () => {
  afterEach(closeAdapters);

  it('is built under the name that its build file gives it', () => {
    const cwd = scratchFolder(LINKED);
    const { status, stderr } = cpmplus(['build', '--project', 'RED.ASM'], { cwd });
    assert.deepEqual([status, stderr], [0, `cpmplus: ${TAKEN}`]);
    assert.equal(cpmplus(['run', 'BRUSH.COM'], { cwd }).stdout, 'red');
  });

  it('is the same for run and for the adapter', async () => {
    assert.equal(cpmplus(['run', 'RED.ASM'], { cwd: scratchFolder(LINKED) }).stdout, 'red');
    const adapter = await launch(LINKED, { program: 'RED.ASM' });
    await adapter.go('configurationDone');
    assert.equal(adapter.output, 'red');
    assert.ok(adapter.said().includes(TAKEN));
  });

  it('is listed, where several fit, with options that each pick one', () => {
    const cwd = scratchFolder(PAINT);
    const { status, stderr } = cpmplus(['build', '--project', 'PAINT.ASM'], { cwd });
    assert.deepEqual([status, fs.readdirSync(cwd).length], [2, 3]);
    const rows = stderr
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((row) => row.trim().split(/ {2,}/));
    assert.deepEqual(
      rows.map(([, text]) => text),
      ['PAINT.ASM: module BLUE.ASM', 'PAINT.ASM: module RED.ASM'],
    );
    assert.equal(cpmplus(['build', '--project', 'PAINT.ASM', ...rows[1][0].split(' ')], { cwd }).status, 0);
    assert.equal(cpmplus(['run', 'PAINT.COM'], { cwd }).stdout, 'red');
  });

  it('is refused by the adapter, where several fit, with the keys for each', async () => {
    await assert.rejects(
      launch(PAINT),
      /2 programs fit PAINT.ASM[^]*"modules":\["BLUE.ASM"\][^]*"modules":\["RED.ASM"\]/,
    );
  });

  it('has a module at an address from the command line or the launch configuration', async () => {
    const cwd = scratchFolder(PAINT);
    cpmplus(['build', 'PAINT.ASM', 'RED.ASM', '--address', 'red=140'], { cwd });
    assert.equal(fs.readFileSync(path.join(cwd, 'PAINT.COM'), 'latin1').indexOf('red'), 0x40);
    const adapter = await launch(PAINT, { modules: ['RED.ASM'], addresses: { 'RED.ASM': '0140h' }, stopOnEntry: true });
    await adapter.go('configurationDone');
    assert.equal(await adapter.number('text+0'), 0x140);
    await assert.rejects(launch(PAINT, { addresses: { 'RED.ASM': 'high' } }), /must be hexadecimal/);
    assert.match(cpmplus(['build', 'RED.ASM', '--address', 'red=10000'], { cwd }).stderr, /--address takes/);
  });

  it('may be a source with any extension, and run is given it even if another includes it', () => {
    const source = " org 100h\n lxi d,t\n mvi c,9\n jmp 5\nt: db 'hi$'";
    const cwd = scratchFolder({ 'hi.zsrc': source, 'other.asm': ' org 100h\n ret\n if 0\n include hi.zsrc\n endif' });
    assert.equal(cpmplus(['run', 'hi.zsrc'], { cwd }).stdout, 'hi');
  });
});
