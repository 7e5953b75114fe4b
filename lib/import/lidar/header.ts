// Offsets are those of the ASPRS LAS specification 1.4, revision 15, which earlier versions share as far as they go.
// LAS 1.5 only adds fields at the end.
import { LIMITS } from '../../plan/limits';
import { refuse, refuseEmptyFile } from '../../text/message';
import { dataView } from '../tables/layer';

export type Triple = [x: number, y: number, z: number];

export interface LasHeader {
  version: string;
  pointFormat: number;
  compressed: boolean;
  recordLength: number;
  points: number;
  pointsStart: number;
  scale: Triple;
  offset: Triple;
  /** As the header states them, which may be stale. */
  min: Triple;
  max: Triple;
  /** The records on the coordinate system, by their id. */
  projection: Map<number, Uint8Array>;
  /** The WKT record overrules the GeoTIFF keys. */
  prefersWkt: boolean;
}

export const MINOR_VERSION_AT = 25;
const SHORTEST_HEADER = 227;
const HEADER_1_4 = 375;
/** By point format. A record may be longer, with extra bytes. */
const RECORD_LENGTHS = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const WAVEFORM_FORMATS = [4, 5, 9, 10];
const LASZIP_RECORD = 22204;
/** LASzip's chunked compressors, and the oldest version of its items that laz-perf reads. */
const [CHUNKED, LAYERED, OLDEST_ITEM] = [2, 3, 2];

export const refuseDamagedCloud = (): never =>
  refuse('This point cloud is cut short or damaged. Download or export it again.');

export function checkPointCount(count: number): void {
  if (count > LIMITS.points)
    refuse('That makes {count} points, over the limit of {limit}. Choose fewer tiles, or thin them.', {
      count,
      limit: LIMITS.points,
    });
}

/** The variable-length records, or with `extended` those after the points. */
function* readRecords(bytes: Uint8Array, start: number, count: number, extended: boolean) {
  const view = dataView(bytes);
  for (let i = 0, at = start; i < count; i++) {
    const body = at + (extended ? 60 : 54);
    if (body > bytes.length) refuseDamagedCloud();
    const end = body + (extended ? Number(view.getBigUint64(at + 20, true)) : view.getUint16(at + 20, true));
    if (end > bytes.length) refuseDamagedCloud();
    const user = String.fromCharCode(...bytes.subarray(at + 2, at + 18)).replace(/\0[^]*/, '');
    yield { user, id: view.getUint16(at + 18, true), data: bytes.subarray(body, end) };
    at = end;
  }
}

/** laz-perf's own complaints cannot be read, so all that can be told beforehand is. */
function checkCompression(bytes: Uint8Array, header: LasHeader, laszip: Uint8Array | undefined): void {
  const { pointFormat, pointsStart } = header;
  if (WAVEFORM_FORMATS.includes(pointFormat))
    refuse(
      'Its points have format {format}, with waveforms, which cannot be read from LAZ. Unpack it to LAS.',
      {
        format: pointFormat,
      },
    );
  if (!laszip || laszip.length < 40 || pointsStart + 8 > bytes.length) return refuseDamagedCloud();
  const record = dataView(laszip);
  if (![CHUNKED, LAYERED].includes(record.getUint16(0, true)) || record.getUint16(38, true) < OLDEST_ITEM)
    refuse('It was packed by a LASzip older than version 2. Unpack it to LAS, or pack it again.');
  // The table of chunks follows the points, so a file that was cut has lost it.
  const tableStart = Number(dataView(bytes).getBigInt64(pointsStart, true));
  if (tableStart === -1)
    refuse('It was packed as a stream, with no table of its chunks. Unpack it to LAS, or pack it again.');
  if (tableStart <= pointsStart || tableStart + 8 > bytes.length) refuseDamagedCloud();
}

/**
 * The header of a LAS, LAZ or COPC file, checked against the file's size.
 * @throws InputError
 */
export function readHeader(bytes: Uint8Array): LasHeader {
  if (!bytes.length) refuseEmptyFile();
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== 'LASF')
    refuse('This is not a LAS or LAZ file. Export the point cloud in one of those formats.');
  if (bytes.length < SHORTEST_HEADER) refuseDamagedCloud();
  const view = dataView(bytes);
  const triple = (start: number, stride: number) =>
    [0, 1, 2].map((axis) => view.getFloat64(start + axis * stride, true)) as Triple;
  const [major, minor, headerSize] = [bytes[24], bytes[MINOR_VERSION_AT], view.getUint16(94, true)];
  const [version, pointFormat] = [`${major}.${minor}`, bytes[104] & 63];
  if (major !== 1 || minor > 5 || pointFormat >= RECORD_LENGTHS.length)
    refuse(
      'It is LAS {version} with points of format {format}. Export it as LAS 1.5 or earlier, in format 0 to 10.',
      {
        version,
        format: pointFormat,
      },
    );
  const long = minor >= 4;
  if (headerSize < (long ? HEADER_1_4 : SHORTEST_HEADER) || headerSize > bytes.length) refuseDamagedCloud();
  const header: LasHeader = {
    version,
    pointFormat,
    compressed: bytes[104] > 63,
    recordLength: view.getUint16(105, true),
    points: (long && Number(view.getBigUint64(247, true))) || view.getUint32(107, true),
    pointsStart: view.getUint32(96, true),
    scale: triple(131, 8),
    offset: triple(155, 8),
    max: triple(179, 16),
    min: triple(187, 16),
    projection: new Map(),
    prefersWkt: long && Boolean(view.getUint16(6, true) & 16),
  };
  const { points, pointsStart, recordLength, scale, offset } = header;
  if (!points)
    refuse('This point cloud holds no points, or its header does not count them. Export it again.');
  checkPointCount(points);
  const scaled =
    scale.every((step) => step > 1e-15 && step < 1e6) && offset.every((start) => Math.abs(start) < 1e12);
  if (!scaled || recordLength < RECORD_LENGTHS[pointFormat] || pointsStart < headerSize) refuseDamagedCloud();

  const records = [
    ...readRecords(bytes.subarray(0, pointsStart), headerSize, view.getUint32(100, true), false),
    ...(long
      ? readRecords(bytes, Number(view.getBigUint64(235, true)), view.getUint32(243, true), true)
      : []),
  ];
  for (const { user, id, data } of records) if (user === 'LASF_Projection') header.projection.set(id, data);
  if (header.compressed)
    checkCompression(bytes, header, records.find(({ id }) => id === LASZIP_RECORD)?.data);
  else if (pointsStart + points * recordLength > bytes.length) refuseDamagedCloud();
  return header;
}
