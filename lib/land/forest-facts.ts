import type { Position } from '../geo/frame';
import { latticePoint, type Lattice } from '../geo/lattice';
import { MODEL_IDS, usesCover, type ModelId } from '../plan/models';
import { SOURCES, standGrowth, type Source } from '../propagation/cover/landscape';
import { ProfilePainter } from '../propagation/cover/profile-painter';
import { forestFacts, type ForestFacts } from '../propagation/cover/rates';
import { MODELS } from '../propagation/models';
import type { Land } from './land';

/** More than this would take seconds to grow, only to draw a comparison. */
const MAX_TREES_TO_COMPARE = 200_000;

/** The models worth setting side by side, the land's own first. Where the others cannot see its forest, only the best case. */
export function comparableModels({ conditions, scenery }: Land): ModelId[] {
  const standTrees = () => scenery.standSizes().reduce((sum, trees) => sum + trees, 0);
  const alone = usesCover(conditions) && (scenery.hasCover || standTrees() > MAX_TREES_TO_COMPARE);
  return [
    ...new Set([conditions.model.id, ...MODEL_IDS.filter((other) => !alone || MODELS[other].ignoresForest)]),
  ];
}

/** The forest that speaks for a land, as calibrated: its cover, or if only stands make its forest, the one with most trees. */
export function mainForest({ conditions, scenery }: Land): ForestFacts {
  const sizes = scenery.hasCover ? [] : scenery.standSizes();
  const largest =
    scenery.features.stands[sizes.indexOf(sizes.reduce((most, trees) => Math.max(most, trees), 0))];
  return forestFacts(conditions, largest && standGrowth(largest));
}

/** The height of the forest at a place as the canopy model has it, which is 0 in the open, and how that is known. */
export function canopyAt(land: Land, position: Position): { heightM: number; source: Source } {
  const painter = new ProfilePainter(land.setup({ position, heightM: 1 }, 1, false), land.scene.landscape());
  const read = painter.along({ east: 1, north: 0 }, 1, 1);
  return { heightM: read('heightM')[0], source: SOURCES[read('sources')[0]] };
}

/** The height of the cover in each cell of a lattice in the land's frame, and how that is known. */
export function sampleCover(land: Land, lattice: Lattice) {
  const { columns, rows, cellM } = lattice;
  const [valuesM, sources] = [new Float32Array(columns * rows), new Uint8Array(columns * rows)];
  const setup = land.setup({ position: land.frame.origin, heightM: 1 }, 1, false);
  for (let row = 0; row < rows; row++) {
    const [eastM, northM] = latticePoint(lattice, 0.5, row + 0.5);
    const painter = new ProfilePainter({ ...setup, eastM, northM }, land.scene.landscape());
    const read = painter.along({ east: 1, north: 0 }, columns - 1, cellM);
    valuesM.set(read('heightM'), row * columns);
    sources.set(read('sources'), row * columns);
  }
  return { valuesM, sources };
}
