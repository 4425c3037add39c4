import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { CLI } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const READY = " mvi c,9\n lxi d,text\n call 5\n jmp go\ntext: db 'ready$'\ngo:";

/** Runs the command on a pseudo-terminal, which util-linux's script provides, and then shows the terminal's modes. */
function onPseudoTerminal(args, source = '') {
  const cwd = scratchFolder({ 'P.ASM': source });
  const command = `sh -c 'echo $$ > pid; exec "$NODE" "$CLI" ${args}'; echo "status $?"; stty -a`;
  const env = { ...process.env, SHELL: '/bin/sh', NODE: process.execPath, CLI };
  const child = spawn('script', ['-qc', command, '/dev/null'], { cwd, env, timeout: 50_000 });
  const closed = once(child, 'close');
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  return {
    type: (keys) => child.stdin.write(keys),
    kill: (signal) => process.kill(Number(fs.readFileSync(path.join(cwd, 'pid'), 'utf8')), signal),
    async sees(pattern) {
      while (!pattern.test(output)) await once(child.stdout, 'data');
    },
    async endsWith(status) {
      await closed;
      assert.match(output, new RegExp(`status ${status}\\s[^]* icanon .* echo `));
      return output;
    },
  };
}

describe('On a terminal, cpmplus', () => {
  before(function () {
    if (spawnSync('script', ['--version']).stdout?.includes('util-linux')) return;
    console.log("Skipped: these tests need util-linux's script for a pseudo-terminal.");
    this.skip();
  });

  it('gives a program each key at once, Ctrl-Z too', async () => {
    const terminal = onPseudoTerminal('run P.ASM', `${READY} mvi c,1\n call 5\n adi 40h\n mov e,a\n mvi c,2\n jmp 5`);
    await terminal.sees(/ready/);
    terminal.type('\x1a');
    assert.match(await terminal.endsWith(0), /readyZ/);
  });

  it('tells the way out of a runaway program to a user who keeps pressing Ctrl-C', async () => {
    const terminal = onPseudoTerminal('run P.ASM', `${READY} jmp go`);
    await terminal.sees(/ready/);
    terminal.type('\x03\x03\x03');
    await terminal.sees(/Ctrl-\\/);
    terminal.type('\x1c');
    await terminal.endsWith(3);
  });

  it('restores the terminal when it is killed', async () => {
    const terminal = onPseudoTerminal('run P.ASM', `${READY} jmp go`);
    await terminal.sees(/ready/);
    terminal.kill('SIGTERM');
    await terminal.endsWith(143);
  });

  it('edits a command with the arrow keys, Backspace and Delete', async () => {
    const terminal = onPseudoTerminal('shell');
    await terminal.sees(/A>/);
    terminal.type('dxirq\x7f\x1b[D\x1b[D\x1b[D\x1b[3~\r');
    await terminal.sees(/P {8}ASM[^]*A>/);
    terminal.type('\x1c');
    await terminal.endsWith(0);
  });
});
