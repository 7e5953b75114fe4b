import {
  asPrintedLossDb,
  nearestPreset,
  SOARES_PRESETS,
  trunkExcessDb,
  type Coefficients,
} from '../../../radio/soares';
import { freeSpaceDb } from '../../../radio/wave';
import { findCrossedTrees } from '../../crossings/crossings';
import type { Forest } from '../../forest';
import { Path, wayOf, type LossParts } from '../../path';
import type { PathSetup } from '../../path-setup';
import { EXTRAPOLATED, frequencyExtrapolated } from '../../prediction';
import { EPSILON_M, type Ray } from '../../ray';
import type { Samples, Sector } from '../../sector/sector';
import type { Loss, Model, OnTreeCost, SampleLoss } from '../model';

/** Each crossed tree adds its one-trunk excess (Soares 2014), up to the ceiling. */
export class Soares implements Model {
  private readonly path: Path;
  private readonly fit: Coefficients;
  private readonly frequencyMHz: number;
  private readonly asPrinted: boolean;
  private readonly measuredToM: number;
  private readonly offFrequency: number;

  constructor(
    private readonly setup: PathSetup,
    private readonly forest: Forest,
  ) {
    const {
      model,
      radio: { frequencyMHz, polarization },
    } = setup;
    const preset =
      setup.ownPreset ?? SOARES_PRESETS[model.preset ?? nearestPreset(frequencyMHz, polarization)];
    const { a, b, k } = model.coefficients ?? preset;
    this.path = new Path(setup, true);
    this.fit = { a, b, k };
    this.frequencyMHz = frequencyMHz;
    this.asPrinted = model.asPrinted ?? false;
    this.measuredToM = preset.measuredToM + EPSILON_M;
    this.offFrequency = frequencyExtrapolated(frequencyMHz, preset.frequencyMHz);
  }

  loss(ray: Ray): Loss {
    if (!this.asPrinted) return this.cappedLoss(ray, this.path.openDb(ray), this.path.maxTreesDb(ray));
    const lossDb = this.printedDb(ray);
    const treesDb = lossDb - freeSpaceDb(ray.distanceM, this.frequencyMHz);
    return { lossDb, treesDb, extrapolated: this.extrapolated(ray) };
  }

  forSector(sector: Sector, samples: Samples): SampleLoss {
    if (this.asPrinted) return (ray) => this.loss(ray);
    const { openDb, maxDb } = this.path.forSector(sector, samples);
    return (ray, sample) => this.cappedLoss(ray, openDb[sample], maxDb[sample]);
  }

  parts(ray: Ray, onTree: OnTreeCost): LossParts {
    const { distanceM, trees } = ray;
    const openDb = freeSpaceDb(distanceM, this.frequencyMHz);
    // The printed formula has no ground and no ceiling, and prices every trunk alike.
    const printedDb = this.printedDb(ray) - openDb;
    let treesDb = 0;
    ray.trees = 0;
    findCrossedTrees(this.forest.blocks, this.setup, ray, (block, tree) => {
      const db = this.asPrinted
        ? printedDb / trees
        : trunkExcessDb(this.fit, ray.alongM[ray.trees - 1], distanceM);
      treesDb += db;
      onTree(block, tree, db);
    });
    return this.asPrinted
      ? { freeSpaceDb: openDb, groundDb: 0, treesDb, way: wayOf(Math.abs(treesDb), Infinity) }
      : this.path.parts(ray, treesDb);
  }

  private extrapolated({ trees, distanceM }: Ray): number {
    return (
      this.offFrequency |
      (trees > 1 ? EXTRAPOLATED.trees : 0) |
      (distanceM > this.measuredToM ? EXTRAPOLATED.distance : 0)
    );
  }

  private cappedLoss(ray: Ray, openDb: number, maxDb: number): Loss {
    const { distanceM, trees, alongM } = ray;
    let sumDb = 0;
    for (let i = 0; i < trees && sumDb < maxDb; i++) sumDb += trunkExcessDb(this.fit, alongM[i], distanceM);
    const treesDb = sumDb < maxDb ? sumDb : maxDb;
    const extrapolated = this.extrapolated(ray) | this.path.limitsMet(distanceM, sumDb, maxDb);
    return { lossDb: openDb + treesDb, treesDb, extrapolated };
  }

  private printedDb({ distanceM, trees, alongM }: Ray): number {
    if (!trees) return freeSpaceDb(distanceM, this.frequencyMHz);
    let firstM = distanceM;
    for (let i = 0; i < trees; i++) firstM = Math.min(firstM, alongM[i]);
    return asPrintedLossDb(this.fit, firstM, trees, distanceM, this.frequencyMHz);
  }
}
