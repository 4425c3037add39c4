import assert from 'node:assert/strict';
import { assemble } from '../../support/assemble';
import { cpm, launch } from '../../support/system';
import { ECHO, PRINT_A, chainingTo, printing, returning, swapping, withRsxs } from '../programs';

const program = (code) => assemble(` org 100h\n${code}`);

describe('a launched program', () => {
  for (const [way, code] of [
    ['RET', ' ret'],
    ['a jump to 0', ' jp 0'],
    ['P_TERMCPM', ' ld c,0\n call 5\n halt'],
    ['the BIOS’s BOOT', ' ld hl,(1)\n ld l,0\n jp (hl)'],
    ['a RET with data after it', ' ret\n ds 300\n db 1'],
  ]) {
    it(`ends by ${way}, with nothing printed`, () => {
      const { output, status } = launch(program(code), { files: { 'EXECST.COM': printing('no') }, interactive: true });
      assert.deepEqual([output, status], ['', 0]);
    });
  }

  it('fails with a return code from FF00h to FFFEh', () => {
    const statuses = [0, 0xfeff, 0xff00, 0xfffe].map((code) => launch(returning(code)).status);
    assert.deepEqual(statuses, [0, 0, 1, 1]);
  });

  it('finds its tail and file names in page zero', () => {
    const { output, machine } = launch(ECHO, { tail: 'b:one.txt;pw *.c', defaultDrive: 2 });
    const text = (address, length) => Buffer.from(machine.memory.peekBytes(address, length)).toString();
    assert.equal(output, ' B:ONE.TXT;PW *.C');
    assert.deepEqual([text(0x5c, 12), text(0x6c, 12)], ['\x02ONE     TXT', '\0????????C  ']);
    assert.equal(text(machine.memory.peekWord(0x51), machine.memory.peek(0x53)), 'PW');
    assert.deepEqual([machine.memory.peek(4), machine.memory.peek(0x50)], [2, 3]);
  });

  it('goes on with everything that it chains to, and takes the last status', () => {
    const files = { 'E.COM': ECHO, 'FAIL.COM': returning(0xff01), 'PROFILE.SUB': '', 'SUBMIT.COM': printing('no') };
    assert.deepEqual(launch(chainingTo('e x'), { files }).output, ' X');
    const { output, status } = launch(chainingTo('e x!fail'), { files });
    assert.deepEqual([output, status], [' X\r\nA>fail\r\r\n', 1]);
    assert.equal(launch(chainingTo('user 1')).status, 0);
  });

  it('fails if it chains to a program that is not there', () => {
    const { output, status } = launch(chainingTo('missing x'));
    assert.deepEqual([output, status], ['MISSING?\r\n', 1]);
  });

  it('may fill 60K', () => {
    const image = new Uint8Array(60 * 1024);
    image.set(printing('big'));
    assert.equal(launch(image).output, 'big');
  });

  it('may be a PRL file, or have RSXs', () => {
    const prl = assemble(` cseg\n lxi d,text\n mvi c,9\n jmp 5\ntext: db 'prl$'\n end`, { format: 'prl' });
    assert.equal(launch(prl, { name: 'A.PRL' }).output, 'prl');
    assert.equal(launch(withRsxs(PRINT_A, swapping('ONE', 'a', 'b'))).output, 'b');
  });

  it('is refused before anything runs, with the reason', () => {
    const refusal = (image, tail, message) =>
      assert.throws(() => cpm().system.launch({ name: 'X.COM', image, tail }), { forUser: true, message });
    refusal(new Uint8Array(61441), '', /X\.COM .* 61441 bytes.* 61440/);
    refusal(new Uint8Array(0), '', /empty/);
    refusal(ECHO, 'x'.repeat(127), /127 characters.* 126/);
    refusal(ECHO, 'é', /ASCII/);
    refusal(withRsxs(PRINT_A, swapping('ONE', 'a', 'b')).subarray(0, 400), '', /RSX \w+ runs past the end/);
  });
});
