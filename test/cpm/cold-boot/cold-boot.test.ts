import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { DPH } from '../../../src/cpm/bios/disk-tables';
import { coldBoot } from '../../../src/cpm/cold-boot/cold-boot';
import { BiosPort } from '../../../src/cpm/cold-boot/ports';
import { Machine, Outcome } from '../../../src/machine/machine';
import { Bank } from '../../../src/machine/memory';
import { Mark } from '../../../src/z80/cpu';
import { folderDrive, hostFiles, newImage } from '../../host/disk/support';
import { cpmplus } from '../../support/cli';
import { memoryDisk } from '../../support/disks';
import { CLOCK } from '../../support/machine';
import { scratchFolder } from '../../support/scratch';
import { seeded } from '../../support/seeded';
import { ROOT } from '../../support/shared';
import { CCP, program, smallSystem } from './small-system';

const LIMIT = 50_000_000;
const GREETING = 'Small system\r\nCP/M Plus, example banked BIOS\r\n>';

const system = smallSystem();

function start({ file = system.file, b = undefined, outside = {} } = {}) {
  const machine = new Machine({ disks: [memoryDisk({ 'CCP.COM': CCP }), b], clock: CLOCK, outside });
  return { machine, own: coldBoot(machine, file) };
}

function run(source, options = {}) {
  const { machine, own } = start(options);
  own.launch({ name: 'TEST.COM', image: program(source), tail: options.tail });
  assert.equal(machine.run(LIMIT), Outcome.Ended);
  return machine;
}

describe("a user's own CPM3.SYS", () => {
  it('boots on the example BIOS, and warm starts from its copy of the CCP', () => {
    const { machine, own } = start();
    own.boot();
    assert.equal(own.atPrompt, false);
    assert.deepEqual(
      [machine.run(LIMIT), machine.screen.takeOutput(), own.atPrompt],
      [Outcome.Waiting, GREETING, true],
    );
    machine.keys.script(Buffer.from('x\n\n'));
    assert.deepEqual([machine.run(LIMIT), machine.screen.takeOutput()], [Outcome.Waiting, '>>']);
  });

  it("stops at a breakpoint in the BIOS's READ, in bank 0", () => {
    const { machine, own } = start();
    machine.watches.add({ execute: () => true }).mark(system.addressOf('read'), 1, Mark.Execute);
    own.boot();
    assert.equal(machine.run(LIMIT), Outcome.Stopped);
    assert.deepEqual([machine.cpu.pc, machine.memory.bank], [system.addressOf('read'), Bank.System]);
  });

  it('runs a launched program with its tail, and ends with its return code', () => {
    const source = ' ld a,(5dh)\n ld e,a\n ld c,2\n call 5\n ld hl,0ff01h\n ld (scb+10h),hl\n ret';
    const machine = run(source, { tail: 'zed' });
    assert.deepEqual([machine.screen.takeOutput(), machine.ending.status], [`${GREETING}Z>`, 1]);
  });

  it('launches it again in a replay', () => {
    const { machine, own } = start();
    machine.journal.recording = true;
    own.launch({ name: 'TEST.COM', image: program(' ld hl,9000h\n inc (hl)\n ret') });
    const state = machine.save();
    machine.run(LIMIT);
    const { cycles } = machine.cpu;
    machine.restore(state);
    machine.run(LIMIT);
    assert.deepEqual([machine.cpu.cycles, machine.memory.peek(0x9000, Bank.Transient)], [cycles, 1]);
  });

  it('refuses to launch what only its own loader could load', () => {
    const image = Uint8Array.from({ length: 0x200 }, () => 0xc9);
    assert.throws(() => start().own.launch({ name: 'RSX.COM', image }), { forUser: true, message: /from the prompt/ });
  });
});

describe('--system', () => {
  const options = (file) => ['--system', file, '--drive', `A=${newImage('a.img', 'ibm-3740', { 'CCP.COM': CCP })}`];

  it('gives a shell that ends with its input', () => {
    const cwd = scratchFolder({ 'CPM3.SYS': system.file });
    assert.deepEqual(cpmplus(['shell', ...options('CPM3.SYS')], { cwd, input: '\n' }), {
      status: 0,
      stdout: `${GREETING}>`,
      stderr: '',
    });
  });

  it('names a file that cannot be booted, and why', () => {
    const cwd = scratchFolder({ 'BAD.SYS': 'text' });
    const { status, stderr } = cpmplus(['shell', ...options('BAD.SYS')], { cwd });
    assert.equal(status, 2);
    assert.ok(stderr.includes(`Cannot boot ${path.join(cwd, 'BAD.SYS')}: it is not a CPM3.SYS`), stderr);
  });
});

