import { ByteRole } from '../debug-info';
import { FormatError, wholeFile, type Place } from '../diagnostics/errors';
import { combine, isDeferred, isRelative, type Value } from '../expression/value';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import type { ObjectModule, ObjectSymbol } from '../object/module';
import { Segment, SegmentKind } from '../object/segment';
import { stemOf } from '../source/files';
import { wordAt } from './records';
import { Extension, EXTENSION_OPERATORS, LinkItem, unpackItems, type Address, type Item } from './rel-items';

const ABSOLUTE_ZERO: Address = { kind: SegmentKind.Absolute, offset: 0 };

class ModuleReader {
  readonly segments = [SegmentKind.Absolute, SegmentKind.Code, SegmentKind.Data].map((kind) => new Segment(kind));
  private segment = this.segments[SegmentKind.Code];
  private common: Segment | undefined;
  private name: string;
  private readonly place: Place;
  private readonly symbols: ObjectSymbol[] = [];
  private readonly externals = new Map<string, Place>();
  private readonly requests: string[] = [];
  /** Followed at the end, when all their words have been read. */
  private readonly chains: { head: Value; value: Value }[] = [];
  private readonly offsets: { segment: Segment; at: number; distance: Value }[] = [];
  private readonly stack: Value[] = [];
  /** Stores that wait for the bytes that they replace. */
  private readonly stores: { segment: Segment; at: number; width: 'byte' | 'word'; value: Value }[] = [];

  constructor(private readonly file: string) {
    this.name = stemOf(file);
    this.place = wholeFile(file);
  }

  /** Gives the module once its last item is read. */
  read(item: Item): ObjectModule | undefined {
    if (typeof item === 'number') this.segment.put(item, ByteRole.Unknown);
    else if ('kind' in item) this.segment.putFixup({ width: 'word', value: this.valueOf(item) }, ByteRole.Unknown);
    else if (item.type === LinkItem.EndModule) return this.finish(item.address ?? ABSOLUTE_ZERO);
    else this.readLinkItem(item.type, item.address ?? ABSOLUTE_ZERO, item.name ?? '');
    if (this.segment.location > ADDRESS_SPACE) throw new FormatError('a segment goes past 64K');
    return undefined;
  }

  private segmentOf(kind: SegmentKind): Segment {
    const segment = kind === SegmentKind.Common ? this.common : this.segments[kind];
    if (!segment) throw new FormatError('it uses a COMMON block before it selects one');
    return segment;
  }

  private valueOf({ kind, offset }: Address): Value {
    return kind === SegmentKind.Absolute ? offset : { base: this.segmentOf(kind), offset };
  }

  private external(name: string): Value {
    this.externals.set(name, this.place);
    return { base: name, offset: 0 };
  }

  private commonNamed(name: string): Segment {
    const found = this.segments.find((segment) => segment.kind === SegmentKind.Common && segment.name === name.trim());
    if (this.segments.length > LIMITS.namedParts + SegmentKind.Common)
      throw new FormatError(`it has more than ${LIMITS.namedParts} COMMON blocks`);
    return found ?? this.segments[this.segments.push(new Segment(SegmentKind.Common, name.trim())) - 1];
  }

  private readLinkItem(type: LinkItem, address: Address, name: string): void {
    const { segment, place } = this;
    switch (type) {
      case LinkItem.SelectCommon:
        this.common = this.commonNamed(name);
        return;
      case LinkItem.ModuleName:
        this.name = name;
        return;
      case LinkItem.RequestLibrary:
        return void this.requests.push(name);
      case LinkItem.Extension:
        return this.readExtension(name);
      case LinkItem.CommonSize:
        this.common ??= this.commonNamed(name);
        return this.commonNamed(name).extend(address.offset);
      case LinkItem.ChainExternal:
        return void this.chains.push({ head: this.valueOf(address), value: this.external(name) });
      case LinkItem.DefinePublic: {
        const kind = (['constant', 'code', 'data', 'data'] as const)[address.kind];
        return void this.symbols.push({
          name,
          linkName: name,
          kind,
          value: this.valueOf(address),
          size: 0,
          isPublic: true,
          isLocal: false,
          place,
        });
      }
      case LinkItem.ExternalMinus:
      case LinkItem.ExternalPlus:
        return void this.offsets.push({
          segment,
          at: segment.location,
          distance: combine(type === LinkItem.ExternalPlus ? '+' : '-', 0, this.valueOf(address), 'unsigned'),
        });
      case LinkItem.DataSize:
        return this.segments[SegmentKind.Data].extend(address.offset);
      case LinkItem.CodeSize:
        return this.segments[SegmentKind.Code].extend(address.offset);
      case LinkItem.SetLocation:
        this.segment = this.segmentOf(address.kind);
        this.segment.location = address.offset;
        return;
      case LinkItem.ChainAddress: {
        const here =
          segment.kind === SegmentKind.Absolute ? segment.location : { base: segment, offset: segment.location };
        return void this.chains.push({ head: this.valueOf(address), value: here });
      }
    }
  }

