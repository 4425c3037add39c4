import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { MAX_SEARCHED_ENTRIES } from '../../src/dap/source-search';
import { MAX_SYMBOL_FILE_BYTES } from '../../src/dap/symbol-files';
import { M80_LISTING, MAC_LISTING, SLD, SOURCE, SYM } from '../debug/foreign-samples';
import * as zilog from '../debug/foreign/listing-samples';
import { assembleProgram } from '../support/assemble';
import { closeAdapters, debug, launch } from '../support/debug';
import { ROOT } from '../support/shared';

const { output: COM, listing: OWN_LISTING } = assembleProgram(SOURCE, { listing: true });

async function listed(session, instructionCount) {
  const { instructions } = await session.ask('disassemble', { memoryReference: '0x0100', instructionCount });
  return instructions.map(({ instruction }) => instruction);
}

describe('a program built elsewhere', () => {
  afterEach(closeAdapters);

  it('has a page that gives the limits as they are', () => {
    const page = fs.readFileSync(path.join(ROOT, 'docs/other-assemblers.md'), 'utf8');
    for (const limit of [`${MAX_SYMBOL_FILE_BYTES >> 20} MB`, MAX_SEARCHED_ENTRIES.toLocaleString('en')]) {
      assert.ok(page.includes(` ${limit}`), limit);
    }
  });

  it('is debugged in disassembly when it is bare', async () => {
    const session = await debug({ 'ONE.COM': COM });
    assert.deepEqual(await listed(session, 3), ['LD B,02H', 'LD DE,010EH', 'CALL 0109H']);
    assert.deepEqual(await session.repeat(3, 'stepIn'), ['0x0102', '0x0105', '0x0109']);
    assert.deepEqual(await session.stack(), ['0109h | 0x0109', 'ONE | 0x0105']);
    assert.deepEqual([await session.go('stepOut'), session.output], ['0x0108', 'Hello, world']);
    await session.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x010B' }] });
    assert.deepEqual([await session.go('reverseContinue'), await session.go('stepBack')], ['0x010B', '0x0109']);
  });

  it('has names from a SYM file beside it, or one that is named', async () => {
    for (const [name, symbols] of [['one.sym'], ['out/names.sym', 'out/names.sym']]) {
      const session = await launch({ 'ONE.COM': COM, [name]: SYM }, { symbols });
      await session.breakIn('print');
      await session.go('configurationDone');
      assert.deepEqual(await session.stack(), ['PRINT | 0x0109', 'START | 0x0105']);
      assert.deepEqual(await listed(session, 3), ['LD B,02H', 'LD DE,HELLO', 'CALL PRINT']);
      assert.equal(await session.number('word[count]'), 7);
    }
  });

  // The source has a line that our assembler would refuse, so the lines can come only from the other file.
  const source = `${SOURCE.replace('\tend\n', '')}\tforeign directive\n`;
  for (const [name, text] of Object.entries({
    'ONE.PRN': MAC_LISTING,
    'one.prn': M80_LISTING,
    'one.lst': OWN_LISTING,
    'one.sld': SLD,
    'ONE.SLD.TXT': SLD,
    'main.prn': M80_LISTING,
  })) {
    it(`has the lines of its source from ${name}`, async () => {
      const session = await launch({ 'ONE.COM': COM, [name]: text, 'one.asm': source });
      await session.breakAt(['start:'], 'one.asm');
      assert.equal(await session.go('configurationDone'), 'start: mvi b,2 ; twice');
      assert.deepEqual(await session.repeat(2, 'next'), ['say hello', 'ret']);
      await session.breakAt(['jmp bdos'], 'one.asm');
      assert.equal(await session.go('reverseContinue'), 'jmp bdos');
      assert.deepEqual([await session.show('hello,s'), await session.number('bdos')], ['"Hello, world$"', 5]);
      assert.equal(session.said(), '');
    });
  }

  it('finds the sources of an SLD file that is in a build folder', async () => {
    const session = await debug({ 'build/ONE.COM': COM, 'build/one.sld': SLD, 'one.asm': source });
    assert.deepEqual(await session.stack(), ['start | start: mvi b,2 ; twice']);
  });

  it('takes, for an SLD file, the copy of a source that is included', async () => {
    const main = ' include "src/body.asm"';
    const files = { 'one.sld': SLD.replaceAll('one.asm', 'body.asm'), 'one.asm': main, '.git/HEAD': '' };
    const session = await debug({ 'ONE.COM': COM, ...files, 'backup/body.asm': source, 'src/body.asm': source });
    assert.equal((await session.frames())[0].source.path, session.file('src/body.asm'));
  });

  it('steps into the macros and included files of a listing that is kept apart from them', async () => {
    const session = await debug({
      'out/ONE.COM': Buffer.from(zilog.IMAGE, 'hex'),
      'out/one.lst': zilog.SJASMPLUS,
      'src/one.asm': zilog.SOURCE,
      'src/lib/io.inc': zilog.INCLUDED,
      '.git/HEAD': '',
    });
    assert.deepEqual(await session.repeat(4, 'stepIn'), ['say hello', 'ld de,text', 'call print', 'print: ld c,9']);
    assert.equal(session.said(), '');
  });

  describe('in two modules', () => {
    const module = (rows) => rows.map(([bytes, text]) => `  ${bytes.padEnd(30)}${text}`).join('\n');
    const files = {
      'ONE.COM': Buffer.from('3E01CD0601C93CC9', 'hex'),
      'one.prn': module([
        ["0000'   3E 01", ' mvi a,1'],
        ["0002'   CD 0000*", ' call more'],
        ["0005'   C9", ' ret'],
      ]),
      'more.prn': module([
        ["0000'   3C", 'more:: inr a'],
        ["0001'   C9", ' ret'],
      ]),
      'more.mac': '; adds one\nmore:: inr a\n ret',
      'other.prn': MAC_LISTING,
      'files.lst': 'one.mac\nmore.mac',
    };

    for (const symbols of [undefined, ['one.prn', 'more.prn']]) {
      it(`has the lines of both, from listings ${symbols ? 'that are named' : 'beside it'}`, async () => {
        const session = await launch(files, { symbols });
        await session.breakAt(['inr a'], 'more.mac');
        assert.deepEqual([await session.go('configurationDone'), session.said()], ['more:: inr a', '']);
      });
    }

    it('is not launched with a named listing of another program', async () => {
      await assert.rejects(launch(files, { symbols: ['one.prn', 'other.prn'] }), /other\.prn are not those of ONE/);
    });
  });

  it("has a listing's own lines when there is no source, with its mnemonics and data", async () => {
    const session = await launch({ 'ONE.COM': COM, 'ONE.PRN': MAC_LISTING, '.git/HEAD': '' });
    await session.breakAt(['JMP BDOS'], 'ONE.PRN');
    assert.equal(await session.go('configurationDone'), '010B C30500 JMP BDOS');
    assert.deepEqual(await listed(session, 2), ['MVI B,02H', 'LXI D,HELLO']);
    assert.deepEqual(await session.values('Data'), { HELLO: '"Hello, world$"', COUNT: '0x0007' });
  });

  it('stops at breakpoints in a source that builds to the same bytes', async () => {
    const session = await debug({ 'ONE.COM': COM, 'one.asm': SOURCE });
    await session.breakAt(['jmp bdos'], 'one.asm');
    assert.equal(await session.go(), 'jmp bdos');
  });

  it('runs without a listing that is out of date, and says so', async () => {
    const session = await debug({ 'ONE.COM': Buffer.from([0, 0, 0xc9]), 'ONE.PRN': MAC_LISTING });
    assert.match(session.said(), /ONE\.PRN are not those of ONE\. Is the listing out of date\?/);
    assert.deepEqual(await session.stack(), ['ONE | 0x0100']);
  });
});