describe('the ports', () => {
  it('are those that the manual lists', () => {
    const page = fs.readFileSync(path.join(ROOT, 'docs/cold-boot.md'), 'utf8');
    const listed = [...page.matchAll(/^\| (\w\w)h /gm)].map(([, port]) => parseInt(port, 16));
    assert.deepEqual(listed, Object.values(BiosPort).filter(Number.isInteger));
  });

  it("write a folder's directory, which the host has by the next prompt", () => {
    const { disk, folder } = folderDrive({ 'OLD.TXT': 'text' });
    const aim = ' bcall seldsk,1\n bcall settrk,0\n bcall setsec,0\n bcall setdma,4000h\n';
    run(`${aim} bcall read,0\n ld a,'B'\n ld (4021h),a\n bcall write,1\n ret`, { b: disk });
    assert.deepEqual(hostFiles(folder), { 'BLD.TXT': 'text' });
  });

  it('make the BIOS set the media flag when a command follows a change on the host', () => {
    const { disk, at } = folderDrive();
    const { machine, own } = start({ b: disk });
    const { memory } = machine;
    const mediaFlag = () => memory.peek(memory.peekWord(system.addressOf('dtable') + 2) + DPH.mediaFlag, Bank.System);
    own.boot();
    machine.keys.script(Buffer.from('\n'));
    machine.run(LIMIT);
    assert.equal(mediaFlag(), 0);
    fs.writeFileSync(at('NEW.TXT'), 'text');
    machine.keys.script(Buffer.from('\n'));
    machine.run(LIMIT);
    assert.equal(mediaFlag(), 0xff);
  });

  it('give the time, and keep one that the guest sets', () => {
    const set = ' ld a,23h\n ld (scb+5ah),a\n ld c,0ffh\n call time\n';
    const get = (to) => ` ld c,0\n call time\n ld hl,scb+58h\n ld de,${to}\n ld bc,4\n ldir\n`;
    const { memory } = run(`${get(0x4000)}${set} xor a\n ld (scb+5ah),a\n${get(0x4004)} ret`);
    assert.equal(Buffer.from(memory.peekBytes(0x4000, 8, Bank.Transient)).toString('hex'), 'd8071200d8072300');
  });

  it('lead to the printer and the serial line', () => {
    const heard = [];
    const outside = {
      auxIn: () => 0x41,
      print: (byte) => heard.push(['list', byte]),
      auxOut: (byte) => heard.push(['aux', byte]),
    };
    run(' call bios+7*3\n ld c,a\n call bios+5*3\n inc c\n call bios+6*3\n ret', { outside });
    assert.deepEqual(heard, [
      ['list', 0x41],
      ['aux', 0x42],
    ]);
  });
});

describe('a file that is no CPM3.SYS for this machine', () => {
  const changed = (at, byte) => Uint8Array.from(system.file).fill(byte, at, at + 1);

  it('is refused with the cause', () => {
    const refused = (file, message) => assert.throws(() => start({ file }), { forUser: true, message });
    refused(new Uint8Array(0), /only 0 bytes/);
    refused(system.file.subarray(0, 0x400), /cut short/);
    refused(changed(1, 0), /no resident part/);
    refused(changed(2, 0xc0), /F0 as the common memory base page/);
    refused(changed(2, 0xfb), /overlap/);
    refused(changed(5, 0x10), /cold start address, 1000h/);
  });

  it('is refused or runs, whatever is wrong with it', () => {
    const offset = fc.oneof(fc.nat(5), fc.nat(system.file.length - 1));
    const damage = fc.array(fc.tuple(offset, fc.nat(0xff)), { minLength: 1, maxLength: 60, size: 'max' });
    const property = fc.property(damage, (changes) => {
      const file = Uint8Array.from(system.file);
      for (const [at, byte] of changes.filter(([at], index) => at > 5 || index === 0)) file[at] = byte;
      try {
        const { machine, own } = start({ file });
        own.launch({ name: 'TEST.COM', image: Uint8Array.of(0xc9) });
        assert.ok(machine.run(500_000) in Outcome);
      } catch (error) {
        if (!error.forUser) throw error;
      }
    });
    fc.assert(property, seeded(100));
  });
});
