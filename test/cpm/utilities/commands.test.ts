import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { COMMANDS } from '../../../src/cpm/utilities';
import { cpmplus } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';
import { ROOT } from '../../support/shared';
import { program, prompt } from './rig';

describe('The utilities', () => {
  it('are on no drive, and give way to a file of the same name', () => {
    assert.equal(prompt().output('dir'), 'No File');
    const a = prompt({ 'PIP.COM': program("ld a,'!' | jp putc") });
    assert.equal(a.output('pip x=y'), '!');
    a.run('b:', 'setdef *,a:');
    assert.equal(a.output('pip x=y'), '!');
  });

  it('are each listed and explained by HELP, within one screen', () => {
    const a = prompt({}, { interactive: true });
    const list = a.output('help');
    for (const { name, summary, usage } of COMMANDS) {
      assert.ok(list.includes(name.padEnd(8) + summary), name);
      const text = a.output(`help ${name}`);
      assert.ok(text.endsWith(usage), name);
      for (const line of `${list}\n${text}`.split('\n')) assert.ok(line.length < 80, line);
    }
    a.refuses('help ed', /topic ED is not supported/);
  });

  it('are each in the manual, as HELP explains them', () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/utilities.md'), 'utf8').replaceAll('\r', '');
    for (const { name, usage } of COMMANDS) assert.ok(manual.includes(`\`\`\`text\n${usage}\n\`\`\``), name);
  });

  it('come back to the prompt, whatever their command line', () => {
    const pieces = [
      ...'[](),=:;.*?$& \x1a',
      ...[
        'A',
        'B:',
        'E:',
        'A.TXT',
        '*.*',
        'CON',
        'LST:',
        'FILE ',
        'G3',
        'NO ',
        '99',
        'S',
        'SCB=',
        'NAME=',
        'USER=',
        '1/1/80',
      ],
    ];
    const tails = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join(''));
    for (const { name } of COMMANDS) {
      const files = {
        'A.TXT': 'text',
        'A.SUB': ';',
        'A.COM': '\xc9'.repeat(300),
        'A.REL': '\xa5'.repeat(99),
        'A.HEX': ':',
      };
      const a = prompt(files);
      const survives = (tail) => {
        a.run(`A:${name} ${tail}`);
        for (let tries = 0; !a.system.atPrompt; tries++) {
          assert.ok(tries < 4, 'It does not end');
          a.press('\x03');
        }
      };
      fc.assert(fc.property(tails, survives), { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 30) });
    }
  });

  it('work on a folder, from the command line', () => {
    const cwd = scratchFolder({
      'hi.asm': " mvi e,'!'\n mvi c,2\n jmp 5\n",
      'make.sub': 'rmac $1 $$pz sz\n:link $1[nr]\n:$1\npip copy.txt=$1.asm\n',
    });
    const { status, stdout } = cpmplus(['shell'], { cwd, input: 'submit make hi\n' });
    assert.equal(status, 0);
    assert.match(stdout, /A>:HI\r+\n!/);
    const read = (name) => fs.readFileSync(path.join(cwd, name), 'latin1');
    assert.equal(read('COPY.TXT'), read('hi.asm'));
    const names = fs.readdirSync(cwd).filter((name) => name !== '.cpm');
    assert.deepEqual(names.sort(), ['COPY.TXT', 'HI.COM', 'HI.REL', 'hi.asm', 'make.sub']);
  });
});
