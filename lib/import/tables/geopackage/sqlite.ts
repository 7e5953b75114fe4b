import { damaged, dataView, span } from '../layer';
import { parseColumns } from './columns';

export type SqlValue = string | number | Uint8Array | undefined;

export interface SqlTable {
  columns: string[];
  count(): number;
  rows(): Generator<SqlValue[]>;
}

const [INTERIOR, LEAF] = [5, 13];
const INTEGER_BYTES = [0, 1, 2, 3, 4, 6, 8];

function varints(bytes: Uint8Array, start: number) {
  const cursor = {
    at: start,
    next(): number {
      for (let [value, i] = [0, 0]; ; i++) {
        const byte = bytes[cursor.at++] ?? damaged();
        value = i === 8 ? value * 256 + byte : value * 128 + (byte & 127);
        if (byte < 128 || i === 8) return value;
      }
    },
  };
  return cursor;
}

function decodeRecord(record: Uint8Array, decoder: TextDecoder): SqlValue[] {
  const types = varints(record, 0);
  const headerEnd = types.next();
  const values: SqlValue[] = [];
  for (let at = headerEnd; types.at < headerEnd;) {
    const type = types.next();
    const body = span(
      record,
      at,
      type >= 12 ? Math.floor((type - 12) / 2) : type === 7 ? 8 : (INTEGER_BYTES[type] ?? 0),
    );
    at += body.length;
    if (type >= 12) values.push(type % 2 ? decoder.decode(body) : body);
    else if (type >= 8) values.push(type - 8);
    else if (type === 7) values.push(dataView(body).getFloat64(0));
    else values.push(type ? body.reduce((sum, byte) => sum * 256 + byte, body[0] > 127 ? -1 : 0) : undefined);
  }
  return values;
}

export function pageBytesOf(bytes: Uint8Array): number {
  const stated = dataView(bytes).getUint16(16);
  return stated === 1 ? 65_536 : stated;
}

/** The ordinary tables of a database, by name, after https://sqlite.org/fileformat2.html. */
export function openSqlite(bytes: Uint8Array): (name: string) => SqlTable | undefined {
  const view = dataView(bytes);
  const pageBytes = pageBytesOf(bytes);
  const usable = pageBytes - bytes[20];
  if (pageBytes < 512 || bytes.length % pageBytes || view.getUint32(28) * pageBytes > bytes.length) damaged();
  const decoder = new TextDecoder(['utf-8', 'utf-8', 'utf-16le', 'utf-16be'][view.getUint32(56)]);

  const headOf = (page: number) => (page === 1 ? 100 : (page - 1) * pageBytes);
  const cellCount = (page: number) => view.getUint16(headOf(page) + 3);
  const cellAt = (page: number, headBytes: number, i: number) =>
    (page - 1) * pageBytes + view.getUint16(headOf(page) + headBytes + 2 * i);

  /** The pages that hold a table's rows, in order. */
  function* leavesOf(page: number, seen = new Set<number>()): Generator<number> {
    if (seen.has(page)) damaged();
    seen.add(page);
    if (bytes[headOf(page)] === LEAF) return yield page;
    if (bytes[headOf(page)] !== INTERIOR) damaged();
    for (let i = 0; i < cellCount(page); i++) yield* leavesOf(view.getUint32(cellAt(page, 12, i)), seen);
    yield* leavesOf(view.getUint32(headOf(page) + 8), seen);
  }

  /** The offset of each row's cell, in order. */
  function* cellsOf(root: number): Generator<number> {
    for (const page of leavesOf(root)) for (let i = 0; i < cellCount(page); i++) yield cellAt(page, 8, i);
  }

  /** A long record goes on in a chain of overflow pages. */
  function payloadAt(at: number, size: number): Uint8Array {
    if (size <= usable - 35) return span(bytes, at, size);
    if (size > bytes.length) damaged();
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const fitted = least + ((size - least) % (usable - 4));
    const local = fitted <= usable - 35 ? fitted : least;
    const payload = new Uint8Array(size);
    payload.set(span(bytes, at, local));
    for (let [filled, link] = [local, at + local]; filled < size; filled += usable - 4) {
      link = (view.getUint32(link) - 1) * pageBytes;
      if (link < 0) damaged();
      payload.set(span(bytes, link + 4, Math.min(usable - 4, size - filled)), filled);
    }
    return payload;
  }

  function recordAt(cell: number) {
    const cursor = varints(bytes, cell);
    const [size, rowId] = [cursor.next(), cursor.next()];
    return { rowId, values: decodeRecord(payloadAt(cursor.at, size), decoder) };
  }

  const schema = [...cellsOf(1)].map((cell) => recordAt(cell).values);
  return (name) => {
    const [, , , root, sql] =
      schema.find(
        ([type, other]) => type === 'table' && String(other).toLowerCase() === name.toLowerCase(),
      ) ?? [];
    if (!root || /WITHOUT\s+ROWID\s*$/i.test(String(sql))) return undefined;
    const columns = parseColumns(String(sql));
    return {
      columns: columns.map((column) => column.name),
      count: () => [...leavesOf(Number(root))].reduce((sum, page) => sum + cellCount(page), 0),
      *rows() {
        for (const cell of cellsOf(Number(root))) {
          const { rowId, values } = recordAt(cell);
          yield columns.map(({ isRowId, fallback }, i) =>
            isRowId ? rowId : i < values.length ? values[i] : fallback,
          );
        }
      },
    };
  };
}
