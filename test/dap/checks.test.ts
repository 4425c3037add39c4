import assert from 'node:assert/strict';
import fs from 'node:fs';
import { closeAdapters, connect, launch } from '../support/debug';

const ALL = ['bdos-error', 'crash', 'stack', 'uninitialized', 'clobbered'];
const program = (text) =>
  `\t.z80\n\taseg\n\torg 100h\n\t${text.replaceAll(' / ', '\n\t').replace(/\t(\w+:)/g, '$1')}\n`;

async function checked(text, filters = ALL, configuration = {}) {
  const adapter = await launch(program(text), configuration);
  await adapter.ask('setExceptionBreakpoints', { filters });
  return adapter;
}

describe('the checks in the debugger', () => {
  afterEach(closeAdapters);
  const LOOP = 'ld b,3 / loop: ld a,(flag) / or a / call nz,0 / djnz loop / ret / flag: ds 1';

  it('stop before the faulty instruction, once, and again after going back', async () => {
    const adapter = await checked(LOOP);
    assert.equal(await adapter.go('configurationDone'), 'call nz,0');
    const { exceptionId, description } = await adapter.ask('exceptionInfo', { threadId: 1 });
    assert.equal(exceptionId, 'uninitialized');
    assert.match(description, /reserved at main\.asm:10/);
    assert.equal(await adapter.go('reverseContinue'), 'ld b,3');
    assert.deepEqual(await adapter.repeat(2, 'continue'), ['call nz,0', 'exit 0']);
  });

  it('know of the run so far when they are turned on late', async () => {
    const adapter = await checked('ld d,1 / ld c,11 / call 5 / nop / dec d / ret z / ret', []);
    await adapter.breakAt(['nop']);
    await adapter.go('configurationDone');
    await adapter.ask('setExceptionBreakpoints', { filters: ['clobbered'] });
    assert.equal(await adapter.go(), 'ret z');
  });

  it('take a byte that the user has set as written', async () => {
    const adapter = await checked(LOOP, ALL, { stopOnEntry: true });
    await adapter.go('configurationDone');
    await adapter.ask('writeMemory', { memoryReference: `${await adapter.number('flag')}`, data: 'AA==' });
    assert.equal(await adapter.go(), 'exit 0');
  });

  it('heed a comment, and a filter that is off', async () => {
    assert.equal(await (await checked(LOOP.replace('nz,0', 'nz,0 ; nocheck'))).go('configurationDone'), 'exit 0');
    assert.equal(await (await checked(LOOP, ['clobbered'])).go('configurationDone'), 'exit 0');
  });

  const FCB = "fcb: db 0,'OUT     TXT' / ds 24,0";
  for (const [fault, text, line] of [
    ['a string with no end', "ld de,text / ld c,9 / call 5 / ret / text: db 'Hi'", 'call 5'],
    ['an unclosed file', `ld c,22 / call file / ld c,21 / call file / jp 0 / file: ld de,fcb / jp 5 / ${FCB}`, 'jp 0'],
    ['a write into the system', 'ld (0f800h),a / ret', 'ld (0f800h),a'],
    ['a run into data', "ld c,11 / call 5 / db 'Hello'", 'call 5'],
  ]) {
    it(`show the line of ${fault} with the default filters`, async () => {
      const adapter = await launch(program(text));
      assert.equal(await adapter.go('configurationDone'), line);
      assert.deepEqual([adapter.stopped.reason, adapter.output], ['exception', '']);
    });
  }
});

describe('the launch keys for finding bugs', () => {
  afterEach(closeAdapters);
  const PRINT = "ld e,'!' / ld c,2 / call 5 / ret";

  it('trace links each call to its line, and shows none twice', async () => {
    const adapter = await checked(PRINT, [], { trace: true });
    await adapter.breakAt(['ret']);
    await adapter.go('configurationDone');
    await adapter.go('reverseContinue');
    await adapter.repeat(2, 'continue');
    const lines = adapter.bodies('output').filter(({ source }) => source);
    assert.deepEqual(
      lines.map(({ output, line, source }) => [output, line, source.path]),
      [
        ["C_WRITE '!'\n", adapter.line('call 5'), adapter.file()],
        ['WBOOT\n', adapter.line('ret'), adapter.file()],
      ],
    );
  });

  it('profile and coverage write their files when the user stops the run', async () => {
    const adapter = await launch(program('ld c,1 / call 5 / ret'), { profile: 'p.cpuprofile', coverage: 'c.info' });
    await adapter.until(() => adapter.said().includes('waiting for a key'));
    await adapter.ask('disconnect');
    assert.ok(JSON.parse(fs.readFileSync(adapter.file('p.cpuprofile'), 'utf8')).endTime > 24);
    assert.match(fs.readFileSync(adapter.file('c.info'), 'utf8'), /^DA:5,1\nDA:6,0$/m);
  });

  const files = {
    'a.test.asm': program(
      "maclib unittest / test_good: type_keys 'k' / ld c,1 / call 5 / expect_output 'k' / ret ; good / test_bad: ld a,1 / expect_a 2 / ret",
    ),
  };

  it('test steps through one unit test, forwards and back', async () => {
    const adapter = await launch(files, { test: 'test_good', stopOnEntry: true });
    assert.equal(await adapter.go('configurationDone'), "test_good: type_keys 'k'");
    assert.deepEqual(await adapter.stack(), ["test_good | test_good: type_keys 'k'"]);
    assert.equal((await adapter.repeat(4, 'next')).at(-1), 'ret ; good');
    await adapter.go('reverseContinue');
    assert.equal(await adapter.go(), 'exit 0');
  });

  it('test stops at a failed assertion', async () => {
    const adapter = await launch(files, { test: 'test_bad' });
    assert.equal(await adapter.go('configurationDone'), 'expect_a 2');
    assert.equal(adapter.stopped.text, 'A: expected 0x02, actual 0x01');
    assert.equal(await adapter.go(), 'exit 1');
    assert.equal(await (await launch(files, { test: 'test_bad', noDebug: true })).nextStop(), 'exit 1');
  });

  it('test must name a test where there are several', async () => {
    const adapter = await connect(files);
    await assert.rejects(adapter.ask('launch', { program: adapter.file() }), /This file has test_good, test_bad/);
  });
});
