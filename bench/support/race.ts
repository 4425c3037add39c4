// Runs one CP/M program on this product and on its peers in turn.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Figure } from './figures';
import { CPMPLUS, inTurn, timeCommand } from './timing';

export interface Peer {
  readonly name: string;
  /** The program's file name and its tail follow these words. */
  readonly command: readonly string[];
  /** How many times as fast as this peer the product must be. */
  readonly atLeast?: number;
}

export const Z80_EMULATOR: Peer = {
  name: 'z80-emulator',
  command: [process.execPath, path.join(__dirname, 'z80-emulator.mjs')],
};

export interface Race {
  /** The path of a .COM file. Each run gets a fresh copy of its folder as drive A. */
  readonly program: string;
  readonly tail?: readonly string[];
  /** Keys to type. */
  readonly input?: string;
  readonly peers: readonly Peer[];
  readonly rounds: number;
}

let scratch: string | undefined;

/** A new folder, which is removed when the process ends. */
export function makeScratchFolder(): string {
  if (!scratch) {
    const parent = (scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'cpm-plus-bench-')));
    process.on('exit', () => fs.rmSync(parent, { recursive: true, force: true }));
  }
  return fs.mkdtempSync(scratch + path.sep);
}

/** Emulators differ in what they do with carriage returns, and in the blank lines that they add. */
const printedText = (output: string) => output.replaceAll('\r', '').trim();

export function* race({ program, tail = [], input, peers, rounds }: Race): Iterable<Figure> {
  const name = path.basename(program);
  const commands = [[...CPMPLUS, 'run', name, '--', ...tail], ...peers.map((peer) => [...peer.command, name, ...tail])];
  const outputs: string[] = [];
  const cwd = path.join(makeScratchFolder(), 'a');
  const runs = commands.map((command, at) => () => {
    fs.rmSync(cwd, { recursive: true, force: true });
    fs.cpSync(path.dirname(program), cwd, { recursive: true });
    const { cpuSeconds, output } = timeCommand(command, { cwd, input });
    outputs[at] = printedText(output);
    return cpuSeconds;
  });
  const [ours, ...theirs] = inTurn(rounds, runs);
  yield { name: `${name}: CPU time`, value: ours, unit: 's' };
  for (const [at, { name: peer, atLeast }] of peers.entries()) {
    const caveat = outputs[at + 1] === outputs[0] ? '' : ' (which printed something else)';
    yield { name: `${name}: speed against ${peer}${caveat}`, value: theirs[at] / ours, unit: 'times', atLeast };
  }
}
