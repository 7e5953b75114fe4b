import { lazy } from '../cache/lazy';
import { Recent } from '../cache/recent';
import type { TreeChunk } from '../forest/tree-set';
import { Frame, type Point, type Position } from '../geo/frame';
import type { GroundRaster } from '../geo/raster';
import { positionProblem } from '../plan/limits';
import { usesCover, type ModelId } from '../plan/models';
import { countBlockTrees } from '../propagation/forest';
import { groundAt, terrainAround, type Terrain } from '../propagation/ground/terrain';
import { MODELS } from '../propagation/models';
import { rayWidthOf, type Conditions, type PathSetup } from '../propagation/path-setup';
import { frequencyExtrapolated } from '../propagation/prediction';
import { BLADES } from '../propagation/sector/polar-tree-index';
import type { Workspace } from '../propagation/workspace';
import { excerpt, InputError, refuse } from '../text/message';
import { fingerprint } from '../threads/bulk';
import { endKey, type End } from './ends';
import { FieldStore } from './field/field-store';
import { LocalLosses, type LocalPaths } from './local/local-losses';
import { forestInSector, sectorIndexOf } from './nearby-trees';
import type { Scene, StandsAs } from './scene';
import type { Scenery } from './scenery';
import { Tracer, type CountedLoss } from './tracer';

/** How many paths are remembered: enough for the most links that a plan may have, for a link's study, and for a search. */
const REMEMBERED = { links: 100_000, details: 20_000, estimates: 200_000 };
/** Enough for every other model, and for the frames of a search. */
const MAX_VARIANTS = 12;
/** Sorting the forest around a transmitter costs about as much as this many passes over it. */
const PASSES_PER_SORT = 4;
/** Fewer are quicker passed over than sorted. */
const FEW_TREES = 5000;

/** How a land may differ from another of the same scenery. */
export type Variation = Partial<Conditions> & { origin?: Position; withoutStands?: boolean };

export const settingsKeyOf = (conditions: Conditions, origin: Position, withoutStands = false): string =>
  fingerprint([conditions, origin, withoutStands]);

/**
 * The forest and the ground as one model has them, at one frequency. It gives the loss between any two antennas, and
 * remembers it. It knows no power, gain, cable, pattern or sensitivity, so changing those never traces a path again.
 */
export class Land {
  readonly frame: Frame;
  /** Lands with the same key give the same losses. */
  readonly key: string;
  /** The part of that which is not the scenery's. */
  readonly settingsKey: string;
  readonly standsAs: StandsAs;
  /** The losses to the cells of maps. */
  readonly fields = new FieldStore();
  /** The rougher losses of a search. */
  readonly estimates = new Recent<Float64Array>(REMEMBERED.estimates);
  private readonly links = new Recent<CountedLoss>(REMEMBERED.links);
  private readonly details = new Recent<unknown>(REMEMBERED.details);
  private readonly variants = new Recent<Land>(MAX_VARIANTS);
  /** The latest paths that were traced from one place. */
  private run?: { from: string; paths: number; heights?: string; tracer?: Tracer };

  constructor(
    readonly scenery: Scenery,
    readonly conditions: Conditions,
    origin: Position,
    readonly workspace: Workspace,
    private readonly withoutStands = false,
  ) {
    this.frame = new Frame(origin);
    this.standsAs = withoutStands ? 'nothing' : usesCover(conditions) ? 'cover' : 'trees';
    this.settingsKey = settingsKeyOf(conditions, origin, withoutStands);
    this.key = this.settingsKey + scenery.key;
  }

  private readonly buildScene = lazy(() => this.scenery.scene(this.frame, this.standsAs, this.elevation));

  get scene(): Scene {
    return this.buildScene();
  }

  /** Those that are listed and, unless the model uses cover, those that stands grow. */
  get standingTrees(): TreeChunk[] {
    const listed = this.scenery.listed().flatMap(({ chunks }) => chunks);
    return this.standsAs === 'trees' ? [...listed, ...this.scenery.standTrees()] : listed;
  }

  /** The ground that counts, if it is terrain. */
  get elevation(): GroundRaster | undefined {
    return this.conditions.ground === 'terrain' ? this.scenery.bareGround() : undefined;
  }

  /** The same scenery under other conditions, or in another frame. */
  with({ origin = this.frame.origin, withoutStands = this.withoutStands, ...changes }: Variation): Land {
    const conditions = { ...this.conditions, ...changes };
    const key = settingsKeyOf(conditions, origin, withoutStands);
    return key === this.settingsKey
      ? this
      : this.variants.get(
          key,
          () => new Land(this.scenery, conditions, origin, this.workspace, withoutStands),
        );
  }

