// What every assembler's listing is read into.
import { baseName } from '../../../asm/source/files';
import { includedName, splitStatement, type StatementText } from '../statement-text';

/** The section of the rows that the linker does not move. */
export const ABSOLUTE = '';

/** One reading of a source file: a file that is included twice is two of these. */
export interface ListedFile {
  name?: string;
  readonly includer?: ListedFile;
}

/** A line of a listing that shows a line of source. */
export interface Row extends StatementText {
  /** In the listing. */
  readonly line: number;
  readonly text: string;
  readonly file: ListedFile;
  /** The line number that the listing gives it. */
  readonly number?: number;
  /** The address, or the value of an equate; relative to `section`. */
  readonly value?: number;
  readonly section: string;
  readonly bytes: number[];
  /** More bytes may have been made than are shown. */
  readonly isCut?: boolean;
  /** From a macro or a repeat. */
  readonly isExpanded?: boolean;
  /** In a branch that is not assembled, or in a definition. */
  readonly isSkipped?: boolean;
}

export interface Layout {
  /** Page headings, messages and symbol tables are left out. */
  rows(lines: readonly string[]): Row[];
  /** The bytes are listed before a linker has filled in the operands. */
  readonly isUnlinked?: boolean;
  /** An expansion shows each line of the macro, and so can be followed through its definition. */
  readonly listsWholeMacros?: boolean;
  /** An equate's row has its value, where others have the address. */
  readonly listsEquates?: boolean;
  /** The row of an ORG or a PHASE has the address before it, where others have the one that it sets. */
  readonly listsAddressBefore?: boolean;
  /** Only a row with bytes has an address. */
  readonly omitsAddresses?: boolean;
}

export const hexValue = (digits: string | undefined) => (digits ? parseInt(digits, 16) : undefined);

export const hexBytes = (digits = '') => (digits.match(/[\dA-F]{2}/gi) ?? []).map((pair) => parseInt(pair, 16));

/** Deeper nesting than any assembler has is taken for damage. */
const MAX_DEPTH = 64;

/** Collects a listing's rows, and keeps track of the file that they are in. */
export class RowList {
  readonly rows: Row[] = [];
  private readonly open: ListedFile[] = [];

  get last(): Row | undefined {
    return this.rows.at(-1);
  }

  /** `index` is that of the line in the listing. */
  add(index: number, row: Partial<Row> & Pick<Row, 'text'>): void {
    if (this.open.length === 0) this.enter();
    const file = this.open[this.open.length - 1];
    this.rows.push({ line: index + 1, file, section: ABSOLUTE, bytes: [], ...splitStatement(row.text), ...row });
  }

  /** Bytes that go on from the row before. */
  addBytes(bytes: readonly number[]): void {
    for (const byte of bytes) this.last?.bytes.push(byte);
  }

  /** The directive in the row before can tell the folder, where the listing has only the file's name, or not even that. */
  enter(listed?: string): void {
    const written = this.last && includedName(this.last);
    const isFuller = written && (listed === undefined || baseName(written).toUpperCase() === listed.toUpperCase());
    this.push(isFuller ? written : listed);
  }

  leave(): void {
    this.open.pop();
  }

  /** For a listing that marks how deep in included files a row is. */
  goToDepth(depth: number): void {
    const count = Math.min(depth + 1, MAX_DEPTH);
    while (this.open.length > count) this.leave();
    while (this.open.length < count) this.enter();
  }

  /** For a listing that names a file both on entering it and on coming back to it. Its main file may start unnamed. */
  goToFile(name: string): void {
    const depth = this.open.findLastIndex((file) => file.name === name);
    const isEntered = this.last !== undefined && includedName(this.last) !== undefined;
    if (depth >= 0) this.goToDepth(depth);
    else if (!isEntered && this.open.length > 1 && this.open[0].name === undefined) {
      this.open[0].name = name;
      this.goToDepth(0);
    } else this.push(name);
  }

  private push(name: string | undefined): void {
    if (this.open.length === MAX_DEPTH) this.leave();
    this.open.push({ name, includer: this.open.at(-1) });
  }
}
