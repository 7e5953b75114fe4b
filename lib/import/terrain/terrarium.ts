import { Frame } from '../../geo/frame';
import { toMercator, worldWidthM } from '../../geo/mercator';
import { boundingBox } from '../../geo/polygon';
import type { GroundRaster } from '../../geo/raster';
import { excerpt, msg, refuse, type Message, type Values } from '../../text/message';
import { latticeOver, resample } from '../raster/resample';
import { longerSideM, MAX_CELLS, settle, traceExtent, widened, type Extent } from './elevation';
import { decodeTile, TILE_PIXELS } from './terrarium-tile';

const MAX_TILES = 64;
/** The finest level of the public Terrarium set. */
const MAX_ZOOM = 15;
const AT_ONCE = 6;
const MIN_MARGIN_M = 500;

const FAULTS = {
  missing: (values) =>
    msg(
      'Elevation tiles missing from the server: {count} of {total}. Check the address, or use a GeoTIFF.',
      values,
    ),
  slow: (values) =>
    msg('Elevation tiles too slow to arrive: {count} of {total}. Try again, or use a GeoTIFF.', values),
  corrupt: (values) =>
    msg(
      'Elevation tiles corrupt or not Terrarium PNG: {count} of {total}. Try again, or check the address.',
      values,
    ),
  refused: (values) =>
    msg(
      'Elevation tiles that the server refused or failed to send: {count} of {total}. Try again later, or check the address.',
      values,
    ),
  unreachable: (values) =>
    msg(
      'Elevation tiles that could not be reached: {count} of {total}. Check the connection and the address.',
      values,
    ),
} satisfies Record<string, (values: Values) => Message>;
type Fault = keyof typeof FAULTS;

function checkTemplate(template: string): void {
  if (!/^https?:\/\//i.test(template) || !['{z}', '{x}', '{y}'].every((hole) => template.includes(hole)))
    refuse('"{address}" is not a tile address. Give one such as {example}.', {
      address: excerpt(template),
      example: 'https://example.org/terrarium/{z}/{x}/{y}.png',
    });
}

/** The tiles under an area, at the coarsest zoom that resolves a cell, or the finest that needs few enough. */
function tilesUnder(area: Extent, cellM: number) {
  const [longitude, latitude] = new Frame(area.origin).toPosition(
    (area.box[0] + area.box[2]) / 2,
    (area.box[1] + area.box[3]) / 2,
  );
  const [west, top, east, bottom] = boundingBox(
    traceExtent(area).map((position) => toMercator(position, longitude)),
  );
  const atZoomZeroM = worldWidthM(latitude) / TILE_PIXELS;
  for (let zoom = Math.max(0, Math.min(MAX_ZOOM, Math.ceil(Math.log2(atZoomZeroM / cellM)))); ; zoom--) {
    const count = 2 ** zoom;
    const [x, y] = [Math.floor(west * count), Math.max(0, Math.floor(top * count))];
    const [across, down] = [Math.ceil(east * count) - x, Math.min(count, Math.ceil(bottom * count)) - y];
    if (!(across * down > MAX_TILES))
      return { zoom, count, x, y, across, down, longitude, pixelM: atZoomZeroM / count };
  }
}

async function fetchTile(
  url: string,
  timeoutMs: number,
  signal?: AbortSignal,
): Promise<Float32Array | Fault> {
  signal?.throwIfAborted();
  const request = new AbortController();
  const stop = () => request.abort();
  const timer = setTimeout(stop, timeoutMs);
  signal?.addEventListener('abort', stop);
  let bytes: ArrayBuffer;
  try {
    const response = await fetch(url, { signal: request.signal, credentials: 'omit' });
    if ([204, 404, 410].includes(response.status)) return 'missing';
    if (!response.ok) return 'refused';
    bytes = await response.arrayBuffer();
  } catch {
    signal?.throwIfAborted();
    return request.signal.aborted ? 'slow' : 'unreachable';
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
    // Frees the connection of an answer that was not read.
    stop();
  }
  return (await decodeTile(new Uint8Array(bytes))) ?? 'corrupt';
}

/**
 * The ground under an extent and a margin around it, from Terrarium tiles. Where a tile fails, heights are NaN.
 * @throws InputError if no height arrives; the signal's reason if it is aborted.
 */
export async function fetchTerrain(
  urlTemplate: string,
  { origin, box }: Extent,
  cellM: number,
  {
    signal,
    onProgress,
    timeoutMs = 15_000,
  }: { signal?: AbortSignal; onProgress?: (fraction: number) => void; timeoutMs?: number } = {},
): Promise<{ elevation: GroundRaster; warnings: Message[] }> {
  const template = urlTemplate.trim();
  checkTemplate(template);
  const area = { origin, box: widened(box, Math.max(MIN_MARGIN_M, longerSideM(box) / 4)) };
  const { zoom, count, x, y, across, down, longitude, pixelM } = tilesUnder(area, cellM);
  const [total, columns, rows] = [across * down, across * TILE_PIXELS, down * TILE_PIXELS];
  const mosaicM = new Float32Array(columns * rows).fill(NaN);
  const faults = new Map<Fault, number>();
  let [next, done] = [0, 0];
  const work = async () => {
    while (next < total) {
      const [column, row] = [next % across, Math.floor(next++ / across)];
      const url = template
        .replaceAll('{z}', String(zoom))
        .replaceAll('{x}', String((x + column + count) % count))
        .replaceAll('{y}', String(y + row));
      // A server that has answered nothing in two rounds is not waited for again.
      const silent = done > AT_ONCE && faults.get('slow') === done;
      const tile = silent ? 'slow' : await fetchTile(url, timeoutMs, signal);
      if (typeof tile === 'string') faults.set(tile, (faults.get(tile) ?? 0) + 1);
      else
        for (let line = 0; line < TILE_PIXELS; line++)
          mosaicM.set(
            tile.subarray(line * TILE_PIXELS, (line + 1) * TILE_PIXELS),
            (row * TILE_PIXELS + line) * columns + column * TILE_PIXELS,
          );
      done++;
      onProgress?.(done / total);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  signal?.throwIfAborted();
  const warnings = [...faults]
    .sort((a, b) => b[1] - a[1])
    .map(([fault, failed]) => FAULTS[fault]({ count: failed, total }));
  const elevation = resample(
    mosaicM,
    {
      columns,
      rows,
      toPixel(position) {
        const [u, v] = toMercator(position, longitude);
        return [(u * count - x) * TILE_PIXELS, (v * count - y) * TILE_PIXELS];
      },
    },
    latticeOver({ centre: origin, outline: traceExtent(area), pixelM: [pixelM, pixelM] }, MAX_CELLS),
  );
  const [lowM] =
    settle(elevation) ??
    refuse('No elevation arrived. {cause}', {
      cause: warnings[0] ?? msg('The tiles are blank here. Use a GeoTIFF.'),
    });
  if (lowM < -5)
    warnings.push(
      msg(
        'The ground falls to {depth} m below sea level. Under water these tiles give the sea floor, so predictions on and across it are unreliable.',
        {
          depth: Math.round(-lowM),
        },
      ),
    );
  return { elevation, warnings };
}
