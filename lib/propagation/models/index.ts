import type { Lattice } from '../../geo/lattice';
import type { Message } from '../../text/message';
import type { Forest } from '../scene';
import type { TransmitterSetup } from '../transmitter-setup';
import { withCalibration } from './calibrated';
import * as list from './list';
import type { Model, ModelDefinition } from './model';

export type ModelId = (typeof list)[keyof typeof list]['id'];

const definitions: ModelDefinition<ModelId>[] = Object.values(list).sort((a, b) => a.order - b.order);

export const MODEL_IDS = definitions.map(({ id }) => id);

export const MODELS = Object.fromEntries(definitions.map((model) => [model.id, model])) as Record<
  ModelId,
  ModelDefinition<ModelId>
>;

/** The model of new plans, and of plans that are given cover. */
export const COVER_MODEL: ModelId = list.canopy.id;

export function createModel(setup: TransmitterSetup, forest: Forest): Model {
  const model = MODELS[setup.model.id].create(setup, forest);
  return setup.calibration ? withCalibration(model, setup.calibration, setup.radio.frequencyMHz) : model;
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
export function sectorCount({ columns, rows }: Lattice, { model }: Pick<TransmitterSetup, 'model'>): number {
  const cells = columns * rows;
  return MODELS[model.id].sectorCount?.(cells) ?? (cells > 2e6 ? 64 : cells > 3e5 ? 48 : 16);
}
