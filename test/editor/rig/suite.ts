import Mocha from 'mocha';
import { PATIENCE } from './eventually';

/** The workbench now and then drops a key or a click. A fault of ours fails every time. */
const RETRIES = process.env.CI ? 2 : 0;

/** Runs test files in this process, and counts the results. */
export function runSuite({ files, grep }, options = {}) {
  const mocha = new Mocha({ timeout: 4 * PATIENCE, slow: PATIENCE, grep, color: false, retries: RETRIES, ...options });
  files.forEach((file) => mocha.addFile(file));
  return new Promise((resolve) => {
    const runner = mocha.run((failed) => resolve({ passed: runner.stats.passes, failed }));
  });
}
