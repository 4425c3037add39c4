// The built-in library UNITTEST. Each of its macros assembles a jump over a request, which the test runner reads when
// the CPU comes to the jump. So an assertion changes no register, no flag and no byte, and needs no stack.

/** After the jump come these bytes, the index of the macro in `MACROS`, and its operands. */
export const SIGNATURE = [0xed, 0x54];

/** `bytes` takes any number of operands, up to `MAX_ITEMS`, as DB does. */
export type OperandKind = 'byte' | 'word' | 'bytes';
export const MAX_ITEMS = 32;

export const BYTE_REGISTERS = ['a', 'b', 'c', 'd', 'e', 'h', 'l'] as const;
export const WORD_REGISTERS = ['bc', 'de', 'hl', 'ix', 'iy'] as const;
export const CONDITIONS = {
  zero: 'the zero flag is set',
  nonzero: 'the zero flag is clear',
  carry: 'the carry flag is set',
  nocarry: 'the carry flag is clear',
  minus: 'the sign flag is set',
  plus: 'the sign flag is clear',
  even: 'the parity and overflow flag is set',
  odd: 'the parity and overflow flag is clear',
} as const;

function macro<Name extends string>(name: Name, operands: Record<string, OperandKind>, description: string) {
  return { name, operands, description };
}

export const MACROS = [
  ...BYTE_REGISTERS.map((one) => macro(`expect_${one}`, { value: 'byte' }, `${one.toUpperCase()} holds a value`)),
  ...WORD_REGISTERS.map((one) => macro(`expect_${one}`, { value: 'word' }, `${one.toUpperCase()} holds a value`)),
  ...(Object.keys(CONDITIONS) as (keyof typeof CONDITIONS)[]).map((one) => macro(`expect_${one}`, {}, CONDITIONS[one])),
  macro('expect_byte', { address: 'word', value: 'byte' }, 'the byte at an address has a value'),
  macro('expect_word', { address: 'word', value: 'word' }, 'the word at an address has a value'),
  macro('expect_bytes', { address: 'word', item: 'bytes' }, 'memory holds these bytes and strings from an address on'),
  macro('expect_output', { item: 'bytes' }, 'exactly this has been printed since the last assertion on output'),
  macro(
    'expect_printed',
    { item: 'bytes' },
    'this is part of what has been printed since the last assertion on output',
  ),
  macro('type_keys', { item: 'bytes' }, 'types keys, each when the program waits for one'),
  macro('press_key', { key: 'byte' }, 'presses a key that console status reports at once'),
  macro('cycle_limit', { millions: 'word' }, 'gives this test so many million T-states in all'),
  macro('fail_test', { item: 'bytes' }, 'fails the test, with a message'),
];

export type MacroName = (typeof MACROS)[number]['name'];

function definition({ name, operands, description }: (typeof MACROS)[number], index: number): string[] {
  const parameters = Object.entries(operands).flatMap<{ name: string; kind: OperandKind }>(([operand, kind]) =>
    kind === 'bytes'
      ? Array.from({ length: MAX_ITEMS }, (_, at) => ({ name: operand + (at + 1), kind }))
      : { name: operand, kind },
  );
  const store = ({ name, kind }: (typeof parameters)[number]) =>
    kind === 'bytes'
      ? [`\tIFNB\t<${name}>`, `\tDB\t${name}`, '\tENDIF']
      : [`\t${kind === 'word' ? 'DW' : 'DB'}\t${name}`];
  return [
    `; ${name.startsWith('expect') ? `Asserts that ${description}` : description[0].toUpperCase() + description.slice(1)}.`,
    `${name}\tMACRO\t${[...parameters.map((parameter) => parameter.name), 'excess']}`,
    '\tLOCAL\tOVER',
    '\tIFNB\t<excess>',
    `\t.ERROR\t'${name} has too many operands; a blank or a comma ends one'`,
    '\tENDIF',
    '\tJP\tOVER',
    `\tDB\t${[...SIGNATURE, index]}`,
    ...parameters.flatMap(store),
    'OVER:',
    '\tENDM',
  ];
}

export function unitTestLibrary(): string {
  return MACROS.flatMap(definition).join('\n');
}
