import type { Plan } from '../plan/plan';
import { refuse } from '../text/message';
import { sourcesText } from '../world/sources';
import { listSites, type Site } from './sites';
import { fields, parent, xmlFile } from './xml';

/** Garmin's names, which other makers also read. */
const SYMBOLS = { transmitter: 'Tall Tower', receiver: 'Flag, Blue' };

interface Waypoint extends Site {
  elevationM?: number;
}

const waypoint = ({ id, kind, position: [longitude, latitude], summary, elevationM }: Waypoint): string =>
  parent(
    'wpt',
    [
      fields({
        ...(elevationM !== undefined && { ele: elevationM }),
        name: id,
        desc: summary,
        sym: SYMBOLS[kind],
        type: kind,
      }),
    ],
    {
      lat: latitude.toFixed(7),
      // GPX has no longitude 180.
      lon: (longitude === 180 ? -180 : longitude).toFixed(7),
    },
  );

/** GPX 1.1. Unless others are given, it has a waypoint for each transmitter and receiver. */
export function gpx(plan: Plan, waypoints: Waypoint[] = listSites(plan)): string {
  if (!waypoints.length) refuse('The plan has no transmitter on show and no receiver. Add one.');
  const desc = sourcesText(plan);
  return xmlFile(
    parent(
      'gpx',
      [parent('metadata', [fields({ name: plan.name, ...(desc && { desc }) })]), ...waypoints.map(waypoint)],
      {
        version: '1.1',
        creator: 'Understory',
        xmlns: 'http://www.topografix.com/GPX/1/1',
      },
    ),
  );
}
