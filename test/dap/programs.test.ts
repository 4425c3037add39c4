import assert from 'node:assert/strict';
import fs from 'node:fs';
import { assemble } from '../support/assemble';
import { closeAdapters, connect, debug, launch } from '../support/debug';

const saying = (text) => `
        org     100h
start:  ld      de,text
        ld      c,9
        call    5
        ret
text:   db      '${text}$'
`;

const overlay = (letter) => `
        org     2000h
        jp      unused
        ld      a,(letter)
        ld      e,a
        ld      c,2
        jp      5
unused: ret
letter: db      '${letter}'
`;

/** Reads A.OVR, B.OVR and A.OVR to 2000h with the BDOS call in C, and calls the second entry of each. */
const root = (call) => `
        org     100h
        ld      a,'A'
        call    run
        ld      a,'B'
        call    run
        ld      a,'A'
run:    ld      (fcb+1),a
        xor     a
        ld      (fcb+32),a
        ld      de,2000h
        ld      (fcb+33),de
        ld      c,26
        call    5
        ld      de,fcb
        ld      c,15
        call    5
        ld      de,fcb
        ld      c,${call}
        call    5
        jp      2003h
fcb:    db      0,'?       OVR'
        ds      24,0
`;

const RSX = `
        cseg
        db      0,0,0,0,0,0
        jmp     start
next:   jmp     0
        dw      0
        db      0ffh,0,'SHOUT   ',0,0,0
start:  mov     a,c
        cpi     2
        jnz     next
        lxi     h,calls
        inr     m
        mov     a,e
        ani     5fh
        mov     e,a
        jmp     next ; onwards
calls:  db      0
        end
`;

const PRINTS_A = " org 100h\nmain: mvi e,'a'\n mvi c,2\n call 5\n ret";
const HELLO_AND_OTHER = {
  'hello.asm': saying('Hello'),
  'HELLO.COM': assemble(saying('Hello')),
  'OTHER.COM': assemble(saying('Other')),
};

async function atPrompt(files, input) {
  const session = await connect(files);
  await session.ask('launch', { cwd: session.folder, input });
  return session;
}

