import { Frame } from '../geo/frame';
import { MeasuredLine } from '../geo/line';
import type { Radio } from '../land/ends';
import { listenerAt, type ResolvedPlan } from '../land/resolve';
import { areaTargets } from '../network/samples';
import { excerpt, refuse } from '../text/message';
import { TARGET_KINDS, type SiteRequest } from './types';

export interface Target extends Radio {
  /** How much it counts, if not once. */
  weight?: number;
  onRoute?: true;
}

/** All routes together get up to so many targets, and weigh as much as so many others. */
const ROUTES = { targets: 1000, apartM: 20, weight: 100 };

function routeTargets({ routes }: ResolvedPlan): Target[] {
  const lines = routes.map(({ line }) => new MeasuredLine(line));
  const stepM = Math.max(
    ROUTES.apartM,
    lines.reduce((sum, { lengthM }) => sum + lengthM, 0) / ROUTES.targets,
  );
  return routes.flatMap(({ name, gear }, i) =>
    lines[i].stepsM(stepM).map((alongM) => ({
      ...listenerAt(gear, {
        id: `${name} at ${Math.round(alongM)} m`,
        position: lines[i].positionAt(alongM),
      }),
      onRoute: true,
    })),
  );
}

/** What a goal must reach. To join or to survive, that is nothing but the stations themselves. */
export function listTargets(resolved: ResolvedPlan, goal: SiteRequest['goal']): Target[] {
  const { receiver, receivers, transmitters, areas } = resolved;
  if (goal.kind === 'bridge') return transmitters.filter(({ id }) => id === goal.to);
  if (goal.kind === 'relay') {
    const target = receivers.find(({ id }) => id === goal.receiver);
    if (!target) refuse('The plan has no receiver "{id}". Check the name.', { id: excerpt(goal.receiver) });
    if (!transmitters.length) refuse('A relay needs a transmitter to feed it. Add or show one.');
    return [target];
  }
  if (goal.kind !== 'cover') return [];
  const kinds = goal.only ?? TARGET_KINDS;
  const along = kinds.includes('routes') ? routeTargets(resolved) : [];
  const weight = Math.max(1, Math.round(along.length / ROUTES.weight));
  const places = [
    ...(kinds.includes('receivers') ? receivers : []),
    ...(kinds.includes('areas') ? areaTargets(areas).map((place) => listenerAt(receiver, place)) : []),
  ];
  return [...places.map((place) => ({ ...place, weight })), ...along];
}

/** A few targets that stand for all of them in a first look. */
export interface Probes {
  radios: Radio[];
  /** For each target, the probe that stands for it. */
  of: number[];
}

/** Of more targets than `all`, only so many are probes. */
const PROBES = { all: 200, some: 100 };
/** Another kind of radio stands for a target only if none of its own kind is chosen. */
const UNLIKE_M2 = 1e12;

/** Each further probe is the target that lies furthest from those before it. */
export function chooseProbes(targets: Radio[]): Probes {
  if (targets.length <= PROBES.all) return { radios: targets, of: [...targets.keys()] };
  const frame = new Frame(targets[0].position);
  const points = targets.map(({ position }) => frame.toLocal(...position));
  const kinds = targets.map((each) =>
    [Math.round(Math.log2(each.heightM)), Math.round((each.gainDbi + each.powerDbm) / 6)].join(),
  );
  const [awayM2, of] = [points.map(() => Infinity), points.map(() => 0)];
  const radios: Radio[] = [];
  for (let next = 0; radios.length < PROBES.some;) {
    const [[x, y], kind] = [points[next], kinds[next]];
    radios.push(targets[next]);
    points.forEach((point, t) => {
      const m2 = (point[0] - x) ** 2 + (point[1] - y) ** 2 + (kinds[t] === kind ? 0 : UNLIKE_M2);
      if (m2 < awayM2[t]) [awayM2[t], of[t]] = [m2, radios.length - 1];
    });
    next = awayM2.reduce((furthest, m2, t) => (m2 > awayM2[furthest] ? t : furthest), 0);
  }
  return { radios, of };
}
