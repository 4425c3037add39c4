// Make's patterns, in which one `%` stands for any text.

/** What `%` stands for, if the name fits. With no `%`, the name must be the same, and the stem is empty. */
export function stemIn(pattern: string, name: string): string | undefined {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === name ? '' : undefined;
  const [head, tail] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = name.length >= head.length + tail.length && name.startsWith(head) && name.endsWith(tail);
  return fits ? name.slice(head.length, name.length - tail.length) : undefined;
}

export function withStem(pattern: string, stem: string): string {
  return pattern.replace('%', () => stem);
}

/** Up to and with the last `/`. */
export function folderPart(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1);
}

export function suffixOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > name.lastIndexOf('/') ? name.slice(dot) : '';
}