describe('breakpoints belong to their program', () => {
  afterEach(closeAdapters);

  it('fire when it is started from the prompt, and not in another with the same code at the same address', async () => {
    const session = await atPrompt(HELLO_AND_OTHER, 'other\nhello\nother\nhello\n');
    assert.equal((await session.breakAt(['call 5']))[0].verified, true);
    assert.equal(await session.go('configurationDone'), 'call 5');
    assert.deepEqual(await session.stack(), ['start | call 5']);
    assert.deepEqual(session.output.match(/Hello|Other/g), ['Other']);
    assert.equal(await session.go(), 'call 5');
    assert.deepEqual(session.output.match(/Hello|Other/g), ['Other', 'Hello', 'Other']);
    assert.equal(await session.go('reverseContinue'), 'call 5');
    assert.equal(await session.show('DE,s'), '"Hello$"');
  });

  it('find the source of a program that the guest loads', async () => {
    const session = await atPrompt(HELLO_AND_OTHER, 'hello\n');
    assert.equal((await session.breakIn('start'))[0].verified, false);
    assert.equal(await session.go('configurationDone'), 'start: ld de,text');
    assert.equal(session.bodies('breakpoint').at(-1).breakpoint.verified, true);
  });

  it('follow a source that is changed and built again while the prompt waits', async () => {
    const session = await atPrompt({ 'hello.asm': saying('Old').replace('org     100h', 'cseg') });
    await session.breakAt(['call 5']);
    await session.ask('configurationDone');
    await session.until(() => session.output.endsWith('A>'));
    fs.writeFileSync(session.file(), saying('New'));
    fs.writeFileSync(session.file('HELLO.COM'), assemble(saying('New')));
    fs.writeFileSync(session.file('OTHER.COM'), assemble(saying('Two')));
    await session.show('>other\rhello', 'repl');
    assert.deepEqual([await session.nextStop(), await session.show('text,s')], ['call 5', '"New$"']);
    assert.match(session.output, /Two/);
  });

  it('fire when it is chained to', async () => {
    const chain = " org 100h\n ld hl,line\n ld de,80h\n ld bc,6\n ldir\n ld c,47\n jp 5\nline: db 'HELLO',0";
    const session = await launch({ 'main.asm': chain, ...HELLO_AND_OTHER });
    await session.breakAt(['start:', 'ld c,9'], 'hello.asm');
    assert.equal(await session.go('configurationDone'), 'start: ld de,text');
    assert.deepEqual(await session.repeat(2, 'continue'), ['ld c,9', 'exit 0']);
  });

  for (const [how, call] of [
    ['F_READ', 20],
    ['P_LOAD', 59],
  ]) {
    it(`fire in an overlay that ${how} loads, and not in the one that replaces it`, async () => {
      const binary = (letter) => assemble(overlay(letter), { format: 'bin' });
      const files = {
        'main.asm': root(call),
        'a.asm': overlay('A'),
        'A.OVR': binary('A'),
        'B.OVR': binary('B'),
        'x/rsx.asm': RSX,
      };
      // The LOADER, which serves P_LOAD, stays only while there is an RSX.
      const session = await launch(files, { rsx: ['x/rsx.asm'] });
      await session.breakAt(['ld e,a'], 'a.asm');
      assert.deepEqual([await session.go('configurationDone'), session.output], ['ld e,a', '']);
      assert.deepEqual([await session.go(), session.output], ['ld e,a', 'AB']);
      assert.equal(await session.go(), 'exit 0');
    });
  }

  it('fire in an RSX where it was relocated to, and a step goes into it', async () => {
    const session = await debug({ 'main.asm': PRINTS_A, 'shout.asm': RSX }, { rsx: ['shout.asm'], at: 'call 5' });
    assert.equal(await session.go('stepIn'), 'jmp start');
    await session.breakAt(['mov a,e'], 'shout.asm');
    await session.go();
    assert.deepEqual(await session.stack(), ['start | mov a,e', 'main | call 5']);
    assert.ok((await session.number('PC')) > 0xe000);
    assert.equal(await session.number('[calls]'), 1);
    assert.equal((await session.values('CP/M'))['RSX chain'], 'SHOUT → LOADER');
    assert.deepEqual([await session.go('stepOut'), session.output], ['ret', 'A']);
  });

  it('fire in an RSX that a program from the prompt brings', async () => {
    const program = assemble(PRINTS_A, { files: { 'shout.asm': RSX }, rsx: ['shout.asm'] });
    const session = await atPrompt({ 'shout.asm': RSX, 'LOUD.COM': program }, 'loud\n');
    await session.breakAt(['ani 5fh']);
    assert.equal(await session.go('configurationDone'), 'ani 5fh');
    assert.equal(await session.show('E,c'), "'a'");
  });

  it('fire in code that has been moved to where .PHASE said', async () => {
    const source = ` .z80
        aseg
        org     100h
        ld      hl,image
        ld      de,8000h
        ld      bc,3
        ldir
        call    moved
        ret     ; home
image:
        .phase  8000h
moved:  ld      a,1
        ret     ; moved
        .dephase
        end`;
    const session = await launch({ 'main.mac': source });
    await session.breakAt(['ret ; moved']);
    assert.equal(await session.go('configurationDone'), 'ret ; moved');
    assert.equal((await session.frames())[0].name, 'moved');
  });

  it('do not fire in another bank', async () => {
    const source = `
        org     100h
        ld      hl,switch
        ld      de,0f000h
        ld      bc,16
        ldir
        call    0f000h
twin:   ret
switch: xor     a
        out     (0),a
        ld      a,0c9h
        ld      (twin),a
        call    twin
        ld      a,1
        out     (0),a
        ret     ; back`;
    const session = await launch(source);
    await session.breakAt(['twin:']);
    await session.breakIn('twin');
    await session.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x010E' }] });
    await session.watch('twin');
    assert.equal(await session.go('configurationDone'), 'twin: ret');
    assert.equal((await session.values('CP/M')).Bank, '1');
    assert.equal(session.stopped.hitBreakpointIds.length, 3);
    assert.equal(await session.show('bank0[twin],x'), '0xC9');
  });

  it('say why a file cannot have any', async () => {
    const session = await launch({ 'main.asm': PRINTS_A, 'broken.asm': ' call nowhere', 'notes.txt': 'Hello' });
    assert.match((await session.breakAt(['call'], 'broken.asm'))[0].message, /cannot be assembled: broken.asm:1:7/);
    assert.match((await session.breakAt(['Hello'], 'notes.txt'))[0].message, /not part of any program/);
  });
});
