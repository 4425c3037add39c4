// The built adapter, as an editor sees it. Delays are elapsed times; speed is CPU time against `cpmplus run`.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import type { Figure } from './support/figures';
import { makeScratchFolder } from './support/race';
import { CPMPLUS, median } from './support/timing';

const ROUNDS = 5;
const BREAKPOINTS = 20;
const WORKLOADS = path.join(__dirname, 'workloads');

/** 1,007 million instructions. */
const BILLION = `
        org 100h
        ld de,3840
outer:  ld hl,0
inner:  dec hl
        ld a,h
        or l
        jr nz,inner
        dec de
        ld a,d
        or e
        jr nz,outer
stop:   ret
`;

/** Changes every page of both banks all the time, and rewrites a 256K file, so that checkpoints can share nothing. */
const CHURN = `
        org 100h
        ld hl,fill
        ld de,0f000h
        ld bc,32
        ldir
        ld de,fcb
        ld c,22
        call 5
again:  ld hl,passes
        inc (hl)
        ld b,(hl)
        xor a
        call 0f000h
        ld a,1
        call 0f000h
        ld hl,(record)
        inc hl
        res 3,h
        ld (record),hl
        ld (80h),hl
        ld de,fcb
        ld c,34
        call 5
        jr again
fill:   out (0),a
        ld hl,0f00h
page:   ld (hl),b
        inc h
        ld a,h
        cp 0f0h
        jr nz,page
        ld a,1
        out (0),a
        ret
passes: db 0
fcb:    db 0,'CHURN   DAT'
        ds 21,0
record: db 0,0,0
`;

function start(...args: string[]) {
  const [node, cli] = CPMPLUS;
  const child = spawn(node, ['--require', path.join(__dirname, 'support/usage.cjs'), cli, ...args], {
    stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
  });
  const usage = text(child.stdio[3] as Readable).then((report) => {
    const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(report);
    return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
  });
  return { child, usage };
}

class Adapter extends ProtocolClient {
  private readonly process = start('dap');

  /** Launches, with breakpoints on these lines. */
  async launch(program: string, lines: number[]): Promise<this> {
    const { stdout, stdin } = this.process.child;
    this.connect(stdout as Readable, stdin as NonNullable<typeof stdin>);
    await this.send('initialize', { adapterID: 'cpm' });
    await this.send('launch', { program, includePaths: [WORKLOADS] });
    await this.send('setBreakpoints', { source: { path: program }, breakpoints: lines.map((line) => ({ line })) });
    return this;
  }

  /** The milliseconds from a request to the event that it leads to. */
  async time(command: string, args = {}, event = 'stopped'): Promise<number> {
    const before = performance.now();
    await Promise.all([once(this, event), this.send(command, { threadId: 1, ...args })]);
    return performance.now() - before;
  }

  async times(count: number, command: string, args = {}): Promise<number[]> {
    const times = [];
    while (times.length < count) times.push(await this.time(command, args));
    return times;
  }

  async end() {
    await this.send('disconnect');
    return this.process.usage;
  }
}

function written(source: string): string {
  const file = path.join(makeScratchFolder(), 'bench.z80');
  fs.writeFileSync(file, source);
  return file;
}

async function* responses(): AsyncIterable<Figure> {
  const routine = (n: number) => `r${n}: ld hl,v${n}\n inc (hl)\n call leaf\n jr r${n + 1}\nv${n}: db 0\n`;
  const program = written(` org 100h\n${Array.from({ length: 400 }, (_, n) => routine(n)).join('')}r400:\nleaf: ret\n`);
  const [starts, steps]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const before = performance.now();
    const adapter = await new Adapter().launch(program, [3]);
    await adapter.time('configurationDone');
    starts.push(performance.now() - before);
    steps.push(...(await adapter.times(20, 'next')));
    await adapter.end();
  }
  yield { name: 'adapter start to first stop, 2,000 lines', value: median(starts), unit: 'ms', atMost: 300 };
  yield { name: 'a step', value: median(steps), unit: 'ms', atMost: 10 };
}

async function* goingBack(): AsyncIterable<Figure> {
  const line = BILLION.split('\n').findIndex((one) => one.startsWith('stop:')) + 1;
  const adapter = await new Adapter().launch(written(BILLION), [line]);
  const stopped = once(adapter, 'stopped');
  const checked = await adapter.time('configurationDone', {}, 'output');
  yield {
    name: 'the slow checks, until they say that their budget has run out',
    value: checked,
    unit: 'ms',
    atMost: 500,
  };
  await stopped;
  const value = Math.max(...(await adapter.times(20, 'stepBack')));
  yield { name: 'the slowest of 20 steps back after a billion instructions', value, unit: 'ms', atMost: 50 };
  await adapter.end();
}

async function* speed(workload: string): AsyncIterable<Figure> {
  const source = fs.readFileSync(path.join(WORKLOADS, `${workload}.z80`), 'latin1');
  const program = written(`${source}${' nop\n'.repeat(BREAKPOINTS)}`);
  const lines = Array.from({ length: BREAKPOINTS }, (_, n) => source.split('\n').length + n);
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const plain = await start('run', program, '-I', WORKLOADS).usage;
    const adapter = await new Adapter().launch(program, lines);
    await adapter.time('configurationDone', {}, 'exited');
    ratios.push(plain.cpuSeconds / (await adapter.end()).cpuSeconds);
  }
  const name = `${workload}: speed with history, checks and ${BREAKPOINTS} breakpoints, against run`;
  yield { name, value: 100 * median(ratios), unit: '%', atLeast: 70 };
}

async function* longRun(): AsyncIterable<Figure> {
  const idle = await new Adapter().launch(written(CHURN), [3]);
  await idle.time('configurationDone');
  const { megabytes: before } = await idle.end();
  const adapter = await new Adapter().launch(written(CHURN), []);
  await adapter.send('configurationDone');
  await new Promise((resolve) => setTimeout(resolve, 20_000));
  yield { name: 'Pause in an endless loop', value: await adapter.time('pause'), unit: 'ms', atMost: 100 };
  const value = (await adapter.end()).megabytes - before;
  yield { name: 'growth of the process in 20 s of changing all memory and a file', value, unit: 'MB', atMost: 256 };
}

export async function* measure(): AsyncIterable<Figure> {
  yield* responses();
  yield* goingBack();
  for (const workload of ['mixed', 'indexed']) yield* speed(workload);
  yield* longRun();
}
