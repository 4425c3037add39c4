/** The utilities that come with CP/M Plus, as programs that the CCP finds when no drive in the search chain has one. */
import type { System } from '../system';
import type { Command, Services } from './command';
import { date } from './date';
import { device } from './device';
import { dir } from './dir';
import { dump } from './dump';
import { erase } from './erase';
import { gencom } from './gencom';
import { get, put } from './get-put';
import { help } from './help';
import { hexcom } from './hexcom';
import { initdir } from './initdir';
import { link } from './link';
import { mac, rmac } from './mac';
import { pip } from './pip/pip';
import { rename } from './rename';
import { InputRedirection } from './resident/input';
import { ResidentKind } from './resident/kind';
import { OutputRedirection } from './resident/output';
import { Saver } from './resident/saver';
import { save } from './save';
import { set } from './set';
import { setdef } from './setdef';
import { show } from './show';
import { submit } from './submit';
import { Utility } from './support/utility';
import type { Toolchain } from './toolchain';
import { type } from './type';

// prettier-ignore
export const COMMANDS: readonly Command[] = [
  date, device, dir, dump, erase, gencom, get, help, hexcom, initdir, link, mac, pip, put, rename, rmac, save, set,
  setdef, show, submit, type,
];

/** Call it before the machine runs. `toolchain` is called only when a command needs the assembler. */
export function installUtilities(system: System, toolchain: () => Toolchain): void {
  const services: Services = {
    commands: COMMANDS,
    inputs: new ResidentKind(system, (base) => new InputRedirection(system, base, () => services.inputs.live())),
    outputs: new ResidentKind(system, (base) => new OutputRedirection(system, base)),
    savers: new ResidentKind(system, (base) => new Saver(system, base)),
    toolchain,
  };
  for (const command of COMMANDS) {
    system.programs.set(command.name, function* ({ tail }) {
      const io = new Utility(system, tail);
      yield* io.attempt(command.run(io, services));
    });
  }
}
