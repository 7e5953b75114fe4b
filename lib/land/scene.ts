import { lazy } from '../cache/lazy';
import type { Track } from '../forest/clearing';
import type { TreeChunk } from '../forest/tree-set';
import { widened } from '../geo/box';
import type { Frame } from '../geo/frame';
import { boundingBox, ringsToLocal, type Rings } from '../geo/polygon';
import type { GroundRaster } from '../geo/raster';
import { standGrowth, type Landscape } from '../propagation/cover/landscape';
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
  listed(): { chunks: TreeChunk[]; topsOnly: boolean }[];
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

/** `elevation` is given if the trees stand on terrain. */
export function buildScene(
  scenery: Makings,
  frame: Frame,
  standsAs: StandsAs,
  elevation?: GroundRaster,
): Scene {
  const { features, projections } = scenery;
  const listed = scenery.listed();
  const inventories = lazy(() =>
    listed.map(({ chunks, topsOnly }) => {
      const inventory = projections.inventory(chunks, frame, elevation);
      return inventory && { ...inventory, topsOnly };
    }),
  );
  const makesCover = (_: unknown, i: number) => standsAs === 'cover' && Boolean(inventories()[i]);
  const single = listed.filter((set, i) => !makesCover(set, i)).flatMap(({ chunks }) => chunks);
  const others =
    standsAs === 'trees' ? scenery.standTrees() : listed.filter(makesCover).flatMap(({ chunks }) => chunks);
  const chunks = [...single, ...others];
  const forest: Forest = {
    blocks: chunks.map((chunk) => projections.block(chunk, frame, elevation)),
    singleBlocks: single.length,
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
    const [planted, ...layers] = inventories();
    return {
      heightM: features.coverHeightM,
      maps: features.canopyMaps,
      stands: forest.stands.map((stand, i) => ({ ...stand, growth: standGrowth(features.stands[i]) })),
      inventories: layers.filter((inventory) => inventory !== undefined),
      planted,
      openings: forest.openings,
    };
  });
  if (standsAs === 'cover') forest.landscape = landscape();
  return { chunks, forest, landscape };
}
