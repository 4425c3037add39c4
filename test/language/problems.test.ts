import assert from 'node:assert/strict';
import { failingCalls, inactiveLines, problemsOf } from '../../src/language/problems';
import { editing, places } from '../support/editing';

const statements = (text) => text.replace(/^|\s*\/\/\s*/g, '\n\t');

const FOREIGN = {
  x86: 'section .text // mov eax,4 // mov ebx,1 // mov ecx,msg // int 0x80 // ret',
  'x86 (16-bit)': 'org 100h // mov dx,text // mov ah,9 // int 21h // ret',
  6502: 'ldx #0 // lda text,x // beq done // jsr $ffd2 // inx // bne loop // rts',
  68000: 'move.l #1,d0 // lea text,a0 // addq.w #2,a7 // move.b (a0)+,d1 // rts',
  8051: 'mov dptr,#text // movx a,@dptr // cjne a,#0,next // sjmp $',
  PIC: 'movlw 5 // movwf count // decfsz count,f // goto loop',
  MIPS: 'li $v0,4 // la $a0,text // syscall // jr $ra',
  ARM: 'mov r0,#1 // ldr r1,=text // add r2,r2,#4 // bx lr',
};

describe('a file for another processor', () => {
  for (const [processor, text] of Object.entries(FOREIGN)) {
    it(`gets one note in place of its errors: ${processor}`, () => {
      const { diagnostics, notes } = problemsOf(editing(statements(text)).program);
      assert.deepEqual(diagnostics, []);
      assert.match(notes.get('MAIN.ASM'), new RegExp(`looks like ${processor.split(' ')[0]}`));
    });
  }

  it('gets one too if it is not assembly at all, however long', () => {
    const { diagnostics, notes } = problemsOf(editing('  writeln(total, count);\n'.repeat(5000)).program);
    assert.deepEqual([diagnostics.length, notes.size], [0, 1]);
  });

  it('is checked if it names a dialect', () => {
    const { diagnostics, notes } = problemsOf(editing(`; dialect: dri${statements(FOREIGN.x86)}`).program);
    assert.deepEqual([diagnostics.length > 3, notes.size], [true, 0]);
  });
});

describe('a file for ours', () => {
  const kept = {
    'every line is wrong': statements('mvi a // mov a,q // jmp lost // lxi x,1 // mvii a,1'),
    'it has a few lines of another processor': statements(`${'inx h // '.repeat(20)}${FOREIGN['x86 (16-bit)']}`),
    'its library of macros is missing': `\tmaclib\tlost\n${'\tprint\t1\n\tprint\t2\n\tmov\ta,b\n'.repeat(20)}`,
    'none of its names is defined yet': Array.from({ length: 30 }, (_, at) => `\tcall\tr${at}\n\tlxi\th,x${at}\n`).join(
      '',
    ),
  };
  for (const [when, text] of Object.entries(kept)) {
    it(`keeps its errors when ${when}`, () => {
      const { diagnostics, notes } = problemsOf(editing(text).program);
      assert.deepEqual([diagnostics.length > 0, notes.size], [true, 0]);
    });
  }
});

describe('an error inside a macro or an included file', () => {
  it('marks the lines that lead to it', () => {
    const { source } = editing({
      'MAIN.ASM': '\tinclude\tA.INC\ntop:\tgo\ttop\nnext:\tgo\tlost\n',
      'A.INC': 'go\tmacro\tto\n\tjmp\tto\n\tendm\n',
    });
    const [{ range, error }, ...others] = failingCalls(source);
    assert.deepEqual([places([range, error]), others], [['MAIN.ASM:3:7', 'A.INC:2:2'], []]);
  });
});

describe('dimming', () => {
  it('covers each false branch, with what is nested in it, and not its IF or ENDIF', () => {
    const source = '\tif\t0\n\tnop\n\tif\t1\n\tnop\n\tendif\n\telse\n\tnop\n\tendif\n\tif\t1\n\telse\n\tnop\n\tendif\n';
    assert.deepEqual(inactiveLines(editing(source).source), [
      { first: 2, last: 5 },
      { first: 11, last: 11 },
    ]);
  });

  it('follows the program that includes a file, and spares what any module assembles', () => {
    const module = (value) => `on\tequ\t${value}\n\tinclude\tA.INC\n\tend\n`;
    const files = { 'A.MAC': module(0), 'B.MAC': module(1), 'A.INC': '‸\tif\ton\n\tnop\n\tendif\n' };
    assert.deepEqual(inactiveLines(editing(files).source), [{ first: 2, last: 2 }]);
    assert.deepEqual(inactiveLines(editing(files, { sources: ['A.MAC', 'B.MAC'] }).source), []);
  });
});
