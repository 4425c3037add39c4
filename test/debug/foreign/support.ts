import { sourceLines } from '../../../src/asm/source/decode';
import { describeImage, joinDescriptions } from '../../../src/debug/foreign/image';
import { describeListings, readListing } from '../../../src/debug/foreign/listing';
import { baseName } from '../../../src/asm/source/files';

export const imageOf = (hex) => ({ name: 'ONE', origin: 0x100, bytes: Buffer.from(hex.replaceAll(' ', ''), 'hex') });
export const textFile = (path, text) => ({ path, lines: sourceLines(text) });

/** Offers `sources`, by path, in their order. */
export function finderOf(sources = {}) {
  const files = Object.entries(sources).map(([path, text]) => textFile(path, text));
  return {
    named: (name) => files.filter(({ path }) => baseName(path) === baseName(name)),
    namesakes: () => files.filter(({ path }) => path === 'one.asm'),
    nearby: () => files,
  };
}

/** `listings` is the text of one.lst, or several by name. Those whose names start with `?` are guesses. */
export function describeWith(listings, image, sources = {}) {
  const named = typeof listings === 'string' ? { 'one.lst': listings } : listings;
  const warnings = [];
  const read = Object.entries(named).map(([path, text]) =>
    readListing(textFile(path, text), finderOf(sources), path.startsWith('?')),
  );
  const parts = describeListings(read, image, (text) => warnings.push(text));
  return { ...describeImage(image, joinDescriptions(parts.filter(Boolean))), warnings };
}

/** `ADDRESS FILE:LINE` for each statement, then `<LINE` for each call that it came from. */
export function linesOf({ statements }) {
  return statements.map(({ address, file, line, expansion }) => {
    let calls = '';
    for (let at = expansion; at; at = at.parent) calls += ` <${at.line}`;
    return `${address.toString(16)} ${file}:${line}${calls}`;
  });
}
