/** Results by key. It keeps at least those used last, up to a total size of `capacity`, and at most twice as much. */
export class Recent<Value> {
  private newer = new Map<string, Value>();
  private older = new Map<string, Value>();
  private size = 0;

  constructor(private readonly capacity: number) {}

  get(key: string, compute: () => Value, size = 1): Value {
    if (this.newer.has(key)) return this.newer.get(key)!;
    const value = this.older.has(key) ? this.older.get(key)! : compute();
    if (this.size >= this.capacity) [this.older, this.newer, this.size] = [this.newer, new Map(), 0];
    this.newer.set(key, value);
    this.size += size;
    return value;
  }
}
