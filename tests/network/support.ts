// Synthetic networks.
import { seededRandom } from '@/lib/forest/random';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { parseProject } from '@/lib/plan/file/parse';
import type { RadioPresetId } from '@/lib/plan/presets/radios';
import { canopyPlan, hills, patchyForest, withCanopyMap } from '../support/landscapes';
import { at, scatter } from '../support/plans';
import { onTerrain } from '../support/terrain';

/** A synthetic road that winds through a square around `SITE`, with a corner every 250 m. */
export function windingRoad(lengthM: number, halfSideM: number, seed = 1) {
  const random = seededRandom(seed);
  let [x, y, heading] = [-0.8 * halfSideM, halfSideM * (random() - 0.5), 0];
  return Array.from({ length: lengthM / 250 + 1 }, () => {
    const corner = at(x, y);
    heading += 0.5 * (random() - 0.5);
    const ahead = () => [x + 250 * Math.cos(heading), y + 250 * Math.sin(heading)];
    while (ahead().some((m) => Math.abs(m) > halfSideM)) heading += 0.3;
    [x, y] = ahead();
    return corner;
  });
}

/** Synthetic hills under patchy forest, with a preset's radios and one station. */
export const forestWith = (preset: RadioPresetId, halfSideM: number, seed = 1, cellM = 40) =>
  applyRadioPreset(
    canopyPlan({
      ...onTerrain(hills(seed), halfSideM, cellM),
      ...withCanopyMap(patchyForest(seed), halfSideM, cellM),
      grid: { radiusM: halfSideM / 2, cellM: halfSideM / 200 },
    }),
    preset,
  );

/** The plan with stations like its first, given as east, north and any values of their own. */
export const withStationsAt = (plan, rows: [number, number, object?][], more = {}) =>
  parseProject({
    ...plan,
    transmitters: rows.map(([x, y, own], i) => ({
      ...plan.transmitters[0],
      id: `S${i}`,
      position: at(x, y),
      ...own,
    })),
    ...more,
  });

export const scatteredReceivers = (count: number, halfSideM: number, seed = 2) =>
  scatter(count, halfSideM, seed).map(([x, y], i) => ({ id: `R${i}`, position: at(x, y) }));

/** One site for 14 receivers in synthetic hills, bare for even seeds and wooded for odd ones. */
export const oneSiteTask = (seed: number) =>
  canopyPlan({
    ...onTerrain(hills(seed, 4000, 0.07), 3600, 40),
    ...(seed % 2 && { cover: { heightM: 20 } }),
    transmitters: [{ position: at(0, 0), heightM: seed % 2 ? 25 : 10, powerDbm: 20 }],
    receiver: { heightM: 2, sensitivityDbm: seed % 2 ? -135 : -120 },
    receivers: scatteredReceivers(14, 2200, seed + 50),
  });

/** A mesh of so many nodes and receivers, scattered evenly over synthetic wooded hills. */
export const scatteredMesh = (stations: number, receivers: number, halfSideM: number) =>
  withStationsAt(
    forestWith('meshtastic-915', 1.2 * halfSideM, 1, halfSideM / 250),
    scatter(stations, halfSideM, 5).map(([x, y, size], i) => [
      x,
      y,
      { id: `Node ${i + 1}`, heightM: Math.round(size / 2) },
    ]),
    {
      name: 'Synthetic mesh',
      receivers: scatteredReceivers(receivers, halfSideM),
      grid: { radiusM: 2000, cellM: Math.round(halfSideM / 400) },
    },
  );
