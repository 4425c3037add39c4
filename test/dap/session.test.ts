import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { BUILD_FAILED } from '../../src/dap/custom';
import { closeAdapters, connect, debug, launch } from '../support/debug';

const HELLO = `
bdos    equ     5
        org     100h
start:  lxi     d,message
        mvi     c,9
        call    bdos
        ret
message: db     'Hello$'
`;

const ECHO = `
        org     100h
again:  ld      c,1
        call    5
        cp      '.'
        jr      nz,again
        ret
`;

const FLOOD = `
        org     100h
again:  ld      de,text
        ld      c,9
        call    5
        jr      again
text:   db      'All work and no play',13,10,'$'
`;

describe('a debug session', () => {
  afterEach(closeAdapters);

  it('stops at a breakpoint, shows registers, prints, and ends with status 0', async () => {
    const session = await launch(HELLO);
    const [breakpoint] = await session.breakAt(['call bdos']);
    assert.equal(breakpoint.verified, true);
    assert.equal(await session.go('configurationDone'), 'call bdos');
    assert.deepEqual([session.stopped.reason, session.stopped.hitBreakpointIds], ['breakpoint', [breakpoint.id]]);
    assert.deepEqual(
      (await session.ask('threads')).threads.map(({ id }) => id),
      [1],
    );
    const { BC, DE, PC } = await session.values('Registers');
    assert.deepEqual([BC, DE, PC], ['0x0009', '0x0109 → message "Hello$"', '0x0105 → start+5']);
    assert.equal(await session.go('next'), 'ret');
    assert.equal(session.output, 'Hello');
    assert.equal(await session.go(), 'exit 0');
  });

  it('stops on entry only when asked', async () => {
    const session = await debug(HELLO);
    assert.equal(session.stopped.reason, 'entry');
    assert.deepEqual(await session.stack(), ['start | start: lxi d,message']);
    assert.equal(await (await launch(HELLO)).go('configurationDone'), 'exit 0');
  });

  it('binds breakpoints that were set before the launch', async () => {
    const session = await connect(HELLO);
    const [early] = await session.breakAt(['start:']);
    await session.ask('configurationDone');
    assert.equal(await session.go('launch', { program: session.file() }), 'start: lxi d,message');
    assert.deepEqual(
      session.bodies('breakpoint').map(({ breakpoint: { id, verified } }) => [id, verified]),
      [[early.id, true]],
    );
  });

  it('runs without debugging past breakpoints', async () => {
    const session = await connect(HELLO);
    await session.breakAt(['call bdos']);
    assert.equal(await session.go('launch', { program: session.file(), noDebug: true, stopOnEntry: true }), 'exit 0');
    assert.equal(session.output, 'Hello');
  });

  it('exits with 1 for a failing return code', async () => {
    const session = await launch(' org 100h\n ld de,0ff00h\n ld c,108\n jp 5');
    assert.equal(await session.go('configurationDone'), 'exit 1');
  });

  it('passes defines, modules and the command tail', async () => {
    const files = {
      'main.asm': ' extrn show\n mvi e,LETTER\n jmp show\n end',
      'show.asm': ' public show\nshow: mvi c,2\n call 5\n lda 82h\n mov e,a\n mvi c,2\n jmp 5\n end',
    };
    const session = await launch(files, { modules: ['show.asm'], defines: { LETTER: 65 }, args: 'b' });
    await session.breakAt(['lda 82h'], 'show.asm');
    assert.equal(await session.go('configurationDone'), 'lda 82h');
    assert.equal(await session.go(), 'exit 0');
    assert.equal(session.output, 'AB');
  });

  it('launches nothing after a mistake in the source, and says where it is', async () => {
    const session = await connect(' org 100h\n call nowhere');
    const launching = session.send('launch', { program: session.file(), __customProtocol: true });
    await assert.rejects(launching, /main\.asm:2:7: .*nowhere/i);
    const [{ diagnostics }] = session.bodies('cpm/diagnostics');
    assert.deepEqual(
      diagnostics.map(({ path, line, column }) => [path, line, column]),
      [[session.file(), 2, 7]],
    );
    let reply = '';
    session.child.stdout.on('data', (chunk) => (reply += chunk));
    await assert.rejects(session.send('launch', { program: session.file() }));
    assert.match(reply, new RegExp(`"id":${BUILD_FAILED},.*"showUser":false`));
    assert.match(session.said('stderr'), /main\.asm:2:7: error: /);
  });

  it('pauses an endless loop, and a wait for a key', async () => {
    const looping = await launch(' org 100h\nloop: jr loop');
    await looping.ask('configurationDone');
    await looping.breakAt([{ at: 'loop:', logMessage: 'running', hitCondition: '1' }]);
    await looping.until(() => looping.said());
    assert.equal(await looping.go('pause'), 'loop: jr loop');
    assert.equal(looping.stopped.reason, 'pause');

    const waiting = await launch(ECHO);
    await waiting.ask('configurationDone');
    await waiting.until(() => waiting.said().includes('waiting for a key'));
    await waiting.go('pause');
    assert.deepEqual(await waiting.stack(), ['again (in C_READ) | call 5']);
    await waiting.show('>ab.', 'repl');
    assert.equal(await waiting.go('next'), "cp '.'");
    assert.equal(await waiting.go(), 'exit 0');
    assert.equal(waiting.output, 'ab.');
  });

  it('restarts with the source as it is now, and keeps its breakpoints', async () => {
    const session = await launch(HELLO);
    await session.breakAt(['ret']);
    await session.go('configurationDone');
    fs.writeFileSync(session.file(), HELLO.replace('Hello', 'Again').replace('mvi     c,9', 'lxi b,9'));
    assert.equal(await session.go('restart'), 'ret');
    assert.equal(session.output, 'HelloAgain');
    fs.writeFileSync(session.file(), HELLO.replace('lxi', 'lxy'));
    await assert.rejects(session.ask('restart'), /build failed/);
    assert.equal(await session.go(), 'exit 0');
  });

  it('starts at the prompt when there is no program', async () => {
    const session = await connect({ 'NOTE.TXT': 'A note' });
    await session.ask('launch', { cwd: session.folder, noDebug: true, input: 'type note.txt\n' });
    assert.equal(await session.nextStop(), 'exit 0');
    assert.match(session.output, /A note[^]*A>$/);
  });

  it('can be terminated', async () => {
    assert.equal(await (await debug(HELLO)).go('terminate'), 'exit undefined');
  });

  describe("with the extension's terminal", () => {
    const shown = (session) =>
      session
        .bodies('cpm/terminal')
        .map(({ text }) => text)
        .join('');

    it('takes keys and shows the screen', async () => {
      const session = await launch(ECHO, { __customProtocol: true });
      await session.ask('cpm/resize', { columns: 80, rows: 24 });
      await session.ask('configurationDone');
      assert.equal(await session.go('cpm/keys', { text: 'hi.' }), 'exit 0');
      assert.match(shown(session), /hi\./);
      assert.equal(session.output, '');
    });

    it('holds a program whose output has not been shown yet', async () => {
      const session = await launch(FLOOD, { __customProtocol: true });
      await session.ask('configurationDone');
      await session.until(() => shown(session).length > 1 << 16);
      const held = await session.number('cycles');
      for (let turn = 0; turn < 5; turn++) assert.equal(await session.number('cycles'), held);
      const { length } = shown(session);
      await session.ask('cpm/acknowledge', { length });
      await session.until(() => shown(session).length > length);
      assert.ok((await session.number('cycles')) > held);
    });

    it("passes on the printer's output", async () => {
      const session = await launch(" org 100h\n ld e,'P'\n ld c,5\n jp 5", { __customProtocol: true });
      await session.go('configurationDone');
      assert.deepEqual(session.bodies('cpm/printer'), [{ text: 'P' }]);
    });
  });

  for (const [how, leave] of Object.entries({
    disconnects: (session) => session.ask('disconnect'),
    'closes its pipe': (session) => session.child.stdin.end(),
    'stops reading': (session) => session.child.stdout.destroy(),
  })) {
    it(`ends with a running program when its client ${how}`, async () => {
      const session = await launch(FLOOD);
      await session.ask('configurationDone');
      await session.until(() => session.output);
      const exit = once(session.child, 'exit');
      await leave(session);
      assert.deepEqual(await exit, [0, null]);
    });
  }
});
