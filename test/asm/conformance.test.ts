import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { ROOT, sharedPath } from '../support/shared';

describe('the cases recorded from the real assemblers', () => {
  for (const folder of ['assembler', 'dialects']) {
    it(`in ${folder} all give the recorded bytes or the recorded error`, function () {
      this.timeout(300_000);
      const args = [
        sharedPath(this, 'conformance/assembler.mjs'),
        '--cases',
        sharedPath(this, `conformance/${folder}`),
      ];
      const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
      assert.match(stdout, /^[1-9]\d* passed, 0 failed$/m);
      assert.equal(status, 0);
    });
  }
});
