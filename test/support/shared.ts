import fs from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '../..');

/** The path of recorded material in ../shared. Where that folder is absent, skips the test and says why. */
export function sharedPath(test, relative) {
  const found = path.resolve(ROOT, '../shared', relative);
  if (fs.existsSync(found)) return found;
  console.log(`Skipped: this test needs ../shared/${relative}, which is not part of the repository.`);
  return test.skip();
}
