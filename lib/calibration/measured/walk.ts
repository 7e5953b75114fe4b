import { Frame, type Point } from '../../geo/frame';
import { meshtasticCellM } from '../../geo/meshtastic-grid';
import { LIMITS } from '../../plan/limits';
import type { Survey, SurveySpot } from '../../plan/survey';
import { excerpt, kilometres, metres, msg, refuse, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import type { Ends } from './rig';
import { distanceSpan, type Spot } from './spots';

const NEAREST_M = 1;
/** A survey that starts within this distance is never called far. */
const NEAR_M = 2000;
/** A few readings beyond a gap this wide are of another station. */
const GAP = { ratio: 5, lengthM: 20_000 };
/** A position that may be further off than this share of its distance says little of the path. */
const VAGUE_SHARE = 0.25;

/** Every spot of a walk. Those where nothing was heard mean nothing without a floor. */
export function spotsOf(
  { readings, unheard = [], floorDb }: Survey,
  { transmitter, receiver }: Ends,
  survey: number,
): Spot[] {
  const frame = new Frame(transmitter.position);
  const listeners = new Map([[receiver.heightM, receiver]]);
  function place(entry: SurveySpot, measuredDb: number): Spot {
    const { position, distanceM = NaN, heightM = receiver.heightM } = entry;
    const point: Point = position ? frame.toLocal(...position) : [distanceM, 0];
    const to = listeners.get(heightM) ?? listeners.set(heightM, { ...receiver, heightM }).get(heightM)!;
    return {
      survey,
      entry,
      from: transmitter,
      to,
      position,
      point,
      distanceM: Math.hypot(...point),
      measuredDb,
      floorDb: -Infinity,
      offsets: [],
    };
  }
  return [
    ...readings.map((reading) => place(reading, reading.levelDb)),
    ...(floorDb === 'none' ? [] : unheard.map((spot) => place(spot, -Infinity))),
  ];
}

/** The distance of the last spot before a wide gap, if most lie on this side of it. */
function findGapM(spots: Spot[]): number {
  const distancesM = Float64Array.from(spots, ({ distanceM }) => distanceM).sort();
  for (let i = (distancesM.length >> 1) + 1; i < distancesM.length; i++)
    if (distancesM[i] > Math.max(GAP.ratio * distancesM[i - 1], distancesM[i - 1] + GAP.lengthM))
      return distancesM[i - 1];
  return Infinity;
}

/** The spots that can be predicted and are of this transmitter. The rest are told of. */
export function usableSpots(all: Spot[], warnings: Message[]): Spot[] {
  function keep(spots: Spot[], usable: (spot: Spot) => boolean, why: (count: number) => Message): Spot[] {
    const kept = spots.filter(usable);
    if (kept.length < spots.length) warnings.push(why(spots.length - kept.length));
    return kept;
  }
  const inReach = keep(
    all,
    ({ distanceM }) => distanceM >= NEAREST_M && distanceM <= LIMITS.spreadM,
    (count) =>
      msg('Points left out for lying within {near} of the transmitter or over {far} from it: {count}.', {
        count,
        near: metres(NEAREST_M),
        far: kilometres(LIMITS.spreadM / 1000),
      }),
  );
  const gapM = findGapM(inReach);
  const near = keep(
    inReach,
    ({ distanceM }) => distanceM <= gapM,
    (count) =>
      msg(
        'Points left out for lying far beyond the rest, which end at {distance}: {count}. They may be of another station.',
        {
          count,
          distance: kilometres(round(gapM / 1000, 1)),
        },
      ),
  );
  return keep(
    near,
    ({ entry, distanceM }) => !(entry && 'accuracyM' in entry && entry.accuracyM! > VAGUE_SHARE * distanceM),
    (count) =>
      msg('Points left out because their GPS position was too poor for their distance: {count}.', { count }),
  );
}

/** Refuses a walk whose transmitter cannot have stood where the plan has it. */
export function checkTransmitter(all: Spot[], mapRadiusM: number): void {
  const placed = all.filter(({ position }) => position);
  if (!placed.length) return;
  const { id, position } = placed[0].from;
  const cellM = meshtasticCellM(position);
  if (cellM)
    refuse(
      'Transmitter "{id}" stands in the very middle of a cell of {cell}, which is where Meshtastic puts a position that it has rounded. Move it to where the radio really stood, or turn on precise location on the channel and measure again.',
      {
        id: excerpt(id),
        cell: cellM < 1000 ? metres(Math.round(cellM)) : kilometres(Number((cellM / 1000).toPrecision(3))),
      },
    );
  const { fromM } = distanceSpan(placed);
  const { toM } = distanceSpan(all.filter(({ distanceM }) => distanceM <= LIMITS.spreadM));
  // A real long-range survey spans at least as far as it starts.
  if (fromM > Math.max(NEAR_M, mapRadiusM) && toM < 2 * fromM)
    refuse(
      'The survey is far from transmitter "{id}": its nearest point is {distance} away. Move the transmitter to where it stood, or check that latitude and longitude are not swapped. If the distance is right, widen the map to reach the survey.',
      { id: excerpt(id), distance: kilometres(round(fromM / 1000, 1)) },
    );
}
