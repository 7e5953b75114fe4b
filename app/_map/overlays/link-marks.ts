import type { Feature } from 'geojson';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { Mesh } from '@/lib/links/mesh';
import type { LinkResult } from '@/lib/links/types';
import { stationName } from '@/lib/plan/stations';
import type { Outcome } from '@/lib/siting/types';
import { size } from '../../_store/workspace/i18n';
import type { CurrentLinks } from '../../_workers/planner';
import { dot, HIGHLIGHT, label, line } from '../layers/shapes';

const NEW_SITE = '#c8321e';

/** Solid only if it passes through forest that the plan knows. */
const linkLines = ({ from, position, status, leftOut }: LinkResult, width = 3): Feature[] => [
  line([from, position], { colour: '#ffffff', width: 2 * width }),
  line([from, position], {
    colour: LINK_COLOURS[status],
    width,
    ...((status !== 'passing' || leftOut.some((omission) => omission !== 'terrain')) && { dashed: true }),
  }),
];

/** Each link in the colour of its margin, and the inspected link's dearest trees. In a crowd, a receiver is a dot. */
export const linkMarks = ({ links, explanation }: CurrentLinks, crowded: boolean): Feature[] => [
  ...links.flatMap((link) =>
    crowded && link.to.kind === 'receiver'
      ? dot(link.position, 3.5, { colour: '#ffffff', fill: LINK_COLOURS[link.status], width: 0.8 })
      : linkLines(link),
  ),
  ...(explanation && (crowded || explanation.link.to.kind === 'node') ? linkLines(explanation.link) : []),
  ...(explanation?.costliest ?? []).map(({ tree }) =>
    dot(tree.position, 4, { colour: '#ffffff', fill: HIGHLIGHT, width: 1.5 }),
  ),
];

/** The pairs of nodes that hear each other, by the weaker way. Of a large mesh, those that hold it together. `silent` antennas have none. */
export const meshMarks = (mesh?: Mesh, silent: string[] = []): Feature[] =>
  (mesh?.links ?? [])
    .filter(({ transmitter, to }) => !silent.includes(transmitter) && !silent.includes(to.id))
    .filter(
      ({ status, transmitter, to }) =>
        !mesh!.exact || (transmitter < to.id && (status === 'passing' || status === 'marginal')),
    )
    .flatMap((link) => linkLines(link, 1.8));

/** New sites, and the links that tie them to the network. */
export function proposalMarks(outcome?: Outcome): Feature[] {
  if (!outcome) return [];
  const placeOf = (name: string) => outcome.transmitters.find((each) => stationName(each) === name)!.position;
  return [
    ...outcome.links.flatMap(({ from, to }) => [
      line([from, to].map(placeOf), { colour: '#ffffff', width: 5 }),
      line([from, to].map(placeOf), { colour: NEW_SITE, width: 2.5, dashed: true }),
    ]),
    ...outcome.sites.flatMap(({ id, position, heightM }) => [
      dot(position, 8, { colour: '#ffffff', fill: NEW_SITE, width: 3 }),
      label(position, `${id} · ${size(heightM)}`, true),
    ]),
  ];
}
