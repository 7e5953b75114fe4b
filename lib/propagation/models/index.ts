import type { ModelId } from '../../plan/plan';
import type { TransmitterSetup } from '../transmitter-setup';
import type { Forest } from '../scene';
import { FreeSpace, ItuP833, Weissberger } from './baseline';
import { Calibrated } from './calibrated';
import { Fresnel } from './fresnel/model';
import type { Model } from './model';
import { Soares } from './soares/model';

const MODELS: Record<ModelId, new (setup: TransmitterSetup, forest: Forest) => Model> = {
  soares: Soares,
  fresnel: Fresnel,
  'free-space': FreeSpace,
  weissberger: Weissberger,
  'itu-p833': ItuP833,
};

export function createModel(setup: TransmitterSetup, forest: Forest): Model {
  const model = new MODELS[setup.model.id](setup, forest);
  return setup.calibration ? new Calibrated(model, setup.calibration, setup.radio.frequencyMHz) : model;
}
