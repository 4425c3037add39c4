import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { Debugger } from '../../src/debug/debugger';
import { Checkpoints, HISTORY_BYTES } from '../../src/debug/history/checkpoints';
import { Catalog } from '../../src/debug/programs/catalog';
import { Outcome } from '../../src/machine/machine';
import { assembleProgram } from '../support/assemble';
import { memoryDisk } from '../support/disks';
import { cpm } from '../support/system';

const bdos = (call, de = 'fcb') => ` ld de,${de}\n ld c,${call}\n call 5\n call mix\n`;
const renew = ' xor a\n ld (fcb+12),a\n ld (fcb+32),a\n';

/** What a program is made of. Every result goes into a sum, on which later file names and contents depend. */
const PIECES = {
  key: bdos(1),
  poll: bdos(6, '0ffh'),
  line: bdos(10, 'line'),
  print: bdos(9, 'text'),
  clock: bdos(105, '0a0h'),
  pickFile: " ld a,(80h)\n and 3\n add a,'A'\n ld (fcb+1),a\n",
  make: renew + bdos(19) + bdos(22),
  open: renew + bdos(15),
  write: bdos(21) + bdos(21),
  read: bdos(20),
  close: bdos(16),
  search: bdos(17),
  work: ' ld hl,4000h\n ld de,4001h\n ld bc,3000\n ld a,r\n ld (hl),a\n ldir\n',
  sleep: ' ei\n halt\n',
  systemBank: ' ld b,0\n ld hl,9000h\n call 0f000h\n',
  video: ' ld b,41h\n ld hl,0c100h\n call 0f000h\n',
};

const program = (pieces) => `
        org     100h
        ld      sp,3000h
        ld      hl,banked
        ld      de,0f000h
        ld      bc,16
        ldir
${bdos(45, '0ffh')}
again:
${pieces.map((name) => PIECES[name]).join('')}
        jp      again
mix:    ld      hl,80h
        add     a,(hl)
        rlca
        ld      (hl),a
        ret
banked: ld      a,b
        out     (0),a
        inc     (hl)
        ld      a,1
        out     (0),a
        ret
text:   db      'Text',13,10,27,')dim',27,'($'
line:   db      3
        ds      4,0
fcb:    db      0,'A       DAT'
        ds      24,0
`;

/** A debugger whose host is as unsteady as can be: the clocks jump, and keys come only when they are waited for. */
function start(pieces, jitter) {
  const { output: image, debug } = assembleProgram(program(pieces));
  let turn = 0;
  const random = () => jitter[turn++ % jitter.length];
  let [seconds, milliseconds, commits] = [1e9, 0, 0];
  const disk = memoryDisk({ 'B.DAT': 'b'.repeat(300) }, 'osb1sssd');
  disk.commit = () => void commits++;
  const { machine, system } = cpm({ disks: [disk], clock: () => (seconds += random()) });
  const catalog = new Catalog();
  const main = catalog.add(debug);
  system.launch({ name: 'MAIN.COM', image });
  const engine = new Debugger(machine, catalog, system.events, {
    milliseconds: () => (milliseconds += random() / 4),
    log() {},
    warn() {},
    checkBudget: 60_000,
  });
  engine.setFilters(new Set(['crash', 'bdos-error']));
  engine.start(main, true);

  /** Carries out the last command, or pauses it at a moment. */
  function finish(until = Infinity) {
    for (let outcome; (outcome = engine.advance(until)) !== Outcome.Stopped;) {
      if (machine.cpu.cycles >= until) return engine.pause();
      if (outcome === Outcome.Waiting || outcome === Outcome.Idle) machine.keys.press('xyz\r'[random() % 4]);
    }
  }

  function state() {
    // In mid-call a saved state could not be restored, but it can still be compared.
    const { memory, ...rest } = Object.create(machine, { canSave: { value: true } }).save();
    const hash = createHash('sha1');
    for (const page of memory.pages) hash.update(page);
    const { tracks, sectorsPerTrack, sectorSize, firstSector } = disk.format;
    const sector = new Uint8Array(sectorSize);
    for (let index = 0; index < tracks * sectorsPerTrack; index++) {
      assert.ok(disk.read(Math.floor(index / sectorsPerTrack), (index % sectorsPerTrack) + firstSector, sector));
      hash.update(sector);
    }
    return {
      ...rest,
      // A stop at the first instruction is after the checks have heard of it, and a seek ends before.
      cpu: rest.cycles === engine.timeline.floor ? { ...rest.cpu, shadow: undefined } : rest.cpu,
      drives: undefined,
      banks: memory.selection,
      memoryAndDisk: hash.digest('hex'),
      isInCall: machine.routines.isActive,
    };
  }

  finish();
  return { engine, machine, finish, state, effects: () => ({ commits, text: machine.screen.takeOutput() }) };
}

