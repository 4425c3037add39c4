import assert from 'node:assert/strict';
import { ScbField } from '../../../src/cpm/scb';
import { filesOn } from '../../support/disks';
import { shell } from '../../support/system';
import { printing } from '../programs';

const LINES = Array.from({ length: 9 }, (_, index) => `${index}\r\n`).join('');

/** What a command prints, between its own line and the next prompt. */
function answer(line, files = {}) {
  const { type, system } = shell({ files: { 'A.TXT': 'a', 'B.TXT': 'b', ...files } });
  system.programs.clear();
  return type(`${line}\r`).slice(line.length + '\r\r\n'.length, -'\r\nA>'.length);
}

describe('the built-in commands', () => {
  for (const [line, program] of [
    ['DIR [FULL]', 'DIR'],
    ['DIRSYS *.*[SIZE]', 'DIR'],
    ['TYPE', 'TYPE'],
    ['TYPE *.TXT', 'TYPE'],
    ['ERA A.TXT [C]', 'ERASE'],
    ['REN A.TXT=B.TXT', 'RENAME'],
    ['REN *.X=*.TXT', 'RENAME'],
  ]) {
    it(`leave ${line} to ${program}.COM`, () => {
      assert.equal(answer(line, { [`${program}.COM`]: printing('ran') }), 'ran');
      assert.equal(answer(line), `${program.padEnd(8)} COM required`);
    });
  }

  for (const [line, word] of [
    ['DIR A.TXT,B', 'B'],
    ['DIR .TXT', '.TXT'],
    ['DIR 123456789', '123456789'],
    ['TYPE 5:A.TXT', '5:A.TXT'],
    ['ERA A.TXT B.TXT', 'B.TXT'],
    ['REN A:Z=B:A.TXT', 'B:A.TXT'],
    ['USER X', 'X'],
    ['A16:', 'A16:'],
    ['A.TXT', 'A.TXT'],
    ['A:USER 1', 'USER'],
  ]) {
    it(`answer ${line} with ${word}?`, () => assert.equal(answer(line), `${word}?`));
  }

  it('give the usual error for a drive that is not there, and keep the prompt', () => {
    for (const line of ['P:', 'DIR P:', 'TYPE P:X']) assert.match(answer(line), /Error On P: Invalid Drive/);
  });

  it('never rename a file to no name', () => {
    const { type, disks } = shell({ files: { X: 'x' } });
    type('REN =X\r');
    assert.deepEqual(Object.keys(filesOn(disks[0])), ['X']);
  });

  it('fit DIR to the width of the console', () => {
    const { type, system } = shell({ files: { A: '', B: '', C: '' } });
    system.scb.setByte(ScbField.ConsoleWidth, 39);
    assert.equal(type('DIR\r'), 'DIR\r\r\nA: A            : B            \r\nA: C            \r\nA>');
  });

  it('show a person a page at a time, until Ctrl-C', () => {
    const { type, system } = shell({ files: { L: LINES }, interactive: true });
    system.scb.setByte(ScbField.PageLength, 5);
    const pause = '\r\r\n\r\nPress RETURN to Continue ';
    assert.equal(type('TYPE L\r'), `TYPE L\r\r\n0\r\n1\r\n2${pause}`);
    assert.equal(type(' '), ` \r\n3\r\n4\r\n5\r\n6${pause}`);
    assert.equal(type('\x03'), '\r\nA>');
  });

  it('stop typing a long file at Ctrl-C, and not at another key', () => {
    const typed = (key) => {
      const { type, machine } = shell({ files: { L: LINES.repeat(100) } });
      machine.keys.script(Buffer.from('TYPE L\r'));
      machine.run(machine.cpu.cycles + 20_000);
      machine.keys.press(key);
      return type();
    };
    assert.ok(typed('\x03').length < 400);
    assert.ok(typed('k').includes(LINES.repeat(100)));
  });
});
