import { Console } from './console';
import { HOW_TO_LEAVE } from './keyboard';
import type { MachineOptions } from './machine-options';
import { stdinIsTerminal } from './stdio';

export function shellCommand(options: MachineOptions): Promise<number> {
  return new Console(options).run(({ system }) => {
    if (stdinIsTerminal()) process.stderr.write(`${HOW_TO_LEAVE}\n`);
    system.boot();
  });
}
