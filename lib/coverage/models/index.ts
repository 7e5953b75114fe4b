import type { ModelId } from '../../project/plan';
import type { Link } from '../link';
import type { Forest } from '../scene';
import type { Model } from './model';
import { Soares } from './soares';

const MODELS: Partial<Record<ModelId, new (link: Link, forest: Forest) => Model>> = {
  soares: Soares,
};

export const modelOf = (link: Link, forest: Forest): Model => new MODELS[link.model.id]!(link, forest);
