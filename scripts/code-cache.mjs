import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Prints one character and returns: MVI C,2; MVI E,'.'; JMP 5. */
const PROGRAM = [0x0e, 0x02, 0x1e, 0x2e, 0xc3, 0x05, 0x00];

/** Runs a tiny program on the built command, which leaves its code cache: see src/cli/start.ts. */
export function writeCodeCache() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cpm-plus-build-'));
  fs.writeFileSync(path.join(cwd, 'tiny.com'), Uint8Array.from(PROGRAM));
  spawnSync(process.execPath, [path.resolve('dist/cli.js'), 'run', 'tiny.com'], {
    cwd,
    env: { ...process.env, CPMPLUS_WRITE_CODE_CACHE: '1' },
    stdio: ['ignore', 'ignore', 'inherit'],
    timeout: 60_000,
  });
  fs.rmSync(cwd, { recursive: true });
}
