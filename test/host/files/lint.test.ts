import assert from 'node:assert/strict';
import { ESLint } from 'eslint';
import { ROOT } from '../../support/shared';

describe('the linter', () => {
  const eslint = new ESLint({ cwd: ROOT });
  async function refuses(code, filePath = 'src/cli/new.ts') {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    return messages.some(({ ruleId }) => ruleId === 'no-restricted-syntax');
  }

  it('refuses a call that writes, outside src/host/files', async () => {
    for (const code of [
      "import fs from 'node:fs'; fs.writeFileSync('a', '');",
      "import fs from 'node:fs'; fs.openSync('a', 'w');",
      "import fs from 'node:fs'; fs.promises.rm('a');",
      "import fs from 'node:fs'; const { rmSync } = fs;",
      "import files from 'fs';",
      "import { rename } from 'node:fs/promises';",
      "await import('node:fs');",
      'vscode.workspace.fs.writeFile(uri, bytes);',
      "import { removeFile } from '../host/files/writing';",
    ]) {
      assert.ok(await refuses(code), code);
      assert.ok(!(await refuses(code, 'src/host/files/new.ts')), code);
    }
  });

  it('allows reading', async () => {
    assert.ok(!(await refuses("import fs from 'node:fs'; fs.readFileSync('a'); fs.openSync('a', 'r');")));
  });
});
