// The built adapter, driven over stdio. Lines are named by their text, so that a test reads as a transcript.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { CLI } from './cli';
import { scratchFolder } from './scratch';

const open = new Set<Adapter>();
const tidy = (line) => line.trim().replace(/\s+/g, ' ');

export class Adapter extends DebugClient {
  readonly child = spawn(process.execPath, [CLI, 'dap'], { stdio: ['pipe', 'pipe', 'inherit'] });
  readonly events = [];
  /** The body of the last `stopped` event. */
  stopped;
  exitCode;
  private consumed = 0;

  /** `main` is the file that lines are looked for in by default. */
  constructor(
    readonly folder: string,
    readonly main = 'main.asm',
  ) {
    super('node', CLI, 'cpm');
    this.connect(this.child.stdout, this.child.stdin);
    open.add(this);
  }

  emit(name, event) {
    if (event?.type === 'event') {
      this.events.push(event);
      if (name === 'exited') this.exitCode = event.body.exitCode;
      super.emit('any');
    }
    return super.emit(name, event);
  }

  /** The guest's console. */
  get output() {
    return this.said('stdout');
  }

  said(category = 'console') {
    const bodies = this.bodies('output').filter((body) => body.category === category);
    return bodies.map((body) => body.output).join('');
  }

  bodies(name) {
    return this.events.filter(({ event }) => event === name).map(({ body }) => body);
  }

  async until(isReady) {
    while (!isReady()) await once(this, 'any');
  }

  async ask(command, args = {}) {
    return (await this.send(command, args)).body;
  }

  file(name = this.main) {
    return path.join(this.folder, name);
  }

  /** The number of the one line that has this text in it. */
  line(text, name = this.main) {
    const lines = fs.readFileSync(this.file(name), 'latin1').split('\n');
    const found = lines.flatMap((line, index) => (tidy(line).includes(text) ? index + 1 : []));
    assert.equal(found.length, 1, `${found.length} lines have "${text}"`);
    return found[0];
  }

  /** Each is a line's text, or `{at: text, condition, ...}`. */
  async breakAt(places, name = this.main, spelling = this.file(name)) {
    const breakpoints = places.map((place) => {
      const { at, ...options } = typeof place === 'string' ? { at: place } : place;
      return { line: this.line(at, name), ...options };
    });
    return (await this.ask('setBreakpoints', { source: { path: spelling }, breakpoints })).breakpoints;
  }

  async breakIn(...names) {
    return (await this.ask('setFunctionBreakpoints', { breakpoints: names.map((name) => ({ name })) })).breakpoints;
  }

  async watch(name, accessType = 'write', options = {}) {
    const { dataId, description } = await this.ask('dataBreakpointInfo', { name });
    assert.ok(dataId, description);
    await this.ask('setDataBreakpoints', { breakpoints: [{ dataId, accessType, ...options }] });
  }

  /** Sends a request that sets the program going, and gives the line that it stops on, or `exit N`. */
  async go(command = 'continue', args = {}) {
    await this.ask(command, { threadId: 1, ...args });
    return this.nextStop();
  }

  async nextStop() {
    const isEnd = ({ event }, index) => index >= this.consumed && (event === 'stopped' || event === 'terminated');
    await this.until(() => this.events.some(isEnd));
    this.consumed = this.events.findIndex(isEnd) + 1;
    const { event, body } = this.events[this.consumed - 1];
    if (event === 'terminated') return `exit ${this.exitCode}`;
    this.stopped = body;
    return this.textOf((await this.frames())[0]);
  }

  async repeat(count, command, args = {}) {
    const lines = [];
    while (lines.length < count) lines.push(await this.go(command, args));
    return lines;
  }

  async frames() {
    return (await this.ask('stackTrace', { threadId: 1 })).stackFrames;
  }

  /** `routine | line`, innermost first. */
  async stack() {
    return (await this.frames()).map((frame) => `${frame.name} | ${this.textOf(frame)}`);
  }

  async show(expression, context = 'watch') {
    return (await this.ask('evaluate', { expression, context })).result;
  }

  async number(expression) {
    return Number(await this.show(`${expression},d`));
  }

  /** The variables under a scope and the names that follow it. */
  async open(...names) {
    let items = (await this.ask('scopes', { frameId: 1 })).scopes;
    let variablesReference;
    for (const name of names) {
      variablesReference = items.find((item) => item.name === name)?.variablesReference;
      assert.ok(variablesReference, `${name} is not among ${items.map((item) => item.name)}`);
      items = (await this.ask('variables', { variablesReference })).variables;
    }
    return { variablesReference, items };
  }

  async values(...names) {
    return Object.fromEntries((await this.open(...names)).items.map(({ name, value }) => [name, value]));
  }

  async set(names, value) {
    const { variablesReference } = await this.open(...names.slice(0, -1));
    return (await this.ask('setVariable', { variablesReference, name: names.at(-1), value })).value;
  }

  async close() {
    open.delete(this);
    if (this.child.exitCode !== null || this.child.signalCode) return;
    this.child.kill('SIGKILL');
    await once(this.child, 'exit');
  }

  private textOf({ source, line, instructionPointerReference }) {
    if (!source) return instructionPointerReference;
    return tidy(fs.readFileSync(source.path, 'latin1').split('\n')[line - 1]);
  }
}

/** An adapter that has been initialized. `files` is the text of main.asm, or several files by name. */
export async function connect(files = {}, client = {}) {
  const named = typeof files === 'string' ? { 'main.asm': files } : files;
  const adapter = new Adapter(scratchFolder(named), Object.keys(named)[0]);
  await adapter.ask('initialize', { adapterID: 'cpm', pathFormat: 'path', ...client });
  return adapter;
}

/** Launches the first file, and leaves it waiting for `go('configurationDone')`. */
export async function launch(files, configuration = {}, client = {}) {
  const adapter = await connect(files, client);
  await adapter.ask('launch', { cwd: adapter.folder, program: adapter.main, ...configuration });
  return adapter;
}

/** Stops at a line of the first file, with no breakpoint left there, or at the program's entry. */
export async function debug(files, { at = undefined, ...configuration } = {}) {
  const adapter = await launch(files, { stopOnEntry: !at, ...configuration });
  if (at) await adapter.breakAt([at]);
  assert.doesNotMatch(await adapter.go('configurationDone'), /^exit/);
  if (at) await adapter.breakAt([]);
  return adapter;
}

/** For `afterEach`. */
export async function closeAdapters() {
  await Promise.all([...open].map((adapter) => adapter.close()));
}
