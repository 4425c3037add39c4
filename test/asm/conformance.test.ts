import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { ROOT, sharedPath } from '../support/shared';

describe('the cases recorded from MAC, RMAC, M80, pasmo and z80asm', () => {
  it('all give the recorded bytes or the recorded error', function () {
    this.timeout(300_000);
    const runner = sharedPath(this, 'conformance/assembler.mjs');
    const { status, stdout } = spawnSync(process.execPath, [runner], { cwd: ROOT, encoding: 'utf8' });
    assert.match(stdout, /^[1-9]\d* passed, 0 failed$/m);
    assert.equal(status, 0);
  });
});
