import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { ROOT, sharedPath } from '../support/shared';

describe('the built command', () => {
  it('prints what genuine CP/M 3 printed in every recorded case, on folders and on images', function () {
    this.timeout(0);
    const runner = sharedPath(this, 'conformance/system.mjs');
    const { status, stdout, stderr } = spawnSync(process.execPath, [runner], { cwd: ROOT, encoding: 'utf8' });
    assert.match(stdout, /^\d+ passed, 0 failed$/m, stdout + stderr);
    assert.equal(status, 0);
  });
});
