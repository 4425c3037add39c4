import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { MAX_ROWS } from '../../src/dap/requests/memory';
import { MAX_EXPRESSION_LENGTH } from '../../src/debug/expressions/parser';
import { HISTORY_BYTES } from '../../src/debug/history/checkpoints';
import { FORMATS } from '../../src/debug/inspect/query';
import { CHECK_BUDGET } from '../../src/debug/monitors/check-budget';
import { CLOCK_HZ } from '../../src/machine/timing';
import { closeAdapters, debug } from '../support/debug';
import { ROOT } from '../support/shared';

const page = fs.readFileSync(path.join(ROOT, 'docs/debugging.md'), 'utf8');

/** The cells of the table whose first heading is `title`. */
function table(title) {
  const [, , ...rows] = new RegExp(`^\\| ${title} .*\\n(?:\\|.*\\n)+`, 'm').exec(page)[0].trim().split('\n');
  return rows.map((row) => row.split('|').slice(1, -1).map((cell) => cell.trim())); // prettier-ignore
}

describe('the page on finding bugs', () => {
  it('has the budget of the slow checks as it is', () => {
    const text = fs.readFileSync(path.join(ROOT, 'docs/finding-bugs.md'), 'utf8');
    assert.ok(text.includes(`budget: ${CHECK_BUDGET / CLOCK_HZ} seconds`));
  });
});

describe('the debugging page', () => {
  afterEach(closeAdapters);

  it('lists every format, and the limits as they are', () => {
    assert.deepEqual(
      table('Format'),
      Object.entries(FORMATS).map(([name, { meaning }]) => [`\`${name}\``, meaning]),
    );
    const limits = [`${HISTORY_BYTES >> 20} MB`];
    const counts = [MAX_EXPRESSION_LENGTH, MAX_ROWS].map((count) => count.toLocaleString('en'));
    for (const limit of [...limits, ...counts]) assert.ok(page.includes(` ${limit}`), limit);
  });

  it('shows only scopes that exist and expressions that work', async () => {
    const session = await debug(
      ' struct job\nnext word 0\n ends\n org 100h\nstart: ld b,0\n.loop: djnz .loop\n ret\ncount: dw 0\nfirst job',
    );
    assert.deepEqual(
      table('Scope').map(([name]) => name),
      (await session.open()).items.map(({ name }) => name),
    );
    const examples = table('Write').flatMap(([cell]) => cell.split('`').filter((_, index) => index % 2));
    for (const example of examples) assert.match(await session.show(example), /^(0x)?[\dA-F]+/, example);
  });
});
