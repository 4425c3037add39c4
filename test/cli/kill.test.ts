import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readImage } from '../../src/host/disk/volumes';
import { hostFiles, newImage } from '../host/disk/support';
import { assemble } from '../support/assemble';
import { CLI } from '../support/cli';
import { filesOn } from '../support/disks';
import { scratchFolder } from '../support/scratch';

/** For each kind of drive. `KILLS=50` makes it 200 in all. */
const KILLS = Number(process.env.KILLS ?? 3);
const RECORDS = 400;

/** For ever: erases DATA, writes it anew with a byte that differs each time, and prints a dot. */
const WRITER = `
bdos    macro   call_,argument
        ld      c,call_
        ld      de,argument
        call    5
        endm
        org     100h
again:  ld      hl,80h
        inc     (hl)
        ld      de,81h
        ld      bc,127
        ldir
        ld      hl,0
        ld      (fcb+12),hl
        ld      (fcb+14),hl
        ld      (fcb+32),hl
        bdos    19,fcb
        bdos    22,fcb
        ld      hl,${RECORDS}
next:   push    hl
        bdos    21,fcb
        pop     hl
        dec     hl
        ld      a,h
        or      l
        jr      nz,next
        bdos    16,fcb
        bdos    2,'.'
        jr      again
fcb:    db      0,'DATA       '
        ds      24
`;

/** Where the kill lands is left to chance. What is asserted holds wherever it does. */
async function killWhileWriting(program, drive) {
  const child = spawn(process.execPath, [CLI, 'run', program, '--drive', `A=${drive}`]);
  const exited = once(child, 'exit');
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  await Promise.race([once(child.stdout, 'data'), exited]);
  await sleep(Math.random() * 40);
  child.kill('SIGKILL');
  const [, signal] = await exited;
  assert.deepEqual({ signal, errors }, { signal: 'SIGKILL', errors: '' });
}

function soundImage(image) {
  return readImage({ path: image }, (_, disk) => {
    assert.deepEqual(disk.findings, { damage: [], oddities: [] });
    return filesOn(disk);
  });
}

describe('a machine that is killed while it writes', function () {
  this.timeout(20_000 * KILLS);
  const other = { 'OTHER.TXT': 'not touched' };
  const drives = {
    'a folder': [() => scratchFolder(other), hostFiles],
    'a raw floppy': [() => newImage('a.img', 'ibm-3740', other), soundImage],
    'an ImageDisk file': [() => newImage('a.imd', 'executive', other), soundImage],
    'a 512 MB image': [() => newImage('a.img', 'z80pack-hdb', other), soundImage],
  };

  for (const [kind, [make, read]] of Object.entries(drives)) {
    it(`leaves whole files on ${kind}`, async () => {
      const [program, drive] = [path.join(scratchFolder(), 'WRITER.COM'), make()];
      fs.writeFileSync(program, assemble(WRITER));
      for (let i = 0; i < KILLS; i++) {
        await killWhileWriting(program, drive);
        const { DATA, ...rest } = read(drive);
        assert.ok(DATA === DATA[0].repeat(RECORDS * 128), 'DATA is not one whole version');
        assert.deepEqual(rest, other);
      }
    });
  }
});
