import tty from 'node:tty';
import { Console } from './console';
import { HOW_TO_LEAVE } from './keyboard';
import type { MachineOptions } from './machine-options';

export function shellCommand(options: MachineOptions): Promise<number> {
  return new Console(options).run(({ system }) => {
    if (tty.isatty(0)) process.stderr.write(`${HOW_TO_LEAVE}\n`);
    system.boot();
  });
}
