/** Those that pass a test, or all if none does. */
export function preferring<Item>(items: readonly Item[], test: (item: Item) => boolean): readonly Item[] {
  return items.some(test) ? items.filter(test) : items;
}

/** Those for which a measure is least. */
export function least<Item>(items: readonly Item[], measure: (item: Item) => number): Item[] {
  const lowest = items.reduce((low, item) => Math.min(low, measure(item)), Infinity);
  return items.filter((item) => measure(item) === lowest);
}
