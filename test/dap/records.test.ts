import assert from 'node:assert/strict';
import { closeAdapters, debug } from '../support/debug';

const SOURCE = `
        org     100h
        ld      de,line
        ld      c,10
        call    5
        ret
line:   db      10
        ds      11
file:   db      0,'DATA    TXT'
        ds      24
        ds      32
short:  db      0,'DATA    TXT',0,0,0,0
        ds      16
        db      0
count:  db      5
        ds      64
stack:
`;

describe('a record that is declared with both DB and DS', () => {
  afterEach(closeAdapters);

  it('is taken whole, and a stack that follows a variable is left out', async () => {
    const session = await debug(SOURCE);
    const sizeOf = async (name) => (await session.ask('dataBreakpointInfo', { name })).dataId;
    const sizes = await Promise.all(['line', 'file', 'short', 'count'].map(sizeOf));
    assert.deepEqual(sizes, ['line,12', 'file,36', 'short,33', 'count,1']);
    const { file, short } = await session.values('Data');
    assert.deepEqual([file, short], ['DATA.TXT', 'DATA.TXT']);
  });

  it("stops a data breakpoint at the BDOS's write into it", async () => {
    const session = await debug(SOURCE, { input: 'abc\n' });
    await session.watch('line');
    assert.deepEqual([await session.go(), session.stopped.reason], ['ret', 'data breakpoint']);
  });
});
