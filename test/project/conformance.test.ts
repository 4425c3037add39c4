import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { ROOT, sharedPath } from '../support/shared';

describe('the projects recorded with their own build files', () => {
  it('all give the recorded bytes', function () {
    this.timeout(120_000);
    const args = [sharedPath(this, 'conformance/assembler.mjs'), '--cases', sharedPath(this, 'conformance/projects')];
    const { stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
    assert.match(stdout, /^[1-9]\d* passed, 0 failed$/m);
  });
});
