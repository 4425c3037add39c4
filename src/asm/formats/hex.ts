// Intel HEX.

import { hex2 } from '../../z80/hex';
import { FormatError } from '../diagnostics/errors';
import { ADDRESS_SPACE } from '../limits';
import { sourceLines } from '../source/decode';
import { textFile } from './records';

export interface Chunk {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface HexFile {
  readonly chunks: readonly Chunk[];
  /** The address in the last record; 0 if none is given. */
  readonly entry: number;
}

enum RecordType {
  Data,
  End,
  SegmentBase,
  SegmentStart,
  LinearBase,
  LinearStart,
}

const BYTES_PER_RECORD = 16;
/** The count, the address, the type and the checksum. */
const OVERHEAD = 5;

function checksum(bytes: readonly number[]): number {
  return -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

function record(address: number, type: RecordType, data: Iterable<number>): string {
  const bytes = [...data];
  bytes.unshift(bytes.length, address >> 8, address & 0xff, type);
  return `:${[...bytes, checksum(bytes)].map(hex2).join('')}`;
}

/** MAC ends a file with an empty data record, and other tools with an end record. */
export function writeHex({ chunks, entry }: HexFile, endType: 'data' | 'end' = 'end'): Uint8Array {
  const lines: string[] = [];
  for (const { address, bytes } of chunks) {
    for (let at = 0; at < bytes.length; at += BYTES_PER_RECORD) {
      lines.push(record(address + at, RecordType.Data, bytes.subarray(at, at + BYTES_PER_RECORD)));
    }
  }
  return textFile([...lines, record(entry, endType === 'end' ? RecordType.End : RecordType.Data, [])]);
}

export function readHex(contents: Uint8Array | string): HexFile {
  const chunks: Chunk[] = [];
  for (const [index, line] of sourceLines(contents).entries()) {
    const fail = (problem: string) => new FormatError(`line ${index + 1} ${problem}`);
    const text = line.replace(/[\s\0]/g, '');
    if (text === '') continue;
    if (text.length > 2 * (OVERHEAD + 0xff) + 1 || !/^:([\da-f]{2})+$/i.test(text))
      throw fail('is not an Intel HEX record');
    const bytes = (text.match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16));
    const [count, high, low, type] = bytes;
    const address = (high << 8) | low;
    if (bytes.length !== count + OVERHEAD) throw fail('is not as long as its count says');
    if (checksum(bytes) !== 0) throw fail('has a wrong checksum');
    const data = Uint8Array.from(bytes.slice(OVERHEAD - 1, -1));
    if (type === RecordType.End || (type === RecordType.Data && count === 0)) return { chunks, entry: address };
    if (type > RecordType.LinearStart) throw fail(`has the unknown record type ${type}`);
    const setsBase = (type === RecordType.SegmentBase || type === RecordType.LinearBase) && data.some(Boolean);
    if (setsBase || address + count > ADDRESS_SPACE) throw fail('goes past 64K');
    if (type === RecordType.Data) chunks.push({ address, bytes: data });
  }
  throw new FormatError('it has no end record');
}
