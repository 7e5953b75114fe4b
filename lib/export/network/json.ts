// A network and its scenarios as JSON, for the command line and the GeoJSON report alike.
import type { Amounts, Comparison } from '../../network/comparison';
import { jobState } from '../../network/job';
import type { Network, Station } from '../../network/network';
import type { RouteCover } from '../../network/routes';
import type { Stretch } from '../../network/stretches';
import { render } from '../../text/message';
import { round } from '../../text/numbers';
import { figure } from '../links-csv';

/** Distances are to a tenth of a metre. */
export const stretchJson = ({ fromM, toM }: Stretch): Stretch => ({
  fromM: round(fromM, 1),
  toM: round(toM, 1),
});

export const routeJson = ({ name, lengthM, coveredM, gaps, unknownM }: RouteCover) => ({
  name,
  lengthM: round(lengthM, 1),
  coveredM: round(coveredM, 1),
  gaps: gaps.map(stretchJson),
  ...(unknownM > 0 && { unknownM: round(unknownM, 1) }),
});

export const lossJson = ({ cutStations, cutReceivers, cutRoutesM }: Station) => ({
  cutsOff: [...cutStations, ...cutReceivers],
  cutsOffRoutesM: round(cutRoutesM, 1),
});

export function networkJson(network: Network) {
  const { routes, stations, receivers, groups, area, areas, linkedBy, hopLimit, leftOut } = network;
  return {
    job: jobState(network),
    routes: routes.map(routeJson),
    stations: stations.map((station) => {
      const { id, neighbours, hops, beyondLimit, stretchedPairs } = station;
      return { id, ...lossJson(station), neighbours, hops, beyondLimit, stretchedPairs };
    }),
    receivers: receivers.map(({ position: _, restsOn: __, reached: ___, ...receiver }) => receiver),
    ...{ groups, area, linkedBy, hopLimit, leftOut },
    areas:
      area &&
      areas.map(({ name, areaM2, coveredShare, locatedShare }) => ({
        name,
        areaM2: round(areaM2, 1),
        coveredShare,
        locatedShare,
      })),
  };
}

const amountsJson = ({ size, inAll, results }: Amounts) => ({
  size: round(size, 1),
  inAll: round(inAll, 1),
  results: results.map(({ works, gained, lost }) => ({
    works: round(works, 1),
    gained: round(gained, 1),
    lost: round(lost, 1),
  })),
});

export const comparisonJson = ({ scenarios, totals, items }: Comparison) => ({
  scenarios: scenarios.map(({ name = null, job, problem, cutOff }) => ({
    name,
    job,
    problem: problem && render(problem),
    cutOff,
  })),
  totals: totals.map((each) => ({ kind: each.kind, ...amountsJson(each) })),
  items: items.map((item) => {
    const { results, ...amounts } = amountsJson(item);
    return {
      kind: item.kind,
      name: item.name,
      ...amounts,
      results: item.results.map(({ absent, marginDb, changes }, i) => ({
        ...results[i],
        absent,
        marginDb: marginDb === undefined ? undefined : figure(marginDb),
        changes: changes?.map((each) => ({ ...stretchJson(each), change: each.gained ? 'gained' : 'lost' })),
      })),
    };
  }),
});
