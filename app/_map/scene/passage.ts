import type { SideView } from '@/lib/links/types';

/** What the straight line between two antennas runs in. */
export type Medium = 'air' | 'trees' | 'ground';

/** From one share of a link's length to another. */
export interface Passage {
  medium: Medium;
  from: number;
  to: number;
}

const STEPS = 480;
/** A listed tree stands for this much of the line on either side. */
const CROWN_M = 3;

/** Gives the value at a distance along points that are in order. Distances must not fall from one call to the next. */
function walker(points: [alongM: number, value: number][]): (alongM: number) => number {
  let at = 0;
  return (alongM) => {
    while (at < points.length - 2 && points[at + 1][0] < alongM) at++;
    const [[startM, start], [endM, end]] = [points[at], points[at + 1]];
    return start + ((end - start) * (alongM - startM)) / (endM - startM || 1);
  };
}

/** The stretches of that line, from the very profile that the side view shows. */
export function listPassages(
  { ground, canopy, trunks, fromAltitudeM, toAltitudeM }: SideView,
  distanceM: number,
): Passage[] {
  const groundAt = walker(ground);
  const tallAt = canopy.length > 1 ? walker(canopy.map(({ alongM, heightM }) => [alongM, heightM])) : () => 0;
  const reachM = Math.max(CROWN_M, distanceM / STEPS / 2);
  const passages: Passage[] = [];
  for (let step = 0; step < STEPS; step++) {
    const share = (step + 0.5) / STEPS;
    const [alongM, altitudeM] = [share * distanceM, fromAltitudeM + share * (toAltitudeM - fromAltitudeM)];
    const aboveM = altitudeM - groundAt(alongM);
    const inTrees =
      aboveM < tallAt(alongM) ||
      trunks.some(
        (trunk) => Math.abs(trunk.alongM - alongM) <= reachM && altitudeM < trunk.baseM + trunk.heightM,
      );
    const medium = aboveM < 0 ? 'ground' : inTrees ? 'trees' : 'air';
    const [last, to] = [passages.at(-1), (step + 1) / STEPS];
    if (last?.medium === medium) last.to = to;
    else passages.push({ medium, from: step / STEPS, to });
  }
  return passages;
}

export const PASSAGE_COLOURS: Record<Medium, string> = {
  air: '#ffffff',
  trees: '#ff9d1c',
  ground: '#e0281a',
};
