/** A cell as one number: its glyph, and above that its style. Two cells look the same if their numbers are equal. */
import { VIDEO_BASE } from '../memory';
import { BASIC_COLOURS, INDEXED, Rendition } from './ansi-codes';
import { ATTRIBUTE_OFFSET, Attribute, COLUMNS, REVERSE, ROW_STRIDE, SPACE, Tint, type VideoRam } from './video-ram';

export const GLYPH = 0x7f;
export const BLANK = SPACE;
const ATTRIBUTE_SHIFT = 4;
const TINT_SHIFT = 12;
const SHOWN_ATTRIBUTES = Attribute.Blink | Attribute.Underline | Attribute.Bright;

/** The Executive's own shapes for the glyphs below 20h are not known, so they show as a VT100's. */
const GRAPHICS = '◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·█';
const GLYPHS = Array.from({ length: GLYPH + 1 }, (_, code) =>
  code < SPACE ? GRAPHICS[code] : code === GLYPH ? '▒' : String.fromCharCode(code),
);

export function readRow(video: VideoRam, row: number, into: Int32Array): void {
  const { bytes, tints } = video;
  for (let column = 0, cell = row * ROW_STRIDE; column < COLUMNS; column++, cell++) {
    const attribute = bytes[VIDEO_BASE + ATTRIBUTE_OFFSET + cell];
    const character = bytes[VIDEO_BASE + cell] & (attribute & Attribute.Alternate ? GLYPH : GLYPH | REVERSE);
    // Inverted, the bit for full brightness leaves a plain cell with no style.
    const style = (attribute ^ Attribute.Bright) & SHOWN_ATTRIBUTES;
    into[column] = character | (style << ATTRIBUTE_SHIFT) | (tints ? tints[cell] << TINT_SHIFT : 0);
  }
}

export function glyphOf(cell: number): string {
  return GLYPHS[cell & GLYPH];
}

/** The sequence that selects a cell's style. */
export function renditionOf(cell: number): string {
  const attribute = cell >> ATTRIBUTE_SHIFT;
  const tint = cell >> TINT_SHIFT;
  const codes = [
    tint & Tint.Bold && Rendition.Bold,
    attribute & Attribute.Bright && Rendition.Dim,
    attribute & Attribute.Underline && Rendition.Underline,
    attribute & Attribute.Blink && Rendition.Blink,
    cell & REVERSE && Rendition.Reverse,
    colourCode(Rendition.Foreground, tint & Tint.Colour),
    colourCode(Rendition.Background, (tint >> Tint.BackgroundShift) & Tint.Colour),
  ];
  return `\x1b[${[Rendition.Reset, ...codes.filter(Boolean)].join(';')}m`;
}

function colourCode(layer: number, colour: number): string {
  if (colour === 0) return '';
  const number = colour - 1;
  return number < BASIC_COLOURS ? `${layer + number}` : [layer + Rendition.Extended, INDEXED, number].join(';');
}
