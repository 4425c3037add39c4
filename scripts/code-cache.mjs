// Puts the built command through its paces, which leaves its code caches: see src/cli/start.ts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Prints one character and returns: MVI C,2; MVI E,'.'; JMP 5. */
const PROGRAM = [0x0e, 0x02, 0x1e, 0x2e, 0xc3, 0x05, 0x00];

const SOURCE = `
bdos    equ     5
        org     100h
start:  ld      de,text         ; a comment
        ld      c,9
        call    bdos
        ld      hl,count+1
        inc     (hl)
        jr      nz,done
done:   ret
text:   db      'Text',13,10,'$'
count:  dw      0
        ds      2
        end     start
`;

/** The requests that start the program, and those that follow each stop. */
const SESSION = [
  [
    ['initialize'],
    ['launch', { program: 'tiny.asm' }],
    ['setBreakpoints', { source: { path: 'tiny.asm' }, breakpoints: [{ line: 6 }] }],
    ['configurationDone'],
  ],
  [['stackTrace'], ['scopes'], ['variables', { variablesReference: 1 }], ['next']],
  [['stepBack']],
  [['disconnect']],
];

function debugIn({ stdin, stdout }) {
  const [start, ...afterStops] = SESSION;
  const send = (requests) => {
    for (const [command, args] of requests) {
      const json = JSON.stringify({ seq: 1, type: 'request', command, arguments: args });
      stdin.write(`Content-Length: ${json.length}\r\n\r\n${json}`);
    }
  };
  let heard = '';
  stdout.on('data', (chunk) => {
    heard += chunk;
    if (!heard.includes('"stopped"')) return;
    heard = '';
    send(afterStops.shift());
  });
  send(start);
}

export async function writeCodeCache() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cpm-plus-build-'));
  fs.writeFileSync(path.join(cwd, 'tiny.com'), Uint8Array.from(PROGRAM));
  fs.writeFileSync(path.join(cwd, 'tiny.asm'), SOURCE);
  const start = (stdio, ...args) =>
    spawn(process.execPath, [path.resolve('dist/cli.js'), ...args], {
      cwd,
      env: { ...process.env, CPMPLUS_WRITE_CODE_CACHE: '1' },
      stdio: [stdio, stdio, 'inherit'],
      timeout: 60_000,
    });
  await once(start('ignore', 'run', 'tiny.com'), 'exit');
  const adapter = start('pipe', 'dap');
  debugIn(adapter);
  await once(adapter, 'exit');
  fs.rmSync(cwd, { recursive: true });
}
