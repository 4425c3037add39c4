// Runs tests inside the extension host of a real VS Code, with the extension loaded from this checkout.
import fs from 'node:fs';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { scratchFolder } from '../../support/scratch';
import { ROOT } from '../../support/shared';
import { SETTINGS, startWorkbench } from './workbench';

const HOST = path.join(__dirname, 'host.cjs');
/** Stands for the other extensions that claim assembly files. */
const OTHER_EXTENSION = path.join(__dirname, 'other-extension');
const TIME_LIMIT = 20 * 60_000;

async function inDesktop(folder) {
  const profile = scratchFolder({ 'User/settings.json': JSON.stringify(SETTINGS) });
  await runTests({
    extensionDevelopmentPath: [ROOT, OTHER_EXTENSION],
    extensionTestsPath: HOST,
    launchArgs: [folder, '--user-data-dir', profile, '--disable-extensions'],
  });
}

async function inBrowser(folder) {
  const workbench = await startWorkbench({ unpacked: OTHER_EXTENSION });
  try {
    const page = await workbench.newPage();
    const log = [];
    await page.exposeFunction('codeAutomationLog', (_type, args) => log.push(args.join(' ')));
    await page.addInitScript('globalThis.codeAutomationExit = (status) => { globalThis.exit = { status }; }');
    const remote = (file) => `vscode-remote://${new URL(workbench.url).host}${file}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(ROOT)],
      ['extensionTestsPath', remote(HOST)],
    ]);
    await page.goto(`${workbench.url}/?${new URLSearchParams({ folder, payload })}`);
    await page.waitForFunction(() => globalThis.exit, null, { timeout: TIME_LIMIT, polling: 200 });
    if (await page.evaluate(() => globalThis.exit.status)) throw new Error(`The tests did not run:\n${log.join('\n')}`);
  } finally {
    await workbench.stop();
  }
}

export async function runApiTests({ files, grep, desktop }) {
  const results = scratchFolder({ report: '' });
  const job = { files, grep, report: path.join(results, 'report'), counts: path.join(results, 'counts') };
  process.env.CPM_TEST_JOB = JSON.stringify(job);
  try {
    await (desktop ? inDesktop : inBrowser)(scratchFolder());
  } finally {
    process.stdout.write(fs.readFileSync(job.report));
  }
  return JSON.parse(fs.readFileSync(job.counts, 'utf8'));
}
