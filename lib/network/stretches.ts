/** Distances along a route. */
export interface Stretch {
  fromM: number;
  toM: number;
}

export const totalM = (stretches: Stretch[]): number =>
  stretches.reduce((sum, { fromM, toM }) => sum + toM - fromM, 0);

/** A route's covered parts and its gaps, in order. */
export function splitRoute({
  gaps,
  lengthM,
}: {
  gaps: Stretch[];
  lengthM: number;
}): (Stretch & { covered: boolean })[] {
  const edgesM = [0, ...gaps.flatMap(({ fromM, toM }) => [fromM, toM]), lengthM];
  return edgesM
    .slice(1)
    .flatMap((toM, i) => (toM > edgesM[i] ? { fromM: edgesM[i], toM, covered: i % 2 === 0 } : []));
}
