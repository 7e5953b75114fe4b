import type { ReceiverCover } from '../network/receivers';
import type { Plan } from '../plan/plan';
import { csvSources, csvText } from './csv-text';
import { figure } from './links-csv';

/** One row for each receiver: who hears it, its two best stations and, for LoRaWAN, its setting for each. */
export function receiversCsv(plan: Plan, receivers: ReceiverCover[]): string {
  const sources = csvSources(plan);
  const isLoraWan = receivers.some(({ spreadingFactor }) => spreadingFactor !== undefined);
  const rows = receivers.map(({ id, position, heardBy, best, second, spreadingFactor, airtimeMs }, i) => ({
    id,
    latitude: position[1],
    longitude: position[0],
    stations: heardBy.length,
    heardBy: heardBy.join('; '),
    best: best?.station,
    bestMarginDb: best && figure(best.marginDb),
    second: second?.station,
    secondMarginDb: second && figure(second.marginDb),
    ...(isLoraWan && {
      spreadingFactor,
      airtimeMs: airtimeMs && figure(airtimeMs),
      secondSpreadingFactor: second?.spreadingFactor,
    }),
    ...(sources && { sources: i ? undefined : sources }),
  }));
  return csvText(Object.keys(rows[0] ?? { id: '' }), rows);
}
