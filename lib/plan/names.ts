import { excerpt, refuse } from '../text/message';

/** Gives names that no item has, nor any that it gave before: the wanted one if it is free, and otherwise one with a number. */
export function nameGiver(prefix: string, items: readonly { id: string }[]): (wanted?: string) => string {
  const taken = new Set(items.map(({ id }) => id));
  const lastNumbers = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    const stem = wanted ? `${wanted} ` : prefix;
    while (!name || taken.has(name)) {
      lastNumbers.set(stem, (lastNumbers.get(stem) ?? 0) + 1);
      name = `${stem}${lastNumbers.get(stem)}`;
    }
    taken.add(name);
    return name;
  };
}

/** `prefix` with the lowest number that no item has yet. */
export const freeId = (prefix: string, items: readonly { id: string }[]): string =>
  nameGiver(prefix, items)();

export function requireDistinct(names: string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) refuse('The name "{id}" is used twice. Give each its own.', { id: excerpt(name) });
    seen.add(name);
  }
}
