import assert from 'node:assert/strict';
import { assemble, tryAssemble } from '../support/assemble';

export const hex = (bytes) => [...bytes].map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');

/** Lets a short source be written on one line: ` | ` separates its lines. */
export const lines = (source) => source.split(' | ').join('\n');

export const bytesOf = (source, options) => hex(assemble(lines(source), options));

/** Each message as `LINE:COLUMN severity: text`. */
export function messagesOf(source, options) {
  const { diagnostics } = tryAssemble(lines(source), options);
  return diagnostics.map(({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`);
}

/** One test for each row: what it shows, a source, and its bytes. */
export function assembles(options, rows) {
  for (const [title, source, bytes] of rows) it(title, () => assert.equal(bytesOf(source, options), bytes));
}

/** One test for each row: what it shows, a source, and a pattern for the only message. */
export function reports(options, rows) {
  for (const [title, source, pattern] of rows) {
    it(title, () => {
      const messages = messagesOf(source, options);
      assert.equal(messages.length, 1, messages.join('\n'));
      assert.match(messages[0], pattern);
    });
  }
}
