import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { DIALECTS, directives, OUTPUT_FORMATS } from '../../src/asm';
import { DIALECT } from '../../src/asm/dialects';
import { COMMON_DIRECTIVES } from '../../src/asm/directives';
import { LIMITS } from '../../src/asm/limits';
import { MAX_RSXS } from '../../src/asm/dri-commands';
import { ROOT } from '../support/shared';

/** The cells of the table rows in one section, without their code marks. */
function rowsUnder(heading, page = 'assembler') {
  const section = fs
    .readFileSync(path.join(ROOT, `docs/${page}.md`), 'utf8')
    .split('\n## ')
    .find((each) => each.startsWith(heading));
  const rows = section
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .slice(2);
  return rows.map((row) =>
    row
      .replaceAll('`', '')
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('\\|', '|')),
  );
}

describe("the assembler's page", () => {
  it('lists every directive', () => {
    assert.deepEqual(
      rowsUnder('Directives'),
      directives().map(({ names, description }) => [names.join(' '), description]),
    );
  });

  it('lists every output format', () => {
    assert.deepEqual(
      rowsUnder('Addresses')
        .flatMap(([names]) => names.split(', '))
        .sort(),
      OUTPUT_FORMATS.map((each) => `.${each}`).sort(),
    );
  });

  it('states every limit', () => {
    assert.deepEqual(
      rowsUnder('Limits')
        .map(([limit]) => Number(limit))
        .sort(),
      [...Object.values(LIMITS), MAX_RSXS].sort(),
    );
  });
});

describe('the page on dialects', () => {
  it('lists every dialect', () => {
    assert.deepEqual(
      rowsUnder('# Dialects', 'dialects').map(([name]) => name),
      DIALECTS,
    );
  });

  for (const name of ['tasm', 'sjasmplus', 'z88dk', 'zmac']) {
    it(`lists the directives that ${name} adds`, () => {
      const isCommon = ({ names: [first], run }) => COMMON_DIRECTIVES.find(first)?.run === run;
      const added = DIALECT[name].directives.table.all().filter((each) => !isCommon(each));
      assert.deepEqual(
        rowsUnder(`\`${name}\``, 'dialects'),
        added.map(({ names, description }) => [names.join(' '), description]),
      );
    });
  }
});
