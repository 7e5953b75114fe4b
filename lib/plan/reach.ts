import { FOLIAGE, forestKindAt } from '../forest/kinds';
import { computeBudget } from '../radio/budget';
import { flatGroundDb } from '../radio/flat-ground';
import { freeSpaceDb, wavelengthM } from '../radio/wave';
import { hasCover } from './forest';
import { RANGES } from './limits';
import { shownTransmitters, type Plan } from './plan';

/** About what the canopy model adds at a radio's limit: at 150 MHz, and for each tenfold rise from there. */
const FOREST_DB = { rain: [25, 27], temperate: [6, 22] };

function estimateForestDb(plan: Plan): number {
  if (!hasCover(plan) && !plan.world?.canopy && !plan.stands.length) return 0;
  const kind =
    plan.cover?.kind ?? plan.stands[0]?.forestKind ?? forestKindAt(plan.transmitters[0].position[1]);
  const [atVhf, perDecade] = FOREST_DB[FOLIAGE[kind].law];
  return Math.max(0, atVhf + perDecade * Math.log10(plan.radio.frequencyMHz / 150));
}

/** Roughly how far the strongest transmitter is heard over level ground. It sizes maps, and is no prediction. */
export function estimateReachM(plan: Plan): number {
  const { radio, receiver } = plan;
  const { frequencyMHz } = radio;
  const forestDb = estimateForestDb(plan);
  const isHeard = (distanceM: number) =>
    shownTransmitters(plan).some((transmitter) => {
      const groundDb = flatGroundDb(
        distanceM,
        wavelengthM(frequencyMHz),
        transmitter.heightM,
        receiver.heightM,
      );
      const lossDb = freeSpaceDb(distanceM, frequencyMHz) + groundDb + forestDb;
      return computeBudget({ lossDb }, transmitter, receiver).marginDb > 0;
    });
  let reachM = 10;
  while (reachM < RANGES.radiusM[1] && isHeard(reachM)) reachM *= 1.1;
  return reachM;
}
