import { jointOmissions, omissionFinder, type Omission } from '../analysis/omissions';
import { MeasuredLine } from '../geo/line';
import type { Radio, Transceiver } from '../land/ends';
import { listenerAt, serving, type ResolvedPlan, type ResolvedRoute } from '../land/resolve';
import { serverFinder } from '../links/servers';
import { everyNth } from '../lists/thin';
import { usesCover } from '../plan/models';
import { waysOf } from '../radio/budget';
import type { Steps } from '../threads/checkpoint';
import { bestFirst, sumReach, type Reach, type Served, type Service } from './service';
import { totalM, type Stretch } from './stretches';

export interface RouteCover {
  /** Its place among the plan's routes. */
  index: number;
  name: string;
  lengthM: number;
  coveredM: number;
  gaps: Stretch[];
  reachedM: Reach;
  /** How much of the gaps has no prediction, because elevation is missing. */
  unknownM: number;
  /** What the paths to its covered parts leave out. */
  leftOut: Omission[];
  /** The best station at each spot that was traced. The margin is NaN without elevation, and −Infinity with no station. */
  profile: { alongM: number; marginDb: number; station?: string }[];
  /** What the loss of a station would leave uncovered as well, for each whose loss would. */
  restsOn: { station: string; stretches: Stretch[] }[];
}

const STEP_M = 10;
/** While all steps together need more paths than this, the first look takes twice the stride, up to the longest. */
const PATHS = 4000;
const MAX_STRIDE = 8;
/** By its number of steps: a stretch is settled if both its ends clear the fade margin by this, or both miss it by this. */
const SETTLED_DB: Record<number, number> = { 8: 10, 4: 5, 2: 2 };
/** Within a stretch, an antenna is left out if it misses by this much at both ends. */
const HOPELESS_DB = 12;
const OMISSION_SAMPLES = 40;

interface Spot {
  to: Radio;
  served: Served[];
}

/** Trunks cast shadows too narrow to pass over. */
function chooseStride({ land, transmitters }: ResolvedPlan, steps: number): number {
  if (!usesCover(land.conditions)) return 1;
  let stride = 1;
  while (stride < MAX_STRIDE && (steps * serving(transmitters).length) / stride > PATHS) stride *= 2;
  return stride;
}

/** Traces every so many spots, and then halves each stretch for as long as it may hold both cover and a gap. */
function* traceSpots(
  service: Service,
  radioAt: (step: number) => Radio,
  { last, stride, serversOf }: { last: number; stride: number; serversOf(to: Radio): Transceiver[] },
): Steps<(Spot | undefined)[]> {
  const { fadeMarginDb, transmitters } = service.resolved;
  const spots: (Spot | undefined)[] = [];
  /** One antenna at a time, since paths from one place are quickest together. */
  function* trace(wanted: { step: number; antennas?: Transceiver[] }[]): Steps<void> {
    const work = new Map(transmitters.map((from): [Transceiver, Spot[]] => [from, []]));
    for (const { step, antennas } of wanted) {
      const spot = (spots[step] = { to: radioAt(step), served: [] });
      for (const from of antennas ?? serversOf(spot.to)) work.get(from)!.push(spot);
    }
    for (const [from, own] of work)
      for (const [i, { to, served }] of own.entries()) {
        if (i % 64 === 0) yield;
        served.push(service.estimated(from, to));
      }
  }
  function openAntennas(start: Spot, end: Spot, steps: number): Transceiver[] {
    const antennas = [...new Set([...start.served, ...end.served].map(({ from }) => from))];
    const sparesDb = antennas.map((antenna) =>
      [start, end].map(
        ({ served }) => (served.find(({ from }) => from === antenna)?.marginDb ?? -Infinity) - fadeMarginDb,
      ),
    );
    const settledDb = SETTLED_DB[steps];
    if (sparesDb.some((ends) => Math.min(...ends) >= settledDb)) return [];
    if (sparesDb.every((ends) => Math.max(...ends) < -settledDb || ends.every(Number.isNaN))) return [];
    return antennas.filter((_, i) => !(Math.max(...sparesDb[i]) < -HOPELESS_DB));
  }

  const count = Math.ceil(last / stride);
  yield* trace(Array.from({ length: count + 1 }, (_, i) => ({ step: Math.min(last, i * stride) })));
  for (let steps = stride; steps > 1; steps /= 2) {
    const wanted = [];
    for (let at = 0; at + steps / 2 < last; at += steps) {
      const [start, end] = [spots[at], spots[Math.min(last, at + steps)]];
      const antennas = start && end ? openAntennas(start, end, steps) : [];
      if (antennas.length) wanted.push({ step: at + steps / 2, antennas });
    }
    yield* trace(wanted);
  }
  return spots;
}

