// The usual limits of bands that need no licence. docs/reference/radios.md has the sources.
import type { Position } from '../../geo/frame';
import { radiatedDbm, sends, type RadioGear } from '../../radio/budget';
import { excerpt, msg, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import { receiverGear, receiverGearFinder, transmitterGear } from '../gear';
import { shownTransmitters, type Plan } from '../plan';

/** Europe states its limits below 1 GHz against a dipole. */
const fromErp = (erpDbm: number) => erpDbm + 2.15;

interface Region {
  name: Message;
  holds(position: Position): boolean;
}

const AMERICAS: Region = { name: msg('the Americas'), holds: ([longitude]) => longitude < -30 };
const OCEANIA: Region = { name: msg('Australia and New Zealand'), holds: ([x, y]) => x > 110 && y < -10 };
const EUROPE: Region = { name: msg('Europe'), holds: ([x, y]) => x >= -30 && x < 45 && y > 34 };

/** The first that holds a frequency counts. */
const BANDS: [Region, fromMHz: number, toMHz: number, eirpDbm: number][] = [
  [EUROPE, 433.05, 434.79, fromErp(10)],
  [EUROPE, 446, 446.2, fromErp(27)],
  [EUROPE, 865.6, 867.6, fromErp(27)],
  [EUROPE, 869.4, 869.65, fromErp(27)],
  [EUROPE, 863, 870, fromErp(14)],
  [AMERICAS, 902, 928, 36],
  [OCEANIA, 915, 928, 30],
  [EUROPE, 2400, 2483.5, 20],
  [AMERICAS, 2400, 2483.5, 36],
  [OCEANIA, 2400, 2483.5, 36],
];

/** Elsewhere, a band that countries take over from one region has that region's limit. */
function findLimit(frequencyMHz: number, position: Position) {
  const bands = BANDS.filter(([, from, to]) => frequencyMHz >= from && frequencyMHz <= to);
  const isKnown = [AMERICAS, OCEANIA, EUROPE].some((region) => region.holds(position));
  const band =
    bands.find(([region]) => region.holds(position)) ??
    (isKnown && frequencyMHz < 800 ? undefined : bands.at(0));
  return band && { region: band[0].name, limitDbm: band[3] };
}

const ROUNDING_DB = 0.05;

/** A warning if any radio radiates more than is usual for its band. It names the one that is furthest over. */
export function powerLimitNote(plan: Plan): Message | undefined {
  const { frequencyMHz } = plan.radio;
  const shown = shownTransmitters(plan);
  if (!shown.length) return undefined;
  const over: { id?: string; atMHz: number; region: Message; limitDbm: number; overDb: number }[] = [];
  function check(id: string | undefined, position: Position, gear: RadioGear, atMHz = frequencyMHz): void {
    const limit = sends(gear) && findLimit(atMHz, position);
    const overDb = limit ? radiatedDbm(gear) - limit.limitDbm : 0;
    if (limit && overDb > ROUNDING_DB)
      over.push({ id, atMHz, region: limit.region, limitDbm: limit.limitDbm, overDb });
  }
  for (const each of shown) check(each.id, each.position, transmitterGear(plan, each), each.backhaulMHz);
  const gearOf = receiverGearFinder(plan);
  for (const each of plan.receivers) check(each.id, each.position, gearOf(each));
  if (!plan.receivers.length) check(undefined, shown[0].position, receiverGear(plan.receiver, frequencyMHz));
  if (!over.length) return undefined;
  const { id, atMHz, region, limitDbm, overDb } = over.reduce((most, next) =>
    next.overDb > most.overDb ? next : most,
  );
  const note = msg(
    '{id} radiates {power} dBm EIRP. Without a licence, the usual limit at {frequency} MHz in {region} is {limit} dBm. Lower the power or the gain by {over} dB, or check your own rules.',
    {
      id: id === undefined ? msg('The receiver') : excerpt(id),
      power: round(limitDbm + overDb, 1),
      frequency: atMHz,
      region,
      limit: round(limitDbm, 2),
      over: Math.ceil(10 * overDb - 1e-6) / 10,
    },
  );
  return over.length > 1 ? msg('{note} Radios over the limit: {count}.', { note, count: over.length }) : note;
}
