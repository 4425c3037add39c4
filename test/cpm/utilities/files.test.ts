import assert from 'node:assert/strict';
import { crlf, prompt } from './rig';

const start = () =>
  prompt({ 'C.DAT': 'c'.repeat(20480), 'A.TXT': crlf('one\n'), 'B.TXT': 'b'.repeat(3500), '3:X.Y': 'x' });
const names = (listing) => [...listing.matchAll(/: (\w+) +\w+ +\d+k/g)].map(([, name]) => name).join();

describe('DIR with options', () => {
  it('shows sizes and attributes, sorted, with totals', () => {
    const a = start();
    a.run('set a.txt [ro sys archive=on]');
    assert.deepEqual(a.output('dir [full]').split('\n'), [
      'Directory For Drive A:  User  0',
      '',
      '    Name     Bytes   Recs   Attributes      Name     Bytes   Recs   Attributes',
      '------------ ------ ------ ------------ ------------ ------ ------ ------------',
      'A        TXT     1k      1 Sys RO Arcv  B        TXT     4k     28 Dir RW',
      'C        DAT    20k    160 Dir RW',
      '',
      'Total Bytes     =     25k  Total Records =     189  Files Found =    3',
      'Total 1k Blocks =     25   Used/Max Dir Entries For Drive A:    5/  64',
    ]);
  });

  it('chooses files by name, attribute, user and drive', () => {
    const a = start();
    a.run('set a.txt [ro]', 'set b.txt [sys]', 'pip b:z.z=a.txt');
    const chosen = {
      '[size': 'A,B,C',
      '[size,nosort]': 'C,A,B',
      '[si ro]': 'A',
      '[size rw dir]': 'C',
      '*.dat a.* [size]': 'A,C',
      '[exclude size] *.txt': 'C',
      '[size user=all]': 'A,B,C,X',
      '[size g3]': 'X',
      '[size,user=(0,3),drive=all,rw]': 'B,C,X',
      '[size drive=(a,b) ro]': 'A,Z',
    };
    for (const [tail, expected] of Object.entries(chosen)) assert.equal(names(a.output(`dir ${tail}`)), expected, tail);
    assert.equal(a.output('dir none [full]'), 'No File');
    assert.equal(a.output('dir [user=4 message]'), 'Directory For Drive A:  User  4\nNo File');
  });

  it('shows date stamps and protection', () => {
    const a = start();
    a.refuses('dir [date]', /Date stamps are off/);
    a.run('initdir a:', 'y', 'set [create=on update=on protect=on]', 'pip n=a.txt', 'set n [password=p protect=write]');
    assert.match(a.output('dir n [date]'), /\nN +1k +1 Dir RW +Write {2}07\/01\/83 12:00 {2}07\/01\/83 12:00\n/);
  });

  it('repeats its heading for the printer', () => {
    const a = prompt(Object.fromEntries(Array.from({ length: 22 }, (_, i) => [`F${i}`, ''])));
    assert.equal(a.run('dir [ff length=5]').split('\fDirectory For').length - 1, 3);
  });

  it('refuses an option that is unknown or ambiguous', () => {
    start().refuses('dir [wide]', /option WIDE is not supported/);
    start().refuses('dir [s]', /S could be any of SIZE, SYS/);
  });
});

describe('ERASE', () => {
  it('asks about each file with CONFIRM', () => {
    const a = start();
    assert.equal(a.output('era *.txt [c]', 'ny'), 'A: A       .TXT (Y/N)? n\nA: B       .TXT (Y/N)? y');
    assert.deepEqual(Object.keys(a.files()), ['C.DAT', 'A.TXT', '3:X.Y']);
  });

  it('erases the other files when one is read-only', () => {
    const a = start();
    a.run('set a.txt [ro]');
    assert.match(a.output('era *.txt', 'y'), /ERROR: A:A.TXT: read-only file/);
    assert.deepEqual(Object.keys(a.files()), ['C.DAT', 'A.TXT', '3:X.Y']);
  });

  it('asks for a password, and does not show it', () => {
    const a = start();
    a.run('set [protect=on]', 'set a.txt [password=key]');
    a.refuses('era a.txt', /wrong password/, 'no\r');
    assert.equal(a.output('era a.txt', 'key\r'), 'Password for A:A.TXT?');
    assert.equal(a.files()['A.TXT'], undefined);
  });

  it('never erases everything without asking', () => {
    const a = start();
    a.press('a:erase *.*\rn');
    assert.equal(Object.keys(a.files()).length, 4);
  });
});

describe('RENAME', () => {
  it('keeps the parts under wildcards', () => {
    const a = start();
    assert.equal(a.output('ren *.bak=*.txt'), 'A       .BAK=A       .TXT\nB       .BAK=B       .TXT');
    assert.deepEqual(Object.keys(a.files()), ['C.DAT', 'A.BAK', 'B.BAK', '3:X.Y']);
  });

  it('asks for the names, and before it replaces a file', () => {
    const a = start();
    assert.match(a.press('rename\rb.txt\ra.txt\rn'), /already exists, delete/);
    assert.equal(a.files()['B.TXT'].length, 3500);
    a.press('ren b.txt=a.txt\ry');
    assert.deepEqual([a.files()['A.TXT'], a.files()['B.TXT']], [undefined, 'one\r\n']);
  });

  it('erases nothing for a renaming that cannot be done', () => {
    const a = start();
    a.run('set [protect=on]', 'set a.txt [password=key]', 'set c.dat [ro]');
    a.refuses('ren b.txt=a.txt', /wrong password/, 'yno\r');
    a.refuses('ren b.txt=c.dat', /read-only file/);
    a.refuses('ren x.txt=*.txt', /must have a wildcard/);
    a.refuses('ren *.txt=*.txt', /has that name already/);
  });
});

describe('TYPE', () => {
  it('shows each file of a wildcard under its name', () => {
    assert.equal(prompt({ A: crlf('one\n'), B: 'two\x1ahidden' }).output('type *'), 'A:\none\n\nB:\ntwo');
  });

  it('pages when it is told to', () => {
    const files = { A: crlf('x\n'.repeat(30)) };
    assert.match(prompt(files).run('type a [page]'), /Press RETURN to Continue $/);
    assert.doesNotMatch(prompt(files, { interactive: true }).run('type a [no page]'), /Press RETURN/);
  });
});

describe('DUMP', () => {
  it('shows offsets, bytes and printable characters', () => {
    const lines = prompt({ A: 'one\r\n\x1b\xff~' }).output('dump a').split('\n');
    assert.equal(lines[0], '0000: 6F 6E 65 0D 0A 1B FF 7E 1A 1A 1A 1A 1A 1A 1A 1A  one....~........');
    assert.equal(lines.length, 8);
  });
});
