// Whatever comes from a source goes into Markdown through `plain` or `code`, and so stays text.

const TAB_WIDTH = 8;
const LONGEST_LINE = 200;

/** With every sign that could mean something escaped, which also keeps an address from becoming a link. */
export function plain(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim().replace(/[!-/:-@[-`{-~]/g, '\\$&'))
    .join('  \n');
}

/** A hover has its own idea of a tab's width. */
function withoutTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(TAB_WIDTH - (done.length % TAB_WIDTH)) + part);
}

/** A block of assembly, in a fence that nothing in it can close. */
export function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}cpm-asm\n${text.split('\n').map(withoutTabs).join('\n')}\n${fence}`;
}

/** Leaves out those that are empty. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** The first lines of some assembly, and a comment that counts the rest. */
export function excerpt(lines: readonly string[], limit: number): string {
  const rest = lines.length - limit;
  const shown = rest > 1 ? [...lines.slice(0, limit), `; and ${rest} more lines`] : lines;
  return code(shown.map((line) => line.slice(0, LONGEST_LINE).trimEnd()).join('\n'));
}
