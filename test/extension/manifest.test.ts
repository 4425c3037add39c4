import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';
import { DIALECTS } from '../../src/asm';
import { TERMINAL_KINDS } from '../../src/machine/screen/screen';
import snippets from '../../syntaxes/snippets.json';
import { cpmplus } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/shared';

const { contributes } = manifest;
const launchKeys = contributes.debuggers[0].configurationAttributes.launch.properties;
const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

/** The cells of the table in one section of docs/configuration.md. */
function tableUnder(heading) {
  const section = read('docs/configuration.md')
    .split(/^## /m)
    .find((each) => each.startsWith(heading));
  return section.match(/^\| `.*/gm).map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

function rowsFor(properties, more = () => []) {
  const value = (schema) =>
    schema.enum?.map((each) => `\`${each}\``).join(', ') ?? [schema.type].flat().join(' or ').replace('array', 'list');
  return Object.entries(properties).map(([key, schema]) => [
    `\`${key}\``,
    value(schema),
    ...more(schema),
    schema.markdownDescription,
  ]);
}

describe('package.json', () => {
  it('describes each key that the adapter is launched with', () => {
    const [declaration] = /interface LaunchConfiguration \{[^]*?^\}/m.exec(read('src/dap/custom.ts'));
    const keys = declaration.match(/(?<=^ {2})[a-z]\w*(?=\?:)/gm).filter((key) => key !== 'noDebug');
    assert.deepEqual(Object.keys(launchKeys).sort(), keys.sort());
    assert.deepEqual(launchKeys.dialect.enum, DIALECTS);
    assert.deepEqual(launchKeys.terminal.enum, TERMINAL_KINDS);
  });

  it("has a problem matcher that reads the command's messages", () => {
    const cwd = scratchFolder({ 'a b/BAD.ASM': '\tnop\n\tjmp\tnowhere\n' });
    const { regexp, file, line, column, severity } = contributes.problemMatchers[0].pattern;
    const lines = cpmplus(['build', 'a b/BAD.ASM'], { cwd }).stderr.split('\n');
    const found = lines.map((each) => new RegExp(regexp).exec(each)).filter(Boolean);
    assert.deepEqual(
      found.map((match) => [file, line, column, severity].map((group) => match[group])),
      [[path.join('a b', 'BAD.ASM'), '2', '6', 'error']],
    );
  });

  it('does not activate the extension at start-up', () => {
    assert.deepEqual(
      manifest.activationEvents.filter((event) => /^\*|onStartupFinished|^onDebug$/.test(event)),
      [],
    );
  });
});

describe('the docs', () => {
  it('list the launch keys of package.json', () => {
    assert.deepEqual(tableUnder('Launch configuration'), rowsFor(launchKeys));
  });

  it('list its settings', () => {
    const defaultOf = (schema) => [`\`${JSON.stringify(schema.default).replaceAll('"', '')}\``];
    assert.deepEqual(tableUnder('Settings'), rowsFor(contributes.configuration.properties, defaultOf));
  });

  it("list the build task's keys", () => {
    assert.deepEqual(tableUnder('Build task'), rowsFor(contributes.taskDefinitions[0].properties));
  });

  it('name every command', () => {
    const docs = fs
      .readdirSync(path.join(ROOT, 'docs'))
      .map((page) => read(`docs/${page}`))
      .join();
    assert.deepEqual(
      contributes.commands.filter(({ title }) => !docs.includes(title.replace('...', ''))),
      [],
    );
  });

  it('name every snippet and example', () => {
    const examples = fs.readdirSync(path.join(ROOT, 'examples')).filter((name) => !name.includes('.'));
    const names = [...Object.values(snippets).map(({ prefix }) => prefix), ...examples];
    const page = read('docs/getting-started.md');
    assert.deepEqual(
      names.filter((name) => !page.includes(`\`${name}\``)),
      [],
    );
  });
});
