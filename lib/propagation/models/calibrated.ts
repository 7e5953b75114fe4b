import type { Calibration } from '../../plan/plan';
import { correctionDb } from '../correction';
import type { LossParts } from '../path';
import type { Ray } from '../ray';
import { frequencyExtrapolated } from '../prediction';
import type { Samples, Sector } from '../sector/sector';
import type { Model, OnTreeCost, SampleLoss, SectorLosses } from './model';

/** Any model, with a survey's correction. */
export class Calibrated implements Model {
  readonly rayWidthM: number;
  readonly needsCrossings: boolean;
  private readonly offFrequency: number;

  constructor(
    private readonly model: Model,
    private readonly calibration: Calibration,
    frequencyMHz: number,
  ) {
    this.rayWidthM = model.rayWidthM;
    this.offFrequency = frequencyExtrapolated(frequencyMHz, calibration.frequencyMHz);
    this.needsCrossings = model.needsCrossings;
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

  forSector(sector: Sector, samples: Samples): SampleLoss | SectorLosses {
    const losses = this.model.forSector(sector, samples);
    if (typeof losses === 'function') return (ray, sample) => this.corrected(ray, losses(ray, sample));
    const { eastM, northM } = samples;
    const { lossDb, treesDb } = losses;
    for (let i = 0; i < lossDb.length; i++)
      lossDb[i] += correctionDb(this.calibration, Math.sqrt(eastM[i] ** 2 + northM[i] ** 2), treesDb[i]);
    return { ...losses, extrapolated: losses.extrapolated | this.offFrequency };
  }

  extrapolated(ray: Ray): number {
    return this.model.extrapolated(ray) | this.offFrequency;
  }

  private corrected({ distanceM }: Ray, lossDb: number): number {
    return lossDb + correctionDb(this.calibration, distanceM, this.model.treesDb);
  }
}
