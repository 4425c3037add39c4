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

  describe('on the room for an FCB', () => {
    const short = (call, rest) => `sys ${call},fcb / ret / fcb: db 0,'IN      TXT',0,0,0,0 / ${rest}`;
    catches('a message inside it', short('F_OPEN', "text: db 'All done$'"), [
      "F_OPEN needs an FCB of 33 bytes, but the one at fcb (0109h) has only 16 bytes before the text at [text: db 'All done$']",
    ]);
    allows('a pattern, which needs no more', short('F_SFIRST', "text: db 'All done$'"));
    allows('fields with labels', short('F_OPEN', 'map: ds 16,0 / record: db 0'));
    allows("F_RENAME's new name", short('F_OPEN', "new: db 0,'OLD     TXT' / ds 8,0"));
    catches('no room for the record number', short('F_SIZE', "ds 17,0 / text: db 'Too big$'"), ['of 36 bytes']);
    const beforeCode = (then) => `sys F_OPEN,fcb / ${then} / fcb: db 0,'IN      TXT',0,0,0,0 / more: inc a / ret`;
    catches('code inside it that runs', beforeCode('jp more'), ['[sys F_OPEN,fcb] bdos-error:'], { files });
    allows('code inside it that is done with', beforeCode('ret'), { files });
    catches(
      'the second default FCB, under the default buffer',
      `ld hl,fcb / ld de,6ch / ld bc,33 / ldir / sys F_OPEN,6ch / sys F_READ,6ch / ret / ${IN}`,
      ['only 20 bytes before the DMA buffer at 0080h'],
      { files },
    );
  });

  describe('on the name in an FCB', () => {
    for (const [name, mistake] of [
      ['IN.TXT     ', 'has a dot in it'],
      ['in      txt', 'is in lower case'],
      ['A:IN    TXT', 'has a colon in it'],
      ['*       TXT', 'has a * in it'],
      ['IN TXT     ', 'is not padded'],
      ['INTXT', 'is not padded'],
    ]) {
      catches(`'${name}'`, `sys F_OPEN,fcb / ret / ${fcb(name)} / ds 8,0`, ['[sys F_OPEN,fcb] bdos-error:', mistake], {
        files,
      });
    }
    catches('a missing drive byte', "sys F_OPEN,fcb / ret / fcb: db 'ALL     TXT' / ds 25,0", ['with a drive byte']);
    catches('a new name', `sys F_RENAME,fcb / ret / fcb: db 0,'IN      TXT',0,0,0,0 / ${fcb('OUT.TXT    ', 'new')}`, [
      'has a dot in it',
    ]);
    const copy = (from) => `ld hl,${from} / ld de,5dh / ld bc,11 / ldir / sys F_OPEN,5ch / ret`;
    catches('one that is copied there', `${copy('text')} / text: db 'in.txt     '`, ["from [text: db 'in.txt     ']"]);
    const typed = `sys C_READSTR,line / ${copy('line+2')} / line: db 11 / ds 12,0`;
    allows('one that a user has typed', typed, { keys: 'notes   txt\r' });
    catches('one that is typed and never parsed', typed, ['has a dot in it'], { keys: 'NOTES.TXT  \r' });
    allows('a name that hides its file', `sys F_OPEN,fcb / sys F_MAKE,fcb / ret / ${fcb('scores  dat')}`, { files });
    allows('attributes and signs', "sys F_DELETE,fcb / ret / fcb: db 0,'-$1?    ','$'+80h,'$$' / ds 24,0");
    allows('an FCB with no name yet', 'sys F_DELETE,fcb / ret / fcb: ds 36,0');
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
    const both = (between, second) =>
      `sys C_WRITESTR,text / ${between} / sys C_WRITESTR,more / ret / text: db 'Hello',13,10 / more: db ${second}`;
    catches('one that goes on into the next to be printed', both('nop', "'Bye$'"), [
      'from [text: db \'Hello\',13,10], has no "$" at its end, so C_WRITESTR has printed on into more',
    ]);
    allows('one that shares its new line', both('nop', "13,10,'$'"));
    allows('one that shares a prompt, which is asked again', both('sys C_READ', "'Name? $'"), { keys: 'a' });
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
    const overInit = (then) =>
      `call init / sys F_DMASET,init / sys F_OPEN,fcb / sys F_READ,fcb / ${then} / ${IN} / init: xor a / ret`;
    allows('one over start-up code that is done with', overInit('ret'), { files });
    catches('one over code that runs again', overInit('jp init'), ['[sys F_READ,fcb]', 'about to run'], { files });
    allows('one that reaches such code', reading(2, 'call more'), { files });
    allows('an overlay that is read over code', reading(0, 'nop', fcb('IN      OVL')), { files });
    catches('a line buffer that is too short', 'sys C_READSTR,line / ret / line: db 20 / ds 20 / more: ret', [
      "C_READSTR's line buffer",
    ]);
  });
});
