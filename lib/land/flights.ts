import { MeasuredLine } from '../geo/line';
import { elevationReader } from '../geo/raster';
import { receiverGear } from '../plan/gear';
import { listensForTags, namedRoutes, routeRadio } from '../plan/routes';
import type { Transceiver } from './ends';
import type { ResolvedPlan } from './resolve';

/** Flights are heard from about so many spots in all. Readings that lie nearer together would share their errors. */
const SPOTS = { count: 16, apartM: 100 };

/** The spots from which a plan's flights listen for tags. Each counts as a station. */
export function listFlightSpots({ plan, land: { elevation } }: ResolvedPlan): Transceiver[] {
  const flights = namedRoutes(plan).filter((route) => listensForTags(plan, route));
  const lines = flights.map(({ line }) => new MeasuredLine(line));
  const stepM = Math.max(SPOTS.apartM, lines.reduce((sum, { lengthM }) => sum + lengthM, 0) / SPOTS.count);
  const groundAt = elevation ? elevationReader(elevation) : () => 0;
  return flights.flatMap((flight, i) => {
    const gear = receiverGear(routeRadio(plan, flight), plan.radio.frequencyMHz);
    const count = Math.max(1, Math.floor(lines[i].lengthM / stepM + 1e-9));
    return Array.from({ length: count }, (_, k) => {
      const position = lines[i].positionAt(((k + 0.5) * lines[i].lengthM) / count);
      // No station's name begins with a line break.
      return { ...gear, id: flight.name, station: `\n${i} ${k}`, position };
    }).filter(({ position }) => !Number.isNaN(groundAt(position)));
  });
}

/** The plan for a map that also says where tags can be located. */
export const withLocating = (resolved: ResolvedPlan): ResolvedPlan => ({
  ...resolved,
  flightSpots: listFlightSpots(resolved),
});
