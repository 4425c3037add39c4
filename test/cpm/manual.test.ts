import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { DEVICES } from '../../src/cpm/bios/devices';
import { BDOS_CALLS, BIOS_CALLS } from '../../src/cpm/calls';
import { BDOS_BASE, BIOS_BASE, LOADER_BASE, SCB_BASE, TPA_BASE } from '../../src/cpm/layout';
import { hex4 } from '../../src/z80/hex';
import { ROOT } from '../support/shared';

/** The rows of the first table in a section of the page, below its heading row. */
function table(heading) {
  const section = fs.readFileSync(path.join(ROOT, 'docs/system.md'), 'utf8').split(`\n## ${heading}`)[1];
  const rows = /(^\|.*\r?\n)+/m.exec(section)[0].trim().split('\n').slice(2);
  return rows.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

describe('docs/system.md', () => {
  for (const [heading, calls] of [
    ['BDOS calls', BDOS_CALLS],
    ['BIOS entries', BIOS_CALLS],
  ]) {
    it(`lists the ${heading} of the call table`, () => {
      const registers = (values) => values.map(({ register }) => register).join(', ');
      const row = (call) => [
        `${call.number}`,
        `\`${call.name}\``,
        registers(call.parameters),
        registers(call.results),
        call.description,
      ];
      assert.deepEqual(table(heading), calls.map(row));
    });
  }

  it('gives the addresses and the devices that the system has', () => {
    const addresses = [0, TPA_BASE, LOADER_BASE, BDOS_BASE, SCB_BASE, BIOS_BASE].map((address) => `${hex4(address)}h`);
    assert.deepEqual(
      table('Memory').map(([address]) => address),
      addresses,
    );
    assert.deepEqual(
      table('Character devices').map(([, name]) => name),
      DEVICES.map(({ name }) => `\`${name}\``),
    );
  });
});
