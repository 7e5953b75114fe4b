import { openLandNote } from '../../analysis/omissions';
import { statisticsOf } from '../../analysis/statistics';
import type { Coverage } from '../../coverage/result';
import type { Position } from '../../geo/frame';
import { designOf, type ResolvedPlan } from '../../land/resolve';
import { weakestInAll } from '../../links/advice';
import { predictLinks } from '../../links/links';
import { isMesh, predictMesh } from '../../links/mesh';
import { studyWhole } from '../../network/comparison';
import type { Network } from '../../network/network';
import { listStationLinks } from '../../network/station-pairs';
import type { LinkResult } from '../../links/types';
import { isOneLink } from '../../plan/network';
import { sweepMast } from '../../siting/mast-curve';
import { msg, render, sizeText, type Language, type Message, type Size } from '../../text/message';
import { areaText, lengthText, numberText, unbroken } from '../../text/units';
import { createCheckpoint, finishWith } from '../../threads/checkpoint';
import { scheduleStations } from '../network/schedule';
import { studyLinks } from './studies';

/** Of the links that would join a split network, so many come before the weakest of the rest. */
const MAX_BRIDGES = 2;

/** What every part of a report is about, and the words to say it in. */
export async function createSubject(
  resolved: ResolvedPlan,
  coverage: Coverage,
  language: Language,
  signal?: AbortSignal,
) {
  const { plan, land, calibration } = resolved;
  const links = predictLinks(resolved);
  const mesh = isMesh(resolved) ? await predictMesh(resolved, { signal }) : undefined;
  const { network, comparison } = await finishWith(createCheckpoint(signal), studyWhole(resolved));
  const oneLink = isOneLink(designOf(resolved));
  const stationLinks = listStationLinks(resolved, network);
  const joins = (link: LinkResult, pair: number[]) =>
    [link.transmitter, link.to.id].every((id) =>
      pair.some((node) => mesh!.nodes[node] === stationOf.get(id)),
    );
  const stationOf = new Map(resolved.transmitters.map(({ id, station }) => [id, station]));
  const held = mesh?.exact
    ? stationLinks.filter((link) => mesh.backbone.some((pair) => joins(link, pair)))
    : stationLinks;
  const needy = [
    ...(mesh?.bridges.slice(0, MAX_BRIDGES) ?? []),
    ...weakestInAll(resolved, [...links, ...held], oneLink),
  ];
  const say = (message: Message) => render(message, language).replace(/\d %/g, unbroken);
  const number = (value: number, decimals?: number) =>
    Number.isFinite(value) ? numberText(value, language, decimals) : '–';
  /** A longitude on axis 0, and a latitude on axis 1. */
  function degrees(angle: number, axis: number, decimals: number): string {
    const values = { degrees: number(Math.abs(angle), decimals) };
    const [below, above] = axis
      ? [msg('{degrees}° S', values), msg('{degrees}° N', values)]
      : [msg('{degrees}° W', values), msg('{degrees}° E', values)];
    return unbroken(say(angle < 0 ? below : above));
  }
  return {
    resolved,
    plan,
    land,
    calibration,
    coverage,
    language,
    statistics: statisticsOf(coverage, plan.thresholdsDbm, plan.areas),
    openLand: openLandNote(resolved),
    links,
    stationLinks,
    /** The links that hold the stations together. */
    backbone: [
      ...held,
      ...links.filter(({ to, status }) => to.kind === 'relay' && status === 'passing' && !oneLink),
    ],
    studies: await studyLinks(resolved, needy, language, signal),
    mesh,
    /** Only for a plan of more than one link, which gets the long report. */
    network: oneLink ? undefined : network,
    comparison,
    sites: scheduleStations(resolved),
    mastCurve: await sweepMast(resolved, undefined, createCheckpoint(signal)),
    say,
    sayAll: (notes: Message[]) => notes.map(say).join(' '),
    number,
    degrees,
    place: (position: Position) => [1, 0].map((axis) => degrees(position[axis], axis, 6)).join(' '),
    amount: (value: number, unit: string, decimals?: number) =>
      unbroken(`${number(value, decimals)} ${unit}`),
    /** A height or a width. */
    size: (value: number, unit: Size['unit'] = 'm') => unbroken(sizeText({ value, unit }, language)),
    length: (metres: number) => unbroken(lengthText(metres, language)),
    area: (m2: number) => unbroken(areaText(m2, language)),
  };
}

export type Subject = Awaited<ReturnType<typeof createSubject>>;

/** That of a plan of more than one link. */
export type NetworkSubject = Subject & { network: Network };
