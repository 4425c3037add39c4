// Generates the CPU from the instruction table, then bundles the command, the extension and its page into dist/.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { build } from 'esbuild';
import { writeCodeCache } from './scripts/code-cache.mjs';
import { writeLicenses } from './scripts/licenses.mjs';

execFileSync(process.execPath, ['--import', 'tsx', 'scripts/generate-cpu.ts'], { stdio: 'inherit' });

const common = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  legalComments: 'inline',
  sourcemap: true,
  metafile: true,
  logLevel: 'warning',
};

/** Commander needs child_process only for subcommands that are programs, and loading it slows every launch. */
const commanderWithoutProcesses = {
  name: 'commander-without-processes',
  setup(plugin) {
    plugin.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

// V8 tells whether a cache is stale by no more than the length of the source.
fs.mkdirSync('dist', { recursive: true });
for (const file of fs.readdirSync('dist')) if (file.endsWith('.cache')) fs.rmSync(`dist/${file}`);

const builds = await Promise.all([
  build({
    ...common,
    entryPoints: { cli: 'src/cli/start.ts', extension: 'src/extension/main.ts' },
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: { command: 'src/cli/main.ts' },
    banner: { js: '(function (require) {' },
    footer: { js: '})' },
    plugins: [commanderWithoutProcesses],
  }),
  build({
    ...common,
    platform: 'browser',
    target: 'es2023',
    entryPoints: ['main.ts', 'style.css'].map((file) => ({
      in: `src/extension/memory/page/${file}`,
      out: 'memory-view',
    })),
  }),
]);

writeLicenses(builds);
await writeCodeCache();
