import assert from 'node:assert/strict';
import { BIOS_BASE, PageZero } from '../../../src/cpm/layout';
import { memoryDisk } from '../../support/disks';
import { LINE_READER, crlf, keyReader, program, prompt } from './rig';

const batch = (text, files = {}) => prompt({ 'S.SUB': crlf(text), 'L.COM': LINE_READER, ...files });
const residue = ({ machine: { memory } }) => [
  memory.peekWord(PageZero.BdosAddress),
  ...memory.peekBytes(BIOS_BASE, 99),
];

describe('SUBMIT', () => {
  it('puts in parameters, dollar signs and carets', () => {
    assert.equal(batch('; $0 $1+$2 $$ $3x ^^\n').output('submit s one two'), 'A>; S ONE+TWO $ x ^');
  });

  it('runs each command after a prompt, and splits lines at !', () => {
    const output = batch('type a!type a\nb:\n3:\n;here\n', { A: 'text' }).run('submit s');
    assert.equal(output, 'submit s\n\nA>type a\ntext\nA>type a\ntext\nA>b:\nB>3:\n3B>;here\n3B>');
  });

  it('runs a .SUB file by its name, from the drive where it was found', () => {
    const a = batch(';$1\n');
    assert.match(a.run('setdef a: [order=(com,sub)]', 'b:', 's x'), /B>;X\nB>$/);
  });

  it('runs PROFILE.SUB at a cold start', () => {
    assert.equal(prompt({ 'PROFILE.SUB': 'pip b:=profile.sub' }).files(1)['PROFILE.SUB'], 'pip b:=profile.sub');
  });

  it('reads a file that was saved on the host', () => {
    const utf16 = `\xff\xfe${Buffer.from(';a\r\n;b\r\n', 'utf16le').toString('latin1')}`;
    for (const text of [';a\n;b', '\xef\xbb\xbf;a\r\n;b\r\n', ';a\r;b\r', utf16]) {
      assert.equal(prompt({ 'S.SUB': text }).output('submit s'), 'A>;a\nA>;b');
    }
  });

  it('gives a program the lines that start with <, and then the keyboard', () => {
    const output = batch('l\n<a^Z$1!\nl\n;end\n').run('submit s x', 'typed');
    assert.equal(output, 'submit s x\n\nA>l\na^ZX!\n[a\x1aX!]\nA>l\ntyped\n[typed]\nA>;end\nA>');
  });

  const readers = {
    C_READ: ['ld c,1 | call bdos', 'a[a]b[b].'],
    'C_RAWIO, waiting': ['ld c,6 | ld e,0fdh | call bdos'],
    'C_RAWIO, polling': ['ld c,6 | ld e,0ffh | call bdos | or a | jr z,next'],
    "the BIOS's CONIN": ['ld a,9 | call bios'],
    S_BIOS: ['ld a,3 | ld (80h),a | ld de,80h | ld c,50 | call bdos'],
    'status, in the mode where it is always true': [
      'ld de,200h | ld c,109 | call bdos | ld a,6 | call bios | or a | ret z | ld a,9 | call bios',
    ],
  };
  for (const [name, [read, expected = '[a][b]']] of Object.entries(readers)) {
    it(`gives input to a program that reads with ${name}`, () => {
      assert.equal(
        batch('k\n<ab.\n', { 'K.COM': keyReader(read) })
          .output('submit s')
          .split('\n')[1],
        expected,
      );
    });
  }

  it('lets a check for Ctrl-C see the keyboard, and not eat the input', () => {
    const check = 'ld a,6 | call bios | or a | ld a,9 | call nz,bios';
    const files = { 'K.COM': keyReader(`${check} | ${check} | ${check} | ld a,9 | call bios`) };
    assert.match(batch('k\n<ab.\n', files).output('submit s'), /\[a\]\[b\]/);
    const waits = program(
      'wait: ld a,6 | call bios | or a | jr z,wait | ld a,9 | call bios | call putc | ld c,1 | jp bdos',
    );
    assert.match(batch('k\n<f\n', { 'K.COM': waits }).output('submit s', 't'), /\ntf\n/);
  });

  it('warns of input that the program did not read', () => {
    const output = batch('l\n<0123456789ab\n<more\n;end\n').output('submit s');
    assert.equal(output, 'A>l\n0123456789\n[0123456789]\nA>WARNING: PROGRAM INPUT IGNORED\n;end');
  });

  it('nests, and goes on with the outer file', () => {
    const output = batch('submit t 1\n<outer\n;back\n', { 'T.SUB': ';in $1\nl\n' }).output('submit s');
    assert.equal(output, 'A>submit t 1\n\nA>;in 1\nA>l\nouter\n[outer]\nA>;back');
  });

  it('runs the rest of its own command line afterwards', () => {
    assert.equal(batch(';a\n;b\n', { A: 'text' }).output('submit s!type a'), 'A>;a\nA>;b\nA>type a\ntext');
  });

  it('skips a line that starts with : after a failure', () => {
    assert.doesNotMatch(batch('pip b:=none\n:type a\n', { A: 'text' }).output('submit s'), /text/);
    assert.match(batch('pip b:=a\n:type a\n', { A: 'text' }).output('submit s'), /text/);
  });

  it('leaves no file, RSX or patch behind', () => {
    const a = batch('submit t\nl\n<^C\n', { 'T.SUB': 'l\n<x\n' });
    const [files, before] = [a.files(), residue(a)];
    a.run('submit s', 'date');
    assert.deepEqual([a.files(), residue(a)], [files, before]);
  });

  it('repeats for ever in the same memory, until Ctrl-C', () => {
    const a = batch('l\n<x\nsubmit s\n');
    a.machine.keys.script(Buffer.from('submit s\r'));
    let output = '';
    while (output.split('[x]').length < 150 && !output.includes('ERROR')) {
      a.machine.run(a.machine.cpu.cycles + 500_000);
      output += a.machine.screen.takeOutput();
    }
    assert.doesNotMatch(output, /ERROR/);
    a.system.console.heldKey.value = 3;
    a.type();
    assert.ok(a.system.atPrompt);
    assert.deepEqual(Object.keys(a.files()), ['S.SUB', 'L.COM']);
  });

  it('stops a file that nests itself without end', () => {
    const a = prompt({}, { disks: [memoryDisk({ 'S.SUB': 'submit s\n;back\n' }, 'z80pack-hd')] });
    assert.match(a.run('submit s'), /nested too deeply/);
    assert.deepEqual(Object.keys(a.files()), ['S.SUB']);
  });

  it('does not page, and pages again afterwards', () => {
    const a = prompt({ 'S.SUB': 'type a\n;\n', A: crlf('x\n'.repeat(40)) }, { interactive: true });
    assert.doesNotMatch(a.run('submit s'), /Press RETURN/);
    assert.match(a.run('type a'), /Press RETURN/);
  });

  it('goes on in the same way, and so does PUT, from a state saved in the middle', () => {
    const a = batch(`put file log [system]\n${';padding\n'.repeat(30)}l\n<one\nl\n<two\n`);
    a.machine.keys.script(Buffer.from('submit s\r'));
    let output = '';
    while (output.split(';padding').length < 20 || !a.machine.canSave) {
      a.machine.run(a.machine.cpu.cycles + 1);
      output += a.machine.screen.takeOutput();
    }
    const state = a.machine.save();
    const runOn = () => (a.type(), [a.files(), a.machine.cpu.cycles]);
    const first = runOn();
    assert.match(a.files().LOG, /\[one\].*\[two\]/s);
    a.machine.restore(state);
    assert.doesNotMatch(a.files().LOG, /one/);
    assert.deepEqual(runOn(), first);
  });

  it('says what is wrong before it runs anything', () => {
    const a = batch('era l.com\nmac x $pz\n', { 'T.SUB': `;${'x'.repeat(240)}`, 'U.SUB': ';ok' });
    a.refuses('submit s', /Line 2 has \$p/);
    a.refuses('submit t', /Line 1 has a command of more than 231/);
    a.refuses('submit none', /A:NONE.SUB was not found/);
    a.run('set a:[ro]');
    a.refuses('submit u', /read-only disk.*SETDEF \[TEMPORARY/);
    assert.match(a.run('setdef [temporary=b:]', 'submit u'), /A>;ok/);
  });
});
