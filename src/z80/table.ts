// The instruction set, by bit fields. instructions.ts expands these rows, and derives the IX and IY forms from them.

/** One value of a bit field: its Zilog spelling, its Intel spelling, and its words in a meaning. */
export type FieldValue = readonly [zilog: string, intel?: string, words?: string];

// prettier-ignore
const REGISTERS: FieldValue[] = [['B'], ['C'], ['D'], ['E'], ['H'], ['L'], ['(HL)', 'M', 'the byte at HL'], ['A']];
// prettier-ignore
const CONDITIONS: FieldValue[] = [
  ['NZ', 'NZ', 'not zero'], ['Z', 'Z', 'zero'], ['NC', 'NC', 'carry is clear'], ['C', 'C', 'carry is set'],
  ['PO', 'PO', 'parity is odd (no overflow)'], ['PE', 'PE', 'parity is even (overflow)'],
  ['P', 'P', 'plus'], ['M', 'M', 'minus'],
];

/** What the letters in a bit pattern stand for. A field is a run of one letter. */
// prettier-ignore
export const FIELDS: Readonly<Record<string, readonly FieldValue[]>> = {
  r: REGISTERS,
  s: REGISTERS,
  p: [['BC', 'B'], ['DE', 'D'], ['HL', 'H'], ['SP']],
  q: [['BC', 'B'], ['DE', 'D'], ['HL', 'H'], ['AF', 'PSW', 'A and the flags']],
  c: CONDITIONS,
  b: [['0'], ['1'], ['2'], ['3'], ['4'], ['5'], ['6'], ['7']],
  t: [
    ['0', '0', '0000h'], ['8', '1', '0008h'], ['16', '2', '0010h'], ['24', '3', '0018h'],
    ['32', '4', '0020h'], ['40', '5', '0028h'], ['48', '6', '0030h'], ['56', '7', '0038h'],
  ],
  m: [['0'], ['0'], ['1'], ['2']],
  d: [['I', 'I', 'up'], ['D', 'D', 'down']],
};

/**
 * - bits: the opcode. `x` is a bit that the CPU ignores. Where two rows match, the first counts.
 * - zilog, intel: `{r}` stands for field r. No Intel spelling means that the 8080 lacks the instruction.
 * - tStates: `4`; `4|7` with a register or with (HL); `7/12` when the branch is not taken or taken.
 * - flags: see `Instruction.flags`.
 * - meaning: starts with `!` if Zilog does not document the instruction.
 */
export type Row = readonly [
  bits: string,
  zilog: string,
  intel: string,
  tStates: string,
  flags: string,
  meaning: string,
];

