import { allows, catches } from './rig';

describe('the crash check', () => {
  describe('on writes', () => {
    catches('a write into the BDOS', 'ld hl,(6) / ld (hl),0 / ret', ['[ld (hl),0] crash:', 'into the BDOS, at F406h']);
    catches('a write into the BIOS', 'ld (0fe00h),a / ret', ['[ld (0fe00h),a] crash:', 'into the BIOS']);
    catches('a stack at the end of memory', 'ld sp,0 / push hl / jp 0', ['[push hl] crash: The stack writes']);
    catches('a buffer in the system', 'sys S_SERIAL,0f600h / ret', ['[sys S_SERIAL,0f600h] crash: This call writes']);
    const noSource = { hasSource: false };
    allows(
      'code with no source to write there, while no harm comes of it',
      'ld (0fe00h),a / ld (0),a / sys C_READ',
      noSource,
    );
    catches('such a write when the program ends', 'ld (0fe00h),a / ret', ['into the BIOS'], noSource);
    catches('such a write when it is run into', 'ld (0f409h),a / sys C_READ', ['into the BDOS'], noSource);
    catches('such a write when the jump is used', 'ld (0),a / ret', ['no longer a jump'], noSource);
    allows("a debugger's breakpoint on a jump", 'ld a,0c3h / ld (38h),a / ld hl,5 / ld (hl),0ffh / ld (hl),a / ret');
    allows(
      'a search for RAM',
      'ld hl,0 / page: ld a,(hl) / cpl / ld (hl),a / cp (hl) / cpl / ld (hl),a / ret nz / inc h / jr nz,page / ret',
    );
    allows('the last byte of the TPA', 'ld hl,(6) / dec hl / ld (hl),0 / ret');
    allows('patching the BIOS table', 'ld hl,(1) / ld l,10h / ld (hl),0 / ret');
    allows('patching the SCB', 'sys S_SCB,ask / ld de,1ah / add hl,de / ld (hl),39 / ret / ask: db 3ah,0');
    allows('patching a DPB that it has asked for', 'sys DRV_DPB / ld a,(hl) / ld (hl),a / ret');
    allows('self-modifying code', 'ld a,3ch / ld (slot),a / slot: nop / ret');

    catches('a null pointer', 'ld hl,0 / ld (hl),1 / ret', ['[ld (hl),1] crash:', 'jump to the warm start']);
    catches('a write over the jump to the BDOS', 'ld (5),a / ret', ['[ld (5),a] crash:', 'is no longer a jump']);
    catches('a word over its address', 'ld hl,3 / ld (6),hl / halt', ['[ld (6),hl] crash:', 'now leads to 0003h']);
    catches('a byte over its address, at the next call', 'ld a,80h / ld (7),a / sys C_STAT / ret', [
      '[ld (7),a] crash:',
    ]);
    allows(
      'redirecting a jump twice over',
      'ld hl,(1) / ld (1),hl / ld hl,hook / ld (1),hl / rst 0 / hook: sys P_TERMCPM',
    );
    const lending = (routine, ending) => `ld hl,(0) / push hl / ${routine} / rst 0 / pop hl / ${ending} / jp 0`;
    allows('a RET that is lent to address 0', lending('ld a,0c9h / ld (0),a', 'ld (0),hl'));
    allows('a longer loan', lending('ld hl,0e9e1h / ld (0),hl', 'ld (0),hl'));
    catches('a loan that is not paid back', lending('ld a,0c9h / ld (0),a', 'nop'), ['[ld (0),a] crash:']);
    allows('a test of memory that puts it back', 'ld hl,5 / ld a,(hl) / ld (hl),55h / ld (hl),a / sys C_STAT / ret');
    catches('a count at a null pointer', 'ld hl,0 / inc (hl) / di / halt', ['[inc (hl)] crash:']);
    allows('the other bytes of page zero', 'ld (3),hl / ld (8),hl / ld (38h),a / ret');
    allows(
      'catching the warm start',
      'ld hl,(1) / ld (old),hl / ld hl,hook / ld (1),hl / rst 0 / hook: ld hl,(old) / ld (1),hl / rst 0 / old: ds 2',
    );
    allows(
      'lowering the top of memory',
      'ld de,(6) / ld hl,0e006h / ld (6),hl / ld (hl),0c3h / ld (0e007h),de / sys C_STAT / ret',
    );
  });

  describe('on the end of the code', () => {
    catches('a run into text after a call', "sys C_WRITESTR,text / text: db 'Hello$'", [
      "[sys C_WRITESTR,text] crash: The program runs off the end of its code into the data at [text: db 'Hello$']",
    ]);
    allows('the same with a return', "sys C_WRITESTR,text / ret / text: db 'Hello$'");
    catches('a run into a variable', 'inc a / count: dw 0', ['[inc a] crash:', '[count: dw 0]']);
    catches('a run into a table before more code', 'inc a / table: db 1,2,3,4,5 / ret', ['[inc a] crash:']);
    catches('a run into reserved bytes', 'xor a / ret nz / ds 2 / ret', ['[ret nz] crash:', '[ds 2]']);
    catches('a run off the end of the program', 'sys C_STAT', ['[sys C_STAT] crash:', 'what follows the program']);
    allows(
      'an instruction that is spelled in DB',
      'ld bc,1 / ld h,b / ld l,b / ld d,b / ld e,80h / db 0edh,0a0h / ret',
    );
    allows('an opcode that skips an instruction', 'nop / db 21h / ld a,1 / ret');
    allows('one that reads as text with what it skips', "nop / db 21h / ld a,'2' / ld e,a / ret");
    allows('an instruction that the program stores', 'ld a,0c9h / ld (slot),a / slot: ds 1');
    allows('NOPs that the program stores', 'ld hl,0 / ld (slot),hl / ld (slot+2),hl / slot: ds 4 / ret');
    catches('a run into a variable that it has stored', 'ld (count),hl / count: ds 2', ['[ld (count),hl] crash:']);
    allows('a slot that has not been patched', 'nop / slot: db 0,0,0 / ret');
    allows('code that is copied to a buffer', 'ld a,0c9h / ld (area),a / call area / ret / area: ds 8');
    allows(
      'text after a call that skips it',
      "call skip / db 'abc' / ret / skip: pop hl / inc hl / inc hl / inc hl / jp (hl)",
    );
  });

  describe('on the end of an array', () => {
    const clearing = (count, then) =>
      `ld hl,row / ld b,${count} / top: ld (hl),0 / inc hl / djnz top / ${then} / ret / row: ds 10 / one: ld a,1 / ret`;
    catches('a write past it onto code that runs', clearing(12, 'call one'), [
      '[top: ld (hl),0] crash: This writes past the end of row, which has 10 bytes, onto the code at [one: ld a,1]',
    ]);
    allows('one that fits', clearing(10, 'call one'));
    allows('one onto code that is done with', `call one / ${clearing(12, 'nop')}`);
    catches('a word in the room of a byte', 'ld hl,0 / ld (n),hl / call one / ret / n: ds 1 / one: inc a / ret', [
      '[ld (n),hl] crash:',
    ]);
    allows('a patch of the code after it', 'ld hl,one / ld (hl),0c9h / call one / ret / n: ds 1 / one: nop / ret');
  });

  catches('a jump into nothing', 'jp 8000h', ['[jp 8000h] crash:', 'nothing was ever loaded']);
  catches('a HALT for good', 'di / halt', ['[halt] crash: Nothing can end the HALT']);
});
