import type { DebugInfo, DebugSymbol, NameScope, Statement } from '../debug-info';
import { PAGE } from '../limits';
import { stemOf } from '../source/files';
import type { Scope } from '../symbols/scopes';
import type { Linked } from './link';

function statementsOf(linked: Linked): Statement[] {
  const statements: Statement[] = [];
  for (const { name, pieces } of linked.modules) {
    let named: { from: Scope; scope: NameScope } | undefined;
    pieces.forEach(({ line, segment, offset, address: runsAt, size, role, scope: from }, index) => {
      if (from && from !== named?.from)
        named = { from, scope: { module: name, prefixes: from.prefixes, owner: from.owner, blocks: from.blocks } };
      const address = linked.valueOf(runsAt);
      const scope = from && named?.scope;
      const { file, line: number, expansion } = line.caller ?? line;
      const loadAddress = linked.baseOf(segment) + offset;
      const last = statements[statements.length - 1];
      const sameCall =
        line.caller && pieces[index - 1]?.line.caller === line.caller && last.loadAddress + last.size === loadAddress;
      if (sameCall) statements[statements.length - 1] = { ...last, size: last.size + size };
      else statements.push({ file, line: number, address, loadAddress, size, role, expansion, scope });
    });
  }
  return statements;
}

function symbolsOf(linked: Linked): DebugSymbol[] {
  return linked.modules.flatMap((module) =>
    module.symbols.map(({ name, kind, size, element, fields, block, definition, isPublic, isLocal, value }) => {
      const number = linked.valueOf(value);
      const relocatable = linked.options.pageRelocatable === true && linked.valueOf(value, PAGE) !== number;
      return {
        name,
        kind,
        value: number & 0xffff,
        size,
        element,
        fields,
        block,
        definition,
        module: module.name,
        isPublic,
        isLocal,
        relocatable,
      };
    }),
  );
}

/** Describes the image from `origin` to its end. */
export function debugInfo(linked: Linked, origin: number, relocation?: Uint8Array): DebugInfo {
  const { modules, end } = linked;
  const statements = statementsOf(linked);
  const weight = (set: string) =>
    modules.reduce((sum, { mnemonics, pieces }) => sum + (mnemonics === set ? pieces.length + 1 : 0), 0);
  return {
    name: stemOf(modules[0].file),
    origin,
    entry: linked.entry ?? origin,
    bytes: linked.memory.slice(origin, end),
    roles: linked.roles.slice(origin, end),
    relocation,
    mnemonics: weight('zilog') > weight('intel') ? 'zilog' : 'intel',
    files: [...new Set(modules.flatMap(({ files }) => files))],
    statements,
    symbols: symbolsOf(linked),
    rsxs: [],
  };
}
