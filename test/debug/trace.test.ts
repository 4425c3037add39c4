import assert from 'node:assert/strict';
import { monitor } from './checks/rig';

const trace = (body, options = {}) => monitor(body, { filters: ['trace'], ...options }).log;
const FCB = "fcb: db 0,'DATA    TXT' / ds 24,0";

describe('the call trace', () => {
  it('shows each call with its arguments and result', () => {
    const calls = 'sys F_OPEN,fcb / sys F_MAKE,fcb / sys F_DMASET,text / sys F_READ,fcb / sys C_WRITESTR,text';
    assert.deepEqual(
      trace(`${calls} / sys C_READ / sys S_BDOSVER / ret / ${FCB} / text: db 'Hi',13,'$'`, { keys: 'y' }),
      [
        'F_OPEN A:DATA.TXT -> FF (not found)',
        'F_MAKE A:DATA.TXT -> 00 (ok)',
        'F_DMASET 0157 (text)',
        'F_READ A:DATA.TXT -> 01 (end of file)',
        'C_WRITESTR "Hi\\r"',
        "C_READ -> 'y'",
        'S_BDOSVER -> 0031 (CP/M Plus)',
        'WBOOT',
      ],
    );
  });

  it('shows calls of the BIOS, and the line that was typed', () => {
    const body = "ld c,'x' / call 0fa0ch / sys C_READSTR,line / sys P_TERMCPM / line: db 8 / ds 9";
    assert.deepEqual(trace(body, { keys: 'abc\r' }), [
      "CONOUT 'x'",
      'C_READSTR 0112 (room for 8) -> "abc"',
      'P_TERMCPM',
    ]);
  });

  it('shows calls that go round the jumps', () => {
    const body = "ld c,'x' / ld hl,(0fa0dh) / call jump / ld c,12 / ld hl,(6) / call jump / ret / jump: jp (hl)";
    assert.deepEqual(trace(body), ["CONOUT 'x'", 'S_BDOSVER -> 0031 (CP/M Plus)', 'WBOOT']);
  });

  it('goes on after a warm start that the program catches', () => {
    const body = 'ld hl,caught / ld (1),hl / rst 0 / caught: sys P_TERMCPM';
    assert.deepEqual(trace(body), ['WBOOT', 'P_TERMCPM']);
  });

  it('shows a result for a get, and none for a set', () => {
    const lines = trace('sys F_USERNUM,3 / sys F_USERNUM,0ffh / sys 200 / ret');
    assert.deepEqual(lines.slice(0, 3), [
      'F_USERNUM 03',
      'F_USERNUM FF (get) -> 03',
      'BDOS call 200 (not in CP/M Plus) -> 00',
    ]);
  });

  it('names an error, whether it returns or ends the program', () => {
    assert.equal(trace('sys F_ERRMODE,0ffh / sys DRV_SET,7 / ret')[1], 'DRV_SET H: -> FF (invalid drive)');
    assert.equal(trace('sys DRV_SET,7 / ret')[0], 'DRV_SET H: -> invalid drive');
  });

  it('shows the call that the program is still waiting in', () => {
    assert.deepEqual(trace('sys C_READ / ret'), ['C_READ']);
  });

  it('counts the polls that find nothing', () => {
    const lines = trace('loop: sys C_STAT / or a / jr z,loop / ret', { keys: 'a' });
    assert.match(
      lines.join('\n'),
      /^(C_STAT -> 00 \(no key\))\n\1, \d+ more times\nC_STAT -> 01 \(key ready\)\nWBOOT$/,
    );
  });
});
