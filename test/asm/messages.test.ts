import assert from 'node:assert/strict';
import { formatDiagnostic } from '../../src/asm';
import { tryAssemble } from '../support/assemble';
import { lines, messagesOf, reports } from './support';

describe('messages', () => {
  reports({ dialect: 'dri' }, [
    ['suggest a near symbol', 'buffer: lxi h,bufer', /^1:15 error: "bufer" is not defined; did you mean buffer\?/],
    ['suggest a near mnemonic', ' mvo a,1', /^1:2 error: "mvo" is not an instruction.*did you mean M(OV|VI)\?/],
    ['name a Zilog mnemonic', ' ld a,b', /^1:2 error: "ld" is a Zilog mnemonic/],
    ['name a Zilog mnemonic that could pass for a label', ' nop |  ldir', /^2:2 error: "ldir" is a Zilog.*MACLIB Z80/],
    ['name a Zilog register', ' push hl', /^1:7 error: hl is Zilog's name/],
    ['point to the library of a system call', ' mvi c,F_OPEN', /MACLIB SYSCALLS defines it/],
    ['doubt a lone indented word', ' nop |  xchgg', /^2:2 warning: .*taken as a label; did you mean XCHG/],
    ['notice a hex number with no leading digit', ' mvi a,ffh', /did you mean the number 0ffh/],
    ['notice a macro that is used too early', ' m 1 | m macro |  endm', /used before its definition, on line 2/],
    ['notice a name that depends on itself', 'x equ y | y equ x |  dw x', /has no value: it depends on itself/],
    ['notice a size that never settles', ' ds 1-(x-100h) | x: nop', /does not settle/],
    ['notice a false IF with no ENDIF', ' nop |  if 0 |  nop', /^2:2 error: this IF has no ENDIF/],
    ['notice a statement after a "!" in a comment', ' nop ; look! ret', /^1:14 warning: a "!" ends a comment/],
    ['notice a blank in a macro argument', 'm macro p |  db p |  endm |  m 1 + 2', /^4:6 error: a blank ends/],
    ['refuse a COM file below 0100h', ' org 0 |  nop', /^2:2 error: this is at 0000h/],
    ['doubt a COM file above 0100h', ' org 200h |  nop', /^2:2 warning: the first byte is at 0200h/],
    ['refuse a source with no bytes', 'x equ 1', /makes no bytes/],
    ['do not blame the uses of a faulty EQU', 'x equ 1+ |  db x', /^1:9 error: expected a value/],
  ]);

  reports({ dialect: 'zilog' }, [
    ['name an Intel mnemonic', ' mvi a,1', /"mvi" is an Intel mnemonic/],
    ['list the operands that would do', ' sbc hl,ix', /the Z80 has no SBC hl,ix; after SBC HL, can come BC DE HL SP/],
    ['say how far a jump is out of reach', ' jr $+131', /2 bytes too far/],
    ['hold to the case of a name', 'Go: jp GO', /error: "GO" is not defined; did you mean Go/],
    ['ask for what .ACCEPT would', " .accept 'Size? ',n |  db n", /give n a value with -D.*Size\?/],
    ['doubt a byte that loses bits', ' ld a,300', /^1:7 warning: 300 does not fit/],
    ['doubt a load that looks indirect and is not', ' ld b,(5)', /^1:7 warning: .*cannot read memory/],
    ['give the reason of a false ASSERT', ' nop |  assert $ < 5, "too big"', /assertion is false: too big/],
  ]);

  it('cover every error in one run, and leave no output', () => {
    const source = ' mvi a,256 |  jmp gone |  mov a | x: nop | x: nop';
    assert.deepEqual(
      messagesOf(source).map((each) => each.split(' ')[0]),
      ['1:8', '2:6', '3:7', '5:1'],
    );
    assert.equal(tryAssemble(lines(source)).output, undefined);
  });

  it('show the source line and the chain of calls and includes', () => {
    const files = {
      'part.inc': 'inner macro to\n\tld\thl,to+gone\n\tendm\nouter macro\n\tinner 12345\n\tendm\n\touter',
    };
    const [diagnostic] = tryAssemble('\tnop\n\tinclude "part.inc"', { files }).diagnostics;
    assert.deepEqual(formatDiagnostic(diagnostic).split('\n'), [
      'part.inc:2:11: error: "gone" is not defined',
      '    \tld\thl,to+gone',
      '    \t  \t      ^~~~',
      'part.inc:5:1: note: in the macro inner, called here',
      'part.inc:7:1: note: in the macro outer, called here',
      'main.asm:2:1: note: in the file included here',
    ]);
  });

  it("keep a source's escape sequences from the terminal", () => {
    const [diagnostic] = tryAssemble(' jmp gone ;\x1b[2J').diagnostics;
    assert.doesNotMatch(formatDiagnostic(diagnostic), /\x1b/);
  });
});

describe('limits', () => {
  reports({ dialect: 'dri', files: { 'a.inc': ' include b.inc', 'b.inc': ' include a.inc' } }, [
    ['stop a macro that calls itself', 'm macro |  m |  m |  endm |  m', /^5:2 error: macros nest more than 200 deep/],
    ['stop nested repeats', ' rept 65535 |  rept 65535 | ; |  endm |  endm', /^1:2 error: .*limit of 1000000 lines/],
    ['stop an argument that doubles', 'm macro p |  m p&p |  endm |  m x', /^4:2 error: .*line is longer than/],
    ['stop a circle of includes', ' include a.inc', /circle \(a.inc, b.inc, a.inc\)/],
    ['stop a program past 64K', ' ds 0ff00h |  nop', /^2:2 error: the program goes past 64K/],
    ['stop blocks that never end', ' rept 99 |  proc |  endm', /PROC and MODULE blocks nest more than 16/],
    ['stop a deep expression', ` db ${'('.repeat(5000)}`, /nests more than 100 deep/],
  ]);

  it('cap the number of messages', () => {
    const messages = messagesOf(' mov 9,9\n'.repeat(2000));
    assert.equal(messages.length, 501);
    assert.match(messages[500], /no more than 500 messages/);
  });

  it('refuse a file that is too large, or is not text', () => {
    assert.match(tryAssemble(new Uint8Array((16 << 20) + 1)).diagnostics[0].message, /limit of 16 MB/);
    assert.match(tryAssemble(Uint8Array.from({ length: 99 }, (_, at) => at % 7)).diagnostics[0].message, /not a text/);
  });
});

describe('a slip that some dialect could take for code', () => {
  reports({}, [
    ['is no label before a byte', 'bdos equ 5 |  mov a,b |  cal bdos', /^3:2 error: "cal" is not .*did you mean CALL/],
    ["is not one of sjasmplus's controls", ' mov a,b |  output 5', /^2:2 error: "output" is not an instruction/],
    ['gets a warning if it is a register for a value', ' mvi a,b', /^1:8 warning: .*B counts as the number 0/],
  ]);
});

describe('a block that is never closed', () => {
  reports({}, [
    [
      'is blamed, and not the names that it swallowed',
      ' jmp later | m macro | later: ret',
      /^2:1 error: this block has no ENDM/,
    ],
    ['is blamed in a false conditional too', ' jmp later |  if 0 | later: ret', /^2:2 error: this IF has no ENDIF/],
  ]);
});
