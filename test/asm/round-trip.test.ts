import assert from 'node:assert/strict';
import { disassemble } from '../../src/z80/disassembler';
import { instructions } from '../../src/z80/instructions';
import { assemble } from '../support/assemble';
import { hex } from './support';

const OPERANDS = [
  { n: [0x00], nn: [0x00, 0x00], d: [0x00], e: [0x00] },
  { n: [0xa5], nn: [0xcd, 0xab], d: [0x7f], e: [0x7f] },
  { n: [0xff], nn: [0xff, 0xff], d: [0x80], e: [0x80] },
];

describe('disassembling and assembling again', () => {
  for (const [dialect, mnemonics, count] of [
    ['zilog', 'zilog', 1136],
    ['m80', 'zilog', 1136],
    ['dri', 'intel', 244],
    ['m80', 'intel', 244],
  ]) {
    it(`gives back every opcode in ${mnemonics} mnemonics, as ${dialect}`, () => {
      const all = instructions().filter((instruction) => instruction[mnemonics]);
      assert.equal(all.length, count);
      for (const operands of OPERANDS) {
        const image = all.flatMap(({ encoding }) => encoding.flatMap((part) => operands[part] ?? part));
        const rows = [];
        for (let at = 0; at < image.length; at += rows.at(-1).bytes.length) {
          rows.push({ at, ...disassemble((address) => image[address - 0x100], 0x100 + at, { mnemonics }) });
        }
        const output = assemble(rows.map(({ text }) => `\t${text}`).join('\n'), { dialect });
        for (const { at, text, bytes } of rows)
          assert.equal(hex(output.subarray(at, at + bytes.length)), hex(bytes), text);
        assert.equal(output.length, image.length);
      }
    });
  }
});
