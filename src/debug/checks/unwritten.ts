import { ByteRole } from '../../asm/debug-info';
import type { Load } from '../../cpm/events';
import { PAGE_SIZE, PageZero } from '../../cpm/layout';
import { BaseMonitor } from '../monitors/base-monitor';

/** Words that the source only reserves, and the linker sets to the end of the program. */
const FILLED_BY_LINKER = ['$MEMRY', '?MEMRY'];

/** Puts in doubt what loading a program leaves to chance: the bytes that it only reserves, and the rest of the TPA. */
export class UnwrittenMemory extends BaseMonitor {
  private readonly shadow = this.analyse().shadow;

  loaded({ kind, address: start, size }: Load): void {
    if (kind === 'utility') return this.shadow.clear();
    const { memory, cpu } = this.machine;
    const { program, shift = 0 } = this.programs.placementAt(start) ?? {};
    const top = Math.min(memory.peek(PageZero.BdosAddress + 1) * PAGE_SIZE, cpu.sp);
    const end = kind === 'program' ? top : start + size;
    for (let address = start; address < Math.min(start + size, end); address++) {
      const role = program?.roleAt(address - shift);
      if (role === ByteRole.Reserved || role === ByteRole.Unused) this.shadow.doubtEach(address, address + 1);
    }
    this.shadow.doubtEach(start + size, end);
    for (const { value, isPublic } of FILLED_BY_LINKER.flatMap((name) => program?.symbols.named(name) ?? [])) {
      if (isPublic) this.shadow.memory.fill(0, value + shift, value + shift + 2);
    }
  }
}
