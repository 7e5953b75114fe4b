import { Frame, longitudeNear, RADIANS, type Point, type Position } from '../geo/frame';
import { nearestShare } from '../geo/line';
import { boxAround, insideTest, ringsToLocal, type Rings } from '../geo/polygon';
import { randomId } from '../threads/bulk';
import { chunkSize, STRIDE, type TreeChunk } from './tree-set';

/** No tree stands inside. */
export interface Clearing {
  name?: string;
  polygon: Rings;
}

/** No tree stands within half its width of the line. */
export interface Track {
  name?: string;
  line: Position[];
  widthM: number;
}

export type Cleared = (longitude: number, latitude: number) => boolean;

/** Tests in ground metres, but only what lies in a box of degrees around the corners. */
function near(
  corners: Position[],
  marginM: number,
  testIn: (frame: Frame) => (x: number, y: number) => boolean,
): Cleared {
  const frame = new Frame(corners[0]);
  const test = testIn(frame);
  const [west, south, east, north] = boxAround(corners);
  // A straight edge on the ground bows a little in degrees.
  const dy = marginM / 110_000 + 0.05 * (north - south + (east - west) * Math.cos(south * RADIANS));
  const dx = dy / Math.cos(Math.max(-south, north) * RADIANS);
  return (longitude, latitude) => {
    const x = longitudeNear(longitude, west);
    return (
      latitude >= south - dy &&
      latitude <= north + dy &&
      x >= west - dx &&
      x <= east + dx &&
      test(...frame.toLocal(longitude, latitude))
    );
  };
}

function offSegmentM2(x: number, y: number, from: Point, to: Point): number {
  const share = nearestShare(x, y, from, to);
  return (x - from[0] - share * (to[0] - from[0])) ** 2 + (y - from[1] - share * (to[1] - from[1])) ** 2;
}

export const inPolygon = (polygon: Rings): Cleared =>
  near(polygon[0], 0, (frame) => insideTest(ringsToLocal(polygon, frame)));

export const onTrack = ({ line, widthM }: Track): Cleared =>
  near(line, widthM, (frame) => {
    const [points] = ringsToLocal([line], frame);
    return (x, y) =>
      points.some((point, i) => i > 0 && offSegmentM2(x, y, points[i - 1], point) <= (widthM / 2) ** 2);
  });

export function clearedBy({ clearings, tracks }: { clearings: Clearing[]; tracks: Track[] }): Cleared {
  const tests = [...clearings.map(({ polygon }) => inPolygon(polygon)), ...tracks.map(onTrack)];
  return (longitude, latitude) => tests.some((test) => test(longitude, latitude));
}

/** The chunk without its cleared trees: itself, if it has none. */
export function felled(chunk: TreeChunk, cleared: Cleared): TreeChunk {
  const kept: number[] = [];
  for (let i = 0; i < chunkSize(chunk); i++)
    if (!cleared(chunk.values[i * STRIDE], chunk.values[i * STRIDE + 1])) kept.push(i);
  if (kept.length === chunkSize(chunk)) return chunk;
  const values = new Float64Array(kept.length * STRIDE).map(
    (_, at) => chunk.values[kept[Math.floor(at / STRIDE)] * STRIDE + (at % STRIDE)],
  );
  return {
    bulkId: randomId(),
    values,
    species: chunk.species.length ? kept.map((i) => chunk.species[i]) : [],
  };
}
