// A search for sites as JSON, for the command line and the library alike.
import { antennasWith } from '../../plan/stations';
import type { Outcome, SiteSearch } from '../../siting/types';
import { routeJson } from '../network/json';

function outcomeJson(outcome: Outcome) {
  const { sites, enough, targets, covered, sure, worstMarginDb, outOfReach, links, routes, area, structure } =
    outcome;
  return {
    ...{ sites, enough, targets, covered, sure, worstMarginDb, outOfReach, area },
    stranded: outcome.stranded,
    ...(routes.length > 0 && { routes: routes.map(routeJson) }),
    ...(structure && { links, groups: structure.groups }),
  };
}

export function searchJson(found: SiteSearch) {
  const mounted = found.sites.flatMap((site) => antennasWith(found.transmitters, site));
  return {
    ...outcomeJson(found),
    antennas: mounted.length > found.sites.length ? mounted : undefined,
    steps: found.steps.map((step) => ({ ...outcomeJson(step), outOfReach: undefined })),
  };
}
