import { checkFileSize } from '../../../plan/limits';
import { refuse } from '../../../text/message';
import { dataView } from '../layer';
import { pageBytesOf } from './sqlite';

const [HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
/** Its last bit gives the byte order of the checksums. */
const MAGIC = 0x377f0682;

/** Whether the database saves new rows to a write-ahead log first. */
export const usesLog = (database: Uint8Array): boolean => database[18] === 2;

/**
 * The database with the transactions that its write-ahead log holds, after section 4 of
 * https://sqlite.org/fileformat2.html. Frames after the last whole transaction do not count.
 */
export function withLog(database: Uint8Array, log: Uint8Array): Uint8Array {
  if (!log.length) return database;
  const view = dataView(log);
  const pageBytes = pageBytesOf(database);
  const little = !(log[3] & 1);
  let [first, second] = [0, 0];
  function add(from: number, length: number): void {
    for (let at = from; at < from + length; at += 8) {
      first = (first + view.getUint32(at, little) + second) >>> 0;
      second = (second + view.getUint32(at + 4, little) + first) >>> 0;
    }
  }
  const sumsTo = (at: number) => first === view.getUint32(at) && second === view.getUint32(at + 4);

  const fits =
    log.length >= HEADER_BYTES && (view.getUint32(0) & ~1) === MAGIC && view.getUint32(8) === pageBytes;
  if (fits) add(0, 24);
  if (!fits || !sumsTo(24))
    refuse(
      'Its .gpkg-wal file is damaged, or belongs to another GeoPackage. Close the program that has it open, and copy it again.',
    );

  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  let [end, pages] = [0, 0];
  for (let at = HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    add(at, 8);
    add(at + FRAME_HEADER_BYTES, pageBytes);
    if (view.getBigUint64(at + 8) !== view.getBigUint64(16) || !sumsTo(at + 16)) break;
    if (view.getUint32(at + 4)) [end, pages] = [at + frameBytes, view.getUint32(at + 4)];
  }
  if (!pages) return database;
  checkFileSize(pages * pageBytes);
  const whole = new Uint8Array(pages * pageBytes);
  whole.set(database.subarray(0, whole.length));
  for (let at = HEADER_BYTES; at < end; at += frameBytes) {
    const page = view.getUint32(at);
    if (page <= pages)
      whole.set(log.subarray(at + FRAME_HEADER_BYTES, at + frameBytes), (page - 1) * pageBytes);
  }
  return whole;
}
