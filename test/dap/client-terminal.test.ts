import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { closeAdapters, connect, launch } from '../support/debug';

const ECHO = " org 100h\nagain: ld c,1\n call 5\n cp '.'\n jr nz,again\n ret";

/** Launches as a client with terminals of its own does. `answer` is its response to runInTerminal. */
async function launchInTerminal(answer = { success: true }) {
  const session = await connect(ECHO, { supportsRunInTerminalRequest: true });
  const terminal = { text: '', process: undefined, socket: undefined };
  session.child.stdout.on('data', (chunk) => {
    const request = /\{"command":"runInTerminal".*?"seq":\d+\}/.exec(chunk)?.[0];
    if (!request) return;
    const { seq, command, arguments: { args, cwd } } = JSON.parse(request); // prettier-ignore
    terminal.socket = args.at(-1);
    if (answer.success) {
      terminal.process = spawn(args[0], args.slice(1), { cwd });
      terminal.process.stdout.on('data', (text) => session.emit('any', (terminal.text += text)));
    }
    const response = JSON.stringify({ type: 'response', request_seq: seq, command, ...answer });
    session.child.stdin.write(`Content-Length: ${response.length}\r\n\r\n${response}`);
  });
  await session.ask('launch', { program: session.file(), console: 'integratedTerminal' });
  return { session, terminal };
}

describe("the console in another client's terminal", () => {
  afterEach(closeAdapters);

  it('takes keys and shows the screen, through a restart, and closes with the session', async () => {
    const { session, terminal } = await launchInTerminal();
    assert.equal(fs.existsSync(terminal.socket), false);
    await session.breakAt(['ret']);
    terminal.process.stdin.write('one.');
    assert.equal(await session.go('configurationDone'), 'ret');
    await session.ask('restart');
    terminal.process.stdin.write('two.');
    await session.nextStop();
    await session.until(() => /one\.[^]*two\./.test(terminal.text));
    const [exit] = await Promise.all([once(terminal.process, 'exit'), session.ask('disconnect')]);
    assert.deepEqual(exit, [0, null]);
  });

  it('ends the program when the terminal is closed', async () => {
    const { session, terminal } = await launchInTerminal();
    await session.ask('configurationDone');
    terminal.process.kill();
    assert.equal(await session.nextStop(), 'exit undefined');
  });

  it('fails the launch with the reason of a client that opens none', async () => {
    await assert.rejects(
      launchInTerminal({ success: false, message: 'no room' }),
      /could not open a terminal: no room/,
    );
  });

  it('is the Debug Console for a client that has no terminals', async () => {
    const session = await launch(ECHO, { console: 'integratedTerminal', input: 'hi.' });
    assert.deepEqual([await session.go('configurationDone'), session.output], ['exit 0', 'hi.']);
    assert.match(session.said(), /no terminal to offer/);
  });
});
