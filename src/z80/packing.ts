// The generated code is very repetitive. Packed, it adds little to the bundle, which every launch has to read.
//
// The text is the base64 of runs. A run is a count and that many bytes, then the length of a copy of earlier bytes and
// their distance, in two bytes.

export interface Packed {
  readonly size: number;
  readonly text: string;
}

const MAX_COUNT = 0xff;
const MAX_DISTANCE = 0xffff;
/** A shorter copy saves less than its run costs. */
const MIN_COPY = 6;
/** How many earlier places are tried for each copy. */
const MAX_TRIES = 256;

export function unpack({ size, text }: Packed): Uint8Array {
  const runs = atob(text);
  const bytes = new Uint8Array(size);
  for (let from = 0, to = 0; to < size; from += 3) {
    for (let count = runs.charCodeAt(from++); count > 0; count--) bytes[to++] = runs.charCodeAt(from++);
    const length = runs.charCodeAt(from);
    const start = to - (runs.charCodeAt(from + 1) | (runs.charCodeAt(from + 2) << 8));
    bytes.copyWithin(to, start, start + length);
    to += length;
  }
  return bytes;
}

function longestCopy(bytes: Uint8Array, at: number, starts: readonly number[]) {
  let best = { length: 0, distance: 0 };
  for (const start of starts.slice(-MAX_TRIES)) {
    const distance = at - start;
    const limit = distance > MAX_DISTANCE ? 0 : Math.min(MAX_COUNT, distance, bytes.length - at);
    let length = 0;
    while (length < limit && bytes[start + length] === bytes[at + length]) length++;
    if (length >= MIN_COPY && length >= best.length) best = { length, distance };
  }
  return best;
}

export function pack(bytes: Uint8Array): Packed {
  const seen = new Map<number, number[]>();
  const placesLike = (at: number) => {
    const key = bytes.subarray(at, at + MIN_COPY).reduce((hash, byte) => (hash * 257 + byte) & 0x3fffffff, 0);
    const places = seen.get(key) ?? [];
    seen.set(key, places);
    return places;
  };
  let runs = '';
  let literals: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const { length, distance } = longestCopy(bytes, at, placesLike(at));
    if (length === 0) literals.push(bytes[at]);
    for (const end = at + Math.max(length, 1); at < end; at++) placesLike(at).push(at);
    if (length === 0 && literals.length < MAX_COUNT && at < bytes.length) continue;
    runs += String.fromCharCode(literals.length, ...literals, length, distance & 0xff, distance >> 8);
    literals = [];
  }
  return { size: bytes.length, text: btoa(runs) };
}
