// Whether a network does its whole job, in the words of the app, the report and the command line alike.
import { LINK_COLOURS } from '../links/link-colours';
import { onConditions } from '../links/wording';
import { usualReceiver, wholeReceiver } from '../plan/devices';
import type { Plan, ReceiverSettings } from '../plan/plan';
import { mustBeCovered, routeRadio } from '../plan/routes';
import { msg, type Message } from '../text/message';
import { WELL_LOCATED } from './area';
import type { Network } from './network';
import { sumReach, type Reach } from './service';

/** What a job is made of. `fixes` are the parts of an area in which a tag can be located. */
export const ITEM_KINDS = ['receiver', 'route', 'area', 'fixes'] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

export type JobState = 'done' | 'partly' | 'undone';

export const JOB_COLOURS: Record<JobState, string> = {
  done: LINK_COLOURS.passing,
  partly: LINK_COLOURS.marginal,
  undone: LINK_COLOURS.failing,
};

/** The share of each part of the job that is done. */
function listShares({ receivers, routes, areas, stations, groups, linkedBy }: Network): number[] {
  const joined = stations.filter(({ id, beyondLimit }) => groups[0].includes(id) && !beyondLimit.length);
  return [
    ...receivers.map(({ heardBy }) => Number(heardBy.length > 0)),
    ...routes.map(({ gaps, coveredM, lengthM }) => (gaps.length ? coveredM / (lengthM + 1) : 1)),
    ...areas.map(({ coveredShare }) => coveredShare),
    ...areas.flatMap(({ locatedShare: share }) =>
      share === undefined ? [] : share >= WELL_LOCATED ? 1 : share,
    ),
    ...(stations.length > 1 && linkedBy !== 'none'
      ? [joined.length === stations.length ? 1 : (groups[0].length - 1) / stations.length]
      : []),
  ];
}

/** Nothing if the plan gives the network nothing to do. */
export function jobState(network: Network): JobState | undefined {
  const shares = listShares(network);
  if (!shares.length) return undefined;
  return shares.every((share) => share === 1) ? 'done' : shares.some(Boolean) ? 'partly' : 'undone';
}

/** The radios that the stations serve. */
const listServed = (plan: Plan): ReceiverSettings[] => [
  ...plan.receivers.map((each) => wholeReceiver(plan, each)),
  ...(plan.routes ?? []).flatMap((route) => (mustBeCovered(plan, route) ? routeRadio(plan, route) : [])),
  ...(plan.areas.length ? [usualReceiver(plan)] : []),
];

/** `unchecked` if a radio that might talk back has no power, and `one` if all work one way by nature. */
export function jobWays(plan: Plan): 'both' | 'one' | 'unchecked' {
  const served = listServed(plan);
  if (served.some(({ only, powerDbm }) => !only && powerDbm === undefined)) return 'unchecked';
  return served.length && served.every(({ only }) => only) ? 'one' : 'both';
}

function jobNote(plan: Plan, network: Network): Message {
  const state = jobState(network);
  if (!state) return msg('The plan gives the stations nothing to reach.');
  if (state === 'undone') return msg('The network does not do its job.');
  if (state === 'partly') return msg('The network does only part of its job.');
  const answer = {
    both: msg('The network is predicted to do its job in both directions'),
    one: msg('The network is predicted to do its job'),
    unchecked: msg('The network is predicted to do its job on the way out'),
  }[jobWays(plan)];
  return onConditions(answer, network.leftOut);
}

const UNCHECKED_NOTE = msg('The way back is not checked, since a receiver has no power in the plan.');

/** The verdict, and what must be read with it. */
export const jobNotes = (plan: Plan, network: Network): Message[] => [
  jobNote(plan, network),
  ...(jobWays(plan) === 'unchecked' ? [UNCHECKED_NOTE] : []),
];

/** How much of one part of the job is done. `works` counts every direction that is needed. */
export interface JobPart extends Reach {
  kind: ItemKind;
  size: number;
  works: number;
}

/** The receivers by their number, the routes in metres, and the areas in square metres. */
export function listJobParts({ receivers, routes, areas }: Network): JobPart[] {
  function total<Item>(
    kind: ItemKind,
    items: Item[],
    amountsOf: (item: Item) => Omit<JobPart, 'kind'>,
  ): JobPart[] {
    const all = items.map(amountsOf);
    const sum = (key: Exclude<keyof JobPart, 'kind'>) => all.reduce((held, each) => held + each[key], 0);
    return items.length ? [{ kind, size: sum('size'), works: sum('works'), ...sumReach(sum) }] : [];
  }
  return [
    ...total('receiver', receivers, ({ heardBy, reached }) => ({
      size: 1,
      works: Number(heardBy.length > 0),
      ...sumReach((sense) => Number(reached[sense])),
    })),
    ...total('route', routes, ({ lengthM, coveredM, reachedM }) => ({
      size: lengthM,
      works: coveredM,
      ...reachedM,
    })),
    ...total('area', areas, ({ areaM2, coveredShare, reachedShare }) => ({
      size: areaM2,
      works: areaM2 * coveredShare,
      ...sumReach((sense) => areaM2 * reachedShare[sense]),
    })),
    ...total(
      'fixes',
      areas.filter(({ located }) => located),
      ({ areaM2, locatedShare = 0 }) => ({
        size: areaM2,
        works: areaM2 * locatedShare,
        ...sumReach(() => areaM2 * locatedShare),
      }),
    ),
  ];
}
