import { FOLIAGE, forestKindAt } from '../forest/kinds';
import { waysOf, weakerMarginDb } from '../radio/budget';
import { flatGroundDb } from '../radio/flat-ground';
import { freeSpaceDb, wavelengthM } from '../radio/wave';
import { hasCover } from './forest';
import { receiverGear, transmitterGear } from './gear';
import { RANGES } from './limits';
import { servingTransmitters, type Plan } from './plan';

/** About what the canopy model adds at a radio's limit: at 150 MHz, and for each tenfold rise from there. */
const FOREST_DB = { rain: [25, 27], temperate: [6, 22] };

function estimateForestDb(plan: Plan): number {
  if (!hasCover(plan) && !plan.world?.canopy && !plan.stands.length) return 0;
  const kind =
    plan.cover?.kind ?? plan.stands[0]?.forestKind ?? forestKindAt(plan.transmitters[0].position[1]);
  const [atVhf, perDecade] = FOREST_DB[FOLIAGE[kind].law];
  return Math.max(0, atVhf + perDecade * Math.log10(plan.radio.frequencyMHz / 150));
}

/** Roughly how far the strongest transmitter and the receiver reach over level ground. It sizes maps, and is no prediction. */
export function estimateReachM(plan: Plan): number {
  const { frequencyMHz } = plan.radio;
  const receiver = receiverGear(plan.receiver, frequencyMHz);
  const transmitters = servingTransmitters(plan).map((each) => transmitterGear(plan, each));
  const forestDb = estimateForestDb(plan);
  const isHeard = (distanceM: number) =>
    transmitters.some((transmitter) => {
      const groundDb = flatGroundDb(
        distanceM,
        wavelengthM(frequencyMHz),
        transmitter.heightM,
        receiver.heightM,
      );
      const lossDb = freeSpaceDb(distanceM, frequencyMHz) + groundDb + forestDb;
      return weakerMarginDb({ lossDb }, transmitter, receiver, waysOf(receiver)) > 0;
    });
  let reachM = 10;
  while (reachM < RANGES.radiusM[1] && isHeard(reachM)) reachM *= 1.1;
  return reachM;
}
