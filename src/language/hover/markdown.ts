// Whatever comes from a source goes into Markdown through `plain` or `code`, and so stays text.

/** With every sign that could mean something escaped, which also keeps an address from becoming a link. */
export function plain(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim().replace(/[!-/:-@[-`{-~]/g, '\\$&'))
    .join('  \n');
}

/** A block of assembly, in a fence that nothing in it can close. */
export function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}cpm-asm\n${text}\n${fence}`;
}

export function table(head: readonly string[], rows: readonly (readonly string[])[], align = ':--'): string {
  return [head, head.map(() => align), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Leaves out those that are empty. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** The first lines of some assembly, and a comment that counts the rest. */
export function excerpt(lines: readonly string[], limit: number): string {
  const rest = lines.length - limit;
  const shown = rest > 1 ? [...lines.slice(0, limit), `; and ${rest} more lines`] : lines;
  return code(shown.map((line) => line.slice(0, 200).trimEnd()).join('\n'));
}
