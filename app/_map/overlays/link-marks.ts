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

/** Each link in the colour of its margin, and the inspected link's dearest trees. */
export const linkMarks = ({ links, explanation }: CurrentLinks): Feature[] => [
  ...[...links, ...(explanation?.link.to.kind === 'node' ? [explanation.link] : [])].flatMap((link) =>
    linkLines(link),
  ),
  ...(explanation?.costliest ?? []).map(({ tree }) =>
    dot(tree.position, 4, { colour: '#ffffff', fill: HIGHLIGHT, width: 1.5 }),
  ),
];

/** The pairs of nodes that hear each other, by the weaker way. */
export const meshMarks = (mesh?: Mesh): Feature[] =>
  (mesh?.pairs ?? []).flatMap((link) => (link.marginDb >= 0 ? linkLines(link, 1.8) : []));

export const proposalMarks = (search?: SiteSearch): Feature[] =>
  (search?.sites ?? []).flatMap(({ id, position, heightM }) => [
    dot(position, 8, { colour: '#ffffff', fill: '#c8321e', width: 3 }),
    label(position, `${id} · ${size(heightM)}`, true),
  ]);
