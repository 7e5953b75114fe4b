import { Derived } from '../cache/derived';
import { lazy } from '../cache/lazy';
import { Recent } from '../cache/recent';
import { clearedBy, felled } from '../forest/clearing';
import { expectedTrees, growStand } from '../forest/stand';
import type { TreeChunk, TreeSet } from '../forest/tree-set';
import type { Frame } from '../geo/frame';
import { elevationReader, type GroundRaster } from '../geo/raster';
import { WOODED_M } from '../radio/canopy';
import { fingerprint } from '../threads/bulk';
import type { Features } from './features';
import type { Residuals } from './local/residual-map';
import { Projections } from './projections';
import { buildScene, type Scene, type StandsAs } from './scene';

/** Enough for each use of stands, and for the frame of a search. */
const MAX_SCENES = 4;

/**
 * The trees that stand and the bare ground, worked out from a plan's features. Given the scenery of another version, it
 * works out only the parts that differ.
 */
export class Scenery {
  readonly projections: Projections;
  /** The errors around each surveyed antenna, as far as they have been worked out. */
  readonly residuals: Residuals;
  private readonly uncut: Derived<TreeChunk, TreeChunk>;
  private readonly sorted: Derived<TreeChunk, [open: TreeChunk, wooded: TreeChunk]>;
  private readonly grounds: Derived<GroundRaster, GroundRaster>;
  /** By each stand's content. Until this scenery grows its own, they are the earlier one's. */
  private grown: Map<string, TreeSet>;
  private readonly scenes = new Recent<Scene>(MAX_SCENES);

  constructor(
    readonly features: Features,
    /** It changes exactly when the features do. */
    readonly key: string,
    earlier?: Scenery,
  ) {
    this.projections = earlier?.projections ?? new Projections();
    this.residuals = earlier?.residuals ?? new Derived();
    this.uncut = earlier?.uncut ?? new Derived();
    this.sorted = earlier?.sorted ?? new Derived();
    this.grounds = earlier?.grounds ?? new Derived();
    this.grown = earlier?.grown ?? new Map();
  }

  /** The plan's own trees and then each layer's on show, without those in clearings and on tracks. */
  readonly listed = lazy(() =>
    [{ trees: this.features.trees, extent: 'partial' as const }, ...this.features.layers].map(
      ({ trees, extent }) => ({
        chunks: this.withoutCleared(trees.chunks),
        extent,
      }),
    ),
  );

  /** The trees that stands grow from their seeds, likewise. */
  readonly standTrees = lazy((): TreeChunk[] => {
    const before = this.grown;
    this.grown = new Map();
    return this.features.stands.flatMap((stand) => {
      const key = JSON.stringify(stand);
      this.grown.set(key, before.get(key) ?? growStand(stand));
      return this.withoutCleared(this.grown.get(key)!.chunks);
    });
  });

  /** About how many trees each stand has. */
  readonly standSizes = lazy(() => this.features.stands.map(expectedTrees));

  /** The terrain less the canopy that it holds, with water at its surface. */
  readonly bareGround = lazy((): GroundRaster | undefined => {
    if (!this.features.terrain) return undefined;
    const { elevation, held, share, waterM } = this.features.terrain;
    if (!held && waterM === undefined) return elevation;
    const bulkId = [elevation.bulkId, held?.bulkId, share, waterM].join();
    return this.grounds.get(elevation, bulkId, () => ({
      bulkId,
      lattice: elevation.lattice,
      valuesM: elevation.valuesM.map((heightM, cell) =>
        Math.max(waterM ?? -Infinity, heightM - share * (held?.valuesM[cell] || 0)),
      ),
    }));
  });

  /** `elevation` is the bare ground, if the trees stand on terrain. */
  scene(frame: Frame, standsAs: StandsAs, elevation?: GroundRaster): Scene {
    const key = `${frame.origin} ${standsAs} ${Boolean(elevation)}`;
    return this.scenes.get(key, () => buildScene(this, frame, standsAs, elevation));
  }

  /** Whether there is forest that only a model that uses cover can count. */
  get hasCover(): boolean {
    return Boolean(this.features.coverHeightM || this.features.canopyMaps.length);
  }

  /** A chunk's trees that stand on open land, and those that stand in the cover, a measured canopy or a stand. */
  sortByForest(chunk: TreeChunk): [open: TreeChunk, wooded: TreeChunk] {
    const { key, isWooded } = this.woods();
    return this.sorted.get(chunk, key, () => [
      felled(chunk, isWooded),
      felled(chunk, (x, y) => !isWooded(x, y)),
    ]);
  }

  private readonly woods = lazy(() => {
    const { coverHeightM, measured, stands } = this.features;
    const polygons = stands.map(({ polygon }) => polygon);
    const inStand = lazy(() => clearedBy({ clearings: stands, tracks: [] }));
    const heightsAt = measured.toReversed().map(elevationReader);
    return {
      key: fingerprint([Boolean(coverHeightM), measured, polygons]),
      isWooded(longitude: number, latitude: number): boolean {
        const measuredM = heightsAt.map((at) => at([longitude, latitude])).find((m) => !Number.isNaN(m));
        return (
          (measuredM === undefined ? coverHeightM > 0 : measuredM >= WOODED_M) ||
          inStand()(longitude, latitude)
        );
      },
    };
  });

  private readonly openings = lazy(() => {
    const { clearings, tracks } = this.features;
    return { key: JSON.stringify([clearings, tracks]), cleared: clearedBy({ clearings, tracks }) };
  });

  private withoutCleared(chunks: readonly TreeChunk[]): TreeChunk[] {
    if (!this.features.clearings.length && !this.features.tracks.length) return [...chunks];
    return chunks
      .map((chunk) =>
        this.uncut.get(chunk, this.openings().key, () => felled(chunk, this.openings().cleared)),
      )
      .filter(({ values }) => values.length);
  }
}
