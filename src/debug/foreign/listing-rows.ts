// The columns of MAC, RMAC and M80 listings.

export type Segment = 'absolute' | 'code' | 'data';

/** A line of a listing that shows a line of source. */
export interface Row {
  /** In the listing. */
  readonly line: number;
  readonly text: string;
  readonly label?: string;
  /** The mnemonic or directive, in upper case. */
  readonly operation: string;
  /** The address, or the value of an equate; relative to `segment`. */
  readonly value?: number;
  readonly segment: Segment;
  /** How many bytes are shown, which can be fewer than were made. */
  shownBytes: number;
  /** Absent where relocation can change it. */
  readonly firstByte?: number;
  /** From a macro or an included file: it has no line of its own in the main source. */
  readonly origin?: 'macro' | 'include';
}

const MAC_TEXT_COLUMN = 16;
const MAC_FIELDS = /^[A-Z ](?:([\dA-F]{4})| {4})([ +])(?:[=#]|([\dA-F]*)) *$/;
const M80_TEXT_COLUMN = 32;
const M80_FIELDS = /^[A-Z ] (?:([\dA-F]{4})(['"! ])| {5}) {3}(.{15})([C ])([+ ]).*$/;
const M80_ITEM = /[\dA-F]{4}|[\dA-F]{2}/g;
const M80_SEGMENTS: Record<string, Segment> = { "'": 'code', '"': 'data' };
const SEGMENT_DIRECTIVES = new Map<string, Segment>([
  ['ASEG', 'absolute'],
  ['CSEG', 'code'],
  ['DSEG', 'data'],
]);
const STATEMENT = /^(?:\s*([\w?@.$]+)::?|([\w?@.$]+))?\s*([\w?@.$]*)\s*([\w?@.$]*)/;
const NAMING_DIRECTIVE = /^(EQU|SET|ASET|DEFL|D[BWS]|DEF[BWSM])$/i;

function splitStatement(text: string): { label?: string; operation: string } {
  const [, withColon, inFirstColumn, first = '', second = ''] = STATEMENT.exec(text) ?? [];
  const label = withColon ?? inFirstColumn;
  if (!label && NAMING_DIRECTIVE.test(second)) return { label: first, operation: second.toUpperCase() };
  if (inFirstColumn && !first) return { operation: inFirstColumn.toUpperCase() };
  return { label, operation: first.toUpperCase() };
}

const hexValue = (digits: string | undefined) => (digits ? parseInt(digits, 16) : undefined);

function macRows(lines: readonly string[]): Row[] {
  let segment: Segment = 'code';
  return lines.flatMap((line, index): Row[] => {
    const fields = MAC_FIELDS.exec(line.slice(0, MAC_TEXT_COLUMN).padEnd(MAC_TEXT_COLUMN));
    if (!fields) return [];
    const [, address, plus, bytes = ''] = fields;
    const text = line.slice(MAC_TEXT_COLUMN);
    const statement = splitStatement(text);
    segment = SEGMENT_DIRECTIVES.get(statement.operation) ?? segment;
    const firstByte = statement.operation === 'DW' ? undefined : hexValue(bytes.slice(0, 2));
    const origin = plus === '+' ? 'macro' : undefined;
    const shownBytes = bytes.length >> 1;
    return [{ line: index + 1, text, ...statement, value: hexValue(address), segment, shownBytes, firstByte, origin }];
  });
}

function m80Rows(lines: readonly string[]): Row[] {
  const rows: Row[] = [];
  lines.forEach((line, index) => {
    const fields = M80_FIELDS.exec(line.slice(0, M80_TEXT_COLUMN).padEnd(M80_TEXT_COLUMN));
    if (!fields) return;
    const [, address, mark, bytes, included, plus] = fields;
    const text = line.slice(M80_TEXT_COLUMN);
    const items = bytes.match(M80_ITEM) ?? [];
    const shownBytes = items.join('').length >> 1;
    const previous = rows.at(-1);
    if (previous && shownBytes > 0 && text.trim() === '') {
      previous.shownBytes += shownBytes;
      return;
    }
    rows.push({
      line: index + 1,
      text,
      ...splitStatement(text),
      value: hexValue(address),
      segment: M80_SEGMENTS[mark] ?? 'absolute',
      shownBytes,
      firstByte: items[0]?.length === 2 ? hexValue(items[0]) : undefined,
      origin: included === 'C' ? 'include' : plus === '+' ? 'macro' : undefined,
    });
  });
  return rows;
}

/** Reads a listing in whichever layout finds more bytes in it. Page headings and symbol tables are left out. */
export function listingRows(lines: readonly string[]): Row[] {
  const bare = lines.map((line) => line.replaceAll('\f', ''));
  const [mac, m80] = [macRows(bare), m80Rows(bare)];
  const count = (rows: Row[]) => rows.filter((row) => row.shownBytes > 0 && row.value !== undefined).length;
  return count(mac) >= count(m80) ? mac : m80;
}
