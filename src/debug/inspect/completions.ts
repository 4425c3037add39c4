import type { SymbolKind } from '../../asm/debug-info';
import type { Target } from '../target';
import { COMMANDS } from './console-commands';
import { hex } from './format';
import { FORMATS } from './query';
import { REGISTER_NAMES } from './registers';

export interface Completion {
  readonly label: string;
  readonly type: 'function' | 'variable' | 'value' | 'keyword' | 'property' | 'unit';
  readonly detail?: string;
}

const TYPES: Record<SymbolKind, Completion['type']> = {
  code: 'function',
  data: 'variable',
  reserved: 'variable',
  constant: 'value',
  variable: 'value',
};

function names({ programs }: Target): Completion[] {
  const symbols = programs.inScope.flatMap((program) =>
    program.info.symbols.flatMap((symbol) => {
      const details = { type: TYPES[symbol.kind], detail: hex(programs.place(program, symbol).value) };
      const lastPart = /\.([^.]+)$/.exec(symbol.name)?.slice(0, 2) ?? [];
      const shorter = lastPart.filter((name) => programs.symbol(name)?.symbol === symbol);
      return [symbol.name, ...shorter].map((label) => ({ label, ...details }));
    }),
  );
  return [
    ...REGISTER_NAMES.map((label) => ({ label, type: 'property' as const })),
    ...['word', 'byte', 'HIGH', 'LOW'].map((label) => ({ label, type: 'keyword' as const })),
    ...new Map(symbols.reverse().map((symbol) => [symbol.label, symbol])).values(),
  ];
}

/** What could go on from the text before the cursor, in place of its last `length` characters. */
export function completions(before: string, target: Target): { length: number; items: Completion[] } {
  const start = before.split('').findLastIndex((character) => !/[\w?@.$]/.test(character)) + 1;
  const typed = before.slice(start).toUpperCase();
  const formats = Object.entries(FORMATS).map(([label, { meaning }]) => ({
    label,
    type: 'unit' as const,
    detail: meaning,
  }));
  const commands = Object.entries(before.slice(0, start).trim() ? {} : COMMANDS).map(([label, { meaning }]) => ({
    label,
    type: 'keyword' as const,
    detail: meaning,
  }));
  const candidates = before.slice(0, start).trimEnd().endsWith(',') ? formats : [...commands, ...names(target)];
  return { length: typed.length, items: candidates.filter(({ label }) => label.toUpperCase().startsWith(typed)) };
}
