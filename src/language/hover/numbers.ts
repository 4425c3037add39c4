import { plain } from './markdown';

const CONTROL_NAMES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US';
const DELETE = 0x7f;

/** With a digit first, as the assembler wants it. */
export function hexLiteral(value: number, digits = value > 0xff ? 4 : 2): string {
  const text = value.toString(16).toUpperCase().padStart(digits, '0');
  return `${text[0] > '9' ? '0' : ''}${text}h`;
}

function asCharacter(value: number): string | undefined {
  if (value < 0x20) return `${CONTROL_NAMES.split(' ')[value]} (Ctrl-${String.fromCharCode(value + 0x40)})`;
  if (value === DELETE) return 'DEL';
  return value < DELETE ? plain(`'${String.fromCharCode(value)}'`) : undefined;
}

/** A value in hex, decimal, octal and binary, and as a signed number or a character where it is one. */
export function describeNumber(given: number): string {
  const value = given < 0 ? given & 0xffff : given;
  const bits = value > 0xffff ? 32 : value > 0xff ? 16 : 8;
  const signed = value >= 2 ** (bits - 1) ? ` (or −${2 ** bits - value})` : '';
  const binary = value.toString(2).padStart(bits, '0');
  const forms = [`\`${hexLiteral(value)}\``, `\`${value}\`${signed}`, `\`${value.toString(8)}q\``, `\`${binary}b\``];
  return [...forms, asCharacter(value)].filter(Boolean).join(' · ');
}
