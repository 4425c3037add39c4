import Mocha from 'mocha';
import { PATIENCE } from './eventually';

/** Runs test files in this process, and counts the results. */
export function runSuite({ files, grep }, options = {}) {
  const mocha = new Mocha({ timeout: 4 * PATIENCE, slow: PATIENCE, grep, color: false, ...options });
  files.forEach((file) => mocha.addFile(file));
  return new Promise((resolve) => {
    const runner = mocha.run((failed) => resolve({ passed: runner.stats.passes, failed }));
  });
}
