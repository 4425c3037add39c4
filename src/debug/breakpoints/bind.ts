import type { DebugSymbol, Statement } from '../../asm/debug-info';
import { BDOS_CALLS, BIOS_CALLS } from '../../cpm/calls';
import type { Bank } from '../../machine/memory';
import { namesIn } from '../expressions/parser';
import { MEMORY_REGISTER, REGISTER_NAMES } from '../inspect/registers';
import type { Catalog } from '../programs/catalog';
import { isLabel, type Program } from '../programs/program';
import type { Breakpoint, Where } from './breakpoint';

/** One of the places that a breakpoint stands for. It does not depend on what is loaded. */
export type Site =
  | { readonly kind: 'line'; readonly program: Program; readonly statement: Statement; readonly level: number }
  | { readonly kind: 'label'; readonly program: Program; readonly symbol: DebugSymbol }
  | { readonly kind: 'address'; readonly address: number; readonly bank?: Bank; readonly program?: Program }
  | { readonly kind: 'bdos' | 'bios'; readonly number: number };

export interface Binding {
  readonly sites: readonly Site[];
  /** The line that a line breakpoint has moved to. */
  readonly line?: number;
  /** Why there are no sites. */
  readonly problem?: string;
}

export interface Surroundings {
  readonly catalog: Catalog;
  /** Equal for two paths of one file. */
  fileKey(path: string): string;
  /** The program that an instruction breakpoint at an address is meant for. */
  ownerOf(address: number, bank?: Bank): Program | undefined;
}

const unbound = (problem: string): Binding => ({ sites: [], problem });

/** Every place in a file where a line's code begins. */
export function lineSites(file: string, { catalog, fileKey }: Surroundings): (Site & { line: number })[] | undefined {
  const key = fileKey(file);
  const uses = catalog.programs.flatMap((program) =>
    program.info.files.filter((one) => fileKey(one) === key).map((spelling) => ({ program, spelling })),
  );
  if (uses.length === 0) return undefined;
  return uses.flatMap(({ program, spelling }) =>
    program.lineStarts(spelling).map((start) => ({ kind: 'line' as const, program, ...start })),
  );
}

export function bindLine(sites: ReturnType<typeof lineSites>, wanted: number): Binding {
  if (!sites) return unbound('This file is not part of any program that the debugger knows.');
  const line = sites.reduce((least, site) => (site.line >= wanted ? Math.min(least, site.line) : least), Infinity);
  if (line === Infinity) return unbound('There is no code on this line or after it.');
  return { sites: sites.filter((site) => site.line === line), line };
}

function labelSites(name: string, { programs }: Catalog): Site[] {
  return programs.flatMap((program) => {
    const named = program.symbols.named(name).filter(isLabel);
    // Each module may have a label of its own by this name.
    const labels =
      named.length > 0 ? named.filter((one) => one.name === named[0].name) : program.symbols.endingIn(name);
    return labels.filter(isLabel).map((symbol) => ({ kind: 'label', program, symbol }));
  });
}

function bindFunction(name: string, catalog: Catalog): Binding {
  const sites = labelSites(name, catalog);
  if (sites.length > 0) return { sites };
  for (const [kind, calls] of [['bdos', BDOS_CALLS] as const, ['bios', BIOS_CALLS] as const]) {
    const call = calls.find((one) => one.name === name.toUpperCase());
    if (call) return { sites: [{ kind, number: call.number }] };
  }
  return unbound(`${name} is not a label or the name of a system call.`);
}

function bindPlace(where: Where, surroundings: Surroundings): Binding {
  switch (where.kind) {
    case 'line':
      return bindLine(lineSites(where.file, surroundings), where.line);
    case 'function':
      return bindFunction(where.name.trim(), surroundings.catalog);
    case 'instruction':
      if (where.address < 0 || where.address > 0xffff) return unbound('That address is outside the 64K of memory.');
      return { sites: [{ ...where, kind: 'address', program: surroundings.ownerOf(where.address, where.bank) }] };
    case 'data': {
      if (!('label' in where.range)) return { sites: [{ kind: 'address', ...where.range }] };
      const sites = labelSites(where.range.label, surroundings.catalog);
      return sites.length > 0 ? { sites } : unbound(`${where.range.label} is not a label.`);
    }
  }
}

export function bind({ request, mistake, condition }: Breakpoint, surroundings: Surroundings): Binding {
  if (mistake) return unbound(mistake);
  const isKnown = (name: string) =>
    [...REGISTER_NAMES, MEMORY_REGISTER].includes(name.toUpperCase()) ||
    surroundings.catalog.programs.some(({ symbols }) => symbols.find(name) ?? symbols.endingIn(name).length);
  const unknown = condition && namesIn(condition).find((name) => !isKnown(name));
  if (unknown) return unbound(`${unknown}, in the condition, is not a register or a symbol of the program.`);
  return bindPlace(request.where, surroundings);
}
