import { distanceM, RADIANS, type Position } from '../../../geo/frame';
import { everyNth } from '../../../lists/thin';
import { LIMITS, RANGES } from '../../limits';
import type { Plan } from '../../plan';
import { groupStations } from '../../stations';
import type { ListedRadio } from './listed';

/** As far as a map reaches. */
const NEAR_M = RANGES.radiusM[1];
/** If this share of a list lies on one map, the rest are strays, and only they are left out. */
const NEARLY_ALL = 0.9;
const MAX_ANCHORS = 500;

type IsStation = (row: ListedRadio) => boolean;

export interface Near {
  rows: ListedRadio[];
  withinM: number;
  /** The row in the middle of the densest group, if the plan gave no place to measure from. */
  around?: ListedRadio;
  /** The plan could hold no more, so `withinM` is less than was wanted. */
  full: boolean;
  /** Of the nearest row. */
  nearestM: number;
}

/** On a unit sphere, where nearness is quick to compare. */
const toVector = ([x, y]: Position): number[] => [
  Math.cos(y * RADIANS) * Math.cos(x * RADIANS),
  Math.cos(y * RADIANS) * Math.sin(x * RADIANS),
  Math.sin(y * RADIANS),
];
const cosine = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function distancesM(rows: ListedRadio[], anchors: Position[]): number[] {
  const vectors = anchors.map(toVector);
  return rows.map(({ position }) => {
    const own = toVector(position);
    let [nearest, best] = [0, -1];
    for (let i = 0; i < vectors.length; i++) {
      const nearness = cosine(own, vectors[i]);
      if (nearness > best) [nearest, best] = [i, nearness];
    }
    return distanceM(anchors[nearest], position);
  });
}

/** The row that has most others near it. */
function densest(rows: ListedRadio[]): ListedRadio {
  const sample = everyNth(rows, 1000);
  const vectors = sample.map(({ position }) => toVector(position));
  const least = Math.cos(NEAR_M / 6_371_000);
  const scores = vectors.map((own) =>
    vectors.reduce((sum, other) => sum + Math.max(0, cosine(own, other) - least), 0),
  );
  return sample[scores.indexOf(Math.max(...scores))];
}

/** The rows that a plan can take, in the order given, and whether it ran out of room for any. */
function fill(plan: Plan, rows: ListedRadio[], isStation: IsStation): { kept: ListedRadio[]; full: boolean } {
  const stations = new Set<unknown>(groupStations(plan.transmitters).keys());
  let [antennas, receivers] = [plan.transmitters.length, plan.receivers.length];
  const kept = rows.filter((row) => {
    if (!isStation(row)) return ++receivers <= LIMITS.receivers;
    const station = row.station ?? row;
    if (antennas >= LIMITS.transmitters || (stations.size >= LIMITS.stations && !stations.has(station)))
      return false;
    stations.add(station);
    return ++antennas;
  });
  return { kept, full: kept.length < rows.length };
}

const isWide = (positions: Position[]): boolean =>
  positions.some((position) => distanceM(positions[0], position) > LIMITS.spreadM);

/** Whether a plan can hold all these rows. */
export const fitsPlan = (plan: Plan, rows: ListedRadio[], isStation: IsStation): boolean =>
  !fill(plan, rows, isStation).full &&
  !isWide([...plan.transmitters, ...rows.filter(isStation)].map(({ position }) => position));

/** Whether a list is too long or too wide to be wanted whole. Receivers may lie anywhere, but are of no use that far apart. */
export const needsCutting = (plan: Plan, rows: ListedRadio[], isStation: IsStation): boolean =>
  !fitsPlan(plan, rows, isStation) ||
  (!rows.every(isStation) && isWide(rows.map(({ position }) => position)));

/** Where a plan is: at its transmitters, or else at what they are to reach. */
export function placesOf({ transmitters, receivers, areas }: Plan): Position[] {
  const radios = transmitters.length ? transmitters : receivers;
  return everyNth(
    radios.length ? radios.map(({ position }) => position) : areas.flatMap(({ polygon }) => polygon[0]),
    MAX_ANCHORS,
  );
}

/** The rows near some places, nearest first for as long as the plan has room, and then put back in the list's order. */
export function keepNear(
  plan: Plan,
  places: Position[],
  all: ListedRadio[],
  isStation: IsStation,
  wantedM?: number,
): Near {
  let away = places.length ? distancesM(all, places) : [];
  const lost = !plan.transmitters.length && !away.some((each) => each <= (wantedM ?? NEAR_M));
  const around = lost ? densest(all) : undefined;
  if (around) away = distancesM(all, [around.position]);
  const widestM = LIMITS.spreadM / 2;
  const onOneMap = away.filter((each) => each <= widestM).length;
  const limitM = wantedM ?? (onOneMap >= NEARLY_ALL * all.length ? widestM : NEAR_M);
  const awayM = new Map(all.map((row, i) => [row, away[i]]));
  const inReach = all.filter((row) => awayM.get(row)! <= limitM);
  const first = (plan.transmitters[0] ?? inReach.find(isStation))?.position;
  const nearest = inReach
    .filter(
      (row) =>
        !isStation(row) || !plan.transmitters.length || distanceM(first, row.position) <= LIMITS.spreadM,
    )
    .sort((a, b) => awayM.get(a)! - awayM.get(b)!);
  const { kept, full } = fill(plan, nearest, isStation);
  const keeps = new Set(kept);
  const leftOut = nearest.find((row) => !keeps.has(row));
  return {
    rows: all.filter((row) => keeps.has(row)),
    withinM: leftOut ? awayM.get(leftOut)! : limitM,
    around,
    full,
    nearestM: away.reduce((least, each) => Math.min(least, each), Infinity),
  };
}
