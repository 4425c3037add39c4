import assert from 'node:assert/strict';
import { readSld } from '../../../src/debug/foreign/sld';
import { readSym } from '../../../src/debug/foreign/sym';
import { finderOf, imageOf, linesOf, textFile } from './support';

function read(records, hex, sources) {
  const warnings = [];
  const lines = records.map((record) =>
    record.replace(/(\S+):(\d+) (\w+)/, (_, file, line, at) => `${file}|${line}||0|0|${parseInt(at, 16)}|T|`),
  );
  const description = readSld(textFile('one.sld', lines.join('\n')), imageOf(hex), finderOf(sources), (text) =>
    warnings.push(text),
  );
  return { lines: linesOf(description), warnings };
}

describe('an SLD file made without --fullpath', () => {
  it('tells sources of one name apart by what is on their lines', () => {
    const sources = {
      'disk/index.asm': ' xor a\n inc a',
      'screen/index.asm': '; screen\n\n cpl\n ret',
      'keys/index.asm': ' inc a\n ret',
    };
    const records = ['index.asm:1 100', 'index.asm:2 101', 'index.asm:3 102', 'index.asm:4 103', 'index.asm:1 104'];
    assert.deepEqual(read(records, 'AF 3C 2F C9 3C', sources).lines, [
      ...['100 disk/index.asm:1', '101 disk/index.asm:2', '102 screen/index.asm:3', '103 screen/index.asm:4'],
      '104 keys/index.asm:1',
    ]);
  });

  it('says so when its lines do not have the instructions of the program', () => {
    const { warnings } = read(['one.asm:1 100', 'one.asm:2 101'], 'AF C9', { 'one.asm': ' nop\n xor a\n ret' });
    assert.deepEqual(warnings, ['The lines in one.sld do not have the instructions of ONE. Is it out of date?']);
  });

  it('names a source that is not there, and gives the lines of the others', () => {
    assert.deepEqual(read(['one.asm:1 100', 'gone.asm:1 101'], 'AF C9', { 'one.asm': ' xor a' }), {
      lines: ['100 one.asm:1'],
      warnings: ['one.sld has lines in gone.asm, which cannot be found.'],
    });
  });
});

describe('a SYM file', () => {
  it('from ld80 gives its names, and not its sections', () => {
    const lines = ['0100   0d86   P  -          MAIN     main.rel', 'ADDHLA   0dc2  MAIN     main.rel'];
    assert.deepEqual(readSym(lines).symbols, [{ name: 'ADDHLA', value: 0xdc2 }]);
  });
});
