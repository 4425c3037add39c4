const ESC = 0x1b;
/** After ESC, these start the strings that set a title, fill the clipboard or make a link. */
const STRING_STARTS = new Set(Array.from(']PX^_k', (character) => character.charCodeAt(0)));
const isEightBitControl = (byte: number) => byte >= 0x80 && byte < 0xa0;
const CANCEL = 0x18;
const CHUNK = 0x2000;

/** Console bytes as they are, one character each. */
export class RawOutput {
  /** A terminal is not sent what would start a string. */
  isForTerminal = false;
  private bytes: number[] = [];
  private isAfterEscape = false;

  write(byte: number): void {
    if (this.isForTerminal) {
      if (isEightBitControl(byte)) return;
      if (this.isAfterEscape && STRING_STARTS.has(byte)) this.bytes.push(CANCEL);
      // A terminal stays in its escape state through other controls.
      this.isAfterEscape = byte === ESC || (this.isAfterEscape && (byte < 0x20 || byte >= 0x7f));
    }
    this.bytes.push(byte);
  }

  take(): string {
    let text = '';
    for (let at = 0; at < this.bytes.length; at += CHUNK) {
      text += String.fromCharCode(...this.bytes.slice(at, at + CHUNK));
    }
    this.bytes = [];
    return text;
  }
}
