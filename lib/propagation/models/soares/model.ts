import {
  asPrintedLossDb,
  nearestPreset,
  SOARES_PRESETS,
  trunkExcessDb,
  type Coefficients,
} from '../../../radio/soares';
import { freeSpaceDb, wavelengthM } from '../../../radio/wave';
import { findCrossedTrees } from '../../crossings/crossings';
import type { TransmitterSetup } from '../../transmitter-setup';
import { Path, type LossParts } from '../../path';
import { EPSILON_M, type Ray } from '../../ray';
import { EXTRAPOLATED, frequencyExtrapolated } from '../../prediction';
import type { Forest } from '../../scene';
import type { Samples, Sector } from '../../sector/sector';
import type { Model, OnTreeCost, SampleLoss } from '../model';

/** Each crossed tree adds its one-trunk excess (Soares 2014), up to the ceiling. */
export class Soares implements Model {
  readonly rayWidthM: number;
  readonly needsCrossings = true;
  treesDb = 0.5;
  private readonly path: Path;
  private readonly fit: Coefficients;
  private readonly frequencyMHz: number;
  private readonly asPrinted: boolean;
  private readonly measuredToM: number;
  private readonly offFrequency: number;

  constructor(
    private readonly setup: TransmitterSetup,
    private readonly forest: Forest,
  ) {
    const {
      model,
      radio: { frequencyMHz, polarization },
    } = setup;
    const preset =
      setup.ownPreset ?? SOARES_PRESETS[model.preset ?? nearestPreset(frequencyMHz, polarization)];
    const { a, b, k } = model.coefficients ?? preset;
    this.rayWidthM = model.rayWidthM ?? wavelengthM(frequencyMHz) / 2;
    this.path = new Path(setup);
    this.fit = { a, b, k };
    this.frequencyMHz = frequencyMHz;
    this.asPrinted = model.asPrinted ?? false;
    this.measuredToM = preset.measuredToM + EPSILON_M;
    this.offFrequency = frequencyExtrapolated(frequencyMHz, preset.frequencyMHz);
  }

  pathLossDb(ray: Ray): number {
    if (!this.asPrinted) return this.path.openDb(ray) + this.sumDb(ray, this.path.maxTreesDb(ray));
    const lossDb = this.printedDb(ray);
    this.treesDb = lossDb - freeSpaceDb(ray.distanceM, this.frequencyMHz);
    return lossDb;
  }

  forSector(sector: Sector, samples: Samples): SampleLoss {
    if (this.asPrinted) return (ray) => this.pathLossDb(ray);
    const { openDb, maxDb } = this.path.forSector(sector, samples);
    return (ray, sample) => openDb[sample] + this.sumDb(ray, maxDb[sample]);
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
      ? { freeSpaceDb: openDb, groundDb: 0, treesDb, ceilingDb: 0 }
      : this.path.parts(ray, treesDb);
  }

  extrapolated({ trees, distanceM }: Ray): number {
    return (
      this.offFrequency |
      (trees > 1 ? EXTRAPOLATED.trees : 0) |
      (distanceM > this.measuredToM ? EXTRAPOLATED.distance : 0)
    );
  }

  private sumDb({ distanceM, trees, alongM }: Ray, maxDb: number): number {
    let sumDb = 0;
    for (let i = 0; i < trees && sumDb < maxDb; i++) sumDb += trunkExcessDb(this.fit, alongM[i], distanceM);
    return (this.treesDb = sumDb < maxDb ? sumDb : maxDb);
  }

  private printedDb({ distanceM, trees, alongM }: Ray): number {
    if (!trees) return freeSpaceDb(distanceM, this.frequencyMHz);
    let firstM = distanceM;
    for (let i = 0; i < trees; i++) firstM = Math.min(firstM, alongM[i]);
    return asPrintedLossDb(this.fit, firstM, trees, distanceM, this.frequencyMHz);
  }
}
