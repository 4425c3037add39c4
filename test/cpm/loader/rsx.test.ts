import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LOADER_BASE, TPA_BASE } from '../../../src/cpm/layout';
import { LoadError } from '../../../src/cpm/loader/formats';
import { planPlacement } from '../../../src/cpm/loader/place';
import { ScbField } from '../../../src/cpm/scb';
import { assemble } from '../../support/assemble';
import { caller, launch, shell, word } from '../../support/system';
import { PRINT_A, swapping, withRsxs } from '../programs';

const staying = (name, from, to) => swapping(name, from, to, { removes: false });
const lastLetter = (transcript) => transcript.at(-'x\r\nA>'.length);

describe('RSXs', () => {
  const three = withRsxs(PRINT_A, staying('TOP', 'c', 'd'), swapping('MIDDLE', 'b', 'c'), staying('LOW', 'a', 'b'));

  it('hear a call from the last loaded to the first, and one can go from the middle', () => {
    const { type, system, machine } = shell({ files: { 'THREE.COM': three, 'P.COM': assemble(PRINT_A) } });
    const heard = [];
    system.events.listen({
      loaded: ({ kind, name, address }) => kind === 'rsx' && heard.push([name, address]),
      rsxRemoved: (address) => heard.push(address),
    });
    assert.deepEqual([type('THREE\r'), type('P\r')].map(lastLetter), ['d', 'b']);
    assert.deepEqual(heard, [['TOP', 0xf000], ['MIDDLE', 0xef00], ['LOW', 0xee00], 0xef00]);
    assert.deepEqual(
      [0xee0a, 0xf00c].map((at) => machine.memory.peekWord(at)),
      [0xf006, 0xee0b],
    );
  });

  it("hear the CCP's output", () => {
    const { type } = shell({ files: { 'R.COM': withRsxs(PRINT_A, staying('PROMPT', '>', '#')) } });
    assert.match(type('R\r'), /A#$/);
  });

  it('are skipped if they are for systems with no banks', () => {
    const image = withRsxs(PRINT_A, swapping('ONE', 'a', 'b'));
    image[0x14] = 0xff;
    assert.equal(launch(image).output, 'a');
  });

  it('stop loading when memory is full, and leave room for the CCP', () => {
    const large = staying('LARGE', 'x', 'y').replace('end', 'ds 4000\n db 0\n end');
    const { type, heard } = shell({ files: { 'R.COM': withRsxs(PRINT_A, large) } });
    assert.match(type(`${'R\r'.repeat(14)}DIR\r`), /\na\r\nA>R\s+Cannot load Program\r\nA>DIR\s+A: R +COM \r\nA>$/);
    assert.match(heard.notices.join(), /R\.COM cannot be loaded/);
  });

  it('are all dropped, with a notice, if a program has broken their chain', () => {
    const vandal = withRsxs(' org 100h\n ld hl,(6)\n ld l,0bh\n ld (hl),3\n jp 0', staying('ONE', 'a', 'b'));
    const { type, heard } = shell({ files: { 'V.COM': vandal, 'P.COM': assemble(PRINT_A) } });
    assert.equal(lastLetter(type('V\rP\r')), 'a');
    assert.match(heard.notices.join(), /damaged the chain/);
  });
});

describe('a GENCOM header', () => {
  it("has its SCB code run before the program's", () => {
    const image = new Uint8Array(0x300);
    image.set([0xc9, ...word(0x80), 0xc3, ...word(0x300)]);
    image.set([0x76], 0x100);
    image.set([0x11, ...word(0x308), 0x0e, 49, 0xc3, ...word(5), ScbField.ConsoleMode, 0xff, 8], 0x200);
    const { system, machine } = launch(image);
    assert.deepEqual([system.scb.byte(ScbField.ConsoleMode), machine.cpu.pc], [8, 0x101]);
  });

  const sound = withRsxs(PRINT_A, swapping('ONE', 'a', 'b'), swapping('TWO', 'b', 'c'));
  const damage = fc.array(fc.tuple(fc.integer({ min: 1, max: 0x3f }), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const damaged = fc.tuple(damage, fc.nat(sound.length * 3)).map(([changes, length]) => {
    const file = Uint8Array.from(sound);
    for (const [at, value] of changes) file[at] = value;
    return file.subarray(0, length);
  });

  it('is either refused or placed wholly inside the TPA, however it is damaged', () => {
    const counts = { refused: 0, placed: 0 };
    fc.assert(
      fc.property(damaged, fc.constantFrom('X.COM', 'X.PRL'), (file, name) => {
        try {
          const { code, attached } = planPlacement(name, file, TPA_BASE, LOADER_BASE);
          let top = LOADER_BASE;
          for (const rsx of attached?.rsxs ?? []) {
            assert.ok(rsx.base % 0x100 === 0 && rsx.base + rsx.code.length <= top);
            top = rsx.base;
          }
          assert.ok(TPA_BASE + code.length <= top);
          counts.placed++;
        } catch (error) {
          if (!(error instanceof LoadError)) throw error;
          counts.refused++;
        }
      }),
      { seed: 1, numRuns: 3000 },
    );
    assert.ok(counts.refused > 500 && counts.placed > 500);
  });

  it('does not break the emulator when what it leads to is run', () => {
    const rsxDamage = fc.array(fc.tuple(fc.integer({ min: 0x180, max: 0x1c0 }), fc.nat(255)), { maxLength: 3 });
    fc.assert(
      fc.property(damaged, rsxDamage, (file, changes) => {
        for (const [at, value] of changes) file[at] = value;
        const { machine } = shell({ files: { 'X.COM': file } });
        const limit = machine.cpu.cycles + 200_000;
        machine.keys.script(Buffer.from('X\rDIR\r'));
        machine.run(limit);
        assert.ok(machine.cpu.cycles < limit + 2_000_000);
      }),
      { seed: 2, numRuns: 100 },
    );
  });
});

describe('P_LOAD', () => {
  function load(name, address, { hasLoader = true } = {}) {
    const prl = assemble(' cseg\nhere: dw here\n end', { format: 'prl' });
    const { call, place, system, machine } = caller({ files: { 'X.PRL': prl, 'X.OVL': 'x'.repeat(0x8100) } });
    if (hasLoader) system.chain.installLoader();
    const fcb = place([0, ...Buffer.from(`X       ${name}`), ...new Array(21).fill(0), ...word(address), 0]);
    call('F_OPEN', fcb);
    return { result: call('P_LOAD', fcb), memory: machine.memory, scb: system.scb };
  }

  it('relocates a PRL file, and leaves the DMA address and the multisector count alone', () => {
    const { result, memory, scb } = load('PRL', 0x9000);
    const settings = [scb.word(ScbField.Dma), scb.byte(ScbField.MultisectorCount)];
    assert.deepEqual([result, memory.peekWord(0x9000), ...settings], [0, 0x9000, 0x80, 1]);
  });

  it('refuses a PRL file off a page boundary, and a file that would reach the LOADER', () => {
    assert.equal(load('PRL', 0x9001).result, 0xfe);
    const { result, memory } = load('OVL', 0x8080);
    assert.deepEqual([result, memory.peek(LOADER_BASE + 0x18)], [0xfe, 0xff]);
  });

  it('is not there without the LOADER', () => {
    assert.equal(load('PRL', 0x9000, { hasLoader: false }).result, 0xff);
  });
});
