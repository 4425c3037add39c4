import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { CCP, smallSystem } from '../cpm/cold-boot/small-system';
import { cpmplus } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/shared';

const source = (text) => `${text.replaceAll(' / ', '\n\t').replace(/\t(\w+:)/g, '$1')}\n`;
const read = (cwd, file) => fs.readFileSync(path.join(cwd, file), 'utf8');

const FAULTY = source(
  "\torg 100h / lda flag / ora a / jz next / next: mvi e,'!' / mvi c,2 / call 5 / ret / flag: ds 1",
);
const LOOP = source('\torg 100h / main: mvi b,0 / wait: dcr b / jnz wait / ret');

describe('cpmplus run', () => {
  it('--check names the file and line of a fault, goes on, and exits with 1', () => {
    const cwd = scratchFolder({ 'src/bad.asm': FAULTY });
    assert.deepEqual(cpmplus(['run', 'src/bad.asm', '--check'], { cwd }), {
      status: 1,
      stdout: '!',
      stderr: `${path.join('src', 'bad.asm')}:4: uninitialized: A branch depends on flag (010Fh), which nothing has written. It is reserved at bad.asm:9.\n`,
    });
  });

  it('--check finds the lines of a COM file from its listing', () => {
    const cwd = scratchFolder({ 'bad.asm': source('\torg 100h / sta 5 / ret') });
    cpmplus(['build', 'bad.asm', '--listing'], { cwd });
    assert.match(cpmplus(['run', 'bad.com', '--check'], { cwd }).stderr, /^bad\.asm:2: crash: /);
  });

  it('--check heeds a comment, and leaves the status of a clean run alone', () => {
    const cwd = scratchFolder({ 'ok.asm': FAULTY.replace('jz next', 'jz next ; nocheck') });
    assert.deepEqual(cpmplus(['run', 'ok.asm', '--check'], { cwd }), { status: 0, stdout: '!', stderr: '' });
  });

  it('--trace writes to stderr alone', () => {
    const cwd = scratchFolder({ 'a.asm': FAULTY });
    assert.deepEqual(cpmplus(['run', 'a.asm', '--trace'], { cwd }), {
      status: 0,
      stdout: '!',
      stderr: "C_WRITE '!'\nWBOOT\n",
    });
  });

  it('--profile and --coverage write their files, also when the run is cut short', () => {
    const cwd = scratchFolder({ 'a.asm': LOOP });
    const args = ['run', 'a.asm', '--profile', 'out/a.cpuprofile', '--coverage', 'a.info', '--max-cycles', '1013'];
    const { status, stderr } = cpmplus(args, { cwd });
    assert.equal(status, 3);
    assert.equal(JSON.parse(read(cwd, 'out/a.cpuprofile')).endTime, 1013);
    assert.match(
      stderr,
      /Profile: 1,013 T-states[^]* main +a\.asm:2\n[^]* 710 +70\.1% +a\.asm:4 +jnz wait\n[^]*Coverage: 3 of 4 lines, 1 of 2 branches\n$/,
    );
    assert.match(read(cwd, 'a.info'), /^SF:.*a\.asm\n[^]*^DA:5,0$/m);
  });

  it('loads none of this code unless it is asked to', () => {
    const { inputs } = buildSync({
      absWorkingDir: ROOT,
      entryPoints: ['src/cli/main.ts'],
      ...{ bundle: true, platform: 'node', write: false, metafile: true },
    }).metafile;
    const loaded = new Set(['src/cli/main.ts', 'src/cli/run.ts', 'src/cli/build.ts', 'src/host/build.ts']);
    for (const file of loaded) {
      for (const { path, kind } of inputs[file]?.imports ?? []) if (kind === 'import-statement') loaded.add(path);
    }
    assert.ok(loaded.has('src/machine/machine.ts'));
    assert.deepEqual(
      [...loaded].filter((file) => /^src\/(debug|z80\/(analysis|shadow))/.test(file)),
      [],
    );
  });

  it("traces and profiles under a user's own system", () => {
    const cwd = scratchFolder({ 'a.asm': FAULTY, 'CPM3.SYS': smallSystem().file, 'CCP.COM': CCP });
    cpmplus(['disk', 'create', 'a.img', '--format', 'ibm-3740'], { cwd });
    cpmplus(['disk', 'put', 'a.img', 'CCP.COM'], { cwd });
    const machine = ['--system', 'CPM3.SYS', '--drive', 'A=a.img'];
    const { status, stderr } = cpmplus(['run', 'a.asm', ...machine, '--check', '--trace', '--profile', 'p.json'], {
      cwd,
    });
    assert.equal(status, 0, stderr);
    assert.match(stderr, /^C_WRITE '!'\nWBOOT\n[^]* 17 .* a\.asm:7 +call 5\n/m);
  });

  it('refuses, before it runs, a report that would replace a source or cannot be written', () => {
    const cwd = scratchFolder({ 'a.asm': FAULTY, 'folder/x': '' });
    for (const [file, cause] of [
      ['a.asm', /is an input/],
      ['b.asm', /name of a source/],
      ['folder', /it is a folder/],
    ]) {
      const { status, stdout, stderr } = cpmplus(['run', 'a.asm', '--profile', file], { cwd });
      assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
      assert.match(stderr, cause);
    }
    assert.equal(read(cwd, 'a.asm'), FAULTY);
  });
});

