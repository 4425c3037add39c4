// What lies where in the 64K. Where `bank` is left out, it is what the CPU sees.
import { ByteRole } from '../../asm/debug-info';
import { PAGE_SIZE, PageZero, TPA_BASE } from '../../cpm/layout';
import { Prefix } from '../../cpm/loader/chain';
import { RSX_NAME_LENGTH, rsxName } from '../../cpm/loader/formats';
import { Bank, COMMON_BASE, ROM_END, VIDEO_BASE, VIDEO_END } from '../../machine/memory';
import { ADDRESS_SPACE } from '../../z80/layout';
import { stackExtent } from '../stack-extent';
import type { Target } from '../target';

interface Use {
  readonly kind: 'zero' | 'program' | 'data' | 'stack' | 'free' | 'rsx' | 'system' | 'video' | 'absent';
  readonly name: string;
}

export interface Region extends Use {
  start: number;
  end: number;
}

type Paint = (use: Use, start: number, end: number) => void;

const FREE: Use = { kind: 'free', name: 'Free' };
const SYSTEM: Use = { kind: 'system', name: 'System' };
const ABSENT: Use = { kind: 'absent', name: 'Not in this bank' };
const STACK: Use = { kind: 'stack', name: 'Stack' };
const DATA_ROLES = [ByteRole.Data, ByteRole.Reserved];
const OVERLAYS = [
  { bank: Bank.Rom, start: 0, end: ROM_END, use: { kind: 'system', name: 'ROM' } },
  { bank: Bank.Video, start: VIDEO_BASE, end: VIDEO_END, use: { kind: 'video', name: 'Video RAM' } },
] as const;

/** Whether a bank's byte at an address is the one that the CPU sees. */
export function showsBank({ machine: { memory } }: Target, bank: Bank | undefined, address: number): boolean {
  if (bank === undefined) return true;
  return address >= COMMON_BASE ? bank <= Bank.Transient : memory.bankAt(address) === bank;
}

/** Follows the links from page zero, as a call does. The first link that is not an RSX's leads to the system. */
function paintResidents({ machine: { memory } }: Target, paint: Paint): void {
  const linkAt = (address: number) => memory.peekWord(address, Bank.Transient) & -PAGE_SIZE;
  let base = linkAt(PageZero.BdosAddress);
  while (base > TPA_BASE && !memory.peek(base + Prefix.IsLoader, Bank.Transient)) {
    const name = rsxName(memory.peekBytes(base + Prefix.Name, RSX_NAME_LENGTH, Bank.Transient), 0);
    const next = linkAt(base + Prefix.NextAddress);
    if (!/^[ -~]+$/.test(name) || next <= base) break;
    paint({ kind: 'rsx', name: `RSX ${name}` }, base, next);
    base = next;
  }
  paint(SYSTEM, base > TPA_BASE ? base : COMMON_BASE, ADDRESS_SPACE);
}

function paintPrograms({ programs }: Target, bank: Bank, paint: Paint): void {
  const { transient } = programs.tracker.state;
  const placements = programs.placements.filter((one) => one.bank === bank).toReversed();
  if (bank === Bank.Transient && transient && !placements.some(({ start }) => start === TPA_BASE))
    paint({ kind: 'program', name: transient.name }, TPA_BASE, TPA_BASE + transient.bytes.length);
  for (const { program, start, end, shift } of placements) {
    const name = program?.name ?? 'Overlay';
    const data: Use = { kind: 'data', name: `${name} data` };
    paint({ kind: 'program', name }, start, end);
    for (let at = start; program && at < end; at++)
      if (DATA_ROLES.includes(program.roleAt(at - shift))) paint(data, at, at + 1);
  }
}

function regionsOf(uses: readonly Use[]): Region[] {
  const regions: Region[] = [];
  for (let start = 0, end = 1; start < uses.length; end++) {
    if (uses[end] === uses[start]) continue;
    regions.push({ ...uses[start], start, end });
    start = end;
  }
  return regions;
}

/** In order, with no gaps. */
export function memoryMap(target: Target, bank?: Bank): Region[] {
  const { memory, cpu } = target.machine;
  const ram = bank ?? memory.bank;
  const uses = new Array<Use>(ADDRESS_SPACE).fill(
    ram === Bank.Transient ? FREE : ram === Bank.System ? SYSTEM : ABSENT,
  );
  const paint: Paint = (use, start, end) => uses.fill(use, start, end);
  if (ram <= Bank.Transient) paintPrograms(target, ram, paint);
  if (ram === Bank.Transient) {
    paint({ kind: 'zero', name: 'Page zero' }, 0, TPA_BASE);
    paintResidents(target, paint);
  }
  for (const { start, end, use, ...overlay } of OVERLAYS)
    if ((bank ?? memory.bankAt(start)) === overlay.bank) paint(use, start, end);
  const { top, deepest } = stackExtent(target);
  if (showsBank(target, bank, cpu.sp)) paint(STACK, deepest, top);
  return regionsOf(uses);
}

/** The labels of the programs that are loaded, in order of address. */
export function labelsIn({ programs, machine: { memory } }: Target, bank?: Bank) {
  const loaded = new Set(programs.placements.flatMap(({ program }) => program ?? []));
  const placed = [...loaded].flatMap((program) => program.labels.map((symbol) => programs.place(program, symbol)));
  const isShown = (address: number, owner?: Bank) =>
    address >= COMMON_BASE || owner === (bank ?? memory.bankAt(address));
  return placed
    .filter(({ symbol, value, bank: owner }) => isShown(value, owner) && !symbol.name.startsWith('??'))
    .map(({ symbol: { name, size, kind }, value: address }) => ({ name, address, size, isCode: kind === 'code' }))
    .sort((a, b) => a.address - b.address);
}
