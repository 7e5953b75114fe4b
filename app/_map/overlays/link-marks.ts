import type { Feature } from 'geojson';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { Mesh } from '@/lib/links/mesh';
import type { LinkExplanation, LinkResult } from '@/lib/links/types';
import { positionsOf } from '@/lib/plan/extent';
import { shownTransmitters, type Plan, type Transmitter } from '@/lib/plan/plan';
import { groupStations, stationName } from '@/lib/plan/stations';
import type { Outcome } from '@/lib/siting/types';
import { size } from '../../_store/workspace/i18n';
import { HIGHLIGHT } from '../../_ui/colours';
import { isCrowded } from '../../_workers/plan-facts';
import { dot, label, line, lines } from '../layers/shapes';

const NEW_SITE = '#7b3294';
const BACKBONE = '#14304f';
/** Of more receivers than this, a link is drawn only while it is inspected. */
const MAX_LINES = 12;
/** Of a selected station's neighbours. */
const MAX_NEIGHBOURS = 40;

/** Solid only if it passes through forest that the plan knows. */
const linkLines = ({ from, position, status, leftOut }: LinkResult, width = 3): Feature[] => [
  line([from, position], { colour: '#ffffff', width: width + 2.5 }),
  line([from, position], {
    colour: LINK_COLOURS[status],
    width,
    ...((status !== 'passing' || leftOut.some((omission) => omission !== 'terrain')) && { dashed: true }),
  }),
];

/** The feeds of relays, the links of a few receivers, and the inspected link with its dearest trees. */
export function linkMarks(
  { receivers }: Plan,
  links: LinkResult[],
  explanation?: LinkExplanation,
): Feature[] {
  const { kind, id } = explanation?.link.to ?? {};
  const others = links.filter(
    ({ to }) => (to.kind === 'relay' || receivers.length <= MAX_LINES) && !(to.kind === kind && to.id === id),
  );
  return [
    ...others.flatMap((link) => linkLines(link, others.length > 1 ? 2 : 3)),
    ...(explanation ? linkLines(explanation.link) : []),
    ...(explanation?.costliest ?? []).map(({ tree }) =>
      dot(tree.position, 4, { colour: '#ffffff', fill: HIGHLIGHT, width: 1.5 }),
    ),
  ];
}

/**
 * The pairs of places that a mesh's backbone joins, as the stations now stand. In a crowd, one that has moved since the
 * plan was `studied` is left out, which spares drawing them all at each step of a drag.
 */
export function listBackbone(
  plan: Plan,
  mesh?: Mesh,
  failed?: string,
  studied = plan,
): [Transmitter, Transmitter][] {
  const stations = groupStations(shownTransmitters(plan));
  stations.delete(failed ?? '');
  const places = new Set(positionsOf(studied.transmitters).map(String));
  if (isCrowded(plan))
    for (const [name, [{ position }]] of stations) if (!places.has(String(position))) stations.delete(name);
  return (mesh?.backbone ?? []).flatMap((pair): [Transmitter, Transmitter][] => {
    const [from, to] = pair.map((node) => stations.get(mesh!.nodes[node])?.[0]);
    return from && to ? [[from, to]] : [];
  });
}

/** The strongest links that hold each group together. They are faint while they are those of an earlier plan. */
export function backboneMarks(pairs: [Transmitter, Transmitter][], stale: boolean): Feature[] {
  const [width, opacity] = [pairs.length > 64 ? 1.4 : 2.2, stale ? 0.45 : 1];
  return [
    lines(pairs.map(positionsOf), { colour: '#ffffff', width: width + 2, opacity: 0.75 * opacity }),
    lines(pairs.map(positionsOf), { colour: BACKBONE, width, opacity }),
  ];
}

/** The best of one station's links. */
export const neighbourMarks = (list: { link: LinkResult }[]): Feature[] =>
  list
    .slice(0, MAX_NEIGHBOURS)
    .reverse()
    .flatMap(({ link }) => linkLines(link, 1.8));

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
      label(position, `${id} · ${size(heightM)}`, 'below'),
    ]),
  ];
}
