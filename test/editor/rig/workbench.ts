// A real VS Code for tests and screenshots: code-server with a fresh profile, seen through headless Chromium.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { scratchFolder } from '../../support/scratch';
import { ROOT } from '../../support/shared';
import { PATIENCE } from './eventually';

const CACHE = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');
const HOME = process.env.CPM_WORKBENCH ?? path.join(CACHE, 'cpm-plus/workbench');
const SERVER = path.join(HOME, 'bin/code-server');
const CHROMIUM = '/usr/bin/chromium';

export const VSIX = path.join(ROOT, 'cpm-plus.vsix');

export const SETTINGS = {
  // With this, the terminal's text is in the page.
  'terminal.integrated.gpuAcceleration': 'off',
  'editor.stickyScroll.enabled': false, // It would cover a line that a click has scrolled to the top.
  'terminal.integrated.enablePersistentSessions': false,
  'workbench.startupEditor': 'none',
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'git.enabled': false,
  // Nothing goes online.
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'chat.commandCenter.enabled': false,
  'remote.autoForwardPorts': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
};

function installWorkbench() {
  if (fs.existsSync(SERVER) && fs.existsSync(CHROMIUM) && fs.existsSync('/usr/bin/rg')) return;
  execFileSync('bash', [path.join(__dirname, 'install-workbench.sh'), HOME], { stdio: 'inherit' });
}

function launchBrowser() {
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

async function startServer(args, env) {
  const server = spawn(SERVER, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = () => {
    process.off('exit', stop);
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  // First, so that it has stopped writing when the scratch folders are removed.
  process.prependListener('exit', stop);
  let log = '';
  const url = await new Promise((resolve, reject) => {
    const read = (data) => {
      log += data;
      const found = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (found) resolve(found[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('error', reject);
    server.on('exit', () => reject(new Error(`code-server ended:\n${log}`)));
  });
  return { url, stop };
}

/** Starts the server and a browser. One extension is installed: a `vsix` file, or an `unpacked` folder. */
export async function startWorkbench({ vsix, unpacked }) {
  installWorkbench();
  const profile = scratchFolder({ 'data/User/settings.json': JSON.stringify(SETTINGS) });
  const args = ['--user-data-dir', path.join(profile, 'data'), '--extensions-dir', path.join(profile, 'extensions')];
  const env = { ...process.env, XDG_DATA_HOME: profile };
  if (vsix) execFileSync(SERVER, [...args, '--install-extension', vsix], { env });
  else fs.cpSync(unpacked, path.join(profile, 'extensions', path.basename(unpacked)), { recursive: true });
  const [server, browser] = await Promise.all([startServer(args, env), launchBrowser()]);
  return {
    url: server.url,
    /** Replaces the user's settings. */
    configure(settings) {
      fs.writeFileSync(path.join(profile, 'data/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
    },
    /** A window with no state from any other. */
    async newPage(options = {}) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
      page.setDefaultTimeout(PATIENCE);
      return page;
    },
    async stop() {
      await browser.close();
      server.stop();
    },
  };
}
