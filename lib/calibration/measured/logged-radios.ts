// The radios of a plan that a log of links can name.
import type { Radio } from '../../land/ends';
import { groupBy } from '../../lists/group';
import { receiverGearFinder, transmitterGear } from '../../plan/gear';
import type { CalibrationBasis, Plan } from '../../plan/plan';
import { listens, sends } from '../../radio/budget';
import { folded } from './rig';

export interface LoggedRadio extends Radio {
  station?: string;
  receiver?: boolean;
}

type Recorded = NonNullable<CalibrationBasis['logged']>[number];

/** All that are on the plan's frequency, without what a calibration has found of them. */
export function presentRadios(plan: Plan): LoggedRadio[] {
  const gearOf = receiverGearFinder(plan);
  return [
    ...plan.transmitters
      .filter(({ backhaulMHz }) => !backhaulMHz)
      .map((each) => ({
        id: each.id,
        position: each.position,
        station: each.station,
        ...folded(transmitterGear(plan, each)),
      })),
    ...plan.receivers.map((each) => ({
      id: each.id,
      position: each.position,
      receiver: true,
      ...folded(gearOf(each)),
    })),
  ];
}

export const toRecorded = (radio: LoggedRadio): Recorded => ({
  ...radio,
  ...(!sends(radio) && { powerDbm: 0, only: 'listens' }),
  ...(!listens(radio) && { sensitivityDbm: undefined, only: 'sends' }),
});

export const fromRecorded = (plan: Plan, radio: Recorded): LoggedRadio => {
  const { id, position, station, receiver } = radio;
  return { id, position, station, receiver, ...transmitterGear(plan, radio) };
};

/** Letter case, accents and punctuation do not count. Meshtastic writes a node's number as `!a1b2c3d4`, or in decimal. */
function looseName(name: string): string {
  if (/^\d{7,10}$/.test(name) && Number(name) < 2 ** 32) return Number(name).toString(16).padStart(8, '0');
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/^0x/, '')
    .replace(/[^\p{L}\p{N}\p{So}]/gu, '');
}

/** Gives the radio with a name, or the antennas of the station with it. A loose name that fits several gives none. */
export function radioFinder<Each extends { id: string; station?: string }>(
  radios: Each[],
): (name: string) => Each[] {
  const named = new Map<string, Each[]>();
  for (const radio of radios) if (!named.has(radio.id)) named.set(radio.id, [radio]);
  const stations = groupBy(
    radios.filter(({ station }) => station && !named.has(station)),
    ({ station }) => station!,
  );
  const loose = new Map<string, Each[]>();
  for (const [name, found] of [...named, ...stations])
    loose.set(looseName(name), loose.has(looseName(name)) ? [] : found);
  return (name) =>
    named.get(name) ?? stations.get(name) ?? (looseName(name) ? loose.get(looseName(name)) : undefined) ?? [];
}
