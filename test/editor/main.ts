// npm run test:editor [-- FILE...] [--grep TEXT] [--desktop]
//
// api/*.test.ts run inside the extension host and import `vscode`; their helpers are in rig/api.ts.
// ui/*.test.ts drive the packaged extension in a browser; their helpers are in rig/ui.ts.
//
// On Linux the editor is code-server, which is installed into ~/.cache/cpm-plus on first use. With --desktop, and on
// other systems, @vscode/test-electron downloads VS Code, and only the api tests run.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../support/shared';
import { runApiTests } from './rig/api-tests';
import { runSuite } from './rig/suite';
import { hooks } from './rig/ui';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { grep: { type: 'string' }, desktop: { type: 'boolean', default: process.platform !== 'linux' } },
});

function testsIn(name) {
  const folder = path.join(__dirname, name);
  const all = fs.readdirSync(folder).filter((file) => file.endsWith('.test.ts'));
  const named = positionals.map((file) => path.resolve(file));
  return all.map((file) => path.join(folder, file)).filter((file) => named.length === 0 || named.includes(file));
}

async function main() {
  const results = [];
  const [api, ui] = [testsIn('api'), values.desktop ? [] : testsIn('ui')];
  if (api.length > 0) results.push(await runApiTests({ ...values, files: api }));
  if (ui.length > 0) {
    execSync('npm run --silent package:dist', { cwd: ROOT, stdio: ['ignore', 'ignore', 'inherit'] });
    results.push(await runSuite({ ...values, files: ui }, { rootHooks: hooks }));
  }
  const total = (key) => results.reduce((sum, counts) => sum + counts[key], 0);
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  process.exit(total('failed') === 0 && total('passed') > 0 ? 0 : 1);
}

// Leaving through exit() is what stops the server.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
main();
