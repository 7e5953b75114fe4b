import type { Calibration } from '../../project/plan';
import { correctionDb } from '../correction';
import type { LossParts } from '../link';
import type { Ray } from '../ray';
import { frequencyDoubt } from '../result';
import type { Model, OnTreeCost } from './model';

/** Any model, with a survey's correction. */
export class Calibrated implements Model {
  readonly rayWidthM: number;
  readonly forSector: Model['forSector'];
  private readonly offFrequency: number;

  constructor(
    private readonly model: Model,
    private readonly calibration: Calibration,
    frequencyMHz: number,
  ) {
    this.rayWidthM = model.rayWidthM;
    this.offFrequency = frequencyDoubt(frequencyMHz, calibration.frequencyMHz);
    const forSector = model.forSector?.bind(model);
    this.forSector =
      forSector &&
      ((sector, samples) => {
        const quickDb = forSector(sector, samples);
        return (ray, sample) => this.corrected(ray, quickDb(ray, sample));
      });
  }

  get treesDb(): number {
    return this.model.treesDb;
  }

  pathLossDb(ray: Ray): number {
    return this.corrected(ray, this.model.pathLossDb(ray));
  }

  parts(ray: Ray, onTree: OnTreeCost): LossParts {
    const parts = this.model.parts(ray, onTree);
    return {
      ...parts,
      calibrationDb: correctionDb(this.calibration, ray.distanceM, parts.treesDb + parts.ceilingDb),
    };
  }

  extrapolated(ray: Ray): number {
    return this.model.extrapolated(ray) | this.offFrequency;
  }

  private corrected({ distanceM }: Ray, lossDb: number): number {
    return lossDb + correctionDb(this.calibration, distanceM, this.model.treesDb);
  }
}
