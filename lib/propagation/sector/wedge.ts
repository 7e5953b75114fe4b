import { boxReachM } from '../../geo/box';
import type { Point } from '../../geo/frame';
import type { TreeBlock } from '../forest';
import type { PathSetup } from '../path-setup';
import { bladeAt, BLADES, indexTreesAround, OCTAVES, octaveStartM } from './polar-tree-index';
import type { Sector } from './sector';

/** A sector's axis, as an angle and a unit direction, and the angle from there to either edge, with its cosine and sine. */
export function wedgeShape({ index, count }: Sector) {
  const halfAngle = Math.PI / count;
  const axis = (2 * index + 1) * halfAngle;
  const [cos, sin] = [Math.cos(halfAngle), Math.sin(halfAngle)];
  return { axis, east: Math.cos(axis), north: Math.sin(axis), halfAngle, cos, sin };
}

/** The inward normals of a sector's two edges. */
export function wedgeEdges(sector: Sector): Point[] {
  const { east, north, cos, sin } = wedgeShape(sector);
  return [
    [east * sin + north * cos, north * sin - east * cos],
    [east * sin - north * cos, north * sin + east * cos],
  ];
}

/** In radians, against rounding. */
const SLACK = 1e-9;

/**
 * The values of the trees whose bark comes within `padM` of a sector around a place, and of some more.
 * They are valid until the next call.
 */
export function treesInWedge(
  blocks: TreeBlock[],
  { eastM, northM, workspace }: Pick<PathSetup, 'eastM' | 'northM' | 'workspace'>,
  sector: Sector,
  padM: number,
): Float64Array {
  const { axis, east, north, halfAngle } = wedgeShape(sector);
  const edges = wedgeEdges(sector);
  const farthestM = sector.radiusM + padM;
  const near = blocks.filter(({ box }) => {
    const reachM = (x: number, y: number) => boxReachM(box, eastM, northM, x, y);
    return edges.every((edge) => reachM(...edge) >= -padM) && reachM(-east, -north) >= -farthestM;
  });
  // Each block is sorted once for all the sectors around a place.
  const place = `${eastM} ${northM}`;
  const indexes = near.map((block) =>
    workspace.polarIndexes.get(block, place, (replaced) => indexTreesAround(block, eastM, northM, replaced)),
  );
  const barkM = indexes.reduce((most, { thickestM }) => Math.max(most, thickestM), 0);

  const scratch = workspace.scratch.trees;
  let size = 0;
  function keep(firstKey: number, lastKey: number): void {
    for (const { values, starts } of indexes) {
      const run = values.subarray(starts[firstKey], starts[lastKey + 1]);
      if (run.length) scratch.take(size + run.length, size).set(run, size);
      size += run.length;
    }
  }
  for (let octave = 0; octave < OCTAVES && octaveStartM(octave) <= farthestM + barkM; octave++) {
    const sine = (padM + barkM) / octaveStartM(octave);
    const base = octave * BLADES;
    const [first, last] = [-1, 1].map((side) => {
      const angle = axis + side * (halfAngle + Math.asin(sine) + SLACK);
      return base + bladeAt(Math.cos(angle), Math.sin(angle));
    });
    if (!(sine < 1)) keep(base, base + BLADES - 1);
    else if (first <= last) keep(first, last);
    else {
      keep(first, base + BLADES - 1);
      keep(base, last);
    }
  }
  return scratch.take(size, size);
}