// prettier-ignore
export const UNPREFIXED: readonly Row[] = [
  ['00 000 000', 'NOP',         'NOP',         '4',     '------', 'Do nothing'],
  ['00 001 000', "EX AF,AF'",   '',            '4',     '******', 'Exchange A and the flags with their alternates'],
  ['00 010 000', 'DJNZ e',      '',            '8/13',  '------', 'Decrement B, and jump unless it is now zero'],
  ['00 011 000', 'JR e',        '',            '12',    '------', 'Jump to a nearby address'],
  ['00 1cc 000', 'JR {c},e',    '',            '7/12',  '------', 'Jump to a nearby address if {c}'],
  ['00 pp0 001', 'LD {p},nn',   'LXI {p},nn',  '10',    '------', 'Load {p} with a constant'],
  ['00 pp1 001', 'ADD HL,{p}',  'DAD {p}',     '11',    '--*-0*', 'Add {p} to HL'],
  ['00 0p0 010', 'LD ({p}),A',  'STAX {p}',    '7',     '------', 'Store A at the address in {p}'],
  ['00 0p1 010', 'LD A,({p})',  'LDAX {p}',    '7',     '------', 'Load A from the address in {p}'],
  ['00 100 010', 'LD (nn),HL',  'SHLD nn',     '16',    '------', 'Store HL at an address'],
  ['00 101 010', 'LD HL,(nn)',  'LHLD nn',     '16',    '------', 'Load HL from an address'],
  ['00 110 010', 'LD (nn),A',   'STA nn',      '13',    '------', 'Store A at an address'],
  ['00 111 010', 'LD A,(nn)',   'LDA nn',      '13',    '------', 'Load A from an address'],
  ['00 pp0 011', 'INC {p}',     'INX {p}',     '6',     '------', 'Increment {p}'],
  ['00 pp1 011', 'DEC {p}',     'DCX {p}',     '6',     '------', 'Decrement {p}'],
  ['00 rrr 100', 'INC {r}',     'INR {r}',     '4|11',  '***V0-', 'Increment {r}'],
  ['00 rrr 101', 'DEC {r}',     'DCR {r}',     '4|11',  '***V1-', 'Decrement {r}'],
  ['00 rrr 110', 'LD {r},n',    'MVI {r},n',   '7|10',  '------', 'Load {r} with a constant'],
  ['00 000 111', 'RLCA',        'RLC',         '4',     '--0-0*', 'Rotate A left; bit 7 goes to bit 0 and to carry'],
  ['00 001 111', 'RRCA',        'RRC',         '4',     '--0-0*', 'Rotate A right; bit 0 goes to bit 7 and to carry'],
  ['00 010 111', 'RLA',         'RAL',         '4',     '--0-0*', 'Rotate A left through carry'],
  ['00 011 111', 'RRA',         'RAR',         '4',     '--0-0*', 'Rotate A right through carry'],
  ['00 100 111', 'DAA',         'DAA',         '4',     '***P-*', 'Adjust A to two decimal digits after adding or subtracting'],
  ['00 101 111', 'CPL',         'CMA',         '4',     '--1-1-', 'Invert every bit of A'],
  ['00 110 111', 'SCF',         'STC',         '4',     '--0-01', 'Set carry'],
  ['00 111 111', 'CCF',         'CMC',         '4',     '--*-0*', 'Invert carry'],
  ['01 110 110', 'HALT',        'HLT',         '4',     '------', 'Wait for an interrupt'],
  ['01 rrr sss', 'LD {r},{s}',  'MOV {r},{s}', '4|7',   '------', 'Copy {s} to {r}'],
  ['10 000 rrr', 'ADD A,{r}',   'ADD {r}',     '4|7',   '***V0*', 'Add {r} to A'],
  ['10 001 rrr', 'ADC A,{r}',   'ADC {r}',     '4|7',   '***V0*', 'Add {r} and carry to A'],
  ['10 010 rrr', 'SUB {r}',     'SUB {r}',     '4|7',   '***V1*', 'Subtract {r} from A'],
  ['10 011 rrr', 'SBC A,{r}',   'SBB {r}',     '4|7',   '***V1*', 'Subtract {r} and carry from A'],
  ['10 100 rrr', 'AND {r}',     'ANA {r}',     '4|7',   '**1P00', 'AND {r} into A'],
  ['10 101 rrr', 'XOR {r}',     'XRA {r}',     '4|7',   '**0P00', 'Exclusive-OR {r} into A'],
  ['10 110 rrr', 'OR {r}',      'ORA {r}',     '4|7',   '**0P00', 'OR {r} into A'],
  ['10 111 rrr', 'CP {r}',      'CMP {r}',     '4|7',   '***V1*', 'Compare A with {r}: zero if equal, carry if A is less'],
  ['11 000 110', 'ADD A,n',     'ADI n',       '7',     '***V0*', 'Add a constant to A'],
  ['11 001 110', 'ADC A,n',     'ACI n',       '7',     '***V0*', 'Add a constant and carry to A'],
  ['11 010 110', 'SUB n',       'SUI n',       '7',     '***V1*', 'Subtract a constant from A'],
  ['11 011 110', 'SBC A,n',     'SBI n',       '7',     '***V1*', 'Subtract a constant and carry from A'],
  ['11 100 110', 'AND n',       'ANI n',       '7',     '**1P00', 'AND a constant into A'],
  ['11 101 110', 'XOR n',       'XRI n',       '7',     '**0P00', 'Exclusive-OR a constant into A'],
  ['11 110 110', 'OR n',        'ORI n',       '7',     '**0P00', 'OR a constant into A'],
  ['11 111 110', 'CP n',        'CPI n',       '7',     '***V1*', 'Compare A with a constant: zero if equal, carry if A is less'],
  ['11 001 001', 'RET',         'RET',         '10',    '------', 'Return to the address on top of the stack'],
  ['11 ccc 000', 'RET {c}',     'R{c}',        '5/11',  '------', 'Return if {c}'],
  ['11 000 011', 'JP nn',       'JMP nn',      '10',    '------', 'Jump to an address'],
  ['11 ccc 010', 'JP {c},nn',   'J{c} nn',     '10/10', '------', 'Jump if {c}'],
  ['11 001 101', 'CALL nn',     'CALL nn',     '17',    '------', 'Push the return address and jump to a subroutine'],
  ['11 ccc 100', 'CALL {c},nn', 'C{c} nn',     '10/17', '------', 'Call a subroutine if {c}'],
  ['11 ttt 111', 'RST {t}',     'RST {t}',     '11',    '------', 'Call the subroutine at {t}'],
  ['11 110 001', 'POP AF',      'POP PSW',     '10',    '******', 'Pop A and the flags from the stack'],
  ['11 qq0 001', 'POP {q}',     'POP {q}',     '10',    '------', 'Pop {q} from the stack'],
  ['11 qq0 101', 'PUSH {q}',    'PUSH {q}',    '11',    '------', 'Push {q} onto the stack'],
  ['11 011 001', 'EXX',         '',            '4',     '------', 'Exchange BC, DE and HL with their alternates'],
  ['11 101 001', 'JP (HL)',     'PCHL',        '4',     '------', 'Jump to the address in HL'],
  ['11 111 001', 'LD SP,HL',    'SPHL',        '6',     '------', 'Copy HL to SP'],
  ['11 010 011', 'OUT (n),A',   'OUT n',       '11',    '------', 'Write A to a port'],
  ['11 011 011', 'IN A,(n)',    'IN n',        '11',    '------', 'Read A from a port'],
  ['11 100 011', 'EX (SP),HL',  'XTHL',        '19',    '------', 'Exchange HL with the word on top of the stack'],
  ['11 101 011', 'EX DE,HL',    'XCHG',        '4',     '------', 'Exchange DE and HL'],
  ['11 110 011', 'DI',          'DI',          '4',     '------', 'Disable interrupts'],
  ['11 111 011', 'EI',          'EI',          '4',     '------', 'Enable interrupts, from after the next instruction'],
];

