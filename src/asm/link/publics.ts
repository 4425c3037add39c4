// Which module defines each public name, and which modules of a library are needed.

import { errorAt, warningAt } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { LIMITS } from '../limits';
import { LINK_NAME_LENGTH, linkStem, type ObjectModule, type ObjectSymbol } from '../object/module';
import { baseName } from '../source/files';
import type { Diagnostic } from '../types';

export interface Definition {
  readonly symbol: ObjectSymbol;
  readonly module: ObjectModule;
}

/** A name matches itself, or else the one public name that a REL file would cut to the same letters. */
export class Publics {
  private readonly byName = new Map<string, Definition>();
  private readonly byStem = new Map<string, Definition[]>();

  add(module: ObjectModule, diagnostics: Diagnostic[] = []): void {
    for (const symbol of module.symbols) {
      if (!symbol.isPublic) continue;
      const earlier = this.byName.get(symbol.linkName);
      if (earlier) {
        diagnostics.push(errorAt(symbol.place, `"${symbol.name}" is also public in ${baseName(earlier.module.file)}`));
        continue;
      }
      const stem = linkStem(symbol.linkName);
      this.byName.set(symbol.linkName, { symbol, module });
      this.byStem.set(stem, [...(this.byStem.get(stem) ?? []), { symbol, module }]);
    }
  }

  find(name: string): Definition | undefined {
    const alike = this.byStem.get(linkStem(name));
    return this.byName.get(name) ?? (alike?.length === 1 ? alike[0] : undefined);
  }

  /** Says which of a module's externals are missing. One that no byte depends on does no harm. */
  check(module: ObjectModule, needed: ReadonlySet<string>, diagnostics: Diagnostic[]): void {
    for (const [name, place] of module.externals) {
      const found = this.find(name)?.symbol.linkName;
      if (found === undefined && needed.has(name) && diagnostics.length < LIMITS.messages) {
        diagnostics.push(
          errorAt(place, `"${name}" is external, and no module makes it public${didYouMean(name, this.byName.keys())}`),
        );
      } else if (found && !found.startsWith(name) && !name.startsWith(found)) {
        diagnostics.push(
          warningAt(
            place,
            `"${name}" is linked to ${found}, since only ${LINK_NAME_LENGTH} letters of a public name count`,
          ),
        );
      }
    }
  }
}

/** A file's modules. A library gives only those that define something that is wanted. */
export interface LinkInput {
  readonly modules: readonly ObjectModule[];
  readonly search: boolean;
}

/** The modules to link, in order. Libraries are gone through again until they have nothing more to give. */
export function selectModules(inputs: readonly LinkInput[]): ObjectModule[] {
  const chosen = new Set<ObjectModule>();
  const publics = new Publics();
  const wanted = new Set<string>();
  const isWanted = ({ isPublic, linkName }: ObjectSymbol) =>
    isPublic && wanted.has(linkStem(linkName)) && !publics.find(linkName);
  for (let count = -1; count < chosen.size;) {
    count = chosen.size;
    for (const { modules, search } of inputs) {
      for (const module of modules) {
        if (chosen.has(module) || (search && !module.symbols.some(isWanted))) continue;
        chosen.add(module);
        publics.add(module);
        for (const name of module.externals.keys()) wanted.add(linkStem(name));
      }
    }
  }
  return [...chosen];
}
