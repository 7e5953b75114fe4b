import type { Lattice } from '../../geo/lattice';
import { MODEL_IDS, type ModelId } from '../../plan/models';
import type { Message } from '../../text/message';
import type { Forest } from '../forest';
import type { Conditions, PathSetup } from '../path-setup';
import { withCalibration } from './calibrated';
import type { Model, ModelDefinition } from './model';
import * as list from './list';

type Definition = (typeof list)[keyof typeof list];

const definitions: ModelDefinition[] = Object.values(list).sort(
  (a, b) => MODEL_IDS.indexOf(a.id) - MODEL_IDS.indexOf(b.id),
);

/** In the order of `MODEL_IDS`. This does not compile while a plan may name a model that the list lacks. */
export const MODELS: Record<ModelId, ModelDefinition> = Object.fromEntries(
  definitions.map((model) => [model.id, model]),
) as Record<Definition['id'], ModelDefinition>;

export function createModel(setup: PathSetup, forest: Forest): Model {
  const model = MODELS[setup.model.id].create(setup, forest);
  return setup.calibration ? withCalibration(model, setup.calibration, setup) : model;
}

/** The model to offer in place of one whose map is much extrapolated. */
export function betterModel(current: ModelId): { id: ModelId; offer: Message } | undefined {
  const { id, offer } = definitions.find((model) => model.offer) ?? MODELS[current];
  return offer && id !== current ? { id, offer } : undefined;
}

/**
 * It depends on the map and its model alone, never on the threads, so that every machine does the same sums. An edit
 * waits for the sectors under way, so a larger map gets more of them.
 */
export function sectorCount({ columns, rows }: Lattice, { model }: Conditions): number {
  const cells = columns * rows;
  return MODELS[model.id].sectorCount?.(cells) ?? (cells > 2e6 ? 64 : cells > 3e5 ? 48 : 16);
}
