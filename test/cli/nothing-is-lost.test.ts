// Random file programs, on each kind of drive, ended in each way. RUNS=2000 makes it a long run.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { listTrash } from '../../src/host/disk/restore';
import { readImage } from '../../src/host/disk/volumes';
import { hostFiles, newImage } from '../host/disk/support';
import { assemble } from '../support/assemble';
import { CLI } from '../support/cli';
import { closeAdapters, launch } from '../support/debug';
import { filesOn } from '../support/disks';
import * as step from '../support/file-programs';
import { scratchFolder } from '../support/scratch';
import { seeded } from '../support/seeded';

const NAMES = ['A.TXT', 'B.TXT', 'C.TXT', 'D.$$$'];
/** Four files of this many records just fit on a floppy, so the old and new versions together often do not. */
const MAX_RECORDS = 350;
const USERS_FILES = { 'A.TXT': step.records('1', 340), 'B.TXT': step.records('2', 330), 'C.TXT': 'three' };

/** Turns random choices into a sound program, and knows which contents are whole. */
class Model {
  readonly steps = [];
  readonly whole = new Set(Object.values(USERS_FILES));
  /** What fills the new files that replace nothing. One of those is written even if it is still open. */
  readonly newFills = new Set();
  private readonly files = new Map(Object.entries(USERS_FILES));
  private readonly open = new Map();
  /** The names whose last file was erased. */
  private readonly vacated = new Set();

  take({ kind, name, other, count }) {
    const [old, open] = [this.files.get(name), this.open.get(name)];
    const fill = String.fromCharCode(65 + this.steps.length);
    const size = Math.ceil((old?.length ?? 0) / 128);
    const padded = old?.padEnd(size * 128, '\x1a');
    // A reset frees the blocks that only an FCB knows of, so a sound program makes none with a file half written.
    const reset = [...this.open.values()].some((file) => file.fill) ? 'nop' : step.RESET;
    if (kind === 'reset') this.steps.push(reset);
    else if (kind === 'flush') this.flush();
    else if (open) this.continue(kind, name, open, count);
    else if (kind === 'rewrite' || kind === 'write' || old === undefined) {
      if (old === undefined && !this.vacated.has(name)) this.newFills.add(fill);
      const between = kind === 'rewrite' ? 'nop' : reset;
      const steps = [step.erase(name), between, step.make(name), between, step.write(name, fill, count)];
      this.begin(name, steps.join(' | '), step.records(fill, count), { fill });
    } else if (kind === 'update' && size > 1) {
      const changed = Math.min(count, size - 1);
      const text = step.records(fill, changed) + old.slice(changed * 128);
      this.begin(name, `${step.open(name)} | ${step.write(name, fill, changed)}`, text, { isUpdate: true });
    } else if (kind === 'truncate' && count < size) {
      this.begin(name, step.truncate(name, count), padded.slice(0, count * 128), undefined);
      this.whole.add(this.files.get(name));
    } else if (kind === 'rename' && other !== name && !this.open.has(other)) {
      this.steps.push(`${step.erase(other)} | ${step.rename(name, other)}`);
      this.files.set(other, old).delete(name);
      this.vacated.delete(name);
    } else if (kind === 'erase') {
      this.steps.push(step.erase(name));
      this.files.delete(name);
      this.vacated.add(name);
    }
  }

  closeAll() {
    for (const name of this.open.keys()) this.continue('close', name);
  }

  private begin(name, steps, text, open) {
    this.steps.push(steps);
    this.files.set(name, text);
    if (open) this.open.set(name, open);
  }

  private continue(kind, name, { fill } = {}, count = 0) {
    const text = this.files.get(name);
    if (kind === 'write' && fill && text.length / 128 + count <= MAX_RECORDS) {
      this.begin(name, step.write(name, fill, count), text + step.records(fill, count), undefined);
    } else if (kind === 'attributes') this.steps.push(step.setAttributes(name));
    else {
      this.steps.push(step.close(name));
      this.whole.add(text);
      this.open.delete(name);
    }
  }

  /** A program that flushes an update in place has asked for it to be saved. */
  private flush() {
    this.steps.push(step.FLUSH);
    for (const [name, { isUpdate }] of this.open) if (isUpdate) this.whole.add(this.files.get(name));
  }
}

const DRIVES = {
  folder: () => scratchFolder(USERS_FILES),
  raw: () => newImage('a.img', 'executive', USERS_FILES),
  skewed: () => newImage('a.img', 'ibm-3740', USERS_FILES),
  imageDisk: () => newImage('a.imd', 'executive', USERS_FILES),
  journaled: () => newImage('a.img', 'z80pack-hdb', USERS_FILES),
};

/** Runs the command until it has printed the mark, calls `end`, and waits for it. */
async function command(file, args, end, env = {}) {
  const child = spawn(file, args, { env: { ...process.env, ...env } });
  const closed = once(child, 'close');
  child.stdin.on('error', () => {});
  child.stdout.on('data', (text) => text.includes('!') && end(child));
  child.stderr.resume();
  return closed;
}

const run = (program, drive, ...more) => [CLI, 'run', program, '--drive', `A=${drive}`, ...more];

const signal = (name, status) => async (program, drive) =>
  assert.equal((await command(process.execPath, run(program, drive), (child) => child.kill(name)))[0], status);

