import assert from 'node:assert/strict';
import { once } from 'node:events';
import { closeAdapters, connect, debug, launch } from '../support/debug';

const READS = ' org 100h\nagain: ld c,1\n call 5\n jr again';
const POLLS = ' org 100h\nagain: ld c,6\n ld e,0ffh\n call 5\n or a\n jr z,again\n ld e,a\n ld c,2\n call 5\n jr again';
const SPINS = ' org 100h\nstart: ld a,1\nspin: jr spin\ncount: db 0';

describe('input that runs out', () => {
  afterEach(closeAdapters);

  for (const [how, source] of Object.entries({ blocks: READS, polls: POLLS })) {
    for (const noDebug of [false, true]) {
      it(`ends a program that ${how} for more with status 3${noDebug ? ', without debugging' : ''}`, async () => {
        const session = await launch(source, { input: 'ab', noDebug });
        assert.deepEqual([await session.go('configurationDone'), session.output], ['exit 3', 'ab']);
        assert.match(session.said('stderr'), /Input ended/);
      });
    }
  }

  it('can be gone back through, and added to at a stop', async () => {
    const session = await debug(READS, { at: 'jr again', input: 'a' });
    assert.deepEqual([await session.go('stepBack'), await session.go('next')], ['call 5', 'jr again']);
    await session.show('>b', 'repl');
    assert.deepEqual([await session.go(), session.output], ['exit 3', 'ab\r']);
  });

  it('leaves the keyboard to the user in a terminal', async () => {
    const session = await launch(READS, { input: 'a', __customProtocol: true });
    await session.ask('configurationDone');
    await session.until(() => session.bodies('cpm/terminal').some(({ text }) => text.includes('a')));
    await session.breakAt(['jr again']);
    assert.equal(await session.go('cpm/keys', { text: 'b' }), 'jr again');
  });
});

describe('a client that is not the editor', () => {
  afterEach(closeAdapters);

  it('may give breakpoints as lines', async () => {
    const session = await launch(SPINS);
    await session.ask('setBreakpoints', { source: { path: session.file() }, lines: [3] });
    assert.equal(await session.go('configurationDone'), 'spin: jr spin');
  });

  it('may pause before the program starts, but not change it', async () => {
    const session = await launch(SPINS);
    await assert.rejects(session.show('HL = 1', 'repl'), /not started yet/);
    await session.ask('pause');
    assert.equal(await session.go('configurationDone'), 'start: ld a,1');
  });

  it('need not wait for one response before its next request', async () => {
    const session = await connect(SPINS);
    session.child.stdin.cork();
    const responses = ['launch', 'configurationDone', 'pause'].map((name) =>
      session.ask(name, { program: session.file() }),
    );
    session.child.stdin.uncork();
    await Promise.all(responses);
    assert.match(await session.nextStop(), /^(start|spin):/);
    assert.equal(await session.go('reverseContinue'), 'start: ld a,1');
  });

  it('is told where a completion starts, and gets the page of variables that it asks for', async () => {
    const session = await debug(SPINS);
    const [{ label, start, length }] = (await session.ask('completions', { text: '1+cou', column: 6 })).targets;
    assert.deepEqual([label, start, length], ['count', 3, 3]);
    const { variables } = await session.ask('variables', { variablesReference: 1, start: 1, count: 2 });
    assert.deepEqual(
      variables.map(({ name }) => name),
      ['F', 'BC'],
    );
  });

  it('is told of a URI that names no file, and of input that is not keys', async () => {
    const session = await connect(SPINS);
    for (const path of ['file:///a%2fb', 'file:///a%00b'])
      await assert.rejects(session.ask('setBreakpoints', { source: { path } }), /^Error: \S+ is not (the URI|a path)/);
    await assert.rejects(session.ask('launch', { input: '5€' }), /"input" has € in it/);
  });

  it('is still heard after a header that is odd or wrong', async () => {
    const session = await connect(SPINS);
    const body = (type) =>
      JSON.stringify({ seq: 900, type, command: 'launch', arguments: { program: session.file() } });
    for (const [text, reason] of [
      ['Content-Length: many\r\n\r\n{}', /no Content-Length/],
      ['Content-Length: 99999999999\r\n\r\n{}', /longer than 16 MB/],
      ['Content-Length: 3\r\n\r\n{"a":1}', /not JSON/],
      [`Content-Length: ${body().length}\r\n\r\n${body()}`, /"type" is missing/],
    ]) {
      session.child.stdin.write(text);
      const [[event]] = await Promise.all([once(session, 'output'), session.ask('threads')]);
      assert.match(event.body.output, reason);
    }
    session.child.stdin.write(
      `content-length:${body('request').length}\r\nContent-Type: json\r\n\r\n${body('request')}`,
    );
    await assert.rejects(session.ask('launch'), /launched already/);
  });
});
