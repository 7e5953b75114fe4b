import { Ints } from '../lanes';

/**
 * A counting sort of the first `size` keys, each from 0 to `count`. It replaces each key by its item's place in
 * the order, and returns where each key's items begin.
 */
export function sortKeys(keys: Ints, size: i32, count: i32): Ints {
  const starts = new StaticArray<i32>(count + 3);
  for (let i = 0; i < size; i++) starts[keys[i] + 2]++;
  for (let key = 2, sum = 0; key < count + 3; key++) starts[key] = sum += starts[key];
  // Each start is held one place late, so that placing a key's items leaves the start of the next.
  for (let i = 0; i < size; i++) {
    const next = keys[i] + 1;
    const place = starts[next];
    keys[i] = place;
    starts[next] = place + 1;
  }
  return starts;
}
