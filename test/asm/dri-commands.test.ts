import assert from 'node:assert/strict';
import { memoryReader } from '../../src/asm';
import { attachRsxs, detachRsxs, hexToCom, runAssembler, runLinker } from '../../src/asm/dri-commands';
import { hex, lines } from './support';

const run = (tool, source) => runAssembler(tool, 'X.ASM', memoryReader({ 'X.ASM': lines(source) }));

describe("the work of CP/M's own tools", () => {
  it('MAC and HEXCOM make a program', () => {
    const { output, first, last, count } = hexToCom(run('mac', ' org 100h |  nop |  ds 2 |  ret').object);
    assert.deepEqual(
      [hex(output.subarray(0, 4)), output.length, first, last, count],
      ['00 00 00 C9', 128, 0x100, 0x103, 2],
    );
  });

  it('MAC starts at 0, which HEXCOM refuses', () => {
    assert.throws(() => hexToCom(run('mac', ' nop').object), /bytes at 0000h/);
  });

  it('HEXCOM names the line with a wrong checksum', () => {
    assert.throws(() => hexToCom(Buffer.from(':0101000000FE\n:0101010000FE\n')), /line 2 has a wrong checksum/);
  });

  it('RMAC and LINK make a program, with its data where it is asked for', () => {
    const reader = memoryReader({ 'X.REL': run('rmac', ' public x |  lda x |  dseg | x: db 7').object });
    const { output, publics, areas } = runLinker(
      { files: [{ path: 'X.REL' }], format: 'com', dataOrigin: 0x105 },
      reader,
    );
    assert.equal(hex(output.subarray(0, 6)), '3A 05 01 00 00 07');
    assert.deepEqual([publics, areas.code], [[{ name: 'X', value: 0x105 }], { start: 0x100, size: 3 }]);
  });

  it('LINK jumps to code that it is asked to put higher up', () => {
    const reader = memoryReader({ 'X.REL': run('rmac', ' ret').object });
    const { output, diagnostics } = runLinker({ files: [{ path: 'X.REL' }], format: 'com', codeOrigin: 0x104 }, reader);
    assert.deepEqual([hex(output.subarray(0, 5)), diagnostics], ['C3 04 01 00 C9', []]);
  });

  it('LINK leaves code where it is asked to, if a jump would not fit, and pads with Ctrl-Z', () => {
    const reader = memoryReader({ 'X.REL': run('rmac', ' nop | go: jmp go |  end go').object });
    const { output } = runLinker({ files: [{ path: 'X.REL' }], format: 'com', codeOrigin: 0x101 }, reader);
    assert.equal(hex(output.subarray(0, 6)), '00 00 C3 02 01 1A');
  });

  it('GENCOM takes apart what it has put together', () => {
    const bytes = new Uint8Array(27);
    bytes[6] = 0xc3;
    const file = attachRsxs(
      Uint8Array.of(1),
      ['ONE', 'TWO'].map((name) => ({ name, bytes, relocation: Uint8Array.of(0, 0x80, 0, 0) })),
    );
    const { program, rsxs } = detachRsxs(file);
    assert.deepEqual([program.length, rsxs.map(({ name }) => name)], [128, ['ONE', 'TWO']]);
    assert.deepEqual(attachRsxs(program, rsxs), file);
  });
});
