import { allows, catches } from './rig';

describe('the stack check', () => {
  const nest = (depth) => `ld b,${depth} / call down / jp 0 / down: dec b / call nz,down / ret`;

  describe('on growth', () => {
    const withStack = (depth, below) => `ld sp,stack / ${nest(depth)} / ${below} / ds 16 / stack:`;
    allows('a stack that is just full', withStack(8, 'count: db 1'));
    catches('growth into data', withStack(9, 'count: db 1'), [
      '[call nz,down] stack: The stack grows into the data at [count: db 1]',
      'at [ld sp,stack], with room for 16 bytes at [ds 16]',
    ]);
    catches('growth into code', withStack(9, 'nop'), ['[call nz,down] stack: The stack grows into the code at [nop]']);
    catches('growth into a reserved buffer', withStack(9, 'buffer: ds 80'), ['into the data at [buffer: ds 80]']);
    catches('a stack whose label is at the wrong end', 'ld sp,stack / push hl / jp 0 / buffer: ds 80 / stack: ds 32', [
      '[push hl] stack:',
      'its label belongs after its DS',
    ]);
    catches('a stack in free memory that comes down to the program', `ld sp,last+20 / ${nest(20)} / last: db 1`, [
      'into the data at [last: db 1]',
    ]);
    allows('a stack with a label at each end', `ld sp,top / ${nest(8)} / room: ds 16 / top: / buffer: ds 80`);
    allows('a stack that is named by its bottom', `ld sp,stack+16 / ${nest(8)} / stack: ds 16`);
    allows('a stack of filled words', `ld sp,top / ${nest(4)} / dw 0c7c7h,0c7c7h / dw 0c7c7h,0c7c7h / top: dw 0`);
    allows('a stack of text', `ld sp,top / ${nest(8)} / room: db 'STACKSTACKSTACKSTACK' / top:`);
    allows(
      'a stack over a notice that nothing uses',
      `ld sp,top / ${nest(8)} / note: db 'Written in 1983 by me' / top:`,
    );
    catches('a stack over a message', `ld de,text / ld sp,top / ${nest(2)} / text: db 'Hello there$' / top:`, [
      'with no room below it',
    ]);
    const overCode = (then) =>
      `call init / ld sp,top / push hl / push hl / ${then} / init: ld hl,-1 / inc a / ret / top:`;
    allows('a stack over start-up code that is done with', overCode('jp 0'));
    catches('one over code that runs again', overCode('jp init'), ['[push hl] stack:', 'about to run that code']);
    allows('a stack that is set through HL', `ld hl,top / ld sp,hl / ${nest(8)} / ds 16 / top:`);
    allows('two stacks, end to end', 'ld sp,two / push hl / ld sp,one / push hl / jp 0 / ds 8 / one: / ds 8 / two:');
    allows('a stack below the program', `ld sp,100h / ${nest(30)}`);
    allows(
      'filling a table by pushes',
      'ld hl,after / ld sp,hl / push hl / push hl / jp 0 / table: ds 3 / last: db 1 / after:',
    );
    allows('filling a buffer by pushes', 'ld sp,area+8 / rept 4 / push hl / endm / jp 0 / area: ds 8');
  });

  describe("on the loader's stack", () => {
    allows('all of its 32 bytes', nest(15));
    catches('one word more', nest(16), ['[call nz,down] stack: The stack grows past the 32 bytes']);
    catches('it in a program with no source', nest(16), ['past the 32 bytes'], { hasSource: false });
    for (const adjustment of ['nop', 'ld l,0', 'dec hl', 'ld de,-20 / add hl,de']) {
      allows(`a stack at the top of memory (${adjustment})`, `ld hl,(6) / ${adjustment} / ld sp,hl / ${nest(40)}`, {
        hasSource: false,
      });
    }
  });

  describe('on returns', () => {
    const calling = (routine) =>
      `ld sp,stack / call work / jp 0 / work: ${routine} / text: db 'Hello$' / ds 32 / stack:`;
    allows('a balanced routine', calling('push bc / push de / pop de / pop bc / ret'));
    catches('a PUSH with no POP', calling('push bc / push de / pop de / ret'), [
      '[ret] stack: work returns to 0000h',
      'pushed 2 bytes more than it has popped since the call at [call work]. The PUSH at [work: push bc] has no POP',
    ]);
    catches('a return to data', calling('ld hl,text / push hl / xor a / ret z / pop hl / ret'), ['[ret z] stack:']);
    catches('a POP with no PUSH', calling('pop hl / ret'), ['[ret] stack:', 'popped 2 bytes more']);
    catches('a PUSH before a jump to the BDOS', calling('push bc / ld c,12 / jp 5'), ['[call work] stack:']);
    catches("a PUSH that is left on the loader's stack", 'push hl / ret', ['[ret] stack: The program returns']);
    catches('a return to CP/M from a stack of its own', 'ld sp,stack / ret / ds 8 / stack:', ['nothing called it']);
    allows('PUSH and RET as a jump', calling('ld hl,there / push hl / ret / there: ret'));
    allows('text after a call', 'call skip / db 1,2 / ret / skip: ex (sp),hl / inc hl / inc hl / ex (sp),hl / ret');
    allows('dropping an argument', 'push bc / call take / ret / take: pop hl / pop bc / push hl / ret');
    allows('leaving two levels at once', calling('call inner / ret / inner: pop hl / ret'));
    allows(
      'going back to the old stack',
      'ld (old),sp / ld sp,top / call bye / bye: ld sp,(old) / ret / old: ds 2 / ds 8 / top:',
    );
    allows('ending through a pushed 0', 'ld sp,top / ld hl,0 / push hl / ret / ds 8 / top:');
    allows('ending through an assembled 0', 'ld sp,top / ret / ds 8 / top: dw 0');
    allows('a jump to the BIOS by PUSH and RET', 'call status / ret / status: ld hl,(1) / ld l,6 / push hl / ret');
  });
});
