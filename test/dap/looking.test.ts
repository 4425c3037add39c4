import assert from 'node:assert/strict';
import { closeAdapters, debug } from '../support/debug';

const PROGRAM = `
bdos    equ     5
limit   equ     200
        org     100h
start:  lxi     h,count
        mov     a,m
        lxi     d,input
        mvi     c,15
        call    open
        ret     ; start
open:   push    h
        call    bdos
        pop     h
        ret     ; open
count:  db      65
total:  dw      1000
link:   dw      greeting
greeting: db    'Hi there',13,10,'$'
primes: db      2,3,5
words:  dw      1,2
input:  db      2,'DATA    TXT'
        db      0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0
space:  ds      300
`;

const pick = (values, ...names) => names.map((name) => values[name]);

describe('looking at a stopped program', () => {
  let session;
  before(async () => (session = await debug(PROGRAM, { at: 'call bdos', args: 'b:one.txt two' })));
  after(closeAdapters);

  it('shows registers first, with what they point at, flags, the alternate set and T-states', async () => {
    assert.deepEqual(
      (await session.open()).items.map(({ name }) => name),
      ['Registers', 'Data', 'Stack', 'CP/M'],
    );
    const registers = await session.values('Registers');
    assert.deepEqual(Object.keys(registers).slice(0, 9), ['A', 'F', 'BC', 'DE', 'HL', 'IX', 'IY', 'SP', 'PC']);
    assert.deepEqual(pick(registers, 'A', 'F', 'HL', 'PC'), [
      "0x41 (65 'A')",
      '0x00 (no flags)',
      '0x0113 → count',
      '0x010E → open+1',
    ]);
    assert.equal(registers['T-states since last stop'], `${10 + 7 + 10 + 7 + 17 + 11}`);
    assert.deepEqual(Object.keys(await session.values('Registers', 'Alternate')), ["AF'", "BC'", "DE'", "HL'"]);
    assert.deepEqual(Object.keys(await session.values('Registers', 'F')), ['S', 'Z', 'H', 'P/V', 'N', 'C']);
  });

  it("shows the program's data in its declared shapes", async () => {
    assert.deepEqual(await session.values('Data'), {
      count: "0x41 (65 'A')",
      total: '0x03E8 (1000)',
      link: '0x0118 → greeting "Hi there\\r\\n$"',
      greeting: '"Hi there\\r\\n$"',
      primes: '[0x02, 0x03, 0x05]',
      words: '[0x0001, 0x0002]',
      input: 'B:DATA.TXT',
      space: `[${'0x00, '.repeat(8)}…]`,
    });
    assert.deepEqual(pick(await session.values('Data', 'input'), 'drive', 'name', 'cr'), [
      '0x02 (B:)',
      '"DATA    "',
      '0x00',
    ]);
    const { variablesReference, indexedVariables } = (await session.open('Data')).items.at(-1);
    const { variables } = await session.ask('variables', {
      variablesReference,
      filter: 'indexed',
      start: 298,
      count: 100,
    });
    assert.deepEqual([indexedVariables, variables.map(({ name }) => name)], [300, ['[298]', '[299]']]);
  });

  it('shows the stack, with its return addresses', async () => {
    assert.deepEqual(pick(await session.values('Stack'), 'SP', 'SP+2'), [
      '0x0113 → count',
      '0x010C → return to main.asm:10',
    ]);
  });

  it('decodes CP/M, and the call that is about to be made', async () => {
    const values = await session.values('CP/M');
    assert.deepEqual(pick(values, 'Next call', 'Command tail', 'FCB 1', 'FCB 2', 'RSX chain', 'Drives', 'Bank'), [
      'F_OPEN B:DATA.TXT', '" B:ONE.TXT TWO"', 'B:ONE.TXT', 'TWO', 'empty', 'A: user 0', '1',
    ]); // prettier-ignore
    assert.match(values['DMA buffer'], /^0x0080 → /);
    assert.equal((await session.values('CP/M', 'Next call', 'DE')).type, '"TXT"');
    assert.match((await session.values('CP/M', 'Page zero'))['BDOS entry'], /^0xF406/);
    assert.deepEqual(pick(await session.values('CP/M', 'SCB'), '37 Delimiter', '3C Dma'), [
      "0x24 (36 '$')",
      '0x0080 (128)',
    ]);
    assert.deepEqual(Object.keys(await session.values('CP/M', 'Drives')), ['A:']);
  });

  for (const [expression, result] of Object.entries({
    a: "0x41 (65 'A')",
    limit: '0x00C8 (200)',
    greeting: '0x0118 → "Hi there\\r\\n$"',
    total: '0x0114 → 0x03E8 (1000)',
    open: '0x010D (269)',
    '[hl]': "0x41 (65 'A')",
    'word[total] + 1': '0x03E9 (1001)',
    'greeting + 3': '0x011B → greeting+3 "there\\r\\n$"',
    '*primes': '[0x02, 0x03, 0x05]',
    "0FFh + 0x10 + $10 + 101b + 17q + 'A',d": '372',
    '2 + 3 * 4 << 1 | 1,d': '29',
    '-1': '0xFFFF (-1)',
    '7 / 2 == 3 && !ZF ? HIGH start : 9': '0x01',
    'A,b': '0b01000001',
    '~A,i': '-66',
    'word[link],s': '"Hi there\\r\\n$"',
    'words,2w': '[0x0001, 0x0002]',
    'greeting,2s': '"Hi"',
    '5Ch,fcb': 'B:ONE.TXT',
    'start,asm': 'LXI H,count',
  })) {
    it(`evaluates ${expression}`, async () => assert.equal(await session.show(expression), result));
  }

  it('changes nothing from a watch or a hover', async () => {
    assert.deepEqual([await session.show('A = 1', 'hover'), await session.number('A')], ['0x00', 65]);
  });

  it('completes symbols, registers and formats', async () => {
    const complete = async (text) =>
      (await session.ask('completions', { text, column: text.length + 1 })).targets.map(({ label }) => label);
    assert.deepEqual(await complete('1 + [gr'), ['greeting']);
    assert.deepEqual(await complete('ix'), ['IX', 'IXH', 'IXL']);
    assert.deepEqual(await complete('DE,f'), ['fcb']);
  });

  it('gives inline values', async () => {
    const lines = [' lxi h,count ; total', ' call bdos', " db 'count'"];
    const { texts } = await session.ask('cpm/inlineValues', { lines, current: 1 });
    assert.deepEqual(texts, ["count = 0x41 (65 'A')", 'F_OPEN B:DATA.TXT', '']);
  });

  it("disassembles in the program's own mnemonics, with symbols and lines, either side of an address", async () => {
    const request = { memoryReference: '0x010E', instructionOffset: -3, instructionCount: 7 };
    const { instructions } = await session.ask('disassemble', request);
    assert.deepEqual(
      instructions.map(({ address, symbol, instruction, line }) => [address, symbol, instruction, line]),
      [
        ['0x0109', undefined, 'CALL open', 9],
        ['0x010C', undefined, 'RET', 10],
        ['0x010D', 'open', 'PUSH H', 11],
        ['0x010E', undefined, 'CALL bdos', 12],
        ['0x0111', undefined, 'POP H', 13],
        ['0x0112', undefined, 'RET', 14],
        ['0x0113', 'count', 'DB 41H', 15],
      ],
    );
    assert.deepEqual([instructions[0].instructionBytes, instructions[0].location.path], ['CD 0D 01', session.file()]);
  });

  it('gives as many rows as were asked for at both ends of memory', async () => {
    const addresses = async (memoryReference, instructionOffset) =>
      (await session.ask('disassemble', { memoryReference, instructionOffset, instructionCount: 3 })).instructions.map(
        ({ address }) => address,
      );
    assert.deepEqual(await addresses('0x0000', -1), ['-1', '0x0000', '0x0003']);
    assert.deepEqual(await addresses('0xFFFF', 0), ['0xFFFF', '-1', '-1']);
  });
});

