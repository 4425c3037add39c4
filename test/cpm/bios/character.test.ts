import assert from 'node:assert/strict';
import { hookAddress } from '../../../src/cpm/bios/hooks';
import { Bios } from '../../../src/cpm/calls';
import { ScbField } from '../../../src/cpm/scb';
import { Flag } from '../../../src/z80/flags';
import { caller } from '../../support/system';

const [CRT, CEN, MODEM, PRNTR, IEEE] = [0x8000, 0x4000, 0x2000, 0x1000, 0x0800];

describe('the character devices', () => {
  it('are listed at the address that DEVTBL gives', () => {
    const { bios, machine } = caller();
    const table = Buffer.from(machine.memory.peekBytes(bios('DEVTBL').hl, 41)).toString('latin1');
    assert.equal(table, 'CRT   \x03\x00CEN   \x02\x00MODEM \x0f\x08PRNTR \x0e\x0eIEEE  \x03\x00\x00');
  });

  for (const [vector, call] of [
    ['ConsoleOut', 'C_WRITE'],
    ['AuxOut', 'C_AUXOUT'],
    ['ListOut', 'L_WRITE'],
  ]) {
    it(`get ${call}'s output as its vector says`, () => {
      const session = caller();
      [CRT, CEN, MODEM, PRNTR, IEEE, 0, CRT | MODEM].forEach((devices, index) => {
        session.system.scb.setWord(ScbField[vector], devices);
        session.call(call, 0x30 + index);
      });
      const { console, printer, aux } = session.heard;
      assert.deepEqual([console, printer, aux], ['06', '13', '26']);
    });
  }

  it('give AUX: every byte of its file, one Ctrl-Z, and then report nothing ready', () => {
    const { call } = caller({ auxIn: 'a\x1a\xff' });
    const bytes = [];
    while (call('C_AUXINST')) bytes.push(call('C_AUXIN'));
    assert.deepEqual([...bytes, call('C_AUXIN')], [0x61, 0x1a, 0xff, 0x1a, 0x1a]);
  });

  it('give AUX: only Ctrl-Z when it has no file', () => {
    const { call } = caller();
    assert.deepEqual([call('C_AUXINST'), call('C_AUXIN'), call('C_AUXOUTST')], [0, 0x1a, 0xff]);
  });

  it('let the serial line be the console, and the keyboard be AUX:', () => {
    const { call, system } = caller({ auxIn: 'ab' });
    system.scb.setWord(ScbField.ConsoleIn, MODEM);
    system.scb.setWord(ScbField.AuxIn, CRT);
    call('C_WRITE', 0x2e);
    assert.deepEqual([call('C_READ'), call('C_AUXIN', 0, 'k'), call('C_READ')], [0x61, 0x6b, 0x62]);
  });

  it('end the run, saying why, when the console can never have input again', () => {
    const { call, system, machine } = caller();
    system.scb.setWord(ScbField.ConsoleIn, IEEE);
    call('C_READ');
    assert.equal(machine.ending.status, 3);
    assert.match(machine.ending.message, /CONIN:/);
  });

  it('report status in the Z flag too', () => {
    const { bios, machine } = caller();
    assert.ok(bios('CONST').f & Flag.Z);
    machine.keys.press('k');
    assert.ok(!(bios('CONST').f & Flag.Z));
  });
});

describe("the hooks in the SCB's page", () => {
  it('lead the BDOS to a routine that a program has put there', () => {
    const { call, place, machine, heard } = caller();
    const incrementAndGoOn = [0x0c, ...machine.memory.peekBytes(hookAddress(Bios.CONOUT), 3)];
    machine.memory.pokeWord(hookAddress(Bios.CONOUT) + 1, place(incrementAndGoOn));
    call('C_WRITE', 0x61);
    call('C_RAWIO', 0x61);
    assert.equal(heard.console, 'ba');
  });

  it('take a chaining program through a patched WBOOT, once switched to the helper', () => {
    const { call, place, machine } = caller();
    const halt = place([0x76]);
    machine.memory.pokeWord(machine.memory.peekWord(1) + 1, halt);
    machine.memory.poke(hookAddress(Bios.WBOOT), 0x21);
    call('P_CHAIN');
    assert.equal(machine.cpu.pc, halt + 1);
  });
});

describe('TOROM', () => {
  it('reaches the keyboard and the screen, whatever the vectors say', () => {
    const { bios, system, heard } = caller();
    system.scb.setWord(ScbField.ConsoleOut, 0);
    assert.equal(bios('TOROM', { e: 0x06 }).a, 0);
    bios('TOROM', { e: 0x0c, c: bios('TOROM', { e: 0x09 }, 'k').a });
    assert.equal(heard.console, 'k');
  });

  it('starts the system from cold or warm', () => {
    const started = (e) => {
      const { bios, heard } = caller({ interactive: true });
      bios('TOROM', { e });
      return heard.console;
    };
    assert.match(started(0x00), /^CP\/M Plus.*A>$/s);
    assert.equal(started(0x03), '\r\nA>');
  });

  it('names an offset that it does not serve, and returns', () => {
    const { bios, heard } = caller();
    assert.equal(bios('TOROM', { e: 0x18 }).sp, 0xf300);
    assert.match(heard.notices.join(), /TOROM.* 18h/);
  });
});
