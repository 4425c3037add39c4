import assert from 'node:assert/strict';
import { bytesOf, lines, messagesOf } from './support';

const MAIN = ' cseg |  db 0c1h | go: db 0c2h |  dseg |  db 0d1h |  common /x/ |  db 0e1h |  end go';
const OTHER = ' cseg |  db 0c3h |  dseg |  db 0d2h |  common /y/ |  db 0e2h';
const link = (request) =>
  bytesOf(MAIN, { dialect: 'm80', files: { 'b.mac': lines(OTHER) }, modules: ['b.mac'], ...request });

describe('the layout of a linker', () => {
  for (const [linker, addresses, bytes] of [
    ['l80', {}, 'C3 06 01 E1 D1 C1 C2 E2 D2 C3'],
    ['l80', { 'main.asm': { code: 0x100 } }, 'E1 D1 C1 C2 E2 D2 C3'],
    ['l80', { 'main.asm': { code: 0x105 } }, 'C3 08 01 00 00 E1 D1 C1 C2 E2 D2 C3'],
    ['l80', { 'main.asm': { data: 0x108 } }, 'C3 04 01 C1 C2 C3 00 00 E1 D1 E2 D2'],
    ['slrnk', { 'main.asm': { code: 0x100 } }, 'C1 C2 C3 E1 D1 E2 D2'],
    ['ld80', {}, 'C1 C2 C3 D1 D2 E1 E2'],
    [undefined, { 'b.mac': { code: 0x107 } }, 'C3 04 01 C1 C2 00 00 C3 E1 E2 D1 D2'],
    [undefined, { 'b.mac': { data: 0x10a } }, 'C3 04 01 C1 C2 C3 E1 E2 D1 00 D2'],
  ]) {
    it(`${linker ?? 'LINK'} with ${JSON.stringify(addresses)}`, () => assert.equal(link({ linker, addresses }), bytes));
  }

  it('L80 leaves room for a jump that is not asked for', () => {
    assert.equal(bytesOf(' cseg |  ret', { linker: 'l80' }), '00 00 00 C9');
  });

  it('L80 counts an ORG from the start of the code, which is warned of', () => {
    assert.match(messagesOf(' org 100h |  mov a,b', { linker: 'l80' }).join(), /warning: the first byte is at 0203h/);
  });

  it('MLOAD lets an overlay write over its program', () => {
    const files = { 'patch.asm': lines(' org 101h |  db 9') };
    assert.equal(bytesOf(' org 100h |  db 1,2,3', { linker: 'mload', files, modules: ['patch.asm'] }), '01 09 03');
  });
});
