import type { Routine } from '../../machine/routines';
import type { InputRedirection } from './resident/input';
import type { ResidentKind } from './resident/kind';
import type { OutputRedirection } from './resident/output';
import type { Saver } from './resident/saver';
import type { Utility } from './support/utility';
import type { Toolchain } from './toolchain';

/** What the utilities of one system share. None of it changes as the machine runs. */
export interface Services {
  readonly commands: readonly Command[];
  readonly inputs: ResidentKind<InputRedirection>;
  readonly outputs: ResidentKind<OutputRedirection>;
  readonly savers: ResidentKind<Saver>;
  toolchain(): Toolchain;
}

export interface Command {
  readonly name: string;
  /** For HELP's list, which has room for 30 characters. */
  readonly summary: string;
  /** What HELP says about this command alone, in lines that fit the screen. */
  readonly usage: string;
  /** Throws a `Refusal` for anything that it cannot do. */
  run(io: Utility, services: Services): Routine;
}