describe('changing a stopped program', () => {
  afterEach(closeAdapters);

  it('sets registers and flags, and not the counts', async () => {
    const session = await debug(PROGRAM);
    assert.equal(await session.set(['Registers', 'DE'], 'greeting + 3'), '0x011B → greeting+3 "there\\r\\n$"');
    await session.set(['Registers', 'F', 'Z'], '1');
    await session.set(['Registers', 'Alternate', "HL'"], '-2');
    await session.set(['Registers', 'A'], "0x42 (65 'A')");
    assert.deepEqual(
      [await session.show('F'), await session.show("HL',x"), await session.number('A')],
      ['0x40 (Z)', '0xFFFE', 0x42],
    );
    await assert.rejects(session.set(['Registers', 'A'], '256'), /256 does not fit in A/);
    await assert.rejects(session.set(['Registers', 'T-states'], '0'), /cannot be changed/);
    await session.set(['Registers', 'PC'], 'open');
    assert.equal(await session.go('next'), 'call bdos');
  });

  it('sets data, from the pane, a watch and the console', async () => {
    const session = await debug(PROGRAM);
    assert.equal(await session.set(['Data', 'total'], '1234h'), '0x1234 (4660)');
    assert.equal(await session.set(['Data', 'greeting'], '"Yo\\t"'), '"Yo\\tthere\\r\\n$"');
    assert.equal(await session.set(['Data', 'primes'], '7, 11'), '[0x07, 0x0B, 0x05]');
    await session.set(['Data', 'words', '[1]'], '9');
    await session.ask('setExpression', { expression: '[count]', value: '1' });
    assert.equal(await session.show('word[words] = [count] + 1', 'repl'), '0x0002');
    assert.equal(await session.show('*words'), '[0x0002, 0x0009]');
    await assert.rejects(session.set(['Data', 'primes'], '1,2,3,4'), /room for 3/);
    await assert.rejects(session.show('count = 1', 'repl'), /write \[count\]/);
  });

  it('reads and writes memory in any bank', async () => {
    const session = await debug(PROGRAM);
    const read = (memoryReference, offset, count) => session.ask('readMemory', { memoryReference, offset, count });
    const [system, , video] = (await session.open('CP/M', 'Bank')).items.map(({ memoryReference }) => memoryReference);
    assert.deepEqual(await read('0x0118', 3, 5), { address: '0x011B', data: btoa('there') });
    assert.equal(
      (await session.ask('writeMemory', { memoryReference: system, offset: 0x9118, data: btoa('sys') })).bytesWritten,
      3,
    );
    assert.deepEqual(
      [(await read(system, 0x9118, 3)).data, (await read('0x9118', 0, 3)).data],
      [btoa('sys'), btoa('\0\0\0')],
    );
    assert.equal((await read(video, 0, 2)).data, btoa('  '));
    assert.equal((await read('0xFFFE', 0, 10)).unreadableBytes, 8);
    await assert.rejects(
      session.ask('writeMemory', { memoryReference: '0xFFFF', data: btoa('ab') }),
      /Only 1 of the 2/,
    );
  });

  it('names SP from the top of its stack, and repeats beside its line only data that has changed', async () => {
    const lines = [
      ' org 100h',
      ' lxi sp,stack',
      ' push h',
      ' sta flag',
      ' ret',
      "end$: db '.',13,10,'$'",
      'flag: db 1',
      ' ds 8',
      'stack:',
    ];
    const session = await debug(lines.join('\n'), { at: 'ret' });
    assert.equal(await session.show('SP'), '0x0113 → stack-2');
    const data = { end$: '".\\r\\n$"', flag: '0x00', stack: 'at 0x0115, with no bytes of its own' };
    assert.deepEqual(await session.values('Data'), data);
    const { texts } = await session.ask('cpm/inlineValues', { lines });
    assert.deepEqual(texts, ['', '', '', 'flag = 0x00', '', '', 'flag = 0x00', '', '']);
  });

  it('shows a typed line, and bytes that have been filled with text, as text', async () => {
    const source =
      ' org 100h\n lxi d,line\n mvi c,10\n call 5\n lhld line+2\n shld copy\n shld copy+2\n ret\nline: db 20,0\n ds 20\ncopy: db 0,0,0,0,0';
    const session = await debug(source, { at: 'ret', input: 'stressed\n' });
    assert.deepEqual(await session.values('Data'), { line: '"stressed" (8 of 20)', copy: '"stst"' });
  });

  it("shows an instruction's operands beside it", async () => {
    const session = await debug(PROGRAM, { at: 'mov a,m' });
    const { texts } = await session.ask('cpm/inlineValues', { lines: [' mov a,m'], current: 0 });
    assert.deepEqual(texts, ['A = 0x00, HL = 0x0113, [HL] = 0x41']);
  });
});
