import type { Calibration } from '../plan/plan';

export type Correction = Pick<
  Calibration,
  'offsetDb' | 'treeScale' | 'dbPerDecade' | 'dbPerM' | 'fromM' | 'toM'
>;

/** What a calibration adds to a path loss, of which `treesDb` is the trees' part after the ceiling. */
export function correctionDb(correction: Correction, distanceM: number, treesDb: number): number {
  const { offsetDb, treeScale, dbPerDecade, dbPerM, fromM, toM } = correction;
  const heldM = Math.max(fromM, Math.min(toM, distanceM));
  const decades = dbPerDecade && Math.log10(heldM / fromM);
  return offsetDb + (treeScale - 1) * treesDb + dbPerDecade * decades + dbPerM * (heldM - fromM);
}
