/** Exactly `most` of the items, taken evenly, or all if there are fewer. */
export function thinned<Item>(items: ArrayLike<Item>, most: number): Item[] {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

/** Every second item, or third and so on: the shortest stride that leaves no more than `most`. */
export const everyNth = <Item>(items: readonly Item[], most: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);
