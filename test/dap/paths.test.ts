import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Paths } from '../../src/dap/paths';
import { scratchFolder } from '../support/scratch';

function windows(links = {}) {
  const realPath = (file) => {
    if (links[file.toLowerCase()]) return links[file.toLowerCase()];
    throw new Error('ENOENT');
  };
  return new Paths({ platform: 'win32', realPath });
}

describe('path identity', () => {
  for (const spelling of [
    'c:\\Work\\Grüße\\hello.asm',
    'C:/Work/Grüße/HELLO.ASM',
    'C:\\Work\\lib\\..\\Grüße\\.\\HELLO.ASM',
    '\\\\?\\C:\\Work\\Grüße\\HELLO.ASM',
    'file:///c%3A/Work/Gr%C3%BC%C3%9Fe/HELLO.ASM',
  ]) {
    it(`on Windows, knows ${spelling}`, () => {
      const paths = windows();
      assert.equal(paths.key(spelling), paths.key('C:\\Work\\Grüße\\HELLO.ASM'));
    });
  }

  it('on Windows, keeps drives and shares apart and follows junctions', () => {
    const paths = windows({ 'c:\\link': 'D:\\src' });
    assert.notEqual(paths.key('C:\\src\\A.ASM'), paths.key('D:\\src\\A.ASM'));
    assert.notEqual(paths.key('\\\\one\\src\\A.ASM'), paths.key('\\\\two\\src\\A.ASM'));
    assert.equal(paths.key('C:\\Link\\A.ASM'), paths.key('d:/src/a.asm'));
  });

  it('answers the client in its own spelling', () => {
    const paths = windows();
    paths.remember('c:\\work\\Hello.asm');
    assert.equal(paths.forClient('C:\\WORK\\HELLO.ASM'), 'c:\\work\\Hello.asm');
  });

  it('on Linux, keeps letter case apart and takes backslashes as separators', () => {
    const paths = new Paths({ platform: 'linux', realPath: () => assert.fail() });
    assert.notEqual(paths.key('/src/a.asm'), paths.key('/src/A.ASM'));
    assert.equal(paths.resolve('..\\lib\\io.asm', '/src/main'), '/src/lib/io.asm');
  });

  it('follows a real symbolic link', () => {
    const folder = scratchFolder({ 'real/A.ASM': '' });
    fs.symlinkSync(path.join(folder, 'real'), path.join(folder, 'link'), 'junction');
    const paths = new Paths();
    assert.equal(paths.key(path.join(folder, 'link/A.ASM')), paths.key(path.join(folder, 'real/A.ASM')));
  });
});
