import { Pager } from '../ccp/pager';
import type { Command } from './command';
import { inRows } from './support/columns';
import { expand, plainOperands } from './support/syntax';

const BUILT_INS = `Built in: DIR, DIRSYS, ERASE, RENAME, TYPE and USER. B: or 3: changes drive
or user, and ! separates commands. A .COM file of the same name wins.
HELP and a name tells more.`;

export const help: Command = {
  name: 'HELP',
  summary: 'Explains a command',
  usage: 'HELP command',

  *run(io, { commands }) {
    const [topic] = plainOperands(io.tail, 1);
    const names = commands.map(({ name }) => name);
    const chosen = topic ? commands[names.indexOf(expand(topic, names, 'topic'))] : undefined;
    const cells = commands.map(({ name, summary }) => `${name.padEnd(8)}${summary.padEnd(32)}`);
    const text = chosen
      ? `${chosen.summary}.\n\n${chosen.usage}`
      : `${inRows(cells, 2)
          .map((row) => row.trimEnd())
          .join('\n')}\n\n${BUILT_INS}`;
    yield* new Pager(io).print(`${text}\n`.replaceAll('\n', '\r\n'));
  },
};
