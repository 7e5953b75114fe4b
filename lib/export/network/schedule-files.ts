import type { Plan } from '../../plan/plan';
import { render, type Language } from '../../text/message';
import { csvSources, csvText } from '../csv-text';
import { gpx } from '../gpx';
import type { ScheduledSite } from './schedule';
import { siteNote } from './schedule-wording';

const COLUMNS = [
  ...['site', 'kind', 'latitude', 'longitude', 'groundM', 'canopyM', 'canopyAssumed', 'mastM', 'inTree'],
  ...['antenna', 'device', 'heightM', 'type', 'pattern', 'gainDbi', 'powerDbm', 'frequencyMHz'],
  ...['bearingDeg', 'tiltDeg', 'facing', 'cableType', 'cableM', 'cableLossDb'],
];

/** A row for each antenna. */
function scheduleCsv(plan: Plan, sites: ScheduledSite[]): string {
  const sources = csvSources(plan);
  const rows = sites.flatMap(({ name, position: [longitude, latitude], antennas, ...site }) =>
    antennas.map(({ id, ...antenna }) => ({
      site: name,
      latitude,
      longitude,
      ...site,
      antenna: id,
      ...antenna,
    })),
  );
  return csvText(
    sources ? [...COLUMNS, 'sources'] : COLUMNS,
    rows.map((row, i) => (i ? row : { ...row, sources })),
  );
}

/** A waypoint for each site, which says what is to be built there. */
const scheduleGpx = (plan: Plan, sites: ScheduledSite[], language: Language): string =>
  gpx(
    plan,
    sites.map((site) => ({
      id: site.name,
      kind: site.kind === 'station' ? 'transmitter' : 'receiver',
      position: site.position,
      elevationM: site.groundM,
      summary: render(siteNote(site, language), language),
    })),
  );

export const SCHEDULE_WRITERS = { '.csv': scheduleCsv, '.gpx': scheduleGpx };
