import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { cpmplus } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const call = (number, setUp = '') => ` ${setUp}\n mvi c,${number}\n call 5\n`;
const HELLO = `${call(9, 'lxi d,text')} ret\ntext: db 'Hi',13,10,'$'`;
const ECHO_LINE = `loop:${call(1)} cpi 13\n jnz loop\n ret`;
const PRINT_TAIL = ` lxi h,81h\nloop: mov a,m\n ora a\n rz\n push h\n${call(2, 'mov e,a')} pop h\n inx h\n jmp loop`;

function run(source, args = [], { input = '', files = {} } = {}) {
  const cwd = scratchFolder({ 'P.ASM': source, ...files });
  const read = (name) => fs.readFileSync(path.join(cwd, name), 'latin1');
  return { ...cpmplus(['run', 'P.ASM', ...args], { cwd, input }), cwd, read };
}

function assertEnds({ status, stderr }, expectedStatus, message) {
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /^\s+at /m);
  assert.equal(status, expectedStatus);
}

describe('cpmplus run', () => {
  it("prints only the program's bytes, and leaves no file behind", () => {
    const { status, stdout, stderr, cwd } = run(HELLO);
    assert.deepEqual([status, stdout, stderr, fs.readdirSync(cwd)], [0, 'Hi\r\n', '', ['P.ASM']]);
  });

  it('runs a .COM file from a path with spaces and accents', () => {
    const cwd = scratchFolder({ 'año 83/h.asm': HELLO });
    assert.equal(cpmplus(['build', 'año 83/h.asm'], { cwd }).status, 0);
    assert.equal(cpmplus(['run', 'año 83/h.com', '--drive', 'B=año 83'], { cwd }).stdout, 'Hi\r\n');
  });

  it('links the modules beside a program that define its externals', () => {
    const files = { 'SAY.ASM': ` public say\n cseg\nsay:${HELLO}\n end` };
    assert.equal(run(' extrn say\n cseg\nstart: jmp say\n end start', [], { files }).stdout, 'Hi\r\n');
  });

  it('passes the tail as the CCP would', () => {
    assert.equal(run(PRINT_TAIL, ['--', 'b:x.txt', '--speed']).stdout, ' B:X.TXT --SPEED');
  });

  it('types stdin', () => assert.equal(run(ECHO_LINE, [], { input: 'abc\nmore' }).stdout, 'abc\r'));

  it('exits with 1 after a failing return code', () => {
    const codes = ['0feffh', '0ff00h', '0fffeh'].map((code) => run(`${call(108, `lxi d,${code}`)} ret`).status);
    assert.deepEqual(codes, [0, 1, 1]);
  });

  it('exits with 3 when the program cannot go on, and says why', () => {
    assertEnds(run(ECHO_LINE, [], { input: 'ab' }), 3, /Input ended/);
    assertEnds(run(`loop:${call(11)} ora a\n jz loop\n ret`), 3, /Input ended/);
    assertEnds(run(' mvi a,1\n hlt'), 3, /halted at 0102h/);
    assertEnds(run('loop: jmp loop', ['--max-cycles', '1000000']), 3, /after 1000000 T-states/);
  });

  it('exits with 2 after a wrong call, and says why', () => {
    assertEnds(run(' mvi q,1'), 2, /^P\.ASM:1:6: error: /);
    for (const [args, message] of [
      [['--drive', 'Q=.'], /A to P/],
      [['--drive', 'A=missing'], /missing/],
      [['--drive', 'A=.', '--drive', 'a=.'], /A: is named twice/],
      [['--speed', 'slow'], /max, real/],
      [['--clock', 'noon'], /"noon" is not a time/],
      [['--max-cycles', '-1'], /whole number/],
      [['--aux-in', 'missing.txt'], /Cannot read .*missing\.txt/],
      [['--list', 'no/folder.txt'], /Cannot write .*folder\.txt/],
      [['--colour'], /unknown option/],
    ]) {
      assertEnds(run(HELLO, args), 2, message);
    }
    const cwd = scratchFolder({ 'BIG.COM': Buffer.alloc(200_000), 'NOTES.TXT': '' });
    assertEnds(cpmplus(['run', 'NONE.COM'], { cwd }), 2, /Cannot read NONE\.COM/);
    assertEnds(cpmplus(['run', 'BIG.COM'], { cwd }), 2, /too large/);
    assertEnds(cpmplus(['run', 'NOTES.TXT'], { cwd }), 2, /neither a source nor a \.COM/);
  });

  it('connects the printer and the serial line to files', () => {
    const source = `loop:${call(3)} cpi 1ah\n rz\n push psw\n${call(5, 'mov e,a')} pop psw\n inr a\n${call(4, 'mov e,a')} jmp loop`;
    const { read } = run(source, ['--aux-in', 'in', '--aux-out', 'out', '--list', 'list'], { files: { in: 'HAL' } });
    assert.deepEqual([read('list'), read('out')], ['HAL', 'IBM']);
  });

  it('starts the clock where it is told', () => {
    const source = `${call(105, 'lxi d,time')}${call(111, 'lxi d,block')} ret\nblock: dw time,4\ntime: ds 4`;
    assert.equal(run(source, ['--clock', '1978-01-02T13:45:00']).stdout, '\x02\x00\x13\x45');
  });

  it('translates for an ANSI terminal when told which terminal the program expects', () => {
    const source = HELLO.replace("'Hi'", "27,'jHi',27,'k'");
    assert.equal(run(source).stdout, '\x1bjHi\x1bk\r\n');
    assert.equal(run(source, ['--terminal', 'executive']).stdout, '\x1b[0;7mHi\r\x1b[0m\n');
  });
});

describe('cpmplus shell', () => {
  it('starts on the first drive named, and exits when input ends at the prompt', () => {
    const cwd = scratchFolder({ 'one,two/A.TXT': 'text' });
    const { status, stdout } = cpmplus(['shell', '--drive', 'C=one,two,ro'], { cwd, input: 'type a.txt\nera a.txt\n' });
    assert.match(stdout, /^\s*C>type a\.txt\r\r\ntext[^]*C>$/);
    assert.deepEqual([status, fs.readdirSync(path.join(cwd, 'one,two'))], [0, ['A.TXT']]);
  });
});
