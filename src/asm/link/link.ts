// Modules to one image in memory.

import { hex4 } from '../../z80/hex';
import { ByteRole } from '../debug-info';
import { errorAt, warningAt, wholeFile, type Place } from '../diagnostics/errors';
import { resolve, type Value } from '../expression/value';
import { wordBytes } from '../formats/records';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import type { ObjectModule } from '../object/module';
import { outOfRange } from '../object/output';
import { fits, isLoadedRole, SegmentKind, type Fixup, type Segment } from '../object/segment';
import { baseName } from '../source/files';
import type { Diagnostic } from '../types';
import { layOut, linkerOf, type Layout, type Origins } from './layout';
import { Publics } from './publics';
import { relocationOf } from './relocation';

export interface LinkOptions extends Origins {
  /** Find the bytes that change when the image moves by whole pages. */
  readonly pageRelocatable?: boolean;
}

const FREE_MEMORY_WORDS = ['?MEMRY', '$MEMRY'];
const JUMP = 0xc3;
const JUMP_LENGTH = 3;

/** The first address from `origin` on that no absolute byte takes. */
function afterAbsolute(modules: readonly ObjectModule[], origin: number): number {
  const first = modules.map(({ segments }) => segments[0]).find((segment) => segment.isLoaded(origin));
  return first ? first.size : origin;
}

export class Linked {
  readonly diagnostics: Diagnostic[] = [];
  readonly memory = new Uint8Array(ADDRESS_SPACE);
  readonly roles = new Uint8Array(ADDRESS_SPACE);
  /** The addresses of the bytes that a move by pages adds to. */
  readonly relocated = new Set<number>();
  readonly entry: number | undefined;
  /** The linker put a jump to the entry at the origin. */
  readonly startsWithJump: boolean;
  private readonly startsWithNops: boolean;
  /** The address after the last byte that belongs in a file. */
  end = 0;
  private layout: Layout;
  private readonly publics = new Publics();
  private readonly resolving = new Set<string>();
  /** The externals that have been asked for. */
  private readonly needed = new Set<string>();

  constructor(
    readonly modules: readonly ObjectModule[],
    readonly options: LinkOptions,
  ) {
    for (const module of modules) this.publics.add(module, this.diagnostics);
    const { origin } = options;
    const [first] = modules as readonly (ObjectModule | undefined)[];
    this.memory.fill(first?.layout?.fill ?? 0);
    const firstFree = afterAbsolute(modules, origin);
    const askedOrigin = options.codeOrigin ?? (first && options.addresses?.[first.file]?.code);
    const codeOrigin = askedOrigin ?? firstFree;
    const start = modules.find((module) => module.start !== undefined)?.start ?? options.codeOrigin;
    this.layout = layOut(modules, codeOrigin, options);
    const { jump } = linkerOf(options);
    // Code that was given an address stays there, even if that leaves no room for the jump.
    const hasRoom =
      firstFree === origin &&
      (askedOrigin ?? Infinity) >= origin + JUMP_LENGTH &&
      this.layout.end > origin &&
      (jump === 'room' || (jump === 'if needed' && first?.layout?.jumpsToStart !== false));
    const jumps = (this.startsWithJump =
      hasRoom && start !== undefined && (jump === 'room' || this.valueOf(start) !== origin));
    this.startsWithNops = hasRoom && jump === 'room' && !jumps;
    const leavesRoom = jumps || this.startsWithNops;
    if (leavesRoom) this.layout = layOut(modules, Math.max(codeOrigin, origin + JUMP_LENGTH), options);
    this.entry = start === undefined ? undefined : this.valueOf(start);
    if (this.layout.end > ADDRESS_SPACE) {
      this.error(
        wholeFile(modules[0].file),
        `the linked program goes ${this.layout.end - ADDRESS_SPACE} bytes past 64K`,
      );
      return;
    }
    if (leavesRoom) this.storeJump(this.entry);
    for (const module of modules) for (const segment of module.segments) this.load(module, segment);
    this.storeFreeMemory();
    for (const module of modules) this.publics.check(module, this.needed, this.diagnostics);
  }

  /** The lowest address that holds a byte, or `end` if none does. */
  get lowest(): number {
    const first = this.roles.findIndex(isLoadedRole);
    return first < 0 ? this.end : first;
  }

  /** The same, but for the NOPs that L80 leaves in place of a jump. */
  get lowestOfModules(): number {
    const after = this.options.origin + JUMP_LENGTH;
    const next = this.startsWithNops ? this.roles.subarray(after).findIndex(isLoadedRole) : 0;
    return next > 0 ? after + next : this.lowest;
  }

  get dataOrigin(): number {
    return this.layout.dataOrigin;
  }