// prettier-ignore
export const AFTER_CB: readonly Row[] = [
  ['00 000 rrr', 'RLC {r}',     '', '8|15', '**0P0*', 'Rotate {r} left; bit 7 goes to bit 0 and to carry'],
  ['00 001 rrr', 'RRC {r}',     '', '8|15', '**0P0*', 'Rotate {r} right; bit 0 goes to bit 7 and to carry'],
  ['00 010 rrr', 'RL {r}',      '', '8|15', '**0P0*', 'Rotate {r} left through carry'],
  ['00 011 rrr', 'RR {r}',      '', '8|15', '**0P0*', 'Rotate {r} right through carry'],
  ['00 100 rrr', 'SLA {r}',     '', '8|15', '**0P0*', 'Shift {r} left into carry; bit 0 becomes 0'],
  ['00 101 rrr', 'SRA {r}',     '', '8|15', '**0P0*', 'Shift {r} right into carry, keeping its sign'],
  ['00 110 rrr', 'SLL {r}',     '', '8|15', '**0P0*', '!Shift {r} left into carry; bit 0 becomes 1'],
  ['00 111 rrr', 'SRL {r}',     '', '8|15', '**0P0*', 'Shift {r} right into carry; bit 7 becomes 0'],
  ['01 bbb rrr', 'BIT {b},{r}', '', '8|12', '?*1?0-', 'Test bit {b} of {r}: zero if it is clear'],
  ['10 bbb rrr', 'RES {b},{r}', '', '8|15', '------', 'Clear bit {b} of {r}'],
  ['11 bbb rrr', 'SET {b},{r}', '', '8|15', '------', 'Set bit {b} of {r}'],
];

