/** Control characters. Guest text travels in strings of one character for each byte. */
export enum Ascii {
  Nul = 0x00,
  CtrlC = 0x03,
  Bell = 0x07,
  Backspace = 0x08,
  Tab = 0x09,
  Lf = 0x0a,
  Cr = 0x0d,
  CtrlP = 0x10,
  CtrlQ = 0x11,
  CtrlS = 0x13,
  EndOfFile = 0x1a,
  Space = 0x20,
  Rubout = 0x7f,
}

export const TAB_WIDTH = 8;

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function textOf(bytes: Iterable<number>): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

/** Changes a to z alone, as CP/M does. */
export function upperCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** 0 for a text that starts with A. */
export function driveNumber(letter: string): number {
  return letter.charCodeAt(0) - 'A'.charCodeAt(0);
}

/** A for drive 0. */
export function driveLetter(drive: number): string {
  return String.fromCharCode('A'.charCodeAt(0) + drive);
}
