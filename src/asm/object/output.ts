import { ByteRole, type ElementType } from '../debug-info';
import { Mistake } from '../diagnostics/errors';
import type { Log } from '../diagnostics/log';
import { asSigned, isRelative, offsetBy, type Value } from '../expression/value';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import type { Line } from '../source/line';
import type { Piece } from './module';
import { fits, Segment, SegmentKind, type Width } from './segment';

/** Where a source's first byte goes if it does not say: an absolute address, or the start of the code segment. */
export type Start = number | 'relocatable';

/** The location counter, and the bytes made so far in this pass. */
export class Output {
  readonly absolute = new Segment(SegmentKind.Absolute);
  readonly code = new Segment(SegmentKind.Code);
  readonly data = new Segment(SegmentKind.Data);
  readonly commons = new Map<string, Segment>();
  /** In the order of their first use. */
  readonly sections = new Map<string, Segment>();
  /** For bytes that belong in some other file than the program. */
  private readonly discarded = new Segment(SegmentKind.Absolute);
  segment = this.absolute;
  pieces: Piece[] = [];
  /** The run address of offset 0 of the segment, if that is not where it is loaded. */
  phase: Value | undefined;
  /** Inside .PHASE: what `phase` was before. */
  outerPhase: { readonly phase: Value | undefined } | undefined;
  /** Each byte follows the last in the file, whatever its address. */
  closesGaps = false;
  /** The offset after the last absolute byte for the file. */
  private fileEnd: number | undefined;
  private keptPhase: Value | undefined;
  /** No ORG or segment directive has been met yet. */
  unplaced = true;
  /** What was done while `unplaced`. */
  readonly beforePlacement = { address: false, bytes: false };
  private piece: Piece | undefined;
  /** Otherwise nothing will read the pieces, and keeping them is a good part of the time. */
  private mayBeLastPass = false;
  private overflowed = false;
  private generated = 0;

  constructor(private readonly log: Log) {}

  segments(): Segment[] {
    return [this.absolute, this.code, this.data, ...this.commons.values(), ...this.sections.values()];
  }

  beginPass(start: Start, mayBeLastPass: boolean): void {
    this.discarded.clear();
    this.mayBeLastPass = mayBeLastPass;
    for (const segment of this.segments()) segment.clear();
    this.segment = start === 'relocatable' ? this.code : this.absolute;
    if (start !== 'relocatable') this.absolute.location = start;
    this.pieces = [];
    this.phase = this.outerPhase = this.piece = this.fileEnd = undefined;
    this.unplaced = true;
    this.overflowed = false;
    this.generated = 0;
  }

  /** The run address of the next byte. */
  here(): Value {
    if (this.unplaced) this.beforePlacement.address = true;
    return this.addressUnder(this.phase, this.segment.location);
  }

  /** What the address of the statement would be with no .PHASE. */
  outsidePhase(): Value {
    return this.addressUnder((this.outerPhase ?? this).phase, this.piece?.offset ?? this.segment.location);
  }

  private addressUnder(phase: Value | undefined, location: number): Value {
    const { segment } = this;
    if (phase !== undefined) return offsetBy(phase, location);
    const offset = location & 0xffff;
    return segment.kind === SegmentKind.Absolute ? offset : { base: segment, offset };
  }

  /** Gives the next byte a run address, and leaves its place in the file as it is. */
  runAt(address: Value): void {
    this.phase = offsetBy(address, -this.segment.location & 0xffff);
  }

  /** Sets the address of the next byte. */
  moveTo(offset: number): void {
    const { segment, phase, outerPhase } = this;
    if (segment === this.discarded) return this.runAt(offset);
    if (this.closesGaps && this.fileEnd !== undefined && segment === this.absolute) {
      if (!outerPhase) this.loadAt(this.fileEnd);
      return this.runAt(offset);
    }
    if (!outerPhase) this.phase = undefined;
    // Inside .PHASE the operand is a run address.
    segment.location = outerPhase && typeof phase === 'number' ? (offset - phase) & 0xffff : offset;
    if (segment.kind !== SegmentKind.Absolute) segment.extend(segment.location);
  }

  /** Moves the next byte in the file, or to another segment, and leaves its run address as it is. */
  private loadAt(location: number, segment = this.segment): void {
    const distance = this.segment.location - location;
    if (distance !== 0) {
      const moved = (phase: Value | undefined) => offsetBy(phase ?? 0, distance & 0xffff);
      this.phase = moved(this.phase);
      this.outerPhase &&= { phase: moved(this.outerPhase.phase) };
    }
    this.segment = segment;
    segment.location = location;
  }

