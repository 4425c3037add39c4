import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { cpmplus } from './support/cli';
import { ROOT } from './support/shared';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const PAGES = fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`);
const unique = (items) => [...new Set(items)].sort();

const anchorsIn = (page) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('The manual', () => {
  it('has no broken link', () => {
    for (const page of ['README.md', ...PAGES]) {
      for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
        const target = file ? path.join(path.dirname(page), file) : page;
        assert.ok(fs.existsSync(path.join(ROOT, target)), `${page}: ${link}`);
        assert.ok(!anchor || anchorsIn(target).includes(anchor), `${page}: ${link}`);
      }
    }
  });

  it('is listed whole in the README', () => {
    assert.deepEqual(unique(read('README.md').match(/docs\/[\w-]+\.md/g)), PAGES);
  });

  it("lists the commands' own options", () => {
    const help = ['build', 'run', 'shell', 'test'].map((command) => cpmplus([command, '--help']).stdout).join('');
    const options = (text) => unique(text.match(/--[a-z][a-z-]+/g));
    const tables = /## Options[^]*?\n## /.exec(read('docs/command-line.md'))[0];
    assert.deepEqual(options(`${tables} --help`), options(help));
  });

  it('describes each folder of the source', () => {
    const described = Array.from(read('docs/architecture.md').matchAll(/^\| `(\w+)` /gm), ([, folder]) => folder);
    assert.deepEqual(described.sort(), fs.readdirSync(path.join(ROOT, 'src')));
  });
});
