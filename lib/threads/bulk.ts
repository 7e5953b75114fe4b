/**
 * A large, immutable piece of data, such as a few thousand trees. Its id stands for its content, so
 * workers and the browser's store receive each piece once, however often the plan around it changes.
 */
export interface Bulk {
  readonly bulkId: string;
}

export const randomId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');

/** A part that holds no bulk is not copied. */
function mapBulk(value: unknown, replace: (bulk: Bulk) => Bulk): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if ('bulkId' in value) return replace(value as Bulk);
  let copy: object | undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const item = (value as Record<string, unknown>)[key];
    const mapped = typeof item === 'object' ? mapBulk(item, replace) : item;
    if (Object.is(mapped, item)) continue;
    copy ??= Array.isArray(value) ? [...value] : { ...value };
    Reflect.set(copy, key, mapped);
  }
  return copy ?? value;
}

/** Splits a value into a light skeleton, which holds only ids, and its bulk. */
export function detach(value: unknown): { skeleton: unknown; bulk: Map<string, Bulk> } {
  const bulk = new Map<string, Bulk>();
  const skeleton = mapBulk(value, (piece) => {
    bulk.set(piece.bulkId, piece);
    return { bulkId: piece.bulkId };
  });
  return { skeleton, bulk };
}

export const attach = (skeleton: unknown, find: (id: string) => Bulk | undefined): unknown =>
  mapBulk(skeleton, ({ bulkId }) => {
    const piece = find(bulkId);
    if (!piece) throw new Error(`Data ${bulkId} is missing.`);
    return piece;
  });

/** A short text that changes exactly when the value does. */
export const fingerprint = (value: unknown): string =>
  JSON.stringify(value, (_, part: Partial<Bulk> | null) => (part?.bulkId ? { bulkId: part.bulkId } : part));

const isList = (value: object): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Whether two values would be saved alike: the ids of bulk, the order of keys and undefined keys do not count. */
export function sameContent(one: unknown, other: unknown): boolean {
  if (one === other || Object.is(one, other)) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  if (isList(one) || isList(other)) {
    if (!isList(one) || !isList(other) || one.length !== other.length) return false;
    for (let i = 0; i < one.length; i++) if (!sameContent(one[i], other[i])) return false;
    return true;
  }
  return Object.keys({ ...one, ...other }).every(
    (key) => key === 'bulkId' || sameContent(Reflect.get(one, key), Reflect.get(other, key)),
  );
}

export interface Parcel<T> {
  skeleton: unknown;
  fresh: Bulk[];
  /** The keys whose values are those of the last parcel. */
  kept: string[];
  /** Never set: it carries the type. */
  content?: T;
}

/** The bulk in each value of a record. That under a `kept` key is known already. */
function listBulk(record: object, kept: string[], known: Map<string, Bulk[]>): Map<string, Bulk[]> {
  return new Map(
    Object.entries(record).map(([key, part]) => [
      key,
      kept.includes(key) ? known.get(key)! : [...detach(part).bulk.values()],
    ]),
  );
}

const byId = (lists: Iterable<Bulk[]>) => new Map([...lists].flat().map((piece) => [piece.bulkId, piece]));

/** Packs successive records for one `DeltaDecoder`, leaving out the bulk and the values that the last one held. */
export class DeltaEncoder<T extends object> {
  private last: object = {};
  private bulk = new Map<string, Bulk[]>();

  pack(record: T): Parcel<T> {
    const entries = Object.entries(record);
    const kept = entries.flatMap(([key, part]) =>
      key in this.last && part === Reflect.get(this.last, key) ? key : [],
    );
    const held = byId(this.bulk.values());
    const { skeleton, bulk } = detach(
      Object.fromEntries(entries.map(([key, part]) => [key, kept.includes(key) ? undefined : part])),
    );
    [this.last, this.bulk] = [record, listBulk(record, kept, this.bulk)];
    return { skeleton, kept, fresh: [...bulk.values()].filter(({ bulkId }) => !held.has(bulkId)) };
  }
}

/** A value that has not changed is the very one that it gave before. So is a whole record. */
export class DeltaDecoder<T extends object> {
  private last: object = {};
  private bulk = new Map<string, Bulk[]>();

  unpack({ skeleton, fresh, kept }: Parcel<T>): T {
    const held = byId([...this.bulk.values(), fresh]);
    const record = { ...(attach(skeleton, (id) => held.get(id)) as object) };
    if ([record, this.last].some((each) => Object.keys(each).length !== kept.length)) {
      for (const key of kept) Reflect.set(record, key, Reflect.get(this.last, key));
      [this.last, this.bulk] = [record, listBulk(record, kept, this.bulk)];
    }
    return this.last as T;
  }
}
