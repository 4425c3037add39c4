import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from './shared';

export const CLI = path.join(ROOT, 'dist/cli.js');

/** Runs the built command. stdin and stdout travel as latin1, so that each byte is one character. */
export function cpmplus(args, { cwd = ROOT, input = '' } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    input: Buffer.from(input, 'latin1'),
    timeout: 50_000,
    maxBuffer: 64 << 20,
  });
  return { status, stdout: stdout.toString('latin1'), stderr: stderr.toString() };
}
