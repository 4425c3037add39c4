import { allows, catches } from './rig';

const branch = 'or a / jp z,0 / ret';
const files = { 'IN.TXT': 'x'.repeat(128) };
const fcb = (rest) => `fcb: db 0,'IN      TXT' / ${rest}`;

describe('the uninitialized check', () => {
  catches('a branch on a DS variable', `ld a,(flag) / ${branch} / flag: ds 1`, [
    '[jp z,0] uninitialized: A branch depends on flag (0108h), which nothing has written. It is reserved at [flag: ds 1]',
  ]);
  allows('it once it is written', `ld a,1 / ld (flag),a / ld a,(flag) / ${branch} / flag: ds 1`);
  catches('a DS in the middle of the file', `ld a,(flag) / ${branch} / flag: ds 1 / db 1`, ['[flag: ds 1]']);
  catches('an address', 'ld hl,(ptr) / ld a,(hl) / ret / ptr: ds 2', ['[ld a,(hl)] uninitialized: An address']);
  catches('a printed character', 'ld a,(char) / ld e,a / sys C_WRITE / ret / char: ds 1', [
    '[sys C_WRITE] uninitialized: The E that C_WRITE takes depends on char',
  ]);
  catches('a gap in a printed text', "sys C_WRITESTR,text / ret / text: db 'n=' / digit: ds 1 / db '$'", ['on digit']);
  catches('a write to a port', 'ld a,(char) / out (80h),a / ret / char: ds 1', ['An output depends on char']);
  catches('free memory', `ld a,(8000h) / ${branch}`, ['8000h, which nothing has written. It is not part of']);
  allows(
    'copying',
    'ld hl,from / ld de,to / ld bc,8 / ldir / ld a,(to) / push af / pop bc / ret / from: ds 8 / to: ds 8',
  );
  catches(
    'a copy, and names the first place',
    `ld a,(from) / ld (to),a / ld a,(to) / ${branch} / from: ds 1 / to: db 0`,
    ['[from: ds 1]'],
  );
  allows('the written half of a word', `ld a,1 / ld (w),a / ld hl,(w) / ld a,l / ${branch} / w: ds 2`);
  allows('a bit that has been set', 'ld hl,bits / set 0,(hl) / bit 0,(hl) / ret z / ret / bits: ds 1');
  for (const clearing of ['xor a', 'sub a', 'and 0', 'or a / sbc a,a', 'ld h,a / or a / sbc hl,hl / ld a,h']) {
    allows(`clearing by ${clearing}`, `ld a,(v) / ${clearing} / ${branch} / v: ds 1`);
  }
  catches('a call whose number is never set', 'ld a,9 / call 5 / ret', ['number, in C, has never been set']);
  catches('a parameter that is never set', "ld a,'x' / sys C_WRITE / ret", [
    'The E that C_WRITE takes has never been set',
  ]);
  catches('a count that is never set', 'loop: djnz loop / ret', [
    'depends on B, which nothing has set since the program',
  ]);
  catches(
    'one that a system call has left as it was',
    'sys C_STAT / ld a,(de) / ret',
    ['[ld a,(de)] uninitialized: An address'],
    { filters: ['uninitialized'] },
  );
  allows('saving registers that are never set', 'push af / push ix / ld (80h),hl / exx / pop ix / pop af / ret');
  allows('a jump back to the start', 'ld hl,turns / dec (hl) / ld c,12 / jp z,5 / jp 100h / turns: db 2');
  allows('the word that the linker fills in', 'public $memry / ld hl,($memry) / ld (hl),0 / ret / $memry: ds 2 / db 1');
  allows('the command tail and the default FCB', `ld a,(80h) / ld hl,5dh / add a,(hl) / ${branch}`);
  allows(
    'video memory, and what lies under it',
    `ld a,41h / out (0),a / ld a,(0c000h) / ld b,a / ld a,1 / out (0),a / ld a,b / ${branch}`,
  );

  const line = (offset) => `sys C_READSTR,line / ld a,(line+${offset}) / ${branch} / line: db 8 / ds 9`;
  allows('what the user has typed', line(3), { keys: 'ab\r' });
  catches('what lies past that', line(4), ['[ds 9]'], { keys: 'ab\r' });

  const reading = `sys F_OPEN,fcb / sys F_DMASET,buffer / sys F_READ,fcb / ld a,(buffer+127) / ${branch} / buffer: ds 128`;
  allows('a record that has been read', `${reading} / ${fcb('db 0 / ds 19 / db 0')}`, { files });
  catches(
    'an FCB whose current record is not set',
    `${reading} / ${fcb('db 0 / ds 19 / next: ds 1')}`,
    ['[sys F_READ,fcb] uninitialized: What F_READ reads depends on next'],
    { files },
  );

  const writing = `sys F_MAKE,fcb / sys F_DMASET,buffer / sys F_WRITE,fcb / sys F_CLOSE,fcb / ret / ${fcb('ds 24,0')} / buffer: ds 128`;
  catches('writing a record that holds nothing', writing, ['The record that F_WRITE writes depends on buffer']);
  allows('the unused end of a record', `ld a,1ah / ld (buffer),a / ${writing}`);
});

