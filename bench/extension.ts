// What the extension costs before it is used.

import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Figure } from './support/figures';
import { inTurn, timeCommand } from './support/timing';

const ROOT = path.join(__dirname, '..');
const ROUNDS = 11;

export function* measure(): Iterable<Figure> {
  const activate = () => Number(timeCommand([process.execPath, path.join(__dirname, 'support/activate.mjs')]).output);
  const [ms] = inTurn(ROUNDS, [activate]);
  yield { name: "Loading and activating, less the editor's own share", value: ms, unit: 'ms', atMost: 100 };
  execSync('npm run --silent package:dist', { cwd: ROOT, stdio: 'ignore' });
  const { size } = fs.statSync(path.join(ROOT, 'cpm-plus.vsix'));
  yield { name: 'cpm-plus.vsix', value: size / 1000, unit: 'KB', atMost: 1000 };
}
