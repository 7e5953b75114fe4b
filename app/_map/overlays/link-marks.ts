import type { Feature } from 'geojson';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { Mesh } from '@/lib/links/mesh';
import type { LinkResult } from '@/lib/links/types';
import type { SiteSearch } from '@/lib/siting/types';
import { size } from '../../_store/workspace/i18n';
import type { CurrentLinks } from '../../_workers/planner';
import { dot, HIGHLIGHT, label, line } from '../layers/shapes';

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

/** The pairs of nodes that hear each other, by the weaker way. Of a large mesh, those that hold it together. */
export const meshMarks = (mesh?: Mesh): Feature[] =>
  (mesh?.links ?? [])
    .filter(
      ({ status, transmitter, to }) =>
        !mesh!.exact || (transmitter < to.id && (status === 'passing' || status === 'marginal')),
    )
    .flatMap((link) => linkLines(link, 1.8));

export const proposalMarks = (search?: SiteSearch): Feature[] =>
  (search?.sites ?? []).flatMap(({ id, position, heightM }) => [
    dot(position, 8, { colour: '#ffffff', fill: '#c8321e', width: 3 }),
    label(position, `${id} · ${size(heightM)}`, true),
  ]);
