import { lazy } from '../cache/lazy';
import { treeAt, type Tree } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { MODEL_IDS, type ModelId } from '../plan/models';
import type { Forest } from '../propagation/forest';
import type { End } from './ends';
import type { Land } from './land';
import { findTreesBeside, withOnlyTrees } from './nearby-trees';
import { Tracer, type PathLoss } from './tracer';

/** Its trees count as so many paths in the land's memory, so that a drag leaves few corridors behind. */
const CORRIDOR_SIZE = 200;

/** The land between two places, for trying antennas at many heights and at points on the way. */
export class Corridor {
  /** In the land's metres. */
  readonly end: Point;
  private readonly key: string;

  /** `within` spares a pass over all the trees, if it holds every one that counts there. */
  constructor(
    private readonly land: Land,
    private readonly from: End,
    private readonly to: End,
    private readonly within = (): Forest => this.wide().forest,
  ) {
    this.end = land.locate(to.position);
    this.key = `${from.position} ${to.position}`;
  }

  /** The trees that any model can meet, and the plan's own record of each. */
  readonly wide = lazy(() =>
    this.land.remember(
      `wide corridor ${this.key}`,
      () => {
        const { chunks, forest } = this.land.scene;
        const kept = findTreesBeside(forest, this.land.setup(this.from, 0), this.end, MODEL_IDS);
        return {
          forest: withOnlyTrees(forest, kept),
          treeOf: (block: number, tree: number): Tree =>
            treeAt({ chunks: [chunks[block]] }, kept[block][tree])!,
        };
      },
      CORRIDOR_SIZE,
    ),
  );

  /** Those that the land's own model can meet. */
  private readonly narrow = lazy(() => {
    const [{ land }, forest] = [this, this.within()];
    return withOnlyTrees(
      forest,
      findTreesBeside(forest, land.setup(this.from, 0), this.end, [land.conditions.model.id]),
    );
  });

  /** The same corridor as another model has it. */
  comparedBy(id: ModelId): Corridor {
    const land = this.land.comparedBy(id);
    if (land === this.land) return this;
    return new Corridor(
      land,
      this.from,
      this.to,
      land.standsAs === this.land.standsAs ? this.within : undefined,
    );
  }

  /** From end to end, with the antennas at these heights. */
  loss(fromHeightM: number, toHeightM: number): PathLoss {
    return this.land.remember(`loss ${this.key} ${fromHeightM} ${toHeightM}`, () =>
      this.tracer(fromHeightM, toHeightM).twoWayLoss(this.end),
    );
  }

  /** To a listener at one height, at shares of the way from the transmitter. */
  walk(heightM: number, shares: number[]): PathLoss[] {
    const { from, end } = this;
    return this.land.remember(
      `walk ${this.key} ${from.heightM} ${heightM} ${shares}`,
      () => {
        const tracer = this.tracer(from.heightM, heightM);
        const { eastM, northM } = tracer.setup;
        return shares.map((share) =>
          tracer.twoWayLoss([
            end[0] + (1 - share) * (eastM - end[0]),
            end[1] + (1 - share) * (northM - end[1]),
          ]),
        );
      },
      shares.length,
    );
  }

  private tracer(fromHeightM: number, toHeightM: number): Tracer {
    return new Tracer(this.land.setup({ ...this.from, heightM: fromHeightM }, toHeightM), this.narrow());
  }
}
