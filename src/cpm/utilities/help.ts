import { Pager } from '../ccp/pager';
import type { Command } from './command';
import { expand, plainOperands } from './support/syntax';

const BUILT_INS = `Built in: DIR, DIRSYS, ERASE, RENAME, TYPE and USER. B: or 3: changes drive
or user, and ! separates commands. A .COM file of the same name wins.
HELP and a name tells more.`;

export const help: Command = {
  name: 'HELP',
  summary: 'Lists these commands, or explains one',
  usage: 'HELP command',

  *run(io, { commands }) {
    const [topic] = plainOperands(io.tail, 1);
    const names = commands.map(({ name }) => name);
    const chosen = topic ? commands[names.indexOf(expand(topic, names, 'topic'))] : undefined;
    const text = chosen
      ? `${chosen.summary}.\n\n${chosen.usage}`
      : `${commands.map(({ name, summary }) => name.padEnd(9) + summary).join('\n')}\n\n${BUILT_INS}`;
    yield* new Pager(io).print(`${text}\n`.replaceAll('\n', '\r\n'));
  },
};
