import assert from 'node:assert/strict';
import { ScbField } from '../../../src/cpm/scb';
import { memoryDisk } from '../../support/disks';
import { program, prompt } from './rig';

const HELLO = ' org 100h\n maclib outer\nstart: mvi e,letter\n mvi c,C_WRITE\n jmp 5\n end\n';
const LIBRARIES = { 'OUTER.LIB': ' maclib syscalls\n maclib inner\n', 'INNER.LIB': "letter equ '!'\n" };
const MODULES = {
  'M.ASM': ' extrn show\n jmp show\n end\n',
  'N.ASM': " public show,letter\nshow: lda letter\n mov e,a\n mvi c,2\n jmp 5\n dseg\nletter: db 'n'\n end\n",
};

/** An RSX that prints `letter` in place of a p for C_WRITE. */
const rsxSource = (letter) => ` db 0,0,0,0,0,0\n jmp go\nnext: jmp 0\n dw 0\n db 0ffh,0,'SWAP    ',0,0,0
go: mov a,c\n cpi 2\n jnz next\n mov a,e\n cpi 'p'\n jnz next\n mvi e,'${letter}'\n jmp next\n end\n`;

describe('MAC and HEXCOM', () => {
  it('make a program that runs, with libraries from the drive and built in', () => {
    const a = prompt({ 'HI.ASM': HELLO, ...LIBRARIES });
    assert.equal(a.output('mac hi'), '0107\nEND OF ASSEMBLY');
    assert.equal(a.files()['HI.HEX'], ':070100001E210E02C30500E1\r\n:0000000000\r\n');
    assert.match(a.files()['HI.PRN'], /0100 +1E 21.*mvi e,letter/);
    assert.match(a.files()['HI.SYM'], /0100 START/);
    assert.equal(
      a.output('hexcom hi'),
      'FIRST ADDRESS 0100\nLAST  ADDRESS 0106\nBYTES READ    0007\nRECORDS WRITTEN 01',
    );
    assert.equal(a.output('hi'), '!');
  });

  it('take each file from, and send it to, the place that the options name', () => {
    const a = prompt({}, { disks: [memoryDisk(LIBRARIES), memoryDisk({ 'HI.ASM': HELLO })] });
    assert.match(a.output('mac hi $ab la hb pp sx'), /0100 START/);
    assert.match(a.heard.printer, /mvi e,letter/);
    assert.deepEqual(Object.keys({ ...a.files(), ...a.files(1) }), ['OUTER.LIB', 'INNER.LIB', 'HI.ASM', 'HI.HEX']);
    assert.match(a.output('mac b:hi $la px +s'), /mvi e,letter.*0100 START/s);
  });

  it('say where an error is, and keep the last good HEX file', () => {
    const a = prompt({ 'E.ASM': ' nop\n mvi a,zz\n', 'E.HEX': 'old' });
    a.refuses('mac e $pz', /A:E.ASM has errors/);
    assert.match(a.output('mac e'), /^A:E.ASM:2:8: error: "zz" is not defined/);
  });

  it('refuse options and files that they cannot use', () => {
    const a = prompt({ 'HI.ASM': HELLO, 'BAD.HEX': ':0100000000FE\r\n' });
    a.refuses('mac hi $+m', /option \+M is not supported/);
    a.refuses('mac hi $rz', /option RZ is not supported/);
    a.refuses('mac none', /A:NONE.ASM was not found/);
    a.refuses('hexcom bad', /A:BAD.HEX: line 1 has a wrong checksum/);
  });
});

describe('RMAC and LINK', () => {
  function assembled() {
    const a = prompt(MODULES);
    a.run('rmac m $pz sz', 'rmac n $pz sz');
    return a;
  }

  it('make a program from several modules', () => {
    const a = assembled();
    assert.deepEqual(a.output('link m,n').split('\n'), [
      'SHOW     0103   LETTER   010C',
      '',
      'ABSOLUTE     0000',
      'CODE SIZE    000C (0100-010B)',
      'DATA SIZE    0001 (010C-010C)',
      'COMMON SIZE  0000',
    ]);
    assert.match(a.files()['M.SYM'], /0103 SHOW/);
    assert.equal(a.output('m'), 'n');
  });

  it('heed the switches', () => {
    const a = assembled();
    assert.match(a.output('link x=m,n[s,d4000,nr,$ob]'), /DATA SIZE +0001 \(4000-4000\)/);
    assert.equal(a.output('link b:y[op,nl,nr]=m,n'), '');
    a.run('link', 'b:z[b,$sz]=m,&', 'n');
    assert.deepEqual(Object.keys(a.files(1)), ['X.COM', 'Y.PRL', 'Z.SPR']);
  });

  it('list names that start with ? only for Q', () => {
    const a = prompt({ 'Q.ASM': ' public ?own,open\n?own: nop\nopen: ret\n end\n' });
    assert.doesNotMatch(a.run('rmac q', 'link q') + a.files()['Q.SYM'], /\?OWN/);
    assert.match(a.run('link q[q]') + a.files()['Q.SYM'], /\?OWN.*\?OWN/s);
  });

  it('write nothing if a name is missing or a switch is not supported', () => {
    const a = assembled();
    assert.match(a.output('link m'), /"SHOW" is external/);
    a.refuses('link m', /A:M.COM was not written/);
    a.refuses('link m,n[gshow]', /switch GSHOW is not supported/);
    a.refuses('link m(n)', /Overlays/);
  });
});

describe('GENCOM', () => {
  function start() {
    const a = prompt({ 'P.COM': program("ld a,'p' | jp putc"), 'R.ASM': rsxSource('r'), 'S.ASM': rsxSource('s') });
    a.run('rmac r', 'link r.rsx=r[op]', 'rmac s', 'link s.rsx=s[op]');
    return a;
  }

  it('attaches an RSX, replaces it, and takes it off', () => {
    const a = start();
    const plain = a.files()['P.COM'];
    assert.equal(a.output('gencom p r'), 'GENCOM completed.');
    assert.equal(a.output('p'), 'r');
    assert.match(a.run('pip r.rsx=s.rsx', 'gencom p r', 'p'), /R replaces.*A>p\ns\n/s);
    a.run('gencom p');
    assert.equal(a.files()['P.COM'], plain);
  });

  it('makes a program of RSXs alone, which serve the next one', () => {
    const a = start();
    assert.match(a.run('gencom r [null]', 'r', 'p'), /A>p\nr\n/);
  });

  it('sets bytes of the SCB when the program loads, and keeps those settings', () => {
    const a = start();
    a.run('gencom p [scb=(1a,27), scb=(6,55)]', 'gencom p r [scb=(1a,30)]');
    assert.equal(a.output('p'), 'r');
    assert.deepEqual([a.system.scb.byte(ScbField.ConsoleWidth), a.system.scb.byte(ScbField.UserFlags)], [0x30, 0x55]);
  });

  it('leaves the program alone if anything is wrong', () => {
    const a = start();
    a.refuses('gencom p', /no header or RSXs/);
    a.refuses('gencom p r none', /A:NONE.RSX was not found/);
    a.refuses('gencom p r.asm', /A:R.ASM: it is not a page-relocatable file/);
    a.refuses('gencom p [scb=(70,1)]', /must be an offset in the SCB/);
    a.refuses('gencom p [strip]', /option STRIP is not supported/);
  });
});
