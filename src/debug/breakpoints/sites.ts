// Sites in memory as it is now.
import { BDOS_STUB, JUMP_SIZE, PageZero } from '../../cpm/layout';
import { stubOf } from '../../cpm/bios/dispatch';
import { Bios } from '../../cpm/calls';
import { Bank, COMMON_BASE } from '../../machine/memory';
import type { Target } from '../target';
import type { Site } from './bind';

/** Undefined while its program is not loaded. */
export function addressOf(site: Site, { programs, machine, events }: Target): number | undefined {
  switch (site.kind) {
    case 'line':
      return programs.addressOf(site.program, site.statement);
    case 'label': {
      const { value, bank } = programs.place(site.program, site.symbol);
      return bank === undefined ? undefined : value;
    }
    case 'address':
      return site.address;
    case 'bdos':
      return events ? BDOS_STUB : PageZero.Bdos;
    case 'bios': {
      if (events) return stubOf(site.number);
      const warmBoot = machine.memory.peekWord(PageZero.WarmBoot + 1, Bank.Transient);
      return warmBoot === 0 ? undefined : warmBoot + (site.number - Bios.WBOOT) * JUMP_SIZE;
    }
  }
}

/** Whether what the CPU sees at a site's address is the site: the right program, bank or call. */
export function isAt(site: Site, address: number, { programs, machine: { cpu, memory } }: Target): boolean {
  const isInBank = (bank?: Bank) => bank === undefined || address >= COMMON_BASE || memory.bankAt(address) === bank;
  if (site.kind === 'line') return programs.statementAt(address) === site.statement;
  if (site.kind === 'bdos') return cpu.c === site.number && isInBank(Bank.Transient);
  if (site.kind === 'label') {
    const owner = programs.locate(address) ?? programs.placementAt(address);
    return owner ? owner.program === site.program : isInBank(programs.place(site.program, site.symbol).bank);
  }
  if (site.kind !== 'address') return true;
  return isInBank(site.bank) && (!site.program || programs.placementAt(address)?.program?.name === site.program.name);
}
