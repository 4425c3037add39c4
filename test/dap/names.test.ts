import assert from 'node:assert/strict';
import { closeAdapters, debug, launch } from '../support/debug';

const PROGRAM = `
        struct  point
x       byte    0
y       word    0
        ends
        struct  job
id      byte    0
next    word    0
place   point
        ends
        org     $100
        module  io
start:  ld      hl,count
        ld      ix,first
.again: inc     (hl)
        ld      a,(hl)
        cp      9
        jr      nz,.again
        call    disk.save
        ret     ; io
count:  db      0
        endmodule
        module  disk
save:   ld      (first.next),hl
.again: ld      (count),a
        ret     ; disk
count:  db      70
        endmodule
first   job     1,$1234,5,$0678
dump:   db      'Some text, and more',27
`;

describe('names and memory in expressions', () => {
  let session;
  const inFrame = async (expression, frameId) => (await session.ask('evaluate', { expression, frameId })).result;
  before(async () => (session = await debug(PROGRAM, { at: 'ld (first.next),hl' })));
  after(closeAdapters);

  for (const [expression, value] of Object.entries({
    '(HL)': 9,
    m: 9,
    '( hl ) + (HL + 1) - HL': 10,
    '(IX)': 1,
    '(IX+job.next+1)': 0x12,
    '(IX+2-1)': 0x34,
    '(IX - HL) == IX - HL': 1,
    '(SP) == io.count - 1': 1,
    'HIGH(HL)': 1,
    '[count]': 70,
    '[io.count]': 9,
    '.again - save': 3,
    '*first.next': 0x1234,
    '*first.place.y': 0x678,
    '*(IX+1)': 0x1234,
  })) {
    it(`evaluates ${expression}`, async () => assert.equal(await session.number(expression), value));
  }

  it("takes a name as the frame's line does", async () => {
    assert.deepEqual([await inFrame('[count],d', 2), await inFrame('.again - start,d', 2)], ['9', '7']);
    await assert.rejects(inFrame('start', 1), /start means nothing on this line\. There is io\.start/);
  });

  it('takes a name beside a line as that line does', async () => {
    const beside = async (text) => {
      const request = { lines: [` ${text}`], line: session.line(text), source: { path: session.file() } };
      return (await session.ask('cpm/inlineValues', request)).texts[0];
    };
    assert.deepEqual(
      [await beside('ld hl,count'), await beside('ld (count),a')],
      ['count = 0x09', "count = 0x46 (70 'F')"],
    );
  });

  it("shows a structure's fields at their sizes", async () => {
    assert.equal((await session.values('Data')).first, '{id: 0x01, next: 0x1234, place: {x: 0x05, y: 0x0678}}');
    assert.deepEqual(await session.values('Data', 'first', 'place'), { x: '0x05', y: '0x0678 (1656)' });
    assert.match(await session.show('IX+1'), /→ first\.next/);
  });

  for (const [name, description] of Object.entries({
    count: 'disk.count (1 byte)',
    first: 'first (6 bytes)',
    'first.next': 'first.next (2 bytes)',
    '*first.place': 'first.place (3 bytes)',
    '(HL)': '0x0111 (1 byte)',
    '(SP)': '0xF3FC (2 bytes)',
    'HL+1,3w': '0x0112 (6 bytes)',
    '[count] > 3': '[count] > 3 (1 byte)',
    'A == 1': "A == 1 is not in memory. Use a breakpoint's condition to watch a register.",
  })) {
    it(`offers a data breakpoint on ${name}`, async () => {
      assert.equal((await session.ask('dataBreakpointInfo', { name })).description, description);
    });
  }

  it('helps and dumps in the Debug Console, and nowhere else', async () => {
    assert.match(await session.show('help', 'repl'), /^dump ADDRESS\[,LENGTH\]/m);
    assert.equal(
      await session.show('dump dump, 16 + 4', 'repl'),
      '0120  53 6F 6D 65 20 74 65 78 74 2C 20 61 6E 64 20 6D  Some text, and m\n' +
        '0130  6F 72 65 1B                                      ore.',
    );
    assert.equal((await session.show('DUMP 0', 'repl')).split('\n').length, 8);
    assert.match(await session.show('dump bank7:0C000h,1', 'repl'), /^C000 {2}20 /);
    assert.match(await session.show('dump 0FFFFh,9', 'repl'), /^FFFF {2}\w\w +.$/);
    assert.deepEqual([await session.show('dump + 1,x', 'repl'), await session.number('dump')], ['0x0121', 0x120]);
    await assert.rejects(session.show('dump', 'repl'), /Write dump ADDRESS/);
    await assert.rejects(session.show('dump 0,0', 'repl'), /from 1 to 65536/);
    await assert.rejects(session.show('warning 3', 'repl'), /no warning 3/);
  });
});

describe('breakpoints that name things', () => {
  afterEach(closeAdapters);

  it("stop on (HL), on a module's own name, on a field and on a test of memory", async () => {
    const session = await launch(PROGRAM);
    await session.breakAt([{ at: 'cp 9', condition: '(HL) == 2 || [count] == 4' }]);
    await session.go('configurationDone');
    assert.equal(await session.number('A'), 2);
    await session.go();
    assert.equal(await session.number('A'), 4);
    await session.watch('(HL) == 7');
    assert.deepEqual([await session.go(), await session.number('(HL)')], ['ld a,(hl)', 7]);
    await session.watch('first.next');
    assert.equal(await session.go(), '.again: ld (count),a');
  });

  it("keep linked modules' labels of one name apart", async () => {
    const files = {
      'main.mac': '\textrn\tother\n\tsta\tcount\n\tcall\tother\n\tret\ncount:\tdb\t1\n\tend\n',
      'other.mac': 'other::\tlxi\th,count\n\tinr\tm\n\tret\ncount:\tdb\t2\n\tend\n',
    };
    const session = await debug(files, { modules: ['other.mac'] });
    assert.equal(await session.number('[count]'), 1);
    await session.breakIn('other');
    await session.go();
    assert.equal(await session.number('[count]'), 2);
    await session.breakIn();
    await session.watch('count');
    assert.equal(await session.go('reverseContinue'), 'sta count');
    assert.equal(session.stopped.reason, 'entry');
  });
});
