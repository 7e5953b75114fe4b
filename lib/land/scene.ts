import { lazy } from '../cache/lazy';
import type { Track } from '../forest/clearing';
import { countTrees, type TreeChunk } from '../forest/tree-set';
import { widened } from '../geo/box';
import type { Frame } from '../geo/frame';
import { boundingBox, ringsToLocal, type Rings } from '../geo/polygon';
import type { GroundRaster } from '../geo/raster';
import { standGrowth, type Extent, type Landscape } from '../propagation/cover/landscape';
import type { Forest } from '../propagation/forest';
import type { Polygon, Strip } from '../propagation/shapes';
import type { Features } from './features';
import type { Projections } from './projections';

/** The forest in the ground metres of one frame. */
export interface Scene {
  /** One for each of the forest's blocks. */
  chunks: TreeChunk[];
  forest: Forest;
  /** For any model. It is worked out when first asked for. */
  landscape(): Landscape;
}

/** What a model makes of stands: cover, single trees, or nothing. */
export type StandsAs = 'cover' | 'trees' | 'nothing';

/** What a scene is made from. */
interface Makings {
  features: Features;
  projections: Projections;
  listed(): { chunks: TreeChunk[]; extent: Extent }[];
  sortByForest(chunk: TreeChunk): [open: TreeChunk, wooded: TreeChunk];
  standTrees(): TreeChunk[];
}

function toPolygon(polygon: Rings, frame: Frame): Polygon {
  const rings = ringsToLocal(polygon, frame);
  return { rings, box: boundingBox(rings.flat()) };
}

function toStrip({ line: corners, widthM }: Track, frame: Frame): Strip {
  const [line] = ringsToLocal([corners], frame);
  return { line, widthM, box: widened(boundingBox(line), widthM / 2) };
}

/** So many trees in other forest count singly. As they grow to the second number, they become a part of that forest. */
const [FEW_TREES, MANY_TREES] = [20, 60];

/** Of the lists that make no forest of their own: the trees that count singly, and those that other forest shelters. */
function sortScattered(scenery: Makings, lists: ReturnType<Makings['listed']>) {
  const chunksOf = (complete: boolean) =>
    lists.filter(({ extent }) => (extent === 'complete') === complete).flatMap(({ chunks }) => chunks);
  const pairs = chunksOf(false).map((chunk) => scenery.sortByForest(chunk));
  const [open, sheltered] = [0, 1].map((i) =>
    pairs.map((pair) => pair[i]).filter(({ values }) => values.length),
  );
  const apart = (MANY_TREES - countTrees({ chunks: sheltered })) / (MANY_TREES - FEW_TREES);
  return { single: [...open, ...chunksOf(true)], sheltered, apart: Math.max(0, Math.min(1, apart)) };
}

/** `elevation` is given if the trees stand on terrain. */
export function buildScene(
  scenery: Makings,
  frame: Frame,
  standsAs: StandsAs,
  elevation?: GroundRaster,
): Scene {
  const { features, projections } = scenery;
  const listed = scenery.listed();
  const inventories = lazy(() => listed.map(({ chunks }) => projections.inventory(chunks, frame, elevation)));
  const makesCover = (_: unknown, i: number) => Boolean(inventories()[i]);
  const { single, sheltered, apart } =
    standsAs === 'cover'
      ? sortScattered(
          scenery,
          listed.filter((list, i) => !makesCover(list, i)),
        )
      : { single: listed.flatMap(({ chunks }) => chunks), sheltered: [], apart: 1 };
  const others =
    standsAs === 'cover'
      ? listed.filter(makesCover).flatMap(({ chunks }) => chunks)
      : standsAs === 'trees'
        ? scenery.standTrees()
        : [];
  const chunks = [...single, ...sheltered, ...others];
  const forest: Forest = {
    blocks: chunks.map((chunk) => projections.block(chunk, frame, elevation)),
    singleBlocks: single.length,
    shelteredBlocks: sheltered.length,
    apart,
    stands: (standsAs === 'nothing' ? [] : features.stands).map(({ polygon, heightM }) => ({
      ...toPolygon(polygon, frame),
      heightM,
    })),
    openings: [
      ...features.clearings.map(({ polygon }) => toPolygon(polygon, frame)),
      ...features.tracks.map((track) => toStrip(track, frame)),
    ],
  };
  const landscape = lazy((): Landscape => {
    const lists = listed.flatMap(({ chunks, extent }, i) => {
      const found =
        inventories()[i] ?? (extent === 'complete' && projections.grove(chunks, frame, elevation));
      return found ? { ...found, extent } : [];
    });
    return {
      heightM: features.coverHeightM,
      stopgap: features.stopgap,
      maps: features.measured,
      // A complete list does away with the forest under it, but not with other lists.
      inventories: lists.toSorted(
        (a, b) => Number(b.extent === 'complete') - Number(a.extent === 'complete'),
      ),
      drawn: [
        ...forest.stands.map((stand, i) => ({ ...stand, growth: standGrowth(features.stands[i]) })),
        ...forest.openings.map((opening) => ({ ...opening, heightM: 0 })),
      ],
    };
  });
  if (standsAs === 'cover') forest.landscape = landscape();
  return { chunks, forest, landscape };
}
