import assert from 'node:assert/strict';
import { BDOS_CALLS } from '../../src/cpm/calls';
import { formsIn } from '../../src/language/forms';
import { hoverAt } from '../../src/language/hover/hover';
import { editing } from '../support/editing';

function markdown(files, request) {
  const { source, position } = editing(files, request);
  return hoverAt(source, position)?.sections.join('\n\n');
}

/** As it reads on the screen. */
const hover = (files, request) => markdown(files, request)?.replace(/\\(.)|\*\*|`+(cpm-asm)?/g, '$1');

describe('a hover on a symbol', () => {
  it('gives the value of a constant, and the comment on its line', () => {
    const text = hover('cr\tequ\t10+3\t; ends a line\n\tmvi\ta,c‸r\n');
    assert.match(text, /cr: constant 0Dh · 13 · 15q · 00001101b · CR \(Ctrl-M\)\n\nends a line/);
  });

  it('gives the address of a routine, and the comment above it', () => {
    const text = hover('\tcall\tsh‸ow\n\tret\n; Shows it.\n; Keeps HL.\nshow:\tret\n');
    assert.match(text, /show: code at 0104h\n\nShows it. +\nKeeps HL./);
  });

  it('gives the size of data', () => {
    assert.match(hover("\tlxi\td,‸text\ntext:\tdb\t'abc'\n"), /data at 0103h, 3 bytes/);
  });

  const modules = (more) => ({
    'A.MAC': `\textrn\tfar\n\tcseg\n\tcall\tf‸ar\n${more}\tend\n`,
    'B.MAC': '\tcseg\n\tnop\nfar::\tret\t; in B\n\tend\n',
  });

  it('follows an external name to its module', () => {
    assert.match(hover(modules(''), { sources: ['A.MAC', 'B.MAC'] }), /code at 0104h\n\nin B\n\nDefined in B.MAC/);
  });

  it('gives an offset while an error keeps the modules from being linked', () => {
    assert.match(hover(modules('\tjmp\tlost\n'), { sources: ['A.MAC', 'B.MAC'] }), /code at offset 0001h/);
  });

  it('works in a false conditional', () => {
    assert.match(hover('n\tequ\t7\n\tif\t0\n\tmvi\ta,‸n\n\tendif\n'), /n: constant 07h/);
  });

  it('says nothing in a comment, a string or a title', () => {
    for (const line of ['\tnop\t; ‸n', "\tdb\t'a ‸n b'", '\ttitle\t‸n', '\t.comment\t*\n\tdb\t‸n\n*'])
      assert.equal(hover(`n\tequ\t7\n${line}\n`), undefined, line);
  });
});

describe('a hover on a number', () => {
  it('gives it in each base, and as a character or a signed number', () => {
    assert.equal(hover('\tdb\t4‸1h\n'), "41h · 65 · 101q · 01000001b · 'A'");
    assert.equal(hover('\tdw\t‸65534\n'), '0FFFEh · 65534 (or −2) · 177776q · 1111111111111110b');
    assert.match(hover("\tcpi\t'‸$'\n"), /^24h · 36/);
  });

  for (const number of ['$1F', '#1f', '0x1F', '%11111', '&1F', '37q']) {
    it(`reads ${number}`, () => assert.match(hover(`\tld\ta,‸${number}\n`), /^1Fh · 31/));
  }

  it('takes a % after a value as an operator', () => assert.match(hover('\tld\ta,25%1‸0\n'), /^0Ah/));
  it('heeds .RADIX', () => assert.match(hover('\t.radix\t16\n\tdb\t‸10\n'), /^10h · 16/));
});

describe('a hover on an instruction', () => {
  it('gives its meaning, bytes, time, flags and Zilog spelling', () => {
    assert.equal(
      hover('top\tequ\t9\n\tc‸pi\ttop+1\n\tmov\ta,b\n').trim(),
      [
        'CPI n: Compare A with a constant: zero if equal, carry if A is less.',
        '2 bytes, FE 0A · 7 T-states',
        'Flags: S Z H C by the result · P/V by overflow · N set',
        'In Zilog mnemonics:\n\n\ncp top+1',
      ].join('\n\n'),
    );
  });

  it("gives Intel's spelling, with the user's operand and letter case", () => {
    assert.match(hover('\tL‸D\tHL,(here)\nhere:\n'), /Changes no flags[^]*Intel mnemonics:\s+LHLD here\n/);
    assert.match(hover('here:\tl‸hld\there\n'), /ld hl,\(here\)\n/);
    assert.match(hover('\tr‸st\t7\n\tmov\ta,b\n'), /rst 38h/);
  });

  it('tells apart the mnemonics that the two sets share', () => {
    assert.match(hover('\tmov\ta,b\n\tj‸p\t0\n'), /Jump if plus/);
    assert.match(hover('\tld\ta,b\n\tj‸p\t0\n'), /Jump to an address/);
    assert.match(hover('\t.z80\n\tjp\t0\n\t.8080\n\tj‸p\t0\n'), /Jump if plus/);
  });

  it('gives both times of one that may branch or repeat', () => {
    assert.match(hover('a1:\tj‸r\tnz,a1\n'), /20 FE · 12 T-states if taken, 7 if not/);
    assert.match(hover('\tld‸ir\n'), /21 T-states for each byte, and 16 for the last/);
  });

  it("knows the Z80's own instructions, in Z80.LIB's spelling too", () => {
    assert.match(hover('\ts‸bc\thl,de\n'), /Z80 only[^]*MACLIB Z80:\s+dsbc d\n/);
    assert.match(hover('\tmaclib\tz80\n\tld‸x\ta,5\n'), /DD 7E 05[^]*ld a,\(ix\+d\)/);
    assert.match(hover('\tl‸d\ta,ixh\n'), /Undocumented[^]*no Intel spelling/);
  });

  it('picks the right one of several on a line', () => {
    assert.match(hover('\tmov a,b ! push h ! m‸ov c,m\n'), /Copy the byte at HL to C/);
    assert.match(hover('\tld a,b : l‸d c,(hl)\n'), /Copy the byte at HL to C/);
  });

  it('goes by the text where nothing was assembled', () => {
    assert.match(hover('\tif\t0\n\tl‸d\t(ix+2),7\n\tendif\n'), /4 bytes, DD 36 d n · 19 T-states/);
    assert.match(hover('m\tmacro\tr\n\tp‸ush\tr\n\tendm\n\tmov\ta,b\n'), /PUSH B[^]*PUSH PSW/);
    assert.match(hover('\tl‸d\n'), /LD BC,nn[^]*more forms/);
  });

  for (const [vocabulary, head] of [
    ['zilog', '; dialect: zilog\n'],
    ['library', '\tmaclib\tz80 ; dialect: dri\n\tmov\ta,b\n'],
  ]) {
    it(`reads every ${vocabulary} form the same from its text as from its bytes`, () => {
      const forms = [...formsIn(vocabulary).values()].flat();
      const lines = forms.map(
        ({ mnemonic, operands }) => `\t${mnemonic}\t${operands.join().replace(/nn?|d/g, '1').replace('e', '$')}`,
      );
      const { source, program } = editing(`${head}${lines.join('\n')}\n\tif\t0\n${lines.join('\n')}\n\tendif\n`);
      assert.deepEqual(
        program.analysis.diagnostics.filter(({ severity }) => severity === 'error'),
        [],
      );
      const first = head.split('\n').length;
      const title = (line) => hoverAt(source, { line, column: 2 }).sections[0].split('\n')[0];
      lines.forEach((text, at) => {
        assert.ok(
          title(first + at)
            .replaceAll('\\', '')
            .includes(forms[at].instruction.meaning),
          text,
        );
        assert.equal(title(first + lines.length + 1 + at), title(first + at), text);
      });
    });
  }
});

describe('a hover on a directive', () => {
  it('says what it does and makes', () => {
    assert.match(hover("\td‸efm\t'abc'\n"), /Stores bytes and strings \(the same as DB\)[^]*3 bytes/);
    assert.match(hover('n\ts‸et\t1\n\tld\ta,n\n'), /may be changed later/);
  });
});

describe('a hover on a macro', () => {
  const macro = '; Adds to HL.\nplus\tmacro\tn\n\tlxi\td,n\n\tdad\td\n\tendm\n';

  it('shows what a call expands to', () => {
    const text = hover(`${macro}\tpl‸us\t40\n`);
    assert.match(text, /plus macro n[^]*Adds to HL[^]*4 bytes, 21 T-states:\s+lxi {5}d,40\n {8}dad {5}d\n/);
  });

  it('shows the body at the definition', () => {
    assert.match(hover(macro.replace('plus', 'p‸lus')), /plus macro n\n +lxi +d,n\n +dad +d\n +endm/);
  });

  it('knows its parameters', () => assert.match(hover(macro.replace('d,n', 'd,‸n')), /n: a parameter/));

  it('cuts a long expansion short', () => {
    assert.match(hover('\tre‸pt\t100\n\tnop\n\tendm\n'), /100 bytes, 400 T-states[^]*; and 70 more lines/);
  });
});

describe('a hover on a system call', () => {
  const OPEN = /F_OPEN: BDOS function 15[^]*Takes DE: an FCB[^]*Returns A[^]*0FFh\snot found[^]*4\sinvalid drive/;

  it('gives parameters, results and errors for its name', () => {
    assert.match(hover('\tmaclib\tsyscalls\n\tdb\tF_O‸PEN\n'), OPEN);
    assert.match(hover('f_op‸en\tequ\t15\n'), OPEN);
    assert.match(hover('\tdb\tF_O‸PEN\n'), /MACLIB SYSCALLS defines it/);
  });

  it('describes each call of the table', () => {
    for (const { number, name } of BDOS_CALLS)
      assert.ok(hover(`\tmvi\tc,‸${number}\n\tcall\t5\n`).includes(`${name}: BDOS function ${number} `), name);
  });

  const found = {
    'a number': '\tmvi\tc,1‸5\n\tcall\t5\n',
    "Zilog's mnemonics, and a jump": '\tld\tc,‸$0f\n\tld\tde,5ch\n\tjp\t5\n',
    'a pair': '\tlxi\tb,‸15\n\tcall\t5\n',
    "the user's own name": 'open\tequ\t15\nbdos\tequ\t5\n\tmvi\tc,op‸en\n\tpush\tb\n\tcall\tbdos\n',
    'the definition of that name': 'op‸en\tequ\t15\n\tmvi\tc,open\n\tcall\t5\n',
    'a routine that calls the BDOS': '\tmvi\tc,‸15\n\tcall\tdos\n\tret\ndos:\tpush\th\n\tcall\t5\n\tpop\th\n\tret\n',
    "a macro's argument": 'dos\tmacro\tn\n\tmvi\tc,n\n\tcall\t5\n\tendm\n\tdos\t‸15\n',
    'the CALL itself': '\tmvi\tc,9\n\tcall\t5\n\tmvi\tc,15\n\tlxi\td,5ch\n\tcall\t‸5\n',
    'one line': '\tmvi c,9 ! call 5 ! mvi c,‸15 ! call 5\n',
    'a source with an error': '\tmvi\tc,‸15\n\tcall\t5\n\tjmp\tlost\n',
  };
  for (const [name, source] of Object.entries(found))
    it(`finds it with ${name}`, () => assert.match(hover(source), OPEN));

  const plain = {
    'no call follows': '\tmvi\tc,‸15\n\tret\n\tcall\t5\n',
    'C changes first': '\tmvi\tc,‸15\n\tdcr\tc\n\tcall\t5\n',
    'a routine changes C first': '\tmvi\tc,‸15\n\tcall\tx\n\tjmp\t5\nx:\tpop\tb\n\tret\n',
    'the number is for another register': '\tmvi c,15 ! mvi e,‸15 ! call 5\n',
    'the code loops for ever': '\tmvi\tc,‸15\nx:\tjmp\tx\n',
    'the name has another value': 'F_O‸PEN\tequ\t3\n',
  };
  for (const [name, source] of Object.entries(plain))
    it(`finds none when ${name}`, () => assert.doesNotMatch(hover(source), /BDOS/));
});

describe("a source's text in a hover", () => {
  it('has every sign of a comment escaped', () => {
    const comment = '[a](command:x) <b>*c*</b> $(zap) http://example.com ![i](j) `k` # l';
    const [, shown] = markdown(`‸n\tequ\t1\t; ${comment}\n`).split('\n\n');
    assert.match(shown, /^([a-z ]|\\\W)+$/);
    assert.equal(shown.replace(/\\(.)/g, '$1'), comment);
  });

  it('cannot close the block that it is in', () => {
    assert.match(markdown('‸m\tmacro\n```\n**x**\n\tendm\n'), /^````cpm-asm\n[^]*\n````$/);
  });
});
