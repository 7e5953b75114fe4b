import type { ModelId } from '../../plan/plan';
import type { Link } from '../transmitter-setup';
import type { Forest } from '../scene';
import { FreeSpace, ItuP833, Weissberger } from './baseline';
import { Calibrated } from './calibrated';
import { Fresnel } from './fresnel/model';
import type { Model } from './model';
import { Soares } from './soares/model';

const MODELS: Record<ModelId, new (link: Link, forest: Forest) => Model> = {
  soares: Soares,
  fresnel: Fresnel,
  'free-space': FreeSpace,
  weissberger: Weissberger,
  'itu-p833': ItuP833,
};

export function modelOf(link: Link, forest: Forest): Model {
  const model = new MODELS[link.model.id](link, forest);
  return link.calibration ? new Calibrated(model, link.calibration, link.radio.frequencyMHz) : model;
}
