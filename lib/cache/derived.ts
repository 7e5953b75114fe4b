/** One value for each immutable source, held for as long as that is. It is worked out again when its key changes. */
export class Derived<Source extends object, Value> {
  private readonly held = new WeakMap<Source, { key: unknown; value: Value }>();

  /** `compute` is given the value that it replaces. */
  get(source: Source, key: unknown, compute: (replaced?: Value) => Value): Value {
    const known = this.held.get(source);
    if (known && known.key === key) return known.value;
    const value = compute(known?.value);
    this.held.set(source, { key, value });
    return value;
  }
}
