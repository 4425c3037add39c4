import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/shared';

describe('The npm package', () => {
  it('has a bundle in ASCII, which V8 keeps at one byte a character', () => {
    const bundle = fs.readFileSync(path.join(ROOT, 'dist/command.js'), 'utf8');
    assert.deepEqual(bundle.match(/\P{ASCII}.{0,30}/gu), null);
  });

  it('runs a program once installed elsewhere, with no dependencies', function () {
    this.timeout(300_000);
    const cwd = path.join(scratchFolder({ 'mi año/package.json': '{}' }), 'mi año');
    const run = (command, input = '') => execSync(command, { cwd, input, encoding: 'utf8', stdio: 'pipe' });
    run(`npm pack --ignore-scripts "${ROOT}"`);
    const tarball = fs.readdirSync(cwd).find((name) => name.endsWith('.tgz'));
    run(`npm install --offline --no-audit ./${tarball}`);
    assert.match(
      run('npx --offline cpmplus run node_modules/cpm-plus/examples/hello/HELLO.ASM', 'Ada\n'),
      /Hello, Ada/,
    );
  });
});
