import type { Command } from './command';
import { refuse } from './support/refusal';

export const save: Command = {
  name: 'SAVE',
  summary: 'Writes memory to a file',
  usage: `SAVE
Then run a program. When it ends, SAVE asks for a file and for the first
and last addresses in hexadecimal.`,

  *run(io, { savers }) {
    if (io.tail.trim()) refuse(`SAVE takes no "${io.tail.trim()}": it asks for a file when the next program ends.`);
    if (savers.live().length === 0) savers.add('SAVE');
    yield* io.exit();
  },
};
