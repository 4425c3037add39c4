/** Items side by side, `count` to a row. */
export function inRows(items: readonly string[], count: number, separator = ''): string[] {
  return Array.from({ length: Math.ceil(items.length / count) }, (_, row) =>
    items.slice(row * count, (row + 1) * count).join(separator),
  );
}

/** A number at the right of its column. */
export const right = (value: number | string, width: number): string => String(value).padStart(width);

export const RECORDS_PER_K = 8;
