import { cableName } from '../../plan/fitting-names';
import { joinClauses, metres, msg, type Language, type Message } from '../../text/message';
import { numberText } from '../../text/units';
import type { ScheduledAntenna, ScheduledSite } from './schedule';

export const ANTENNA_NAMES = {
  omni: msg('Omnidirectional'),
  dipole: msg('Dipole'),
  beam: msg('Beam'),
  pattern: msg('Pattern'),
};

/** A height to the nearest metre or foot, which is all that a map of the land deserves. */
export const roughHeight = (heightM: number, { imperial }: Language) =>
  metres(imperial ? heightM : Math.round(heightM));

/** Nothing for an antenna that is alike all round. */
export function aimNote(
  { bearingDeg, tiltDeg, facing }: ScheduledAntenna,
  language: Language,
): Message | undefined {
  if (bearingDeg === undefined) return undefined;
  const bearing = { text: '{degrees}°', values: { degrees: Math.round(bearingDeg) % 360 } };
  const aim = facing ? msg('{bearing} to {station}', { bearing, station: facing }) : bearing;
  return tiltDeg ? msg('{aim}, tilt down {tilt}°', { aim, tilt: numberText(tiltDeg, language) }) : aim;
}

export const cableRunNote = ({
  cableType,
  cableM = 0,
}: Pick<ScheduledAntenna, 'cableType' | 'cableM'>): Message | undefined =>
  cableType && msg('{length} of {type}', { length: metres(cableM), type: cableName(cableType) });

export const mastNote = ({ mastM, inTree }: ScheduledSite): Message =>
  inTree
    ? msg('{height}, in a tree', { height: metres(mastM) })
    : { text: '{height}', values: { height: metres(mastM) } };

/** All that a crew needs at one site, in one line. */
export function siteNote(site: ScheduledSite, language: Language): Message {
  const { kind, canopyM, canopyAssumed, antennas } = site;
  const canopy = { height: roughHeight(canopyM ?? 0, language) };
  const clauses = [
    kind === 'station' && msg('Mast: {mast}', { mast: mastNote(site) }),
    ...antennas.flatMap((each) => {
      const [aim, cable] = [aimNote(each, language), cableRunNote(each)];
      const name = kind === 'station' ? each.pattern || ANTENNA_NAMES[each.type] : msg('Antenna');
      const values = { name, gain: each.gainDbi, frequency: each.frequencyMHz, height: metres(each.heightM) };
      return [
        msg('{name}, {gain} dBi, {frequency} MHz, at {height}', values),
        aim && msg('bearing {aim}', { aim }),
        cable,
      ];
    }),
    canopyM &&
      (canopyAssumed ? msg('canopy assumed at {height}', canopy) : msg('canopy at {height}', canopy)),
  ];
  return joinClauses(clauses.filter((clause) => typeof clause === 'object'));
}
