import type { End } from '../land/ends';
import { withoutEmpty } from '../plan/devices';
import { chooseRadio, radioOf, type StationRadio } from '../plan/edits/transmitters';
import { linkedByOf } from '../plan/network';
import { servingTransmitters, type Plan, type Transmitter } from '../plan/plan';
import { LOWEST_MAST_M } from '../plan/presets/devices';
import { antennasWith } from '../plan/stations';
import { isDirectional } from '../radio/antenna';
import type { SiteRequest } from './types';

const DIPOLE_DBI = 2.15;

/** A new mast is not carried, and is put up to pass traffic on. */
const onMast = (radio: StationRadio): StationRadio =>
  withoutEmpty({ ...radio, carried: radio.carried && 'clear', relays: undefined });

/** A relay faces two ways, so it cannot have a beam, nor a beam's gain. */
function relayLike(radio: StationRadio, plan: Plan): StationRadio {
  const round: Partial<StationRadio> = {
    antenna: { type: 'omni', bearingDeg: 0, tiltDeg: 0 },
    gainDbi: Math.min(radio.gainDbi, DIPOLE_DBI),
  };
  const listening = radio.only === 'sends' && { only: undefined, device: undefined };
  return onMast({
    ...radio,
    ...(isDirectional(radio.antenna, plan.radio.polarization) && round),
    ...listening,
  });
}

/**
 * What stands on a new site, the highest antenna first: all that serve receivers at the plan's first station. A relay
 * has one antenna and, between two nodes, is a radio like the first of them. So has a site that mends a mesh.
 */
export function chooseAntennas(plan: Plan, { goal }: SiteRequest): StationRadio[] {
  const like = goal.kind === 'bridge' ? plan.transmitters.find(({ id }) => id === goal.from) : undefined;
  const usual = like ? radioOf(like) : chooseRadio(plan);
  if (goal.kind === 'relay' || goal.kind === 'bridge') return [relayLike(usual, plan)];
  const serving = servingTransmitters(plan);
  if (goal.kind !== 'cover' && linkedByOf(plan) === 'radio') {
    const carrier = serving.find(({ relays, only }) => relays !== false && !only);
    return [relayLike(carrier ? radioOf(carrier) : usual, plan)];
  }
  const radios = serving.length ? antennasWith(serving, serving[0]).map(radioOf) : [usual];
  return radios.map(onMast).sort((a, b) => b.heightM - a.heightM);
}

/** The height of each antenna on a mast of another height. The lower ones stay as far below the top, while there is room. */
export const heightsOnMast = (antennas: { heightM: number }[], mastM: number): number[] =>
  antennas.map(({ heightM }) =>
    Math.max(Math.min(mastM, heightM, LOWEST_MAST_M), mastM - (antennas[0].heightM - heightM)),
  );

/** The transmitters of a site. The first has its name, and the others numbers after that. */
export function mountSite(
  antennas: StationRadio[],
  id: string,
  { position, heightM: mastM }: End,
  own: Pick<Transmitter, 'fedBy' | 'inTree'>,
): Transmitter[] {
  const heightsM = heightsOnMast(antennas, mastM);
  return antennas.map((radio, i) =>
    withoutEmpty({
      id: i ? `${id}.${i + 1}` : id,
      position,
      ...radio,
      heightM: heightsM[i],
      station: antennas.length > 1 ? id : undefined,
      ...own,
    }),
  );
}

/** The plan with all the antennas of a site that was found on a mast of another height. */
export function withMastHeight(plan: Plan, site: Transmitter, mastM: number): Plan {
  const antennas = antennasWith(plan.transmitters, site);
  const heightsM = heightsOnMast(antennas, mastM);
  const moved = (each: Transmitter) => ({ ...each, heightM: heightsM[antennas.indexOf(each)] });
  return {
    ...plan,
    transmitters: plan.transmitters.map((each) => (antennas.includes(each) ? moved(each) : each)),
  };
}
