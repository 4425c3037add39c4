const MAX_MESSAGE_MB = 16;
const MAX_MESSAGE_BYTES = MAX_MESSAGE_MB << 20;
const END_OF_HEADER = '\r\n\r\n';
/** Not anchored, so that reading picks up again after a body that had no length, or the wrong one. */
const CONTENT_LENGTH = /content-length:[ \t]*(\d+)[ \t]*(?:\r\n|$)/i;
/** What comes further than this before the end of a header is no part of it. */
const MAX_HEADER_BYTES = 4096;

/**
 * Splits a stream into the protocol's messages. The library's own reader falls silent for good after one header that
 * it does not expect.
 */
export class MessageReader {
  private pending: Buffer = Buffer.alloc(0);
  /** Of the body that is awaited. */
  private length?: number;

  constructor(
    private readonly received: (message: unknown) => void,
    private readonly refused: (reason: string) => void,
  ) {}

  push(chunk: Buffer): void {
    this.pending = Buffer.concat([this.pending, chunk]);
    while (this.length === undefined ? this.readHeader() : this.readBody(this.length));
  }

  private readHeader(): boolean {
    const end = this.pending.indexOf(END_OF_HEADER);
    if (end < 0) {
      this.pending = this.pending.subarray(-MAX_HEADER_BYTES);
      return false;
    }
    const [, digits] = CONTENT_LENGTH.exec(this.pending.toString('latin1', 0, end)) ?? [];
    this.pending = this.pending.subarray(end + END_OF_HEADER.length);
    if (!digits) this.refused('Its header has no Content-Length.');
    else if (Number(digits) > MAX_MESSAGE_BYTES) this.refused(`It is longer than ${MAX_MESSAGE_MB} MB.`);
    else this.length = Number(digits);
    return true;
  }

  private readBody(length: number): boolean {
    if (this.pending.length < length) return false;
    const text = this.pending.toString('utf8', 0, length);
    [this.pending, this.length] = [this.pending.subarray(length), undefined];
    let message: unknown;
    try {
      message = JSON.parse(text);
    } catch (error) {
      this.refused(`It is not JSON: ${(error as SyntaxError).message}.`);
      return true;
    }
    this.received(message);
    return true;
  }
}
