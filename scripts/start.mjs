// npm start: opens VS Code on the examples with the extension loaded, or runs one of them here if there is no VS Code.
import { execSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const example = (...names) => path.join(root, 'examples', ...names);

function code(args, stdio) {
  // On Windows the command is a batch file, which only a shell can start.
  if (process.platform !== 'win32') return spawnSync('code', args, { stdio }).status;
  return spawnSync(['code', ...args.map((arg) => `"${arg}"`)].join(' '), { stdio, shell: true }).status;
}

execSync('npm run --silent build', { cwd: root, stdio: 'inherit' });

if (code(['--version'], 'ignore') === 0) {
  const args = [`--extensionDevelopmentPath=${path.resolve(root)}`, example(), example('hello', 'HELLO.ASM')];
  process.exitCode = code(args, 'inherit') ?? 1;
} else {
  console.log('> cpmplus run examples/primes/PRIMES.Z80\n');
  const args = [path.join(root, 'dist/cli.js'), 'run', 'PRIMES.Z80'];
  process.exitCode = spawnSync(process.execPath, args, { cwd: example('primes'), stdio: 'inherit' }).status ?? 1;
  console.log(`
That was assembled and run on an emulated Osborne Executive. To debug it you need VS Code, and there is no \`code\`
command here. Get it from https://code.visualstudio.com, then either run \`npm start\` again, or run
\`npm run package\` and install cpm-plus.vsix from the Extensions view.`);
}
