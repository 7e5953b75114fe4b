/**
 * A large, immutable piece of data, such as a few thousand trees. Its id stands for its content, so
 * workers and the browser's store receive each piece once, however often the plan around it changes.
 */
export interface Bulk {
  readonly bulkId: string;
}

export const randomId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');

function mapBulk(value: unknown, replace: (bulk: Bulk) => Bulk): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if ('bulkId' in value) return replace(value as Bulk);
  if (Array.isArray(value)) return value.map((item) => mapBulk(item, replace));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapBulk(item, replace)]));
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
  /** Never set: it carries the type. */
  content?: T;
}

/** Packs successive values for one `Receiver`, leaving out the bulk that the last one held. */
export class DeltaEncoder<T> {
  private held = new Set<string>();

  pack(value: T): Parcel<T> {
    const { skeleton, bulk } = detach(value);
    const fresh = [...bulk.values()].filter((piece) => !this.held.has(piece.bulkId));
    this.held = new Set(bulk.keys());
    return { skeleton, fresh };
  }
}

export class DeltaDecoder<T> {
  private held = new Map<string, Bulk>();

  unpack({ skeleton, fresh }: Parcel<T>): T {
    for (const piece of fresh) this.held.set(piece.bulkId, piece);
    const value = attach(skeleton, (id) => this.held.get(id)) as T;
    this.held = detach(value).bulk;
    return value;
  }
}
