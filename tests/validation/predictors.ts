import type { Channel, Cover } from '@/lib/plan/plan';
import { DeltaBullington } from '@/lib/radio/delta-bullington';
import { freeSpaceDb } from '@/lib/radio/wave';
import { randomId } from '@/lib/threads/bulk';
import { between, canopyPlan, rectangle } from '../support/landscapes';
import { SITE } from '../support/plans';

/** A measured or simulated path. */
export interface Case {
  radio: Partial<Channel> & { frequencyMHz: number };
  /** With a height, and no `canopyM`, the forest stands everywhere. */
  cover: Partial<Cover>;
  distanceM: number;
  heightsM: [transmitter: number, receiver: number];
  /** The forest begins this far along. */
  openM?: number;
  /** The distance between the points of the next two, if it is not 10 m. Without them the ground is flat. */
  stepM?: number;
  groundM?: number[];
  canopyM?: number[];
}

/** The loss over free space, and for the canopy model how far its range reaches each way. */
export type Predictor = (path: Case) => { excessDb: number; reachDb?: number };

const STEP_M = 10;

/** A profile as a raster three cells wide, whose cells' centres begin half a cell from `SITE` each way. */
const strip = (valuesM: number[], cellM: number) => ({
  bulkId: randomId(),
  lattice: { origin: SITE, cellM, firstColumn: 0, firstRow: -1, columns: valuesM.length, rows: 3 },
  valuesM: Float32Array.from([...valuesM, ...valuesM, ...valuesM]),
});

const plans = new Map<string, ReturnType<typeof canopyPlan>>();

function planFor({ radio, cover, openM, stepM = STEP_M, groundM, canopyM }: Case) {
  const key = JSON.stringify([radio, cover, openM, groundM, canopyM]);
  if (!plans.has(key))
    plans.set(
      key,
      canopyPlan({
        radio,
        cover,
        clearings: openM ? [{ polygon: rectangle(-100, -100, 5 + openM, 100) }] : [],
        ...(groundM && { ground: 'terrain', terrain: { elevation: strip(groundM, stepM) } }),
        ...(canopyM && { canopyMap: { heights: strip(canopyM, stepM) } }),
      }),
    );
  return plans.get(key)!;
}

export const canopy: Predictor = (path) => {
  const { radio, distanceM, heightsM, stepM = STEP_M, groundM = [] } = path;
  const halfM = stepM / 2;
  const found = between(planFor(path), [halfM, halfM, heightsM[0]], [halfM + distanceM, halfM, heightsM[1]]);
  const riseM = heightsM[1] - heightsM[0] + (groundM.length && groundM[distanceM / stepM] - groundM[0]);
  return {
    excessDb: found.pathLossDb - freeSpaceDb(Math.hypot(distanceM, riseM), radio.frequencyMHz),
    reachDb: found.receivedHighDbm - found.receivedDbm,
  };
};

/** The baseline: delta-Bullington over the ground and solid trees, at points about 30 m apart, as ITU-R P.1812 has clutter. */
export const opaqueClutter: Predictor = ({
  radio,
  cover,
  distanceM,
  heightsM,
  openM = 0,
  stepM = STEP_M,
  groundM,
  canopyM,
}) => {
  const last = Math.max(2, Math.round(distanceM / 30));
  const shares = Float64Array.from({ length: last + 1 }, (_, i) => i / last);
  const at = (valuesM: number[], share: number) => valuesM[Math.round((share * distanceM) / stepM)];
  const bareM = shares.map((share) => (groundM ? at(groundM, share) : 0));
  const treesM = (share: number) =>
    canopyM ? at(canopyM, share) : share * distanceM >= openM ? (cover.heightM ?? 0) : 0;
  const profile = {
    distanceM,
    last,
    shares,
    groundM: bareM,
    surfaceM: shares.map((share, i) => bareM[i] + treesM(share)),
  };
  const method = new DeltaBullington(radio.frequencyMHz, radio.polarization ?? 'vertical');
  return { excessDb: method.lossDb(profile, ...heightsM) };
};
