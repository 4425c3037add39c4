import { RECORD_SIZE } from '../../disk/directory';
import { hex2, hex4 } from '../../z80/hex';
import { textOf } from '../ascii';
import { Pager } from '../ccp/pager';
import type { Command } from './command';
import { plainOperands } from './support/syntax';

const ROW_SIZE = 16;

export const dump: Command = {
  name: 'DUMP',
  summary: 'Shows a file in hexadecimal',
  usage: 'DUMP file',

  *run(io) {
    const file = io.fileName(plainOperands(io.tail, 1)[0]);
    const pager = new Pager(io);
    for (const { record, bytes } of yield* io.withPassword(file, (file) => io.files.readRuns(file))) {
      for (let at = 0; at < bytes.length; at += ROW_SIZE) {
        const row = bytes.subarray(at, at + ROW_SIZE);
        const offset = record * RECORD_SIZE + at;
        const label = (offset > 0xffff ? hex2(offset >> 16) : '') + hex4(offset);
        yield* pager.print(`\r\n${label}: ${[...row].map(hex2).join(' ')}  ${textOf(row).replace(/[^ -~]/g, '.')}`);
      }
    }
  },
};
