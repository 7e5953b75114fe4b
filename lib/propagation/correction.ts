import type { Calibration } from '../plan/plan';

export type Correction = Pick<
  Calibration,
  'offsetDb' | 'treeScale' | 'dbPerDecade' | 'dbPerM' | 'fromM' | 'toM'
>;

/** Heights within so many doublings of each other count as the same. */
export const SAME_OCTAVES = 0.5;

/** How much of a gain that was measured `aloft` holds between two heights, either way round. */
export function gainShare(aloft: Calibration['aloft'], oneM: number, otherM: number): number {
  if (!aloft) return 1;
  const ratio = (pick: typeof Math.min) => pick(oneM, otherM) / pick(aloft.mastM, aloft.listenerM);
  return Math.max(0, Math.min(1, 1 + SAME_OCTAVES + Math.log2(Math.min(ratio(Math.min), ratio(Math.max)))));
}

/** What a calibration adds to a path loss, of which `treesDb` is the trees' part after the ceiling. */
export function correctionDb(correction: Correction, distanceM: number, treesDb: number): number {
  const { offsetDb, treeScale, dbPerDecade, dbPerM, fromM, toM } = correction;
  const heldM = Math.max(fromM, Math.min(toM, distanceM));
  const decades = dbPerDecade && Math.log10(heldM / fromM);
  return offsetDb + (treeScale - 1) * treesDb + dbPerDecade * decades + dbPerM * (heldM - fromM);
}
