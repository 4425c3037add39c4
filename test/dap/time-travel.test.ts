import assert from 'node:assert/strict';
import fs from 'node:fs';
import { once } from 'node:events';
import { Terminal } from '@xterm/headless';
import { closeAdapters, debug, launch } from '../support/debug';

/** Asks for a letter, and makes a file of that name that holds it. */
const MAKER = `
        org     100h
start:  ld      c,1
        call    5 ; key
        ld      (fcb+1),a
        ld      (80h),a
        ld      de,time
        ld      c,105
        call    5 ; clock
        ld      (time+4),a
        ld      c,22
        call    file ; make
        ld      c,21
        call    file ; write
        ld      c,16
        call    file ; close
done:   ret
file:   ld      de,fcb
        jp      5
fcb:    db      0,'?       TXT'
        ds      24,0
time:   ds      5
`;

const SCRIBBLER = `
        org     100h
start:  ld      a,7
        ld      (victim),a
        ld      hl,0
        ld      d,40
spin:   dec     hl
        ld      a,h
        or      l
        jr      nz,spin
        dec     d
        jr      nz,spin ; outer
        ld      hl,table
        ld      b,4
fill:   ld      (hl),b
        inc     hl
        djnz    fill
done:   ret
table:  ds      3
victim: ds      1
`;

const files = (session) =>
  fs
    .readdirSync(session.folder)
    .filter((name) => /\.txt$/i.test(name))
    .map((name) => name.toUpperCase());

describe('time travel', () => {
  afterEach(closeAdapters);

  it('answers who wrote a byte, however long ago', async () => {
    const session = await debug(SCRIBBLER, { at: 'done:' });
    await session.watch('victim');
    assert.deepEqual([await session.go('reverseContinue'), await session.number('[victim]')], ['fill: ld (hl),b', 7]);
    assert.deepEqual(
      [session.stopped.reason, session.stopped.text],
      ['data breakpoint', 'main.asm:15 writes 0x01 to victim, in place of 0x07.'],
    );
    assert.equal(await session.go('reverseContinue'), 'ld (victim),a');
    assert.deepEqual([await session.go('reverseContinue'), session.stopped.reason], ['start: ld a,7', 'entry']);
    assert.deepEqual(await session.repeat(3, 'continue'), ['ld hl,0', 'inc hl', 'exit 0']);
  });

  it('goes back to the call when the BDOS wrote it', async () => {
    const session = await debug(MAKER, { at: 'done:', input: 'X' });
    await session.watch('time,1');
    assert.equal(await session.go('reverseContinue'), 'call 5 ; clock');
  });

  it('stops in reverse at breakpoints, with their conditions and hit counts', async () => {
    const session = await launch(SCRIBBLER);
    await session.breakAt(['done:', { at: 'inc hl', hitCondition: '2' }]);
    await session.go('configurationDone');
    await session.go();
    assert.deepEqual([await session.go('reverseContinue'), await session.number('B')], ['inc hl', 3]);
    await session.go('reverseContinue');
    assert.deepEqual([await session.go(), await session.number('B')], ['inc hl', 3]);
    await session.breakAt([{ at: 'dec d', condition: 'D % 16 == 0' }]);
    assert.deepEqual([await session.go('reverseContinue'), await session.number('D')], ['dec d', 16]);
    assert.deepEqual([await session.go('reverseContinue'), await session.number('D')], ['dec d', 32]);
  });

  it('replays the same keys and clock, and prints, logs and writes nothing twice', async () => {
    const session = await launch(MAKER, { input: 'XY' });
    await session.breakAt(['done:', { at: '; make', logMessage: 'making' }]);
    await session.go('configurationDone');
    const look = async () => [await session.values('Data'), await session.show('cycles'), session.output];
    const first = await look();
    await session.go('reverseContinue');
    assert.equal((await session.values('Data')).fcb, '?.TXT');
    assert.deepEqual(files(session), ['X.TXT']);
    fs.rmSync(session.file(fs.readdirSync(session.folder).find((name) => /x\.txt/i.test(name))));
    await session.go();
    assert.deepEqual(await look(), first);
    assert.deepEqual([session.output, session.said().match(/making/g).length, files(session)], ['X', 1, []]);
  });

  it('starts a new future from a change in the past, and brings the folder in line', async () => {
    const session = await debug(MAKER, { at: 'done:', input: 'X' });
    await session.breakAt(['ld (fcb+1),a', 'done:']);
    await session.go('reverseContinue');
    await session.set(['Registers', 'A'], "'Z'");
    assert.deepEqual(files(session), []);
    await session.go();
    assert.deepEqual(files(session), ['Z.TXT']);
    await session.repeat(2, 'reverseContinue');
    await session.repeat(2, 'continue');
    assert.equal((await session.values('Data')).fcb, 'Z.TXT');
  });

  it('types the input again for a new future', async () => {
    const session = await debug(MAKER, { at: 'done:', input: 'X' });
    await session.go('reverseContinue');
    await session.set(['Data', 'fcb', 'name'], '"?2"');
    assert.deepEqual([await session.go(), files(session)], ['exit 0', ['X2.TXT']]);
  });

  it('leaves the folder as the latest moment had it when the session ends in the past', async () => {
    const session = await debug(MAKER, { at: 'done:', input: 'X' });
    await session.go('reverseContinue');
    await Promise.all([session.ask('disconnect'), once(session.child, 'exit')]);
    assert.deepEqual(files(session), ['X.TXT']);
  });

  it("shows a full-screen program's display as it was", async () => {
    const source = `
        org     100h
        ld      de,before
        call    print
        ld      de,after
        call    print ; second
done:   ret
print:  ld      c,9
        jp      5
before: db      26,27,'=',32+2,32+5,'before$'
after:  db      27,'=',32+2,32+5,'AFTER!$'`;
    const session = await launch(source, { __customProtocol: true });
    const terminal = new Terminal({ cols: 80, rows: 24, allowProposedApi: true });
    const screen = async () => {
      const text = session.bodies('cpm/terminal').map((body) => body.text);
      terminal.reset();
      await new Promise((resolve) => terminal.write(text.join(''), resolve));
      const { active } = terminal.buffer;
      return active
        .getLine(active.baseY + 2)
        .translateToString(true)
        .trimEnd();
    };
    await session.ask('cpm/resize', { columns: 80, rows: 24 });
    await session.breakAt(['done:']);
    await session.go('configurationDone');
    assert.equal(await screen(), '     AFTER!');
    assert.deepEqual([await session.go('stepBack'), await screen()], ['call print ; second', '     before']);
    assert.deepEqual([await session.go('next'), await screen()], ['done: ret', '     AFTER!']);
  });
});
