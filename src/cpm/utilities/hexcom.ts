import { RECORD_SIZE } from '../../disk/directory';
import { hex2, hex4 } from '../../z80/hex';
import type { Command } from './command';
import { plainOperands } from './support/syntax';
import { checked } from './support/tools';

export const hexcom: Command = {
  name: 'HEXCOM',
  summary: 'Makes a .COM from a .HEX file',
  usage: 'HEXCOM name',

  *run(io, { toolchain }) {
    const file = { ...io.fileName(plainOperands(io.tail, 1)[0]), type: 'HEX' };
    const hex = yield* io.withPassword(file, (file) => io.files.read(file));
    const { output, first, last, count } = checked(file, () => toolchain().hexToCom(hex));
    yield* io.files.write({ ...file, type: 'COM' }, output);
    const records = output.length / RECORD_SIZE;
    yield* io.say(
      '',
      `FIRST ADDRESS ${hex4(first)}`,
      `LAST  ADDRESS ${hex4(last)}`,
      `BYTES READ    ${hex4(count)}`,
      `RECORDS WRITTEN ${(records > 0xff ? hex4 : hex2)(records)}`,
      '',
    );
  },
};
