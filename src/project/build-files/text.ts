// What the languages of build files have in common.

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** The index of the bracket that closes the one at `start`, or the text's length if none does. */
export function closingBracket(text: string, start: number): number {
  const open = text[start];
  const close = open === '(' ? ')' : '}';
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === open) depth++;
    else if (text[at] === close && --depth === 0) return at;
  }
  return text.length;
}

/** Joins each line that ends in `mark` to the next. */
export function continued(lines: readonly string[], mark: string, joint: string): string[] {
  const joined: string[] = [];
  let head = '';
  for (const line of lines) {
    const text = line.trimEnd();
    if (text.endsWith(mark) && !text.endsWith(mark + mark)) head += text.slice(0, -1) + joint;
    else [joined[joined.length], head] = [head + line, ''];
  }
  return head === '' ? joined : [...joined, head];
}
