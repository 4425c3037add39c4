// Many tools use .asm, .mac, .inc and .lib. A file that is theirs gets one note in place of its errors.

/** What is common in another processor's assembly, and is never right in ours. */
const SIGNS: Readonly<Record<string, RegExp>> = {
  x86: /^(\S+\s+)?[a-z]{2,6}\s+([^'"]*[,[+]\s*)?%?([er]?[a-d]x|[a-d]l|[er]?[sd]i|[er][sb]p|[acd]h)\s*([,\]+]|$)|^int\s+\d|\b(byte|d?word) ptr\b|^(section\s+\.|\.model\s|assume\s+cs)/i,
  '68000': /\b(move|movea|lea|add|sub|cmp|clr|tst|dc|ds|moveq|movem)(\.[bwl]\s|\s.*\b[ad][0-7]\b)/i,
  '6502 or 6800 family':
    /\b(ld[abxy]|ldaa|cmp|cp[xy]|adc|sbc|and|ora|eor)\s+#|\b(jsr|rts|st[xy]|ld[xy]|in[xy]\s*$|de[xy]|bne|beq|bpl|ta[xy]|t[xy]a|pha|pla)\b|,\s*[xy]\s*$/i,
  '8051': /\b(dptr|[las]jmp|[la]call|cjne|movx|movc)\b|@r[01]\b/i,
  PIC: /\b(movlw|movwf|movf|b[cs]f|btfs[cs]|decfsz|banksel|retlw)\b/i,
  'MIPS or RISC-V': /\$(zero|ra|sp|[vatsf]\d)\b|\b(addiu?|jalr?|lui|ecall|syscall\s*$)/i,
  'ARM, AVR or PDP-11': /\s[rxw]([12]?\d|3[01])\s*,|[([{]r\d|#.*,\s*r\d/i,
};

/** A line that is enough to tell another language by, in a file with no instructions. */
const LANGUAGES: Readonly<Record<string, RegExp>> = {
  PHP: /<\?(php\b|=|\s*$)/i,
  Pascal:
    /^\s*(\{\$|\(\*|(procedure|function|constructor)\s+[\w.]+\s*[(;:]|(unit|program|uses)\s+[\w., ]+;|(const|type|var|resourcestring)(\s*$|\s+\w+\s*[:=].*;))/i,
  C: /^\s*(#\s*include\s*<[\w/]+\.h>|#pragma\s+once|typedef\s|(static|extern)\s+(const|void|int|char)\b)/,
  'a web page': /^\s*<(%|!--|!doctype|html|head|div|script|table)/i,
};
const SAMPLED_LINES = 200;

/** How many lines with errors must show one processor's signs, and what share of all the lines with errors. */
const SIGNED = { lines: 3, share: 0.25 };
/** With no such signs: how many lines must make no sense, and how many times more than are good instructions. */
const UNSIGNED = { lines: 12, times: 8 };
/** A program of ours with a few stray lines has more good instructions than this for each of them. */
const GOOD_PER_SIGN = 2;

/** The assembler's verdict on a file, up to the last line that it reported on. */
export interface Evidence {
  /** All of the file. */
  readonly lines: readonly string[];
  /** The text of each line with an error. */
  readonly rejected: readonly string[];
  /** How many of those have more wrong with them than a name that is not defined. */
  readonly senseless: number;
  /** How many lines are instructions with no error. This takes time, and is seldom needed. */
  countGood(): number;
}

/** Says what a file is, if not Z80 or 8080 assembly. */
export function describeForeign({ lines, rejected, senseless, countGood }: Evidence): string | undefined {
  const sample = lines
    .slice(0, SAMPLED_LINES)
    .map((text) => text.slice(0, 200))
    .filter((text) => !/^\s*;/.test(text));
  const [language] = Object.entries(LANGUAGES).find(([, sign]) => sample.some((text) => sign.test(text))) ?? [];
  if (language && countGood() === 0) return `looks like ${language}`;
  const texts = rejected.map((text) => text.slice(0, 200).replace(/;.*/, '').trim());
  const [{ processor, count }] = Object.entries(SIGNS)
    .map(([processor, sign]) => ({ processor, count: texts.filter((text) => sign.test(text)).length }))
    .sort((a, b) => b.count - a.count);
  if (count >= SIGNED.lines && count >= texts.length * SIGNED.share && countGood() <= count * GOOD_PER_SIGN)
    return `looks like ${processor} assembly`;
  const isHopeless = senseless >= UNSIGNED.lines && senseless >= countGood() * UNSIGNED.times;
  return isHopeless ? 'does not look like Z80 or 8080 assembly' : undefined;
}