  /** At another frequency, where what was measured or given for the plan's own does not hold. */
  at(frequencyMHz: number): Land {
    const { radio, cover } = this.conditions;
    if (frequencyMHz === radio.frequencyMHz) return this;
    return this.with({
      radio: { ...radio, frequencyMHz },
      cover: cover && { ...cover, dbPerM: undefined },
      calibration: undefined,
    });
  }

  /** The lands that a path must hold on. There is only this one, unless it stands for several scenarios. */
  get members(): Land[] {
    return [this];
  }

  /** As another model has it, uncalibrated. One that ignores the forest is spared growing the stands. */
  comparedBy(id: ModelId): Land {
    const { model } = this.conditions;
    return id === model.id
      ? this
      : this.with({
          model: { ...model, id },
          calibration: undefined,
          withoutStands: Boolean(MODELS[id].ignoresForest),
        });
  }

  /** @throws InputError if the position is out of range. */
  locate(position: Position): Point {
    const problem = positionProblem(position);
    if (problem) throw new InputError(problem);
    return this.frame.toLocal(...position);
  }

  /**
   * What a model needs for paths from an antenna to listeners at one height. Unless `grounded`, it holds no terrain.
   * @throws InputError if the ground is terrain, and the antenna has none under it.
   */
  setup(from: End, receiverHeightM: number, grounded = true): PathSetup {
    const { conditions, frame, workspace } = this;
    const { radio, model, ground, canopyHeightM, cover, ownPreset, calibration } = conditions;
    if (MODELS[model.id].usesPresets && model.ownPreset !== undefined && !ownPreset)
      refuse('The plan has no preset "{name}". Choose another preset.', { name: excerpt(model.ownPreset) });
    const [eastM, northM] = frame.toLocal(...from.position);
    // Spelt out, since a spread would give these objects many shapes and slow every model.
    return {
      radio,
      model,
      ground,
      canopyHeightM,
      cover,
      ownPreset,
      calibration,
      origin: frame.origin,
      eastM,
      northM,
      transmitterHeightM: from.heightM,
      receiverHeightM,
      rayWidthM: rayWidthOf(conditions),
      terrain: grounded && ground === 'terrain' ? this.requireTerrain(from) : undefined,
      workspace,
      localDb: this.localFrom(from, receiverHeightM)?.lossDb,
    };
  }

  /**
   * The loss from one antenna to another. With `soares` it differs the other way, and `backLossDb` gives that. Many paths are quickest if those from
   * one place are asked for together.
   * @throws InputError as `setup` and `locate` do.
   */
  loss(from: End, to: End): CountedLoss {
    return this.links.get(`${endKey(from)} ${endKey(to)}`, () => {
      const point = this.locate(to.position);
      return this.tracerFor(from, to.heightM, point).countedLoss(point, this.scene.landscape());
    });
  }

  /** What readings say of the paths from an antenna to listeners at one height. Nothing if they say nothing. */
  localFrom(from: End, heightM: number): LocalPaths | undefined {
    return this.localCorrection()?.from(from, heightM);
  }

  /** It holds only at the frequency that was measured. */
  private readonly localCorrection = lazy(() => {
    const { calibration, radio } = this.conditions;
    return calibration?.local && !frequencyExtrapolated(radio.frequencyMHz, calibration.frequencyMHz)
      ? new LocalLosses(calibration.local, this.frame, this.scenery.residuals)
      : undefined;
  });

  /** Anything else that follows from this land and a key alone. `size` is about how many paths it holds. */
  remember<T>(key: string, compute: () => T, size = 1): T {
    return this.details.get(key, compute, size) as T;
  }

  private tracerFor(from: End, heightM: number, point: Point): Tracer {
    const { forest } = this.scene;
    const place = from.position.join();
    const run = this.run?.from === place ? this.run : (this.run = { from: place, paths: 0 });
    const heights = `${from.heightM} ${heightM}`;
    if (!run.tracer || run.heights !== heights)
      [run.tracer, run.heights] = [new Tracer(this.setup(from, heightM), forest), heights];
    if (++run.paths <= PASSES_PER_SORT || countBlockTrees(forest.blocks) < FEW_TREES) return run.tracer;
    const { setup } = run.tracer;
    const radiusM = Math.hypot(point[0] - setup.eastM, point[1] - setup.northM);
    const sector = { index: sectorIndexOf(setup, point, BLADES), count: BLADES, radiusM };
    return new Tracer(setup, forestInSector(forest, setup, sector));
  }

  private requireTerrain({ id = '', position }: End): Terrain {
    const { elevation } = this;
    if (!elevation)
      refuse(
        'The ground is set to terrain, but the plan has no elevation. Add terrain, or choose flat ground.',
      );
    const terrain = terrainAround(elevation, this.frame, position);
    if (Number.isNaN(groundAt(terrain, 0, 0)))
      refuse(
        'The terrain has no elevation at transmitter "{id}". Move it onto the terrain, add terrain that covers it, or choose flat ground.',
        { id: excerpt(id) },
      );
    return terrain;
  }
}