describe('the clobbered check', () => {
  const star = "ld e,'*' / sys C_WRITE";
  catches('a count in B', `ld b,1 / loop: ${star} / dec b / jp m,0 / ret`, [
    '[jp m,0] clobbered: A branch depends on B, which the call of C_WRITE at [sys C_WRITE] does not promise to keep.',
  ]);
  allows('one that is saved', `ld b,3 / loop: push bc / ${star} / pop bc / djnz loop / ret`);
  catches('a pointer in HL', `ld hl,80h / ${star} / ld a,(hl) / ret`, ['[ld a,(hl)] clobbered: An address']);
  catches('a pointer in HL, where a key comes back', 'ld hl,80h / sys C_READ / ld b,(hl) / ret', ['depends on H'], {
    keys: 'a',
  });
  catches('a pointer in IX', `ld ix,80h / ${star} / ld a,(ix+0) / ret`, ['depends on IX']);
  catches('E, which this system happens to keep', `${star} / sys C_WRITE+0 / ret`, [
    '[sys C_WRITE+0] clobbered: The E',
  ]);
  catches('the number in C', `${star} / ld e,'!' / call 5 / ret`, ["[call 5] clobbered: The BDOS call's number"]);
  catches('DE as the next parameter', 'sys F_DELETE,5ch / sys F_SFIRST / ret', ['The DE that F_SFIRST takes']);
  catches('the flags as a result', 'sys C_STAT / ret z / ret', ['[ret z] clobbered: A branch depends on the flags']);
  catches('a register lost in a routine', `ld d,0 / call say / ld a,d / ${branch} / say: ld e,7 / ld c,2 / jp 5`, [
    'C_WRITE at [call say]',
  ]);
  catches(
    'a register that the BIOS loses',
    `ld d,0 / call status / ld a,d / ${branch} / status: ld hl,(1) / ld l,6 / jp (hl)`,
    ['the call of CONST'],
  );
  allows('a result in A', `sys C_STAT / ${branch}`);
  allows('a result in HL and in BA', `sys S_BDOSVER / or b / or h / or l / ${branch}`);
  const read = (use) => `sys F_OPEN,fcb / ld hl,80h / sys F_READ,fcb / ${use} / ret / ${fcb('ds 24,0')}`;
  catches('a pointer in HL, where a record is read', read('ld a,(hl)'), ['depends on H'], { files });
  allows('the count of records in H', `sys F_MULTISEC,2 / sys F_DMASET,8000h / ${read('ld a,(hl)')}`, { files });
  allows('an error code in H', `sys F_SIZE,5ch / ld a,h / ${branch}`);
  allows('saving a lost register', `${star} / push de / push af / ld (80h),hl / pop af / pop de / ret`);
  allows(
    'a patched BIOS entry that the BDOS calls',
    `ld hl,(1) / ld l,0dh / ld e,(hl) / ld (hl),low hook / inc hl / ld d,(hl) / ld (hl),high hook / ld (old+1),de
     sys C_WRITESTR,text / ret / hook: ld a,c / or a / ret z / old: jp 0 / text: db 'ab$'`,
  );
});

describe('a nocheck comment', () => {
  const faulty = (use, reserve = '') => `ld a,(flag) / or a / ret z ${use} / ret / flag: ds 1 ${reserve}`;
  allows('its line', faulty('; nocheck'));
  allows('the checks that it names', faulty('; any value will do, NOCHECK: stack, uninitialized'));
  catches('what it does not name', faulty('; nocheck: stack'), ['uninitialized']);
  allows('whatever its line causes', faulty('', '; nocheck'));
  catches('the next line', 'ld a,(flag) / or a / ret nz ; nocheck / ret z / ret / flag: ds 1', ['[ret z]']);
  catches('a fault in a loop only once', 'ld b,9 / ld hl,(ptr) / loop: ld a,(hl) / djnz loop / ret / ptr: ds 2', [
    'ptr',
  ]);
});
