import type { Feature } from 'geojson';
import { treeAt } from '@/lib/forest/tree-set';
import { circleAround, type Position } from '@/lib/geo/frame';
import { lineLengthM } from '@/lib/geo/line';
import { listedTrees } from '@/lib/plan/forest';
import type { Plan } from '@/lib/plan/plan';
import { roundLengthM } from '@/lib/text/units';
import { activeTransmitter } from '../../_store/plan/transmitter-edits';
import { language, length } from '../../_store/workspace/i18n';
import type { Selection } from '../../_store/workspace/store';
import type { Probe } from '../../_workers/planner';
import { HIGHLIGHT } from '../../_ui/colours';
import { dot, label, line } from '../layers/shapes';

const MAX_MARKED = 3000;

/** Around a lone station, or the selected one. */
export function rangeRings(plan: Plan, selection?: Selection): Feature[] {
  const { radiusM } = plan.grid;
  const centre = activeTransmitter(plan, selection)?.position;
  if (!centre || (plan.transmitters.length > 1 && selection?.kind !== 'transmitter')) return [];
  const stepM = roundLengthM(radiusM / 2, language());
  return Array.from({ length: Math.floor(radiusM / stepM) }, (_, i) => (i + 1) * stepM).flatMap((ringM) => {
    const ring = circleAround(centre, ringM);
    return [line(ring, { colour: '#7d8a82', opacity: 0.7, dashed: true }), label(ring[0], length(ringM))];
  });
}

export function selectedTrees(plan: Plan, selection?: Selection): Feature[] {
  if (selection?.kind !== 'trees') return [];
  const trees = listedTrees(plan);
  const every = Math.ceil(selection.indices.length / MAX_MARKED);
  return selection.indices.flatMap((index, i) => {
    const tree = i % every ? undefined : treeAt(trees, index);
    return tree ? [dot(tree.position, every > 1 ? 3 : 7, { colour: HIGHLIGHT })] : [];
  });
}

/** A shape being drawn, with an edge out to the pointer. A `measured` one has its length so far at each corner. */
export function sketchMarks(
  corners: Position[],
  pointer: Position | undefined,
  measured: boolean,
): Feature[] {
  const path = [...corners, pointer ?? corners.at(-1)!];
  return [
    line(path, { colour: '#ffffff', width: 4 }),
    line(path, { colour: HIGHLIGHT, width: 2 }),
    ...corners.map((corner) => dot(corner, 3, { colour: HIGHLIGHT, fill: '#ffffff' })),
    ...(measured
      ? path
          .flatMap((at, i) => (i ? label(at, length(lineLengthM(path.slice(0, i + 1))), 'below') : []))
          .reverse()
      : []),
  ];
}

/** The ray to the pointer, and the trees it crosses. */
export function probeMarks(plan: Plan, probe?: Probe): Feature[] {
  const from = plan.transmitters.find(({ id }) => id === probe?.prediction?.transmitter);
  if (!probe || !from) return [];
  const ray = [from.position, probe.position];
  return [
    line(ray, { colour: '#16211b', width: 3.5, opacity: 0.45 }),
    line(ray, { colour: '#ffffff', width: 1.5 }),
    ...probe.trees.map(({ position }) =>
      dot(position, 4, { colour: '#ffffff', fill: HIGHLIGHT, width: 1.5 }),
    ),
  ];
}
