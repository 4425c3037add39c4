import type { DebugInfo } from '../../asm/debug-info';
import { Program } from './program';

/** The programs that there is debug information for, loaded or not. It only grows. */
export class Catalog {
  readonly programs: Program[] = [];
  private readonly listeners: (() => void)[] = [];

  /** Adds an image and the RSXs that are attached to it. */
  add(info: DebugInfo): Program {
    const program = new Program(info);
    this.programs.push(program, ...info.rsxs.map((rsx) => new Program(rsx)));
    for (const listener of this.listeners) listener();
    return program;
  }

  onAdded(listener: () => void): void {
    this.listeners.push(listener);
  }
}
