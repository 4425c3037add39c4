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
  segment = this.absolute;
  pieces: Piece[] = [];
  /** Inside .PHASE: the run address of offset 0 of the segment. */
  phase: Value | undefined;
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
    return [this.absolute, this.code, this.data, ...this.commons.values()];
  }

  beginPass(start: Start, mayBeLastPass: boolean): void {
    this.mayBeLastPass = mayBeLastPass;
    for (const segment of this.segments()) segment.clear();
    this.segment = start === 'relocatable' ? this.code : this.absolute;
    if (start !== 'relocatable') this.absolute.location = start;
    this.pieces = [];
    this.phase = this.piece = undefined;
    this.unplaced = true;
    this.overflowed = false;
    this.generated = 0;
  }

  /** The run address of the next byte. */
  here(): Value {
    const { segment } = this;
    if (this.unplaced) this.beforePlacement.address = true;
    if (this.phase !== undefined) return offsetBy(this.phase, segment.location);
    const offset = segment.location & 0xffff;
    return segment === this.absolute ? offset : { base: segment, offset };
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
    const { segment } = this;
    if (this.unplaced && role !== ByteRole.Reserved) this.beforePlacement.bytes = true;
    return (this.piece = { line, segment, offset: segment.location, address: this.here(), role, element, size: 0 });
  }

  close(): void {
    const { piece, segment } = this;
    if (!piece) return;
    this.piece = undefined;
    piece.size = segment.location - piece.offset;
    if (piece.size > 0 && (this.mayBeLastPass || this.log.firstPassOnly)) this.pieces.push(piece);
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
    if (!fits(value, width, line.dialect.lowestByte)) {
      const place = line.place(start, end);
      // pasmo drops the high bits without a word, and its users rely on that.
      if (line.dialect.name === 'zilog' && width !== 'distance')
        this.log.warn(place, `${outOfRange(value, width)}; its low ${width} is used`);
      else this.log.error(place, outOfRange(value, width));
    }
    this.byte(value & 0xff);
    if (width === 'word') this.byte((value >> 8) & 0xff);
  }
}

export function outOfRange(value: number, width: Width): string {
  if (width !== 'distance') return `${value > 0xf000 ? asSigned(value) : value} does not fit in a ${width}`;
  const distance = asSigned(value);
  const excess = distance < 0 ? -128 - distance : distance - 127;
  return `the target is ${excess} ${excess === 1 ? 'byte' : 'bytes'} too far for a relative jump; use an absolute jump`;
}
