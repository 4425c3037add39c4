// Generates the CPU from the instruction table, then bundles the command and the extension into dist/.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { build } from 'esbuild';

const GENERATOR = 'scripts/generate-cpu.ts';
if (fs.existsSync(GENERATOR)) execFileSync(process.execPath, ['--import', 'tsx', GENERATOR], { stdio: 'inherit' });

const entryPoints = { cli: 'src/cli/main.ts', extension: 'src/extension/main.ts' };

await build({
  entryPoints: Object.fromEntries(Object.entries(entryPoints).filter(([, file]) => fs.existsSync(file))),
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  sourcemap: true,
  logLevel: 'warning',
});
