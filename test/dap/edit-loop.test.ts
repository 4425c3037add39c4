import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { closeAdapters, debug, launch } from '../support/debug';

const EXTENSION = { __customProtocol: true, __keepsHistory: true };

const COUNTING = `
        mvi     a,7
        mvi     a,8
last:   jmp     0
`;

/** Reads keys into `text` up to a full stop. */
const READING = `
        lxi     h,text
again:  push    h
        mvi     c,1
        call    5
        pop     h
keep:   mov     m,a
        inx     h
        cpi     '.'
        jnz     again
last:   ret
text:   db      0,0,0,0,0,0,0,0
`;

const WRITING = `
        lxi     d,fcb
        mvi     c,22
        call    5
made:   lxi     d,fcb+0
        mvi     c,21
        call    5
        lxi     d,0+fcb
        mvi     c,16
        call    5
last:   ret
fcb:    db      0,'MADE    TXT',0,0,0,0
        ds      20
`;

const LOST_COUNTER = `
        mvi     b,1
        mvi     c,2
        mvi     e,'*'
        call    5
        dcr     b
test:   jz      last
last:   ret
`;

async function type(session, keys) {
  for (const text of keys) await session.ask('cpm/keys', { text });
}

/** Does what the editor does between one session and the next. */
async function reopen(session, __reopen = {}) {
  await session.ask('disconnect');
  await session.ask('initialize', { adapterID: 'cpm' });
  await session.ask('launch', { __reopen });
  return session.go('configurationDone');
}

describe('stopOnExit', () => {
  afterEach(closeAdapters);

  it('stops at the last instruction with the history, again after going back, and ends from there', async () => {
    const session = await launch(COUNTING, { stopOnExit: true });
    assert.equal(await session.go('configurationDone'), 'last: jmp 0');
    assert.equal(session.stopped.description, 'Paused at the end');
    assert.equal(await session.go('stepBack'), 'mvi a,8');
    assert.equal(await session.number('A'), 7);
    assert.equal(await session.go(), 'last: jmp 0');
    assert.equal(await session.go(), 'exit 0');
  });

  it('has written the files by then', async () => {
    const session = await launch(WRITING, { stopOnExit: true });
    assert.equal(await session.go('configurationDone'), 'last: ret');
    assert.match(fs.readdirSync(session.folder).join(), /made\.txt/i);
  });

  it('says why a program could not go on, and keeps its exit status', async () => {
    const session = await launch(READING, { stopOnExit: true, input: 'a' });
    assert.equal(await session.go('configurationDone'), 'call 5');
    assert.match(session.said(), /Input ended/);
    assert.equal(await session.go(), 'exit 3');
  });

  it('does nothing without debugging', async () => {
    assert.equal(await (await launch(COUNTING, { stopOnExit: true, noDebug: true })).nextStop(), 'exit 0');
  });
});

describe('a run that is kept', () => {
  afterEach(closeAdapters);

  it("is reopened with the new session's breakpoints alone", async () => {
    const session = await launch(COUNTING, EXTENSION);
    await session.breakAt(['mvi a,8']);
    await session.go('configurationDone');
    assert.equal(await session.go(), 'exit 0');
    assert.equal(await reopen(session), 'last: jmp 0');
    assert.equal(await session.go('reverseContinue'), 'mvi a,7');
  });

  it('writes no file, even in a new future', async () => {
    const session = await launch(WRITING, EXTENSION);
    assert.equal(await session.go('configurationDone'), 'exit 0');
    const made = session.file(fs.readdirSync(session.folder).find((name) => /made/i.test(name)));
    fs.writeFileSync(made, 'changed since');
    const names = fs.readdirSync(session.folder, { recursive: true });
    await reopen(session);
    await session.go('reverseContinue');
    await session.show("[fcb+1] = 'F'", 'repl');
    assert.equal(await session.go(), 'last: ret');
    assert.equal(await session.go(), 'exit 0');
    assert.deepEqual(fs.readdirSync(session.folder, { recursive: true }), names);
    assert.equal(fs.readFileSync(made, 'utf8'), 'changed since');
  });

  it('is reopened at its crash after Stop', async () => {
    const session = await launch('\tnop\n\tjmp\t8000h\n', EXTENSION);
    assert.equal(await session.go('configurationDone'), 'jmp 8000h');
    await session.go('terminate');
    assert.equal(await reopen(session), 'jmp 8000h');
    assert.equal(session.stopped.reason, 'exception');
  });

  it('is reopened where it waited after Stop', async () => {
    const session = await launch(READING, EXTENSION);
    await session.ask('configurationDone');
    await session.until(() => session.bodies('cpm/waiting').length > 0);
    await session.go('terminate');
    assert.equal(await reopen(session), 'call 5');
  });

  it('is reopened at a warning, which it gives again', async () => {
    const session = await launch(LOST_COUNTER, EXTENSION);
    assert.equal(await session.go('configurationDone'), 'exit 0');
    assert.equal(await reopen(session, { warning: 1 }), 'test: jz last');
    const lines = session.bodies('cpm/warning').map(({ line }) => line);
    assert.deepEqual(lines, [session.line('test:'), session.line('test:')]);
  });

  it('goes when its client does, and is not kept for a client that did not ask', async () => {
    const [keeping, plain] = [await launch(COUNTING, EXTENSION), await launch(COUNTING)];
    const exits = Promise.all([keeping, plain].map(({ child }) => once(child, 'exit')));
    for (const session of [keeping, plain]) {
      await session.go('configurationDone');
      await session.ask('disconnect');
    }
    keeping.child.stdin.end();
    assert.deepEqual(
      (await exits).map(([status]) => status),
      [0, 0],
    );
  });
});