  /** Whether what follows belongs in the program's file. Its address goes on from the last byte, or from the last one kept. */
  keep(isKept: boolean, from: 'last' | 'last kept' = 'last'): void {
    if (this.segment.kind !== SegmentKind.Absolute || isKept === (this.segment === this.absolute)) return;
    if (!isKept) {
      this.keptPhase = this.phase;
      return this.loadAt(0, this.discarded);
    }
    const address = this.addressUnder(this.phase, this.segment.location);
    this.loadAt(this.fileEnd ?? (typeof address === 'number' ? address : 0), this.absolute);
    if (from === 'last kept') this.phase = this.keptPhase;
  }

  /** The value of `$`, which in some dialects moves along a list of data. */
  dollar(staysAtStart: boolean): Value {
    return staysAtStart && this.piece ? this.piece.address : this.here();
  }

  /** Whether the current statement has made any bytes yet. */
  get midStatement(): boolean {
    return this.piece !== undefined && this.segment.location > this.piece.offset;
  }

  /** The offset in the current segment that an address stands for, if it is in this segment. */
  offsetOf(address: Value): number | undefined {
    if (typeof address === 'number') return address;
    return isRelative(address) && address.base === this.segment ? address.offset : undefined;
  }

  /** Starts the bytes of a statement. */
  open(line: Line, role: ByteRole, element?: ElementType): Piece {
    this.close();
    const { segment, fileEnd } = this;
    if (this.closesGaps && segment === this.absolute && fileEnd !== undefined && isInFile(role, line))
      this.loadAt(fileEnd);
    if (segment === this.discarded) this.loadAt(0);
    if (this.unplaced && role !== ByteRole.Reserved) this.beforePlacement.bytes = true;
    const offset = segment.location;
    const address = this.here();
    return (this.piece = { line, segment, offset, address, role, element, scope: undefined, size: 0 });
  }

  close(): void {
    const { piece, segment } = this;
    if (!piece) return;
    this.piece = undefined;
    piece.size = segment.location - piece.offset;
    const isKept = piece.size > 0 && segment !== this.discarded;
    if (isKept && (this.mayBeLastPass || this.log.firstPassOnly)) this.pieces.push(piece);
    if (isKept && segment === this.absolute && isInFile(piece.role, piece.line)) this.fileEnd = segment.location;
    if ((this.generated += piece.size) > LIMITS.generatedBytes) {
      throw new Mistake(piece.line.whole(), `this source makes more than ${LIMITS.generatedBytes >> 20} MB`, true);
    }
    if (segment.location <= ADDRESS_SPACE) return;
    if (!this.overflowed) this.log.error(piece.line.whole(), 'the program goes past 64K (address FFFFh)');
    this.overflowed = true;
    segment.location &= 0xffff;
  }

  byte(byte: number): void {
    this.segment.put(byte, this.piece?.role ?? ByteRole.Data);
  }

  /** Stores the value of the expression that `line` has from `start` to `end`. */
  value(value: Value, width: Width, line: Line, start: number, end = line.position): void {
    if (typeof value !== 'number') {
      this.segment.putFixup({ width, value, place: line.place(start, end) }, this.piece?.role ?? ByteRole.Data);
      return;
    }
    const { lowestByte, overflow } = line.dialect.layout;
    if (!fits(value, width, lowestByte)) {
      const place = line.place(start, end);
      if (overflow === 'error' || width === 'distance') this.log.error(place, outOfRange(value, width));
      else if (overflow === 'warning') this.log.warn(place, `${outOfRange(value, width)}; its low ${width} is used`);
    }
    this.byte(value & 0xff);
    if (width === 'word') this.byte((value >> 8) & 0xff);
  }
}

function isInFile(role: ByteRole, line: Line): boolean {
  return role !== ByteRole.Reserved || line.dialect.layout.keepsReserved;
}

export function outOfRange(value: number, width: Width): string {
  if (width !== 'distance') return `${value > 0xf000 ? asSigned(value) : value} does not fit in a ${width}`;
  const distance = asSigned(value);
  const excess = distance < 0 ? -128 - distance : distance - 127;
  return `the target is ${excess} ${excess === 1 ? 'byte' : 'bytes'} too far for a relative jump; use an absolute jump`;
}
