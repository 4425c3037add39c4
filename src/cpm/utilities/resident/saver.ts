/** What SAVE leaves behind: it waits for the next program to end, and then offers to write memory to a file. */
import { RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { upperCase } from '../../ascii';
import { Bdos, Bios } from '../../calls';
import { PageZero, biosEntry, jump } from '../../layout';
import { resetProgramSettings } from '../../loader/start';
import { ScbField } from '../../scb';
import { refuse } from '../support/refusal';
import { parseHex } from '../support/syntax';
import { Utility } from '../support/utility';
import { ResidentModule, Stage } from './module';

const ADDRESS_SPACE = 0x10000;

export class Saver extends ResidentModule {
  protected *onWarmStart(): Routine {
    const { system, memory } = this;
    // The first warm start is SAVE's own, and a Ctrl-C at the prompt ends no program.
    if (this.stage === Stage.Waiting || system.atPrompt) {
      this.stage = Stage.Active;
      return;
    }
    const image = new Uint8Array(ADDRESS_SPACE + RECORD_SIZE);
    image.set(memory.peekBytes(0, ADDRESS_SPACE));
    this.retire();
    memory.pokeBytes(PageZero.WarmBoot, jump(biosEntry(Bios.WBOOT)));
    memory.pokeBytes(PageZero.Bdos, jump(system.scb.word(ScbField.LowestEntry)));
    resetProgramSettings(system.scb);

    const io = new Utility(system);
    yield* io.say('');
    while (!(yield* io.attempt(offerToSave(io, image))));
  }
}

function* offerToSave(io: Utility, image: Uint8Array): Routine {
  const name = upperCase(yield* io.ask('Enter file (type RETURN to exit): ')).trim();
  if (!name) return;
  const file = io.fileName(name);
  if (yield* io.files.call(Bdos.F_SIZE, file)) {
    if (!/^\s*Y/i.test(yield* io.ask(`Delete ${name}? `))) return yield* offerToSave(io, image);
  }
  const first = yield* askAddress(io, 'Beginning hex address ');
  const last = yield* askAddress(io, 'Ending hex address    ');
  if (last < first) refuse('The ending address is below the beginning one.');
  const records = Math.ceil((last + 1 - first) / RECORD_SIZE);
  yield* io.files.write(file, image.subarray(first, first + records * RECORD_SIZE));
}

function* askAddress(io: Utility, prompt: string): Routine<number> {
  for (;;) {
    const address = parseHex((yield* io.ask(prompt)).trim());
    if (address !== undefined) return address;
  }
}