describe('a warning', () => {
  afterEach(closeAdapters);

  it('is one output event with a source and a line, and stops nothing', async () => {
    const session = await launch(LOST_COUNTER);
    assert.equal(await session.go('configurationDone'), 'exit 0');
    const warnings = session.bodies('output').filter(({ source }) => source);
    assert.deepEqual(
      warnings.map(({ source, line }) => [source.path, line]),
      [[session.file(), session.line('test:')]],
    );
  });
});

describe('a source that is edited', () => {
  afterEach(closeAdapters);

  it('is said to be newer, once, at the next stop', async () => {
    const session = await debug(COUNTING);
    fs.appendFileSync(session.file(), '; more\n');
    await session.repeat(2, 'next');
    assert.equal(session.said().match(/main\.asm is newer than the program/g).length, 1);
  });

  it("has its stops and breakpoints on the editor's lines, until the edit is undone", async () => {
    const session = await debug(COUNTING, EXTENSION);
    const [path, last] = [session.file(), session.line('last:')];
    await session.ask('cpm/sourceEdited', { path, text: `;\n;\n${COUNTING}` });
    await session.ask('setBreakpoints', { source: { path }, breakpoints: [{ line: last + 1 }] });
    await session.ask('continue');
    await session.until(() => session.bodies('stopped').length === 2);
    assert.equal(await session.number('A'), 7);
    assert.equal((await session.frames())[0].line, last + 1);
    await session.ask('cpm/sourceEdited', { path, text: COUNTING });
    assert.equal((await session.frames())[0].line, last - 1);
    assert.deepEqual(session.bodies('cpm/newerSources'), [{ paths: [path] }, { paths: [] }]);
  });
});

describe('the keys of a run', () => {
  afterEach(closeAdapters);

  async function typeUpToLast(keys) {
    const session = await launch(READING, EXTENSION);
    await session.breakAt(['last:']);
    await session.ask('configurationDone');
    await type(session, keys);
    await session.nextStop();
    return session;
  }

  it('are typed again as they were, and outlast a restart that does not build', async () => {
    const session = await typeUpToLast(['a', '\n', '\x1b[A', 'b.']);
    assert.equal(session.stopped.preserveFocusHint, true);
    fs.writeFileSync(session.file(), READING.replace('inx', 'inks'));
    await session.ask('restart', { __sameKeys: true });
    assert.match(session.said(), /build failed/);
    fs.writeFileSync(session.file(), READING);
    assert.equal(await session.go('restart', { __sameKeys: true }), 'last: ret');
    assert.equal(await session.show('text,5s'), '"a\\n\\x0Bb."');
  });

  it('are handed over at the end, for another launch', async () => {
    const first = await typeUpToLast('hi.');
    await first.go();
    const [{ keys }] = first.bodies('cpm/ended');
    const second = await debug(READING, { at: 'last:', ...EXTENSION, __keys: keys });
    assert.equal(await second.show('text,3s'), '"hi."');
  });

  it('leave out those that answered a future that has been forgotten', async () => {
    const session = await launch(READING, EXTENSION);
    await session.ask('configurationDone');
    for (const [index, key] of [...'ab'].entries()) {
      await session.until(() => session.bodies('cpm/terminal').length >= index && session.bodies('cpm/waiting').length);
      await type(session, key);
    }
    await session.until(() => session.bodies('cpm/terminal').some(({ text }) => text.includes('b')));
    await session.go('pause');
    await session.breakAt([{ at: 'keep:', condition: "A == 'a'" }]);
    await session.go('reverseContinue');
    await session.show('B = 1', 'repl');
    await session.go('terminate');
    assert.deepEqual(session.bodies('cpm/ended')[0].keys, ['a']);
  });
});