function describe(service: Service, route: ResolvedRoute, spots: (Spot & { alongM: number })[]): RouteCover {
  const lengthM = spots.at(-1)!.alongM;
  /** Each spot speaks for the route as far as half way to the next. */
  function stretchesWhere(holds: (i: number) => boolean): Stretch[] {
    const edgeM = (i: number) =>
      i === 0 ? 0 : i === spots.length ? lengthM : (spots[i - 1].alongM + spots[i].alongM) / 2;
    const stretches: Stretch[] = [];
    for (const i of spots.keys()) {
      if (!holds(i)) continue;
      if (i && holds(i - 1)) stretches.at(-1)!.toM = edgeM(i + 1);
      else stretches.push({ fromM: edgeM(i), toM: edgeM(i + 1) });
    }
    return stretches;
  }
  const passing = spots.map(({ served, to }) => service.passing(bestFirst(served), to));
  const reached = spots.map(({ served, to }) => service.reached(served, to));
  const vital = passing.map((antennas) => service.vitalTo(antennas, waysOf(route.gear)));
  const profile = spots.map(({ alongM, served }) => {
    const [best] = bestFirst(served);
    return { alongM, marginDb: best?.marginDb ?? -Infinity, station: best?.from.station };
  });
  const gaps = stretchesWhere((i) => !passing[i].length);
  const covered = [...spots.keys()].filter((i) => passing[i].length);
  const findOmissions = omissionFinder(service.resolved.land);
  return {
    index: route.index,
    name: route.name,
    lengthM,
    coveredM: Math.max(0, lengthM - totalM(gaps)),
    gaps,
    reachedM: sumReach((sense) => totalM(stretchesWhere((i) => reached[i][sense]))),
    unknownM: totalM(stretchesWhere((i) => Number.isNaN(profile[i].marginDb))),
    leftOut: jointOmissions(
      everyNth(covered, OMISSION_SAMPLES).map((i) => findOmissions(passing[i][0], spots[i].to)),
    ),
    profile,
    restsOn: [...new Set(vital.flat())].map((station) => ({
      station,
      stretches: stretchesWhere((i) => vital[i].includes(station)),
    })),
  };
}

/** Where each route that must be covered is so, to 10 m. See docs/reference/networks.md. */
export function* coverRoutes(service: Service): Steps<RouteCover[]> {
  const { resolved } = service;
  const lines = resolved.routes.map(({ line }) => new MeasuredLine(line));
  const steps = lines.reduce((sum, { lengthM }) => sum + lengthM / STEP_M, 0);
  const stride = chooseStride(resolved, steps);
  const serversOf = serverFinder(resolved, steps / stride);
  const covers: RouteCover[] = [];
  for (const [i, route] of resolved.routes.entries()) {
    const stepsM = lines[i].stepsM(STEP_M);
    const radioAt = (step: number) => listenerAt(route.gear, { position: lines[i].positionAt(stepsM[step]) });
    const spots = yield* traceSpots(service, radioAt, { last: stepsM.length - 1, stride, serversOf });
    const traced = spots.flatMap((spot, step) => (spot ? { ...spot, alongM: stepsM[step] } : []));
    covers.push(describe(service, route, traced));
  }
  return covers;
}
