import assert from 'node:assert/strict';
import { assemble, tryAssemble } from '../support/assemble';
import { hex, messagesOf } from './support';

const SOURCE = "; A greeting\nstart:\tlxi\td,text\t; its address\n\tjmp\tstart\ntext:\tdb\t'Hi there'\n";
const CRLF = SOURCE.replaceAll('\n', '\r\n');
const latin1 = (text) => Buffer.from(text, 'latin1');
const withHighBit = (char) => String.fromCharCode(char.charCodeAt(0) | 0x80);

describe('a source gives the same bytes when saved', () => {
  for (const [how, file] of Object.entries({
    'with CR LF': latin1(CRLF),
    'with CR': latin1(SOURCE.replaceAll('\n', '\r')),
    'with a byte-order mark': Buffer.from(`\ufeff${SOURCE}`),
    'as UTF-16': Buffer.from(`\ufeff${CRLF}`, 'utf16le'),
    'as big-endian UTF-16': Buffer.from(`\ufeff${CRLF}`, 'utf16le').swap16(),
    'as UTF-16 with no mark': Buffer.from(CRLF, 'utf16le'),
    'with Latin-1 in a comment': latin1(SOURCE.replace('greeting', 'Gr\xfc\xdfe \xbb\xa1')),
    'with code page 437 in a comment': latin1(SOURCE.replace('greeting', '\xc9\xcd\xbb \x8d\x8a \x85\x9a')),
    'with UTF-8 in a comment': Buffer.from(SOURCE.replace('greeting', 'привет \u2028 →')),
    'with rubbish after Ctrl-Z': latin1(`${CRLF}\x1a\xff\0 db 1\r\n`),
    'with NUL padding': latin1(CRLF + '\0'.repeat(70)),
    'with form feeds': latin1(CRLF.replace('start:', '\f\r\n\fstart:')),
    "with WordStar's high bits": latin1(CRLF.replace(/\w(?=\s)/g, withHighBit).replace('\r', '\x8d')),
    'with no last newline': latin1(SOURCE.trimEnd()),
  })) {
    it(how, () => {
      assert.equal(hex(assemble(file)), hex(assemble(SOURCE)));
      assert.deepEqual(tryAssemble(file).diagnostics, []);
    });
  }
});

describe('a character outside ASCII in a string', () => {
  it('is its Latin-1 code however the file is saved, with a warning', () => {
    for (const encoding of ['latin1', 'utf8', 'utf16le']) {
      const { output, diagnostics } = tryAssemble(Buffer.from(" db 'café'", encoding));
      assert.equal(hex(output), '63 61 66 E9');
      assert.match(diagnostics[0].message, /Latin-1 code, 0E9H/);
    }
  });

  it('is an error if Latin-1 lacks it', () => {
    assert.match(messagesOf(" db '€'")[0], /error: "€" has no 8-bit code/);
  });
});
