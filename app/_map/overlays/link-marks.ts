import type { Feature } from 'geojson';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { SiteSearch } from '@/lib/siting/types';
import type { Network } from '../../_workers/planner';
import { dot, HIGHLIGHT, label, line } from '../layers/shapes';

/** Each link in the colour of its margin, dashed unless it passes, and the inspected link's dearest trees. */
export const linkMarks = ({ links, explanation }: Network): Feature[] => [
  ...links.flatMap(({ from, position, status }) => [
    line([from, position], { colour: '#ffffff', width: 6 }),
    line([from, position], {
      colour: LINK_COLOURS[status],
      width: 3,
      ...(status !== 'passing' && { dashed: true }),
    }),
  ]),
  ...(explanation?.costliest ?? []).map(({ tree }) =>
    dot(tree.position, 4, { colour: '#ffffff', fill: HIGHLIGHT, width: 1.5 }),
  ),
];

export const proposalMarks = (search?: SiteSearch): Feature[] =>
  (search?.sites ?? []).flatMap(({ id, position }) => [
    dot(position, 15, { colour: '#c8321e', fill: '#ffffff', width: 3 }),
    label(position, id),
  ]);
