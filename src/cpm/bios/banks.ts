/** The BIOS's memory entries, and calls into the BIOS from the system bank. */
import type { Machine } from '../../machine/machine';
import { Bank, COMMON_BASE, Select } from '../../machine/memory';
import type { Routine } from '../../machine/routines';
import { Bios } from '../calls';
import { Variable, biosEntry } from '../layout';
import type { System } from '../system';
import type { BiosHandlers } from './dispatch';

const LDIR_CYCLES = 21;

export function bankEntries({ machine }: System): BiosHandlers {
  const { cpu, memory } = machine;
  return {
    SELMEM: () => machine.selectBanks(selectionOf(cpu.a, memory.bank)),
    XMOVE: () => memory.pokeBytes(Variable.MoveBanks, [1, cpu.c, cpu.b]),
    MOVE() {
      const { de: source, hl: destination, bc: count } = cpu;
      const [isBetweenBanks, from, to] = memory.peekBytes(Variable.MoveBanks, 3);
      memory.poke(Variable.MoveBanks, 0);
      if (isBetweenBanks) {
        const bytes = inBank(machine, from, () => memory.readBytes(source, count));
        inBank(machine, to, () => memory.writeBytes(destination, bytes));
      } else {
        // Upwards, a byte at a time: a move onto its own tail fills, as LDIR does.
        for (let i = 0; i < count; i++) memory.write(destination + i, memory.read(source + i));
      }
      cpu.de += count;
      cpu.hl += count;
      cpu.bc = 0;
      cpu.cycles += count * LDIR_CYCLES;
    },
  };
}

/**
 * Calls an entry as the banked BDOS does, with the registers as they are and bank 0 selected. The switch costs a copy,
 * so it is made only where it can be told. A patch that leads below common memory needs the program's bank, and gets it.
 */
export function* callFromSystemBank({ machine, bios }: System, number: number): Routine {
  const { memory } = machine;
  const { selection } = memory;
  const switches = bios.isPatched(number)
    ? memory.peekWord(biosEntry(number) + 1) >= COMMON_BASE
    : number === Bios.MOVE;
  if (switches) machine.selectBanks(selectionOf(Bank.System, memory.bank));
  yield* bios.call(number);
  if (switches) machine.selectBanks(selection);
}

/** The value of port 00h for a bank. The video and ROM banks lie over the RAM bank that is there. */
function selectionOf(bank: number, under: Bank): number {
  if (bank === Bank.Video) return Select.Video | under;
  if (bank === Bank.Rom) return Select.Rom | under;
  return bank === Bank.System || bank > Bank.Rom ? 0 : Select.Transient << (bank - 1);
}

function inBank<T>(machine: Machine, bank: number, access: () => T): T {
  const { selection, bank: under } = machine.memory;
  machine.selectBanks(selectionOf(bank, under));
  const result = access();
  machine.selectBanks(selection);
  return result;
}
