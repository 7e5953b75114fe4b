import { Frame } from '../../geo/frame';
import { placeKey } from '../../plan/learned';
import type { Plan } from '../../plan/plan';
import type { LoggedLink, Survey } from '../../plan/survey';
import { computeBudget, listens, sends } from '../../radio/budget';
import { msg, type Message } from '../../text/message';
import { someNames } from '../wording';
import { radioFinder, type LoggedRadio } from './logged-radios';
import { snrScale } from './snr';
import { isHeard, type Spot } from './spots';

/** With more links that could have been in a log, those that it lacks are not traced. */
const MAX_MISSING = 5000;

export interface LogSpot extends Spot {
  from: LoggedRadio;
  to: LoggedRadio;
}

export interface PlacedLog {
  spots: LogSpot[];
  relative: boolean;
  /** The user's floor for a listener, in the spots' unit. */
  statedFloorDb?: (to: LoggedRadio) => number;
}

/** The links of a log between some radios and, `withMissing`, those that it could have held and does not. */
export function placeLog(
  plan: Plan,
  log: Survey,
  radios: LoggedRadio[],
  warnings: Message[],
  { survey = 0, withMissing = false } = {},
): PlacedLog {
  const { links = [], unit, floorDb } = log;
  const find = radioFinder(radios);
  const numbers = new Map(radios.map((radio, i) => [radio, i]));
  const frames = new Map<LoggedRadio, Frame>();
  const { limitDb, ceilingDb, note } = unit === 'snr' ? snrScale(plan, log) : { ceilingDb: Infinity };
  const levelOf = (db: number, { sensitivityDbm }: LoggedRadio) =>
    limitDb ? db - limitDb(sensitivityDbm) + sensitivityDbm : db;

  function between(from: LoggedRadio, to: LoggedRadio, entry?: LoggedLink): LogSpot | [] {
    const frame = frames.get(from) ?? frames.set(from, new Frame(from.position)).get(from)!;
    const point = frame.toLocal(...to.position);
    const distanceM = Math.hypot(...point);
    if (distanceM < 1 || !sends(from) || !listens(to)) return [];
    const [one, other] = [from, to].map((radio) => numbers.get(radio)!);
    const pair = Math.min(one, other) * radios.length + Math.max(one, other);
    const { levelDb = -Infinity } = entry ?? {};
    return {
      survey,
      entry,
      from,
      to,
      position: to.position,
      point,
      distanceM,
      measuredDb: levelOf(Math.min(ceilingDb, levelDb), to),
      noiseDbm: levelOf(0, to),
      atLeast: levelDb >= ceilingDb,
      floorDb: -Infinity,
      offsets: [],
      link: { from: from.id, to: to.id, pair, withMissing: false },
    };
  }

  /** Of two stations' antennas, those that face each other. */
  const strongest = (spots: LogSpot[]) =>
    spots
      .map((spot) => {
        const sightline = {
          eastM: spot.point[0],
          northM: spot.point[1],
          riseM: 0,
          polarization: plan.radio.polarization,
        };
        return { spot, db: computeBudget({ lossDb: 0, sightline }, spot.from, spot.to).receivedDbm };
      })
      .sort((a, b) => b.db - a.db)[0].spot;

  const [unknown, impossible] = [new Set<string>(), new Set<string>()];
  const spots = links.flatMap((entry) => {
    if (entry.levelDb === undefined && floorDb === 'none') return [];
    const [senders, listeners] = [find(entry.from), find(entry.to)];
    if (!senders.length) unknown.add(entry.from);
    if (!listeners.length) unknown.add(entry.to);
    const ways = senders.flatMap((from) => listeners.flatMap((to) => between(from, to, entry)));
    if (!ways.length && senders.length && listeners.length) impossible.add(`${entry.from} → ${entry.to}`);
    return ways.length > 1 ? strongest(ways) : ways;
  });
  if (unknown.size)
    warnings.push(
      msg(
        'Names that no radio on the plan’s frequency has, whose links are left out: {names}. Name the radios as the log does.',
        {
          names: someNames(unknown),
        },
      ),
    );
  if (impossible.size)
    warnings.push(
      msg(
        'Links left out because the plan gives the sender no power, has the listener only send, or has both in one place: {names}.',
        {
          names: someNames(impossible),
        },
      ),
    );
  const named = new Set(spots.flatMap(({ from, to }) => [from, to]).map(({ id, station }) => station ?? id));
  const absent = radios.filter(({ id, station, receiver }) => !receiver && !named.has(station ?? id));
  if (absent.length && spots.length)
    warnings.push(
      msg(
        'Stations that are not in the log, so nothing is learned of them: {names}. If they were on, check them.',
        {
          names: someNames(new Set(absent.map(({ id, station }) => station ?? id))),
        },
      ),
    );
  if (note) warnings.push(note);

  // A radio that never sent or never reported in the log says nothing by its silence.
  const [senders, listeners] = (['from', 'to'] as const).map((end) => [
    ...new Set(spots.filter(isHeard).map((spot) => spot[end])),
  ]);
  if (withMissing && floorDb !== 'none' && senders.length * listeners.length <= MAX_MISSING) {
    const key = (from: LoggedRadio, to: LoggedRadio) => `${placeKey(from.position)} ${placeKey(to.position)}`;
    const held = new Set(spots.map(({ from, to }) => key(from, to)));
    for (const from of senders)
      for (const to of listeners)
        if (!held.has(key(from, to)) && !(from.receiver && to.receiver))
          spots.push(...[between(from, to)].flat());
    for (const { link } of spots) link!.withMissing = true;
  }
  return {
    spots,
    relative: unit !== 'dBm' && !limitDb,
    statedFloorDb: typeof floorDb === 'number' ? (to) => levelOf(floorDb, to) : undefined,
  };
}
