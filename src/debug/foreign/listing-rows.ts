// The columns of MAC, RMAC and M80 listings, and of our own.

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
const OWN_TEXT_COLUMN = 32;
const OWN_FIELDS = /^(?:([\dA-F]{4})| {4}) {2}(?:= ([\dA-F]{4}) {5}|([\dA-F ]{11})) [\d/ ]{12}([+ ]) $/;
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

/** A line of bytes with no text goes on from the row before. */
function joinContinuations(rows: readonly Row[]): Row[] {
  const joined: Row[] = [];
  for (const row of rows) {
    const previous = joined.at(-1);
    if (previous && row.shownBytes > 0 && row.text.trim() === '') previous.shownBytes += row.shownBytes;
    else joined.push(row);
  }
  return joined;
}

function m80Rows(lines: readonly string[]): Row[] {
  return lines.flatMap((line, index): Row | [] => {
    const fields = M80_FIELDS.exec(line.slice(0, M80_TEXT_COLUMN).padEnd(M80_TEXT_COLUMN));
    if (!fields) return [];
    const [, address, mark, bytes, included, plus] = fields;
    const text = line.slice(M80_TEXT_COLUMN);
    const items = bytes.match(M80_ITEM) ?? [];
    return {
      line: index + 1,
      text,
      ...splitStatement(text),
      value: hexValue(address),
      segment: M80_SEGMENTS[mark] ?? 'absolute',
      shownBytes: items.join('').length >> 1,
      firstByte: items[0]?.length === 2 ? hexValue(items[0]) : undefined,
      origin: included === 'C' ? 'include' : plus === '+' ? 'macro' : undefined,
    };
  });
}

/** What `cpmplus build --listing` writes. Its addresses are those after linking. */
function ownRows(lines: readonly string[]): Row[] {
  return lines.flatMap((line, index): Row | [] => {
    const fields = OWN_FIELDS.exec(line.slice(0, OWN_TEXT_COLUMN).padEnd(OWN_TEXT_COLUMN));
    if (!fields) return [];
    const [, address, equate, bytes = '', plus] = fields;
    const text = line.slice(OWN_TEXT_COLUMN);
    return {
      line: index + 1,
      text,
      ...splitStatement(text),
      value: hexValue(address ?? equate),
      segment: 'absolute',
      shownBytes: bytes.replaceAll(' ', '').length >> 1,
      firstByte: hexValue(bytes.slice(0, 2).trim()),
      origin: plus === '+' ? 'macro' : undefined,
    };
  });
}

/** Reads a listing in whichever layout finds the most bytes in it. Page headings and symbol tables are left out. */
export function listingRows(lines: readonly string[]): Row[] {
  const bare = lines.map((line) => line.replaceAll('\f', ''));
  const count = (rows: Row[]) => rows.filter((row) => row.shownBytes > 0 && row.value !== undefined).length;
  const readings = [macRows(bare), joinContinuations(m80Rows(bare)), joinContinuations(ownRows(bare))];
  return readings.reduce((best, rows) => (count(rows) > count(best) ? rows : best));
}
