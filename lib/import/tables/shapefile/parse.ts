import type { Point } from '../../../geo/frame';
import { insideTest, signedArea } from '../../../geo/polygon';
import { msg, refuse } from '../../../text/message';
import type { Layer, Row } from '../../table';
import { decodeText } from '../../text';
import { addFeature, emptyShape, type Shape } from '../features';
import { checkRowCount, damaged, dataView, lazyLayer, span, type Progress } from '../layer';
import type { Source } from '../zip';
import { readDbf } from './dbf';

/** By the last digit of the type in ESRI's technical description; the tens add Z or M. */
const KINDS: Record<number, Layer['geometry']> = { 1: 'point', 3: 'line', 5: 'polygon', 8: 'point' };
const MULTIPATCH = 31;
const HEADER_BYTES = 100;

/** Outer rings run clockwise. A hole belongs to the smallest around it; with none, it is an outer ring too. */
function groupRings(rings: Point[][]): Point[][][] {
  const turned = rings.map((ring) => ({ ring, turn: -signedArea(ring), polygon: [ring] }));
  if (turned.every(({ turn }) => turn > 0)) return turned.map(({ polygon }) => polygon);
  const outers = turned
    .filter(({ turn }) => turn > 0)
    .sort((a, b) => a.turn - b.turn)
    .map((outer) => ({ ...outer, holds: insideTest([outer.ring]) }));
  return turned.flatMap(({ ring, turn, polygon }) => {
    if (turn > 0) return [polygon];
    // A hole may touch its outer ring, so several corners vote.
    const corners = ring.slice(1, 6);
    const owner = outers.find(
      (outer) =>
        outer.turn > -turn && corners.filter((corner) => outer.holds(...corner)).length * 2 > corners.length,
    );
    owner?.polygon.push(ring);
    return owner ? [] : [polygon];
  });
}

function readShape(view: DataView): Shape {
  const int = (at: number) => view.getUint32(at, true);
  const points = (at: number, count: number) => {
    if (count < 0 || at + 16 * count > view.byteLength) damaged();
    return Array.from({ length: count }, (_, i): Point => [
      view.getFloat64(at + 16 * i, true),
      view.getFloat64(at + 16 * i + 8, true),
    ]);
  };
  function parts(): Point[][] {
    const [count, found] = [int(36), [] as Point[][]];
    for (let i = 0; i < count; i++) {
      const [from, to] = [int(44 + 4 * i), int(i + 1 < count ? 48 + 4 * i : 40)];
      found.push(points(44 + 4 * count + 16 * from, to - from));
    }
    return found;
  }
  const [type, shape] = [int(0), emptyShape()];
  if (type === MULTIPATCH) shape.curved = true;
  else if (type % 10 === 1) shape.points = points(4, 1);
  else if (type % 10 === 8) shape.points = points(40, int(36));
  else if (type % 10 === 3) shape.lines = parts();
  else if (type % 10 === 5) shape.polygons = groupRings(parts());
  else if (type) damaged();
  return shape;
}

/** Where each record begins. An edited file has gaps and moved records, which only its index tells. */
function readOffsets(shp: Uint8Array, shx: Uint8Array | undefined): number[] {
  const view = dataView(shx ?? shp);
  const end = 2 * view.getUint32(24);
  if (end > view.byteLength || end < HEADER_BYTES) damaged();
  const offsets: number[] = [];
  for (let at = HEADER_BYTES; at < end; at += shx ? 8 : 8 + 2 * view.getUint32(at + 4))
    checkRowCount(offsets.push(shx ? 2 * view.getUint32(at) : at));
  return offsets;
}

export function openShapefile(
  name: string,
  shp: Uint8Array,
  sidecar: (extension: string) => Source | undefined,
  crs: string | undefined,
  onProgress?: Progress,
): Layer {
  const view = dataView(shp);
  const offsets = readOffsets(shp, sidecar('.shx')?.load());
  return lazyLayer({ name, geometry: KINDS[view.getUint32(32, true) % 10], rows: offsets.length }, () => {
    const [dbf, cpg] = [sidecar('.dbf')?.load(), sidecar('.cpg')?.load()];
    const table = dbf && readDbf(dbf, cpg && decodeText(cpg));
    if (table && table.count !== offsets.length)
      refuse('The .shp file has {shapes} shapes but the .dbf file has {rows} rows. Export the layer again.', {
        shapes: offsets.length,
        rows: table.count,
      });
    const rows: Row[] = [];
    offsets.forEach((at, i) => {
      const cells = table ? table.cellsAt(i) : [];
      if (cells)
        addFeature(rows, i + 1, cells, readShape(dataView(span(shp, at + 8, 2 * view.getUint32(at + 4)))));
      if (i % 20_000 === 0) onProgress?.(i / offsets.length);
    });
    const warnings = table
      ? table.warnings
      : [
          msg(
            'The .dbf file is missing, so there are only positions. Choose it together with the .shp file.',
          ),
        ];
    return { headers: table?.headers ?? [], rows, crs, warnings };
  });
}
