import assert from 'node:assert/strict';
import { Bdos } from '../../src/cpm/calls';
import snippets from '../../syntaxes/snippets.json';
import { tryAssemble } from '../support/assemble';

/** Assembles a snippet as the editor inserts it, with whatever names it uses and does not define. */
function assemble(body) {
  const text = body.map((line) => line.replace(/\$\{\d:([^}]*)\}|\$0/g, '$1').replace('\\$', '$$'));
  const used = body.join('\n').match(/(?<=[,\t]\$\{\d:)[a-z]+/g) ?? [];
  const lines = [...used.filter((name) => name !== 'value').map((name) => `${name} equ 200h`), ...text];
  const { diagnostics, output } = tryAssemble([...lines, 'nop'].map((line) => ` ${line}\n`).join(''));
  assert.deepEqual(diagnostics, []);
  // Dialects differ on whether a DS at the end is in the file.
  return Buffer.from(output)
    .toString('hex')
    .replace(/(00)+$/, '');
}

describe('the snippets', () => {
  for (const [name, { body }] of Object.entries(snippets)) {
    if (name.endsWith('(Zilog)')) continue;
    const twin = snippets[name.replace('(Intel)', '(Zilog)')];
    it(`"${name}" assembles, to the same bytes in both sets of mnemonics`, () => {
      assert.deepEqual(assemble(body), assemble(twin.body));
    });
  }

  it('name each BDOS call by its right number', () => {
    const calls = Object.values(snippets).flatMap(({ body }) => [...body.join('\n').matchAll(/c,(\d+)\s+; (\w+)/g)]);
    assert.ok(calls.length > 0);
    for (const [, number, name] of calls) assert.equal(Number(number), Bdos[name], name);
  });
});
