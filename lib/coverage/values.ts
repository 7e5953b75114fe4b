import type { Coverage } from './result';

/** What is kept for each cell. */
export type Values = Pick<Coverage, 'receivedDbm' | 'treesCrossed' | 'extrapolated' | 'forestDb'>;

export const blankValues = (size: number, withForest = false): Values => ({
  receivedDbm: new Float32Array(size).fill(NaN),
  treesCrossed: new Uint16Array(size),
  extrapolated: new Uint8Array(size),
  ...(withForest && { forestDb: new Uint8Array(size) }),
});

export function copyCell(source: Values, from: number, target: Values, to: number): void {
  target.receivedDbm[to] = source.receivedDbm[from];
  target.treesCrossed[to] = source.treesCrossed[from];
  target.extrapolated[to] = source.extrapolated[from];
  if (source.forestDb && target.forestDb) target.forestDb[to] = source.forestDb[from];
}

export function copyRun(source: Values, from: number, target: Values, to: number, length: number): void {
  const end = from + length;
  target.receivedDbm.set(source.receivedDbm.subarray(from, end), to);
  target.treesCrossed.set(source.treesCrossed.subarray(from, end), to);
  target.extrapolated.set(source.extrapolated.subarray(from, end), to);
  if (source.forestDb) target.forestDb?.set(source.forestDb.subarray(from, end), to);
}