  /** Where the segments of a kind lie. Absolute ones count only the bytes that were given values. */
  areaOf(kind: SegmentKind): { start: number; size: number } {
    let [start, end] = [ADDRESS_SPACE, 0];
    for (const [segment, base] of this.layout.bases) {
      const first = kind === SegmentKind.Absolute ? segment.roles.findIndex(isLoadedRole) : 0;
      if (segment.kind !== kind || segment.size === 0 || first < 0) continue;
      [start, end] = [Math.min(start, base + first), Math.max(end, base + segment.size)];
    }
    return end === 0 ? { start: 0, size: 0 } : { start, size: end - start };
  }

  baseOf(segment: Segment): number {
    return this.layout.bases.get(segment) ?? 0;
  }

  /** What a value comes to, with the image moved up by `shift`. */
  valueOf(value: Value, shift = 0): number {
    return resolve(value, (base) => {
      if (typeof base !== 'string') return this.baseOf(base) + shift;
      const bound = this.layout.bounds.get(base);
      if (bound !== undefined && this.publics.find(base)?.symbol.linkName !== base)
        return bound + (base.endsWith('size') ? 0 : shift);
      this.needed.add(base);
      const definition = this.publics.find(base);
      if (!definition) return 0;
      if (this.resolving.has(base) || this.resolving.size > LIMITS.expressionDepth) {
        this.error(definition.symbol.place, `the public name "${base}" depends on itself`);
        return 0;
      }
      this.resolving.add(base);
      const address = this.valueOf(definition.symbol.value, shift);
      this.resolving.delete(base);
      return address;
    });
  }

  private error(place: Place, message: string): void {
    if (this.diagnostics.length < LIMITS.messages) this.diagnostics.push(errorAt(place, message));
  }

  /** With no target, three NOPs lead into the code. */
  private storeJump(target: number | undefined): void {
    const { origin } = this.options;
    this.memory.set(target === undefined ? [0, 0, 0] : [JUMP, ...wordBytes(target)], origin);
    this.roles.fill(ByteRole.Code, origin, origin + JUMP_LENGTH);
    if (target !== undefined) this.relocated.add(origin + JUMP_LENGTH - 1);
  }

  /** Compilers' run-time libraries have a word in which the linker leaves the address of the first free byte. */
  private storeFreeMemory(): void {
    for (const name of FREE_MEMORY_WORDS) {
      const value = this.publics.find(name)?.symbol.value;
      const address = value === undefined ? ADDRESS_SPACE : this.valueOf(value);
      if (address >= this.options.origin && address + 2 <= this.end)
        this.memory.set(wordBytes(this.layout.end), address);
    }
  }

  private load(module: ObjectModule, segment: Segment): void {
    const { memory, roles } = this;
    const base = this.baseOf(segment);
    if (this.layout.leftOut.has(segment)) return this.leaveOut(module, segment);
    const isBss = segment.kind === SegmentKind.Data && segment.name !== '';
    const keepsReserved =
      segment.kind === SegmentKind.Absolute ? module.layout?.keepsReserved || segment.isWhole : !isBss;
    const mayOverlap = segment.kind === SegmentKind.Common || linkerOf(this.options).overlays;
    let overlap: number | undefined;
    for (let offset = 0; offset < Math.min(segment.size, ADDRESS_SPACE - base); offset++) {
      const address = base + offset;
      if (!segment.isLoaded(offset)) {
        roles[address] ||= segment.roles[offset];
        continue;
      }
      if (isLoadedRole(roles[address]) && !mayOverlap) overlap ??= address;
      memory[address] = segment.bytes[offset];
      roles[address] = segment.roles[offset];
      this.end = Math.max(this.end, address + 1);
    }
    if (keepsReserved && segment.size > 0) this.end = Math.min(ADDRESS_SPACE, Math.max(this.end, base + segment.size));
    const file = wholeFile(module.file);
    if (overlap !== undefined)
      this.error(file, `${baseName(module.file)} puts bytes at ${hex4(overlap)}h, where there already are some`);
    for (const [offset, fixup] of segment.fixups) this.fix(base + offset, fixup, fixup.place ?? file);
  }

  private leaveOut({ pieces }: ObjectModule, segment: Segment): void {
    const loaded = pieces.find((piece) => piece.segment === segment && isLoadedRole(piece.role));
    const reason = 'an ORG puts this section in a file of its own, so its bytes are not in the program';
    if (loaded) this.diagnostics.push(warningAt(loaded.line.whole(), reason));
  }

  private fix(address: number, fixup: Fixup, place: Place): void {
    const { value, width } = fixup;
    const number = this.valueOf(value);
    if (!fits(number, width)) return this.error(place, outOfRange(number, width));
    this.memory[address] = number;
    if (width === 'word') this.memory[address + 1] = number >> 8;
    if (!this.options.pageRelocatable) return;
    const { moves, error, warning } = relocationOf(
      fixup,
      (shift) => this.valueOf(value, shift),
      this.options.origin === 0,
    );
    if (moves) this.relocated.add(width === 'word' ? address + 1 : address);
    if (error) this.error(place, error);
    if (warning && this.diagnostics.length < LIMITS.messages) this.diagnostics.push(warningAt(place, warning));
  }
}
