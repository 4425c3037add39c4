import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { MACROS, MAX_ITEMS } from '../../src/debug/testing/library';
import { findProgram } from '../../src/host/source-program';
import { buildTestFile, runTest } from '../../src/host/unit-tests';
import { scratchFolder } from '../support/scratch';
import { ROOT } from '../support/shared';

function build(body, { head = '.z80 / maclib unittest', files = {} } = {}) {
  const lines = `${head} / ${body}`.split(' / ').map((line) => (/^[\w$]+:/.test(line) ? line : `\t${line}`));
  return {
    ...buildTestFile(path.join(scratchFolder({ ...files, 'a.test.asm': lines.join('\n') }), 'a.test.asm')),
    lines,
  };
}

/** For each test, `ok` or `[its line] message`. */
async function results(body, { run = {}, ...options } = {}) {
  const file = build(body, options);
  assert.deepEqual(file.diagnostics, []);
  const all = [];
  for (const test of file.tests) {
    const { failure } = await runTest(file, test, run);
    all.push(failure ? `[${file.lines[failure.source.line - 1].trim()}] ${failure.message}` : 'ok');
  }
  return all;
}

describe('unit tests', () => {
  it('are the labels of code that start with "test", in the test file itself', () => {
    const body = 'include lib.asm / TestOne: ret / helper: ret / test_two: expect_zero / ret / testdata: db 1';
    const { tests } = build(body, { files: { 'lib.asm': 'testbit: ret' } });
    assert.deepEqual(
      tests.map(({ name }) => name),
      ['TestOne', 'test_two'],
    );
  });

  const ASSERTIONS = [
    ['ld b,1', 'expect_b 1', "expect_b 'A'", "B: expected 0x41 (65 'A'), actual 0x01"],
    ['ld iy,300', 'expect_iy 300', 'expect_iy -1', 'IY: expected 0xFFFF (65535), actual 0x012C (300)'],
    ['xor a', 'expect_zero', 'expect_nonzero', 'The zero flag: expected clear, actual set'],
    ['scf', 'expect_carry', 'expect_nocarry', 'The carry flag: expected clear, actual set'],
    ['or 80h', 'expect_minus', 'expect_plus', 'The sign flag: expected clear, actual set'],
    ['or 1', 'expect_odd', 'expect_even', 'The parity and overflow flag: expected set, actual clear'],
    [
      'nop',
      "expect_byte text+1,'i'",
      'expect_byte text,0',
      "The byte at text (0100h): expected 0x00, actual 0x48 (72 'H')",
    ],
    [
      'nop',
      'expect_word text,6948h',
      'expect_word text,1',
      'The word at text (0100h): expected 0x0001, actual 0x6948 (26952)',
    ],
    [
      'nop',
      "expect_bytes text,'Hi',13",
      "expect_bytes text,'Ho'",
      'Memory from text (0100h): expected "Ho", actual "Hi"',
    ],
    ['call say', "expect_output 'Hi',13", "expect_output 'Hi'", 'The output: expected "Hi", actual "Hi\\r"'],
    ['call say', "expect_printed 'i'", "expect_printed 'o'", 'Part of the output: expected "o", actual "Hi\\r"'],
  ];
  const SAY = "aseg / org 100h / text: db 'Hi',13,'$' / say: ld de,text / ld c,9 / jp 5";
  for (const [setUp, holds, fails, message] of ASSERTIONS) {
    it(`pass ${holds} and fail ${fails}`, async () => {
      const body = `${SAY} / test1: ${setUp} / ${holds} / ret / test2: ${setUp} / ${fails} / ret`;
      assert.deepEqual(await results(body), ['ok', `[${fails}] ${message}`]);
    });
  }

  it('keep registers and flags across an assertion, and take output from one assertion to the next', async () => {
    const body = `${SAY} / test: call say / expect_output 'Hi',13 / scf / ld hl,7 / expect_output / expect_carry / expect_hl 7 / ret`;
    assert.deepEqual(await results(body), ['ok']);
  });

  it('read operands in the dialect of the file', async () => {
    const zilog =
      'testA: ld a,16 / expect_a $10 / expect_a 0x08 + 8 / expect_bytes Text, "a;\\n" / ret / Text: db "a;\\n"';
    assert.deepEqual(await results(zilog, { head: '; dialect: zilog / include "unittest"' }), ['ok']);
    const dri = "org 100h / test$a: mvi a,'a' / expect_a 'a' / expect_bytes over,'it''s!' / ret / over: db 'it''s!'";
    assert.deepEqual(await results(dri, { head: '; dialect: dri / maclib unittest' }), ['ok']);
  });

  it('refuse operands that would be dropped', () => {
    for (const line of ['expect_a 1 + 1', `expect_output ${Array(MAX_ITEMS + 1).fill(1)}`]) {
      assert.match(build(`test: ${line} / ret`).diagnostics[0].message, /too many operands/);
    }
  });

  it('get typed keys when they wait, and a pressed key at once', async () => {
    const status = 'ld c,11 / call 5';
    const body = `test1: type_keys 'a',13 / ${status} / expect_a 0 / ld c,1 / call 5 / expect_a 'a' / ret / test2: press_key 'a' / ${status} / expect_a 1 / ret`;
    assert.deepEqual(await results(body), ['ok', 'ok']);
  });

  it('each have a fresh machine and an empty drive', async () => {
    const one = 'ld hl,count / inc (hl) / expect_byte count,1 / ld de,fcb / ld c,22 / call 5 / expect_a 0 / ret';
    const body = `test1: ${one} / test2: ${one} / count: db 0 / fcb: db 0,'NEW     TXT' / ds 24,0`;
    assert.deepEqual(await results(body), ['ok', 'ok']);
  });

  it('fail at the line where they go astray', async () => {
    const body =
      "test1: jr $ / test2: ld c,1 / call 5 / test3: jp 0 / test4: push hl / ret / test5: halt / test6: fail_test 'Later'";
    const expected = [
      /^\[test1: jr \$\] The test had not returned after its limit of 50,000 T-states/,
      /^\[call 5\] The test waits for a key/,
      /^\[test3: jp 0\] The program ended before the test returned/,
      /^\[ret\] stack: test4 returns/,
      /^\[test5: halt\] crash: Nothing can end the HALT/,
      /^\[test6: fail_test 'Later'\] Later$/,
    ];
    (await results(body, { run: { maxCycles: 50_000 } })).forEach((result, at) => assert.match(result, expected[at]));
  });

  it('can raise their own limit', async () => {
    const body = 'test: cycle_limit 1 / ld b,0 / djnz $ / ret';
    assert.deepEqual(await results(body, { run: { maxCycles: 1000 } }), ['ok']);
  });

  it('have the other checks when asked', async () => {
    const body = 'test: ld a,(flag) / or a / ret z / ret / flag: ds 1';
    assert.deepEqual(await results(body), ['ok']);
    assert.match((await results(body, { run: { check: true } }))[0], /^\[ret z\] uninitialized:/);
  });

  it('can include a whole program, with its END', async () => {
    const files = { 'main.asm': '\taseg\n\torg 100h\nstart:\tjp 0\nsix:\tld a,6\n\tret\n\tend start\nnot assembled\n' };
    assert.deepEqual(await results('include main.asm / test: call six / expect_a 6 / ret / end', { files }), ['ok']);
  });

  it("are a library's program only where it has no other", () => {
    const includer = '\tinclude a.lib\n\tret\n';
    const programsOf = (files) =>
      findProgram(path.join(scratchFolder({ 'a.lib': '\tnop\n', ...files }), 'a.lib')).plans.map(({ recipe }) =>
        path.basename(recipe.sources[0]),
      );
    assert.deepEqual(programsOf({ 'a.test.asm': includer }), ['a.test.asm']);
    assert.deepEqual(programsOf({ 'a.test.asm': includer, 'main.asm': includer }), ['main.asm']);
  });

  it('link in the module that defines an external', async () => {
    const files = { 'twice.mac': '\t.z80\n\tpublic twice\ntwice:\tadd a,a\n\tret\n\tend\n' };
    assert.deepEqual(await results('extrn twice / test: ld a,4 / call twice / expect_a 8 / ret', { files }), ['ok']);
  });

  it('have every macro in the manual', () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/finding-bugs.md'), 'utf8');
    assert.deepEqual(
      new Set(manual.match(/\b(expect_\w+|\w+_keys?|cycle_limit|fail_test)\b/g)),
      new Set(MACROS.map(({ name }) => name)),
    );
  });
});
