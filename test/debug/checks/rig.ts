import assert from 'node:assert/strict';
import { FILTERS } from '../../../src/debug/monitors/registry';
import { monitorUnattended } from '../../../src/debug/monitors/unattended';
import { Catalog } from '../../../src/debug/programs/catalog';
import { ProgramMap } from '../../../src/debug/programs/program-map';
import { Outcome } from '../../../src/machine/machine';
import { assembleProgram } from '../../support/assemble';
import { bytesOf } from '../../support/machine';
import { cpm } from '../../support/system';

const MAX_CYCLES = 20_000_000;

/** `sys NAME` and `sys NAME,DE` call the BDOS. */
const PRELUDE = `\
        .z80
        maclib syscalls
sys     macro number,parameter
        ifnb <parameter>
        ld de,parameter
        endif
        ld c,number
        call 5
        endm
        aseg
        org 100h
`;

/** A program in Zilog's mnemonics, ready to run with its source known. ` / ` separates lines as a new line does. */
export function prepare(body, { files = {}, keys = '', hasSource = true, hasEndOfKeys = true } = {}) {
  const indented = (line) => (/^\w+:/.test(line.trim()) ? line.trim() : `  ${line.trim()}`);
  const source = `${PRELUDE}${body
    .split(/\n| \/ /)
    .map(indented)
    .join('\n')}\n`;
  const { output, debug } = assembleProgram(source);
  const { machine, system } = cpm({ files });
  const catalog = new Catalog();
  const program = hasSource ? catalog.add(debug) : undefined;
  const target = { machine, programs: new ProgramMap(machine, catalog, system.events), events: system.events };
  const lines = source.split('\n');

  function launch() {
    machine.keys.script(bytesOf(keys));
    if (hasEndOfKeys) machine.keys.end();
    system.launch({ name: 'MAIN.COM', image: output });
  }

  function run() {
    launch();
    let outcome;
    do outcome = machine.run(MAX_CYCLES);
    while (outcome === Outcome.Stopped || outcome === Outcome.Idle);
    assert.notEqual(outcome, Outcome.Limit, 'The program does not end');
  }

  /** A message with the text of each line that it names, in brackets. */
  const spelledOut = (text) => text.replace(/main\.asm:(\d+)/g, (_, line) => `[${lines[line - 1].trim()}]`);
  return { target, program, lines, launch, run, spelledOut };
}

/** Runs with every check, or with `filters`. Each finding is `[its line] filter: text`. */
export function monitor(body, { filters = FILTERS.map(({ filter }) => filter), ...options } = {}) {
  const { target, lines, run, spelledOut } = prepare(body, options);
  const [findings, log] = [[], []];
  const finish = monitorUnattended(target, {
    filters,
    textOf: ({ line }) => lines[line - 1],
    log: (text) => log.push(text),
    found: ({ source, filter, text }) =>
      findings.push(spelledOut(`${source ? `main.asm:${source.line}` : '[]'} ${filter}: ${text}`)),
    failureStatus: 1,
  });
  run();
  finish();
  return { findings, log };
}

/** There is just one finding, and it has each of these texts in it. */
export function catches(name, body, texts, options = {}) {
  it(`catches ${name}`, () => {
    const { findings } = monitor(body, options);
    assert.equal(findings.length, 1, findings.join('\n'));
    for (const text of texts) assert.ok(findings[0].includes(text), `"${text}" is not in: ${findings[0]}`);
  });
}

export function allows(name, body, options = {}) {
  it(`allows ${name}`, () => assert.deepEqual(monitor(body, options).findings, []));
}
