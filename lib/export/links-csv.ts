import { weakerLeg } from '../links/status';
import type { LinkResult } from '../links/types';
import { usesCover } from '../plan/models';
import type { Plan } from '../plan/plan';
import { round } from '../text/numbers';
import { csvSources, csvText } from './csv-text';

/** To two decimals; nothing where there is no number to give. */
export const figure = (value: number): number | null => (Number.isFinite(value) ? round(value, 2) : null);

/** What the table and the report both say of a link. */
export const linkFacts = (link: LinkResult) => ({
  to: link.to.id,
  toKind: link.to.kind,
  transmitter: link.transmitter,
  heightM: link.heightM,
  distanceM: figure(link.distanceM),
  treesCrossed: link.treesCrossed,
  forestM: figure(link.forestM),
  pathLossDb: figure(link.pathLossDb),
  receivedDbm: figure(link.receivedDbm),
  receivedLowDbm: figure(link.receivedLowDbm),
  receivedHighDbm: figure(link.receivedHighDbm),
  marginDb: figure(link.marginDb),
  status: link.status,
  limitedBy: link.limitedBy,
  extrapolated: link.extrapolated,
  leftOut: link.leftOut.join(' ') || undefined,
  ...(link.back && {
    ways: link.ways,
    weakerWay: weakerLeg(link).direction,
    backReceivedDbm: figure(link.back.receivedDbm),
    backMarginDb: figure(link.back.marginDb),
  }),
  backhaulMHz: link.backhaulMHz,
});

const COLUMNS = [
  'name',
  'kind',
  'latitude',
  'longitude',
  'heightM',
  'transmitter',
  'distanceM',
  'treesCrossed',
  'pathLossDb',
  'receivedDbm',
  'marginDb',
  'fadeMarginDb',
  'status',
  'limitedBy',
  'extrapolated',
];

/** Tables of the other models keep the columns that they have always had. */
const COVER_COLUMNS = ['forestM', 'receivedLowDbm', 'receivedHighDbm'];

const BACK_COLUMNS = ['weakerWay', 'backReceivedDbm', 'backMarginDb'];

/** A row for each link. */
export function linksCsv(plan: Plan, links: LinkResult[]): string {
  const sources = csvSources(plan);
  const rows = links.map((link, i) => ({
    ...linkFacts(link),
    name: link.to.id,
    kind: link.to.kind,
    latitude: round(link.position[1], 7),
    longitude: round(link.position[0], 7),
    fadeMarginDb: plan.fadeMarginDb,
    sources: i ? undefined : sources,
  }));
  return csvText(
    [
      ...COLUMNS,
      ...(usesCover(plan) ? COVER_COLUMNS : []),
      ...(sources ? ['sources'] : []),
      ...(rows.some(({ leftOut }) => leftOut) ? ['leftOut'] : []),
      ...(links.some(({ back }) => back) ? BACK_COLUMNS : []),
      ...(links.some(({ backhaulMHz }) => backhaulMHz) ? ['backhaulMHz'] : []),
    ],
    rows,
  );
}
