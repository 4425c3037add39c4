import assert from 'node:assert/strict';
import { disassemble } from '../../src/z80/disassembler';
import { instructions } from '../../src/z80/instructions';

function at(address, hex, options = {}) {
  const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
  return disassemble((where) => bytes[(where - address) & 0xffff] ?? 0, address, options);
}

describe('the disassembler', () => {
  const SPELLINGS = [
    ['00', 'NOP', 'NOP'],
    ['7E', 'LD A,(HL)', 'MOV A,M'],
    ['36 FF', 'LD (HL),0FFH', 'MVI M,0FFH'],
    ['31 00 F0', 'LD SP,0F000H', 'LXI SP,0F000H'],
    ['22 34 12', 'LD (1234H),HL', 'SHLD 1234H'],
    ['F5', 'PUSH AF', 'PUSH PSW'],
    ['F2 00 01', 'JP P,0100H', 'JP 0100H'],
    ['DB 0C', 'IN A,(0CH)', 'IN 0CH'],
    ['FF', 'RST 38H', 'RST 7'],
    ['08', "EX AF,AF'"],
    ['20 FE', 'JR NZ,0100H'],
    ['CB 5E', 'BIT 3,(HL)'],
    ['DD 36 80 2A', 'LD (IX-80H),2AH'],
    ['FD 66 7F', 'LD H,(IY+7FH)'],
    ['FD 65', 'LD IYH,IYL'],
    ['DD CB 01 C0', 'SET 0,(IX+01H),B'],
    ['ED 4C', 'NEG'],
    ['ED 73 06 00', 'LD (0006H),SP'],
  ];
  for (const [hex, zilog, intel = zilog] of SPELLINGS) {
    it(`shows ${hex} as ${zilog}`, () => {
      assert.equal(at(0x100, hex).text, zilog);
      assert.equal(at(0x100, hex, { mnemonics: 'intel' }).text, intel);
      assert.equal(at(0x100, hex).bytes.length, hex.split(' ').length);
    });
  }

  it('shows a prefix that the next one overrides as an instruction of its own', () => {
    assert.deepEqual(at(0, 'DD FD 23').bytes, [0xdd]);
  });

  it('names addresses, but never bytes', () => {
    const nameOf = (address) => ({ 5: 'BDOS', 0x100: "$'START" })[address];
    const texts = ['CD 05 00', '3A 05 00', '18 FE', '3E 05', 'CD 06 00'].map((hex) => at(0x100, hex, { nameOf }).text);
    assert.deepEqual(texts, ['CALL BDOS', 'LD A,(BDOS)', "JR $'START", 'LD A,05H', 'CALL 0006H']);
  });

  it('says where a jump or a call goes, if the bytes do', () => {
    const targets = ['C4 05 00', '10 02', 'EF', 'E9', '21 05 00', 'C9'].map((hex) => at(0x100, hex).target);
    assert.deepEqual(targets, [5, 0x104, 0x28, undefined, undefined, undefined]);
  });

  it('wraps round the end of memory', () => {
    assert.equal(at(0xffff, 'C3 34 12').text, 'JP 1234H');
    assert.equal(at(0xfffe, '18 03').target, 3);
  });

  it('has an Intel spelling for each of the 244 opcodes of the 8080', () => {
    assert.equal(instructions().filter(({ intel }) => intel).length, 244);
  });
});
