import type { createLazPerf } from 'laz-perf';
import { fromBase64 } from '../../text/base64';
import { InputError } from '../../text/message';
import { dataView } from '../tables/layer';
import { WITHHELD } from './classes';
import { MINOR_VERSION_AT, refuseDamagedCloud, type LasHeader } from './header';

export interface CloudFile {
  name: string;
  bytes: Uint8Array;
  header: LasHeader;
}

/** Coordinates are in the file's units. A withheld point has the class `WITHHELD`. */
export type Visit = (x: number, y: number, z: number, kind: number) => void;

const BATCH = 1 << 16;

type LazPerf = Awaited<ReturnType<typeof createLazPerf>>;

async function loadLazPerf(): Promise<LazPerf> {
  // A bundler gives a CommonJS package's exports only as its default.
  const [
    {
      default: { createLazPerf },
    },
    code,
  ] = await Promise.all([import('laz-perf'), import('./laz-perf-code.json')]);
  // In Node, each instance would leave handlers of its own on the process.
  const events = typeof process === 'undefined' ? [] : ['uncaughtException', 'unhandledRejection'];
  const listenersOf = (event: string) => (process as NodeJS.EventEmitter).listeners(event);
  const before = events.flatMap(listenersOf);
  const loading = createLazPerf({ wasmBinary: fromBase64(code.default).buffer, printErr: () => undefined });
  for (const event of events)
    for (const listener of listenersOf(event))
      if (!before.includes(listener)) process.off(event, listener as () => void);
  return loading;
}

function visitRecords(view: DataView, start: number, count: number, header: LasHeader, visit: Visit): void {
  const { recordLength, pointFormat } = header;
  const [[scaleX, scaleY, scaleZ], [offsetX, offsetY, offsetZ]] = [header.scale, header.offset];
  // Up to format 5, three flags share the class's byte.
  const [classAt, classBits, withheldBit] = pointFormat < 6 ? [15, 31, 128] : [16, 255, 4];
  for (let i = 0, at = start; i < count; i++, at += recordLength)
    visit(
      view.getInt32(at, true) * scaleX + offsetX,
      view.getInt32(at + 4, true) * scaleY + offsetY,
      view.getInt32(at + 8, true) * scaleZ + offsetZ,
      view.getUint8(at + 15) & withheldBit ? WITHHELD : view.getUint8(at + classAt) & classBits,
    );
}

/** Reads the points of files in batches, and keeps none. The decoder is loaded for the first that is compressed. */
export class PointReader {
  private lazPerf?: LazPerf;

  /** `onBatch` hears how many more points were read. */
  async read({ bytes, header }: CloudFile, visit: Visit, onBatch: (count: number) => void): Promise<void> {
    const { points, pointsStart, recordLength } = header;
    if (header.compressed) return this.unpack(bytes, header, visit, onBatch);
    for (let first = 0; first < points; first += BATCH) {
      const count = Math.min(BATCH, points - first);
      visitRecords(dataView(bytes), pointsStart + first * recordLength, count, header, visit);
      onBatch(count);
    }
  }

  private async unpack(bytes: Uint8Array, header: LasHeader, visit: Visit, onBatch: (count: number) => void) {
    const wasm = (this.lazPerf ??= await loadLazPerf());
    const { points, recordLength } = header;
    const most = Math.min(BATCH, Math.ceil(4e6 / recordLength));
    try {
      const [file, batch] = [wasm._malloc(bytes.length), wasm._malloc(most * recordLength)];
      wasm.HEAPU8.set(bytes, file);
      // laz-perf knows no version after 1.4, which has all that it needs of a header in the same places.
      wasm.HEAPU8[file + MINOR_VERSION_AT] = Math.min(4, bytes[MINOR_VERSION_AT]);
      const decoder = new wasm.LASZip();
      decoder.open(file, bytes.length);
      if (decoder.getPointLength() !== recordLength) refuseDamagedCloud();
      for (let first = 0; first < points; first += most) {
        const count = Math.min(most, points - first);
        for (let i = 0; i < count; i++) decoder.getPoint(batch + i * recordLength);
        // The memory may have grown, which empties older views of it.
        visitRecords(dataView(wasm.HEAPU8), batch, count, header, visit);
        onBatch(count);
      }
      decoder.delete();
      for (const address of [file, batch]) wasm._free(address);
    } catch (error) {
      // An instance that has failed cannot be trusted again.
      this.lazPerf = undefined;
      if (error instanceof InputError) throw error;
      refuseDamagedCloud();
    }
  }
}