  private readExtension(text: string): void {
    const { stack, segment } = this;
    const [code, low, high] = [1, 2, 3].map((at) => text.charCodeAt(at) || 0);
    if (text[0] === Extension.external) return void stack.push(this.external(text.slice(1)));
    if (text[0] === Extension.address)
      return void stack.push(this.valueOf({ kind: code & 3, offset: low | (high << 8) }));
    const operator = text[0] === Extension.operator ? EXTENSION_OPERATORS[code] : undefined;
    const top = stack.pop();
    const isUnary = code <= EXTENSION_OPERATORS.indexOf('NEG');
    const left = isUnary ? top : stack.pop();
    if (!operator || top === undefined || left === undefined)
      throw new FormatError('it has an extension item that is not understood');
    if (operator === 'byte' || operator === 'word')
      return void this.stores.push({ segment, at: segment.location, width: operator, value: top });
    const value = combine(operator, left, isUnary ? 0 : top, 'signed');
    if (isDeferred(value) && value.operators > LIMITS.deferredOperators)
      throw new FormatError('it has an expression that is too long');
    stack.push(value);
  }

  /** Each word of a chain holds the address of the next, and the last holds absolute 0. */
  private followChain(head: Value, value: Value, visited: Set<string>): void {
    for (let link = head; link !== 0;) {
      const [segment, at] = isRelative(link) ? [link.base, link.offset] : [this.segments[SegmentKind.Absolute], link];
      // A word that has been filled in already ends the chain, so none can go round for ever.
      if (typeof segment === 'string' || typeof at !== 'number') return;
      const key = `${this.segments.indexOf(segment)}:${at}`;
      if (visited.has(key)) return;
      if (!segment.isLoaded(at) || !segment.isLoaded(at + 1)) throw new FormatError('a chain of references is broken');
      visited.add(key);
      link = segment.fixups.get(at)?.value ?? wordAt(segment.bytes, at);
      segment.fixups.set(at, { width: 'word', value });
    }
  }

  private finish(start: Address): ObjectModule {
    const visited = new Set<string>();
    for (const { head, value } of this.chains) this.followChain(head, value, visited);
    for (const { segment, at, distance } of this.offsets) {
      const value = combine('+', segment.fixups.get(at)?.value ?? wordAt(segment.bytes, at), distance, 'unsigned');
      if (isDeferred(value) && value.operators > LIMITS.deferredOperators)
        throw new FormatError('it has an expression that is too long');
      segment.fixups.set(at, { width: 'word', value });
    }
    for (const { segment, at, width, value } of this.stores) segment.fixups.set(at, { width, value });
    const { name, file, segments, symbols, externals, requests } = this;
    return {
      name,
      file,
      files: [],
      segments,
      symbols,
      externals,
      requests,
      start: this.valueOf(start) || undefined,
      pieces: [],
    };
  }
}

/** An indexed library starts with the number of its first REL record, as an extent and a record. */
const IRL_EXTENT = 128 * 128;

/** The modules of a REL file, or of an IRL library if `indexed`. */
export function readRel(bytes: Uint8Array, file: string, indexed = false): ObjectModule[] {
  const modules: ObjectModule[] = [];
  let reader: ModuleReader | undefined;
  let size = 0;
  for (const item of unpackItems(indexed ? bytes.subarray(bytes[0] * IRL_EXTENT + bytes[1] * 128) : bytes)) {
    const module = (reader ??= new ModuleReader(file)).read(item);
    if (!module) continue;
    modules.push(module);
    reader = undefined;
    size += module.segments.reduce((sum, segment) => sum + segment.size, 0);
    if (size > LIMITS.generatedBytes)
      throw new FormatError(`its modules come to more than ${LIMITS.generatedBytes >> 20} MB`);
  }
  if (reader || modules.length === 0) throw new FormatError('it does not end with a whole module');
  return modules;
}
