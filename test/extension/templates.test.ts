import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { KINDS, MNEMONICS, nameProblem, writeProject } from '../../src/extension/project/templates';
import { cpmplus } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/shared';

const TEMPLATES = path.join(ROOT, 'templates');

const PRINTS = {
  console: 'This is TRIAL. Press a key: x\r\nYou pressed x\r\n',
  'file-tool': 'Copied\r\n',
  rsx: 'THIS TEXT IS IN LOWER CASE, BUT FOR THE RSX.\r\n',
};

describe('a new project', () => {
  for (const kind of KINDS) {
    for (const mnemonics of MNEMONICS) {
      it(`builds with no message and runs: ${kind.label}, ${mnemonics.label}`, () => {
        const cwd = scratchFolder();
        const { program, rsx = [], args } = writeProject(TEMPLATES, { kind, mnemonics, name: 'TRIAL' }, cwd);
        assert.equal(cpmplus(['build', program, ...rsx.flatMap((file) => ['--rsx', file])]).stderr, '');
        const run = cpmplus(['run', 'TRIAL.COM', '--', args ?? ''], { cwd, input: 'x' });
        assert.deepEqual(run, { status: 0, stdout: PRINTS[kind.folder], stderr: '' });
        if (!args) return;
        const copy = fs.readdirSync(cwd).find((name) => /^upper\.txt$/i.test(name));
        const text = fs.readFileSync(path.join(cwd, copy), 'latin1').replace(/\x1a+$/, '');
        assert.equal(text, fs.readFileSync(program, 'latin1').toUpperCase());
      });
    }
  }

  it('overwrites nothing', () => {
    const folder = scratchFolder({ 'MINE.ASM': 'precious' });
    const project = { kind: KINDS[0], mnemonics: MNEMONICS[0], name: 'MINE' };
    assert.throws(() => writeProject(TEMPLATES, project, folder), /MINE\.ASM: something of that name is there already/);
    assert.equal(fs.readFileSync(path.join(folder, 'MINE.ASM'), 'utf8'), 'precious');
  });

  it('takes only a name that CP/M and every host can have', () => {
    for (const name of ['', 'ninechars', 'a.b', '../up', 'a b', 'con', 'LPT1', 'filter'])
      assert.ok(nameProblem(name), name);
    for (const name of ['a', 'Hello-2', 'CONSOLE']) assert.equal(nameProblem(name), undefined);
  });
});
