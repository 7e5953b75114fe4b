import type { ModelId } from '../../project/plan';
import type { Link } from '../link';
import type { Model } from './model';
import { Soares } from './soares';

const MODELS: Record<ModelId, new (link: Link) => Model> = { soares: Soares };

export const modelOf = (link: Link): Model => new MODELS[link.model.id](link);