const inAdapter = (end) => async (program, drive) => {
  const adapter = await launch({ 'END.COM': '\xc7' }, { program, drives: { A: drive } });
  const exited = once(adapter.child, 'exit');
  await adapter.ask('configurationDone');
  await adapter.until(() => adapter.output.includes('!'));
  await end(adapter, drive);
  adapter.child.stdin.end();
  await exited;
};

const hasPseudoTerminal = spawnSync('script', ['--version']).stdout?.includes('util-linux');

const ENDINGS = {
  stop: inAdapter((adapter) => adapter.ask('disconnect')),
  stopInThePast: inAdapter(async (adapter) => {
    await adapter.go('pause');
    await adapter.go('reverseContinue');
    await adapter.ask('terminate');
  }),
  restart: inAdapter((adapter, drive) => {
    fs.writeFileSync(adapter.file(), Uint8Array.of(0xc7));
    return adapter.ask('restart', { arguments: { program: adapter.file(), drives: { A: drive } } });
  }),
  closedTerminal: inAdapter(() => {}),
  halt: async (program, drive) => assert.equal((await command(process.execPath, run(program, drive), () => {}))[0], 3),
  byItself: async (program, drive) =>
    assert.equal((await command(process.execPath, run(program, drive), () => {}))[0], 0),
  maxCycles: async (program, drive, when) => {
    const args = run(program, drive, '--max-cycles', String(1 + when * 20_000));
    assert.equal((await command(process.execPath, args, () => {}))[0], 3);
  },
  sigkill: async (program, drive, when) => {
    const args = ['--require', path.join(__dirname, '../support/kill-at-call.cjs'), ...run(program, drive)];
    await command(process.execPath, args, (child) => child.kill('SIGKILL'), { KILL_AT_CALL: 1 + (when % 60) });
  },
  ...(process.platform !== 'win32' && {
    sighup: signal('SIGHUP', 129),
    sigint: signal('SIGINT', 130),
    sigterm: signal('SIGTERM', 143),
  }),
  ...(hasPseudoTerminal && {
    ctrlBackslash: async (PROGRAM, DRIVE) => {
      const args = ['-qec', 'exec "$NODE" "$CLI" run "$PROGRAM" --drive "A=$DRIVE"', '/dev/null'];
      const env = { SHELL: '/bin/sh', NODE: process.execPath, CLI, PROGRAM, DRIVE };
      assert.equal((await command('script', args, (child) => child.stdin.write('\x1c'), env))[0], 3);
    },
  }),
};

const LAST_STEPS = { halt: 'di | halt', byItself: 'nop' };

function filesIn(drive) {
  if (fs.statSync(drive).isDirectory()) return hostFiles(drive);
  return readImage({ path: drive }, (_, disk) => {
    assert.deepEqual(disk.findings, { damage: [], oddities: [] });
    return filesOn(disk);
  });
}

const name = fc.constantFrom(...NAMES);
const choice = fc.record({
  kind: fc.constantFrom(
    ...'rewrite rewrite write close update truncate rename erase attributes reset flush'.split(' '),
  ),
  name,
  other: name,
  count: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.noBias(fc.integer({ min: 1, max: MAX_RECORDS }))),
});
const scenario = fc.noBias(
  fc.record({
    drive: fc.constantFrom(...Object.keys(DRIVES)),
    ending: fc.constantFrom(...Object.keys(ENDINGS), 'sigkill', 'sigkill', 'maxCycles'),
    when: fc.nat(300),
    choices: fc.array(choice, { minLength: 1, maxLength: 24, size: 'max' }),
  }),
);

describe('however a run ends', function () {
  const options = seeded(20);
  this.timeout(10_000 * options.numRuns);
  afterEach(closeAdapters);

  it('every version that the user had is in place or in the trash, and no file is partial', () => {
    const property = fc.asyncProperty(scenario, async ({ drive: kind, ending, when, choices }) => {
      const model = new Model();
      for (const each of choices) model.take(each);
      if (ending === 'byItself') model.closeAll();
      const source = step.fileProgram(
        [...model.steps, when % 2 ? step.RESET : 'nop', LAST_STEPS[ending] ?? step.HANG].join(' | '),
      );
      const folder = scratchFolder({ 'P.COM': assemble(source, { dialect: 'zilog' }) });
      const drive = DRIVES[kind]();
      await ENDINGS[ending](path.join(folder, 'P.COM'), drive, when);

      const trash = listTrash(drive).filter(({ byProduct }) => !byProduct);
      const kept = trash.map((file) => [`${file.path} in the trash`, fs.readFileSync(file.copy, 'latin1')]);
      const found = [...Object.entries(filesIn(drive)), ...kept];
      const isFound = (wanted) => found.some(([, text]) => text === wanted);
      for (const [file, text] of Object.entries(USERS_FILES)) assert.ok(isFound(text), `${file} is lost`);
      for (const [file, text] of found) {
        const isNew = text === '' ? model.newFills.size > 0 : model.newFills.has(text[0]);
        assert.ok(model.whole.has(text) || isNew, `${file} is partial: ${text.length} bytes of ${text[0]}`);
      }
      for (const used of [folder, kind === 'folder' ? drive : path.dirname(drive)])
        fs.rmSync(used, { recursive: true });
    });
    return fc.assert(property, { ...options, endOnFailure: true });
  });
});