describe('cpmplus test', () => {
  const files = {
    'lib/half.asm': source('half: ora a / rar / rnc / inr a / ret'),
    'lib/half.test.asm': source(
      "\tmaclib unittest / org 100h / include half.asm / test_even: mvi a,8 / call half / expect_a 4 / ret / test_text: expect_output '<&>' / ret",
    ),
  };
  const testFile = path.join('lib', 'half.test.asm');

  it('shows expected and actual at the line of a failure, and writes JUnit XML and lcov', () => {
    const cwd = scratchFolder(files);
    const { status, stdout } = cpmplus(['test', '--junit', 'junit.xml', '--coverage', 'lcov.info'], { cwd });
    assert.equal(status, 1);
    assert.deepEqual(stdout.replace(/ \(\d+ T-states\)/g, '').split('\n'), [
      ...[testFile, '  ok    test_even', '  FAIL  test_text'],
      `        ${testFile}:8: The output: expected "<&>", actual ""`,
      ...['', '1 passed, 1 failed', 'Coverage: 3 of 5 lines, 1 of 2 branches', ''],
    ]);
    const xml = read(cwd, 'junit.xml');
    assert.match(xml, /<testsuites tests="2" failures="1" errors="0"[^]*<testcase name="test_text" [^>]*line="8"/);
    assert.ok(xml.includes('<failure message="The output: expected &#34;&#60;&#38;&#62;&#34;'));
    assert.deepEqual(read(cwd, 'lcov.info').match(/^SF:.*/gm), [`SF:${path.join(cwd, 'lib', 'half.asm')}`]);
  });

  it('exits with 0 when the chosen tests pass', () => {
    assert.equal(cpmplus(['test', testFile, '--name', 'EVEN'], { cwd: scratchFolder(files) }).status, 0);
  });

  it('runs the other files when one does not build, and exits with 2', () => {
    const cwd = scratchFolder({ ...files, 'a.test.asm': '\tbogus a,b\n', 'b.test.asm': '\tret\n' });
    const { status, stdout, stderr } = cpmplus(['test'], { cwd });
    assert.equal(status, 2);
    assert.match(stderr, /^a\.test\.asm:1:\d+: error:[^]*^b\.test\.asm: error: no label of code starts with "test"/m);
    assert.match(stdout, /1 passed, 1 failed, 2 files not run/);
  });

  it('says so when there is nothing to run', () => {
    const cwd = scratchFolder({ ...files, 'empty/x': '' });
    for (const [args, cause] of [
      [['empty'], /no file named \*\.test\.asm/],
      [['missing'], /Cannot read missing/],
      [['lib/half.asm'], /not a test file/],
      [['--name', 'odd'], /No test has "odd"/],
    ]) {
      const { status, stderr } = cpmplus(['test', ...args], { cwd });
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
  });
});
