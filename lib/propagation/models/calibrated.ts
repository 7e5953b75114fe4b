import { commonCorrectionDb, rayCorrectionDb, type Conditions, type PathSetup } from '../path-setup';
import { frequencyExtrapolated } from '../prediction';
import type { Ray } from '../ray';
import type { Loss, Model } from './model';

/** Any model, with a survey's correction. */
export function withCalibration(
  model: Model,
  calibration: NonNullable<Conditions['calibration']>,
  setup: PathSetup,
): Model {
  const offFrequency = frequencyExtrapolated(setup.radio.frequencyMHz, calibration.frequencyMHz);
  const correct = (
    ray: Ray,
    { lossDb, treesDb, hillsDb, seaM, extrapolated, unlistedTrees }: Loss,
  ): Loss => ({
    lossDb: lossDb + rayCorrectionDb(setup, ray, treesDb),
    treesDb,
    hillsDb,
    seaM,
    extrapolated: extrapolated | offFrequency,
    unlistedTrees,
  });
  const loss = (ray: Ray) => correct(ray, model.loss(ray));
  return {
    loss,

    parts(ray, onTree) {
      const parts = model.parts(ray, onTree);
      return {
        ...parts,
        calibrationDb: rayCorrectionDb(setup, ray, parts.treesDb),
      };
    },

    forSector(sector, samples, detail) {
      const losses = model.forSector?.(sector, samples, detail);
      if (!losses) return loss;
      if (typeof losses === 'function') return (ray, sample) => correct(ray, losses(ray, sample));
      const { eastM, northM } = samples;
      const { lossDb, treesDb, extrapolated } = losses;
      for (let i = 0; i < lossDb.length; i++) {
        lossDb[i] += commonCorrectionDb(setup, Math.sqrt(eastM[i] ** 2 + northM[i] ** 2), treesDb[i]);
        extrapolated[i] |= offFrequency;
      }
      return losses;
    },
  };
}
