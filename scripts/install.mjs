// Installs the dependencies if they are missing or are not the lockfile's, so that every npm script works on a fresh clone.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const root = new URL('..', import.meta.url);
const packagesIn = (lockfile) => JSON.parse(fs.readFileSync(new URL(lockfile, root), 'utf8')).packages;

function isInstalled() {
  if (!fs.existsSync(new URL('node_modules/.package-lock.json', root))) return false;
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

if (!isInstalled()) execSync('npm ci --ignore-scripts --include=dev', { cwd: root, stdio: 'inherit' });
