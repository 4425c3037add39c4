import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { DIALECTS, directives, OUTPUT_FORMATS } from '../../src/asm';
import { LIMITS } from '../../src/asm/limits';
import { MAX_RSXS } from '../../src/asm/dri-commands';
import { SEARCH_LIMITS } from '../../src/host/source-program';
import { ROOT } from '../support/shared';

/** The cells of the table rows in one section, without their code marks. */
function rowsUnder(heading) {
  const section = fs
    .readFileSync(path.join(ROOT, 'docs/assembler.md'), 'utf8')
    .split('\n## ')
    .find((each) => each.startsWith(heading));
  const rows = section
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .slice(2);
  return rows.map((row) =>
    row
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

describe("the assembler's page", () => {
  it('lists every directive', () => {
    assert.deepEqual(
      rowsUnder('Directives'),
      directives().map(({ names, description }) => [names.join(' '), description]),
    );
  });

  it('has a cell for each dialect in every row of conflicts', () => {
    const conflicts = rowsUnder('Dialects').slice(DIALECTS.length);
    assert.deepEqual(new Set(conflicts.map((cells) => cells.length)), new Set([1 + DIALECTS.length]));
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
      [...Object.values(LIMITS), MAX_RSXS, SEARCH_LIMITS.files].sort(),
    );
  });
});
