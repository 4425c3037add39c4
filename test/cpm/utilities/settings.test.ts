import assert from 'node:assert/strict';
import { TICKS_PER_SECOND } from '../../../src/machine/timing';
import { crlf, program, prompt } from './rig';

describe('SETDEF', () => {
  it('shows every setting', () => {
    const a = prompt();
    a.run('setdef b:,* [temporary=b:, order=(sub,com), display, page]');
    assert.deepEqual(a.output('setdef').split('\n'), [
      'Drive Search Path:',
      '1st Drive            - B:',
      '2nd Drive            - Default',
      '',
      'Search Order         - SUB, COM',
      'Temporary Drive      - B:',
      'Console Page Mode    - On',
      'Program Name Display - On',
    ]);
    assert.equal(a.output('setdef [order=com, no page]'), 'Search Order         - COM\nConsole Page Mode    - Off');
  });

  it('makes the CCP find programs on another drive', () => {
    const a = prompt({ 'HI.COM': program("ld a,'!' | jp putc") });
    a.run('b:', 'setdef *,a: [display]');
    assert.equal(a.output('hi'), 'A:HI       COM\n!');
  });

  it('changes nothing if any part is wrong', () => {
    const a = prompt();
    const before = a.output('setdef');
    a.refuses('setdef b: [uk]', /option UK is not supported/);
    a.refuses('setdef b: [order=sub]', /ORDER must be/);
    a.refuses('setdef b: [temporary=z:]', /"Z:" is not a drive/);
    a.refuses('setdef a:,b:,c:,d:,e:', /4 drives at most/);
    assert.equal(a.output('setdef'), before);
  });
});

describe('DEVICE', () => {
  it('lists devices and assignments, and takes a new one', () => {
    const a = prompt({ A: 'text' });
    assert.match(a.run('device', 'lst:=modem,cen'), /MODEM {2}1200 {2}IOS.*LST: {4}= CEN\n.*LST: {4}= CEN {4}MODEM\n/s);
    a.run('pip lst:=a', 'device lst:=null', 'pip lst:=a');
    assert.deepEqual([a.heard.printer, a.heard.aux], ['text', 'text']);
    assert.equal(a.output('device lst:'), 'LST:    = Null Device');
  });

  it("sets a serial port's speed and protocol", () => {
    const a = prompt();
    a.run('device modem [xon,300]');
    assert.match(a.output('device names'), /MODEM {2}300 {3}IOSX/);
    assert.match(a.output('device modem'), /Baud Rate: +300\n.*XON-XOFF$/s);
  });

  it('sets the size of the screen', () => {
    const a = prompt({ A: crlf('x\n'.repeat(12)), B: '', C: '' });
    assert.equal(
      a.output('device console [columns=40 lines=10]'),
      'Console width set to 40 columns\nConsole page set to 10 lines',
    );
    assert.equal(a.output('dir').split('\n').length, 2);
    assert.match(a.run('type a [page]'), /Press RETURN/);
  });

  it('refuses an assignment that cannot work', () => {
    const a = prompt();
    const before = a.output('device values');
    a.refuses('device con:=cen', /CONIN: needs an input device, and CEN is not one/);
    a.refuses('device conin:=null', /cannot be NULL/);
    a.refuses('device lst:=lpt', /"LPT" is not a device/);
    a.refuses('device crt [9600]', /baud rate of CRT/);
    a.refuses('device modem [parity]', /option PARITY is not supported/);
    assert.equal(a.output('device values'), before);
  });
});

describe('DATE', () => {
  const shown = (a) => a.output('date').trim();

  it('shows and sets the clock, in either century', () => {
    const a = prompt();
    assert.equal(shown(a), 'Fri 07/01/1983 12:00:00');
    a.press('date 08/14/82 10:30:5\r ');
    assert.equal(shown(a), 'Sat 08/14/1982 10:30:05');
    a.press('date 2/29/24 23:59:00\r ');
    assert.equal(shown(a), 'Thu 02/29/2024 23:59:00');
  });

  it('asks, and keeps what is not given', () => {
    const a = prompt();
    a.run('date set', '12/25/1999', '');
    assert.equal(shown(a), 'Sat 12/25/1999 12:00:00');
    a.press('date set\r\r01:02:03\r ');
    assert.equal(shown(a), 'Sat 12/25/1999 01:02:03');
  });

  it('shows each second until a key is pressed', () => {
    const a = prompt();
    let output = a.run('date c');
    while (a.machine.tick.count < 2 * TICKS_PER_SECOND) output += a.type();
    assert.match(output + a.press('x'), /12:00:00\rFri 07\/01\/1983 12:00:01.*A>$/s);
  });

  it('refuses a day or a time that there is not', () => {
    const a = prompt();
    for (const day of ['13/01/83', '02/29/83', '01/00/83', '01/01/1977'])
      a.refuses(`date ${day} 1:00:00`, /not a date/);
    for (const time of ['24:00:00', '1:60:00', '']) a.refuses(`date 01/01/83 ${time}`, /not a time/);
  });
});
