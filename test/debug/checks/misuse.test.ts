import { allows, catches } from './rig';

const files = { 'IN.TXT': 'x'.repeat(256), 'IN.OVL': '\xc9' };
const fcb = (name, label = 'fcb') => `${label}: db 0,'${name}' / ds 24,0`;
const IN = fcb('IN      TXT');
const OUT = fcb('OUT     TXT');

describe('the check for misuse of the BDOS', () => {
  describe('on FCBs', () => {
    catches(
      'a read with no open',
      `sys F_READ,fcb / ret / ${IN}`,
      ['[sys F_READ,fcb] bdos-error: F_READ uses the FCB of IN.TXT', 'never opened'],
      { files },
    );
    allows('a read after one', `sys F_OPEN,fcb / sys F_READ,fcb / ret / ${IN}`, { files });
    catches('a write with no open', `sys F_WRITE,fcb / ret / ${OUT}`, ['[sys F_WRITE,fcb] bdos-error:']);
    catches('a read after an open that failed', `sys F_OPEN,fcb / sys F_READ,fcb / ret / ${IN}`, [
      'F_OPEN at [sys F_OPEN,fcb] failed',
    ]);
    allows(
      'a copy of an open FCB',
      `sys F_OPEN,fcb / ld hl,fcb / ld de,5ch / ld bc,33 / ldir / sys F_READ,5ch / ret / ${IN}`,
      { files },
    );
    allows('closing what was never opened', `sys F_CLOSE,fcb / ret / ${IN}`);
  });

  describe('on files at the end', () => {
    const writing = (ending) => `sys F_MAKE,fcb / sys F_WRITE,fcb / ${ending} / ${OUT}`;
    for (const exit of ['jp 0', 'ret', 'rst 0', 'sys P_TERMCPM']) {
      catches(`an unclosed file at ${exit}`, writing(exit), [
        `[${exit}] bdos-error: The program ends without closing OUT.TXT, which it wrote to at [sys F_WRITE,fcb]`,
      ]);
    }
    allows('a closed one', writing('sys F_CLOSE,fcb / ret'));
    catches('a write after the close', writing('sys F_CLOSE,fcb / sys F_WRITE+0,fcb / ret'), ['[sys F_WRITE+0,fcb]']);
    allows('a deleted one', writing(`sys F_DELETE,all / ret / ${fcb('????????TXT', 'all')}`));
    allows('one that a failing program leaves', writing('sys P_RETCODE,0ff00h / ret'));
    allows('one that was only read', `sys F_OPEN,fcb / sys F_READ,fcb / ret / ${IN}`, { files });
  });

  describe('on strings', () => {
    catches('one with no delimiter', "sys C_WRITESTR,text / ret / text: db 'Hello'", [
      `[sys C_WRITESTR,text] bdos-error: The text at text (0109h), from [text: db 'Hello'], has no "$" at its end`,
    ]);
    catches('one that code follows', "sys C_WRITESTR,text / ret / text: db 'Hello' / ld a,'$'", [
      "the code at [ld a,'$']",
    ]);
    catches('one that a jump to the BDOS prints', "ld de,text / ld c,9 / jp 5 / text: db 'Hi'", ['[jp 5] bdos-error:']);
    allows('one that goes on into the next', "sys C_WRITESTR,text / ret / text: db 'Hello, ' / more: db 'world$'");
    allows('another delimiter', "sys C_DELIMIT,0 / sys C_WRITESTR,text / ret / text: db 'Hello',0");
    catches('the usual one, once it is changed', "sys C_DELIMIT,'#' / sys C_WRITESTR,text / ret / text: db 'Hello$'", [
      'no "#"',
    ]);
    allows(
      'one that is built in free memory',
      "ld hl,'$!' / ld (8000h),hl / ld a,'$' / ld (8001h),a / sys C_WRITESTR,8000h / ret",
    );
  });

  describe('on buffers', () => {
    const reading = (size, before = 'nop', file = IN) =>
      `sys F_OPEN,fcb / sys F_DMASET,buffer / ${before} / sys F_READ,fcb / ret / ${file} / buffer: ds ${size} / more: ret`;
    catches(
      'a DMA buffer that is too short',
      reading(127),
      [
        '[sys F_READ,fcb] bdos-error:',
        'lands on the code at [more: ret]. The DMA address was set at [sys F_DMASET,buffer]',
      ],
      { files },
    );
    allows('one that fits', reading(128), { files });
    catches('one that is too short for two records', reading(128, 'sys F_MULTISEC,2'), ['256 bytes'], { files });
    allows('an overlay that is read over code', reading(0, 'nop', fcb('IN      OVL')), { files });
    catches('a line buffer that is too short', 'sys C_READSTR,line / ret / line: db 20 / ds 20 / more: ret', [
      "C_READSTR's line buffer",
    ]);
  });
});
