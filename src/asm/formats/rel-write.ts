import { errorAt, wholeFile, type Place } from '../diagnostics/errors';
import { isDeferred, isRelative, type Value } from '../expression/value';
import { LINK_NAME_LENGTH, linkStem, type ObjectModule } from '../object/module';
import { SegmentKind, type Fixup, type Segment } from '../object/segment';
import type { Diagnostic } from '../types';
import { wordBytes } from './records';
import { Extension, EXTENSION_OPERATORS, LinkItem, MAX_NAME, packItems, type Address, type Item } from './rel-items';

const absolute = (offset: number): Address => ({ kind: SegmentKind.Absolute, offset: offset & 0xffff });

class ModuleWriter {
  readonly items: Item[] = [];
  private common: Segment | undefined;
  /** The latest use of each external. */
  private readonly chains = new Map<string, { segment: Segment; offset: number }>();

  constructor(
    private readonly module: ObjectModule,
    private readonly diagnostics: Diagnostic[],
  ) {
    const { items } = this;
    const publics = module.symbols.filter(({ isPublic }) => isPublic);
    const [, code, data, ...named] = module.segments;
    const commons = named.filter(({ kind }) => kind === SegmentKind.Common);
    if (commons.length < named.length || code.origin !== undefined)
      diagnostics.push(
        errorAt(wholeFile(module.file), 'a REL file cannot hold sections; link the sources in one build instead'),
      );
    this.checkNames([...publics.map(({ linkName, place }) => [linkName, place] as const), ...module.externals]);
    items.push({ type: LinkItem.ModuleName, name: linkStem(module.name) || '?' });
    for (const { linkName } of publics) items.push({ type: LinkItem.EntrySymbol, name: linkStem(linkName) });
    for (const { name, size } of commons)
      items.push({ type: LinkItem.CommonSize, address: absolute(size), name: linkStem(name) || ' ' });
    items.push({ type: LinkItem.DataSize, address: absolute(data.size) });
    items.push({ type: LinkItem.CodeSize, address: { kind: SegmentKind.Code, offset: code.size } });
    for (const name of module.requests) items.push({ type: LinkItem.RequestLibrary, name: name.slice(0, MAX_NAME) });
    for (const segment of module.segments) this.writeSegment(segment);
    for (const { linkName, value, place } of publics) {
      items.push({ type: LinkItem.DefinePublic, address: this.addressOf(value, place), name: linkStem(linkName) });
    }
    for (const name of module.externals.keys())
      items.push({ type: LinkItem.ChainExternal, address: this.chainOf(name), name: linkStem(name) });
    items.push({ type: LinkItem.EndModule, address: this.addressOf(module.start ?? 0) });
  }

  private checkNames(names: readonly (readonly [string, Place])[]): void {
    const seen = new Map<string, string>();
    for (const [name, place] of names) {
      const other = seen.get(linkStem(name));
      if (other)
        this.diagnostics.push(
          errorAt(place, `${name} and ${other} are one name in a REL file, which keeps ${LINK_NAME_LENGTH} letters`),
        );
      seen.set(linkStem(name), name);
    }
  }

  private refuse(place = wholeFile(this.module.file)): void {
    this.diagnostics.push(errorAt(place, 'a REL file cannot hold this value; link the sources in one build instead'));
  }

  /** Selects the segment first, if it is a COMMON block. */
  private addressIn(segment: Segment, offset: number): Address {
    if (segment.kind === SegmentKind.Common && segment !== this.common) {
      this.items.push({ type: LinkItem.SelectCommon, name: linkStem(segment.name) || ' ' });
      this.common = segment;
    }
    return { kind: segment.kind, offset };
  }

  private addressOf(value: Value, place?: Place): Address {
    if (typeof value === 'number') return absolute(value);
    if (isRelative(value) && typeof value.base !== 'string') return this.addressIn(value.base, value.offset);
    this.refuse(place);
    return absolute(0);
  }

  private chainOf(name: string): Address {
    const last = this.chains.get(name);
    return last ? this.addressIn(last.segment, last.offset) : absolute(0);
  }

  private writeSegment(segment: Segment): void {
    const { items } = this;
    let location = -1;
    for (let offset = 0; offset < segment.size; offset++) {
      if (!segment.isLoaded(offset)) continue;
      if (offset !== location) items.push({ type: LinkItem.SetLocation, address: this.addressIn(segment, offset) });
      const fixup = segment.fixups.get(offset);
      if (fixup) this.writeFixup(segment, offset, fixup);
      else items.push(segment.bytes[offset]);
      if (fixup?.width === 'word') offset++;
      location = offset + 1;
    }
    const endsReserved = location < segment.size && segment.size > 0 && segment.kind !== SegmentKind.Absolute;
    if (endsReserved) items.push({ type: LinkItem.SetLocation, address: this.addressIn(segment, segment.size) });
  }

  private writeWord(address: Address): void {
    this.items.push(...(address.kind === SegmentKind.Absolute ? wordBytes(address.offset) : [address]));
  }

  private writeFixup(segment: Segment, offset: number, { value, width, place }: Fixup): void {
    // A chain cannot reach absolute 0, since that is what ends it.
    if (width !== 'word' || isDeferred(value) || (segment.kind === SegmentKind.Absolute && offset === 0)) {
      this.writeExpression(value, place);
      this.writeOperator(width === 'word' ? width : 'byte', place);
      this.items.push(...(width === 'word' ? [0, 0] : [0]));
    } else if (isRelative(value) && typeof value.base === 'string') {
      const previous = this.chainOf(value.base);
      if (value.offset !== 0) this.items.push({ type: LinkItem.ExternalPlus, address: absolute(value.offset) });
      this.writeWord(previous);
      this.chains.set(value.base, { segment, offset });
    } else this.writeWord(this.addressOf(value));
  }

  private writeOperator(operator: string, place?: Place): void {
    const code = EXTENSION_OPERATORS.findIndex((each) => each === operator);
    if (code < 0) this.refuse(place);
    this.items.push({ type: LinkItem.Extension, name: Extension.operator + String.fromCharCode(code) });
  }

  private writeExpression(value: Value, place?: Place): void {
    if (isDeferred(value)) {
      this.writeExpression(value.left, place);
      if (value.operator === 'AND' && value.right === 0xff) return this.writeOperator('LOW');
      if (value.operator === 'SHR' && value.right === 8) return this.writeOperator('HIGH');
      if (!['HIGH', 'LOW', 'NOT', 'NEG'].includes(value.operator)) this.writeExpression(value.right, place);
      this.writeOperator(value.operator, place);
    } else if (isRelative(value) && typeof value.base === 'string') {
      this.items.push({ type: LinkItem.Extension, name: Extension.external + linkStem(value.base) });
      if (value.offset === 0) return;
      this.writeExpression(value.offset);
      this.writeOperator('+');
    } else {
      const { kind, offset } = this.addressOf(value);
      this.items.push({
        type: LinkItem.Extension,
        name: Extension.address + String.fromCharCode(kind, ...wordBytes(offset)),
      });
    }
  }
}

/** Several modules make a library. What the format cannot hold is added to `diagnostics`. */
export function writeRel(modules: readonly ObjectModule[], diagnostics: Diagnostic[]): Uint8Array {
  return packItems([
    ...modules.flatMap((module) => new ModuleWriter(module, diagnostics).items),
    { type: LinkItem.EndFile },
  ]);
}