const moves = fc.record({
  kind: fc.constantFrom('seek', 'seek', 'stepBack', 'instructionBack', 'reverseContinue', 'edit'),
  from: fc.nat(),
  to: fc.nat(),
});

describe('going back and forward again', () => {
  it('comes to the same whole machine, and does nothing twice to the host', () => {
    const property = fc.property(
      fc.shuffledSubarray([...Object.keys(PIECES), ...Object.keys(PIECES)], { minLength: 12 }),
      fc.array(fc.nat(9), { minLength: 20 }).map((numbers) => [...numbers, 3, 1]),
      fc.array(fc.integer({ min: 1, max: 60_000 }), { minLength: 25, maxLength: 25 }),
      fc.array(moves, { minLength: 20, maxLength: 20 }),
      (pieces, jitter, gaps, journey) => {
        const { engine, machine, finish, state, effects } = start(pieces, jitter);
        const runTo = (cycles) => {
          while (machine.cpu.cycles < cycles) {
            engine.resume();
            finish(cycles);
          }
        };
        let moments = [state()];
        const record = (distances) =>
          distances.forEach((gap) => (runTo(machine.cpu.cycles + gap), moments.push(state())));
        record(gaps);
        let { commits } = effects();

        for (const { kind, from, to } of journey) {
          const index = from % moments.length;
          engine.timeline.isTravelling = true;
          Array.from(engine.timeline.seek(moments[index].cycles));
          engine.timeline.isTravelling = false;
          assert.deepEqual(state(), moments[index]);
          if (kind === 'edit') {
            engine.writeMemory(0x80, [to & 0xff]);
            moments = [...moments.slice(0, index), state()];
            record(gaps.slice(0, 8));
            ({ commits } = effects());
            continue;
          }
          if (kind === 'stepBack' || kind === 'instructionBack')
            engine.stepBack(kind === 'stepBack' ? 'line' : 'instruction');
          if (kind === 'reverseContinue') engine.reverseContinue();
          finish();
          assert.ok(kind === 'seek' || index === 0 || machine.cpu.cycles < moments[index].cycles, `${kind} went back`);
          const later = moments[index + (to % (moments.length - index))];
          runTo(later.cycles);
          machine.journal.replayEdits();
          assert.deepEqual(state(), later);
          assert.deepEqual(effects(), { commits, text: '' });
        }
      },
    );
    fc.assert(property, {
      seed: Number(process.env.SEED ?? 1983),
      numRuns: Number(process.env.RUNS ?? 25),
      endOnFailure: true,
    });
  });
});

describe('checkpoints', () => {
  const at = (cycles, written = 0) => ({ machine: { cycles, cpu: { calls: [] } }, written });

  it('stay within their budget however long the run, close together near the present and back to its start', () => {
    const checkpoints = new Checkpoints({ distinctBytesWritten: 0 });
    for (let cycles = 0; cycles <= 20_000; cycles++) checkpoints.add(at(cycles));
    assert.ok(checkpoints.bytes <= HISTORY_BYTES);
    for (const distance of [0, 1, 10, 100, 1000, 10_000, 20_000]) {
      const replayed = 20_000 - distance - checkpoints.at(20_000 - distance).machine.cycles;
      assert.ok(replayed <= distance / 10, `${replayed} to replay, ${distance} back`);
    }
  });

  it('stay dense for a program that rewrites a small file for ever, or writes a huge one once', () => {
    for (const distinctBytesWritten of [64 << 10, 1000 << 20]) {
      const checkpoints = new Checkpoints({ distinctBytesWritten });
      for (let cycles = 0; cycles <= 1000; cycles++) checkpoints.add(at(cycles, cycles << 20));
      assert.equal(checkpoints.at(990).machine.cycles, 990);
    }
  });

  it('count what is written to disks against the budget', () => {
    const disk = 8 << 20;
    const checkpoints = new Checkpoints({ distinctBytesWritten: disk });
    for (let cycles = 0; cycles < 1000; cycles++) checkpoints.add(at(cycles, cycles * disk));
    const kept = new Set(Array.from({ length: 1000 }, (_, cycles) => checkpoints.at(cycles)));
    assert.ok(kept.size > 2 && kept.size <= HISTORY_BYTES / disk + 2, `${kept.size} are kept`);
  });
});