// prettier-ignore
export const AFTER_ED: readonly Row[] = [
  ['01 110 000', 'IN F,(C)',    '', '12',    '**0P0-', '!Read port C, and only set the flags'],
  ['01 rrr 000', 'IN {r},(C)',  '', '12',    '**0P0-', 'Read {r} from port C'],
  ['01 110 001', 'OUT (C),0',   '', '12',    '------', '!Write zero to port C'],
  ['01 rrr 001', 'OUT (C),{r}', '', '12',    '------', 'Write {r} to port C'],
  ['01 pp0 010', 'SBC HL,{p}',  '', '15',    '***V1*', 'Subtract {p} and carry from HL'],
  ['01 pp1 010', 'ADC HL,{p}',  '', '15',    '***V0*', 'Add {p} and carry to HL'],
  ['01 pp0 011', 'LD (nn),{p}', '', '20',    '------', 'Store {p} at an address'],
  ['01 pp1 011', 'LD {p},(nn)', '', '20',    '------', 'Load {p} from an address'],
  ['01 xxx 100', 'NEG',         '', '8',     '***V1*', 'Subtract A from zero'],
  ['01 001 101', 'RETI',        '', '14',    '------', 'Return from an interrupt'],
  ['01 xxx 101', 'RETN',        '', '14',    '------', 'Return from a non-maskable interrupt'],
  ['01 xmm 110', 'IM {m}',      '', '8',     '------', 'Select interrupt mode {m}'],
  ['01 000 111', 'LD I,A',      '', '9',     '------', 'Copy A to the interrupt vector register'],
  ['01 001 111', 'LD R,A',      '', '9',     '------', 'Copy A to the refresh register'],
  ['01 010 111', 'LD A,I',      '', '9',     '**0*0-', 'Copy the interrupt vector register to A; P/V is set if interrupts are on'],
  ['01 011 111', 'LD A,R',      '', '9',     '**0*0-', 'Copy the refresh register to A; P/V is set if interrupts are on'],
  ['01 100 111', 'RRD',         '', '18',    '**0P0-', 'Rotate the low digit of A and the two digits at HL right'],
  ['01 101 111', 'RLD',         '', '18',    '**0P0-', 'Rotate the low digit of A and the two digits at HL left'],
  ['10 10d 000', 'LD{d}',       '', '16',    '--0*0-', 'Copy the byte at HL to the address in DE, step both {d}, and decrement BC'],
  ['10 10d 001', 'CP{d}',       '', '16',    '****1-', 'Compare A with the byte at HL, step HL {d}, and decrement BC'],
  ['10 10d 010', 'IN{d}',       '', '16',    '?*????', 'Read port C into the byte at HL, step HL {d}, and decrement B'],
  ['10 10d 011', 'OUT{d}',      '', '16',    '?*????', 'Decrement B, write the byte at HL to port C, and step HL {d}'],
  ['10 11d 000', 'LD{d}R',      '', '16/21', '--0*0-', 'Copy BC bytes from the address in HL to that in DE, going {d}'],
  ['10 11d 001', 'CP{d}R',      '', '16/21', '****1-', 'Search BC bytes for A, going {d} from HL: zero if found'],
  ['10 11d 010', 'IN{d}R',      '', '16/21', '?*????', 'Read B bytes from port C into memory, going {d} from HL'],
  ['10 11d 011', 'OT{d}R',      '', '16/21', '?*????', 'Write B bytes from memory to port C, going {d} from HL'],
  ['xx xxx xxx', 'NOP',         '', '8',     '------', '!Do nothing'],
];
