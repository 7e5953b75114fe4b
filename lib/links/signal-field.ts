import { Corridor } from '../land/corridor';
import { landFor, type Hop } from '../land/hops';
import type { Land } from '../land/land';
import { neededDbm, weakerMarginDb } from '../radio/budget';
import { fingerprint } from '../threads/bulk';
import type { Checkpoint } from '../threads/checkpoint';
import type { SideView, SignalField } from './types';

/** Columns and rows. */
const COARSE = [36, 16] as const;
const FINE = [150, 48] as const;
/** Rows crowd towards the ground, where the signal changes fastest. */
const CROWDING = 1.6;
const LOWEST_M = 0.5;

/** An empty field as tall as the side view, and the way to work out each row. */
function startField(given: Land, hop: Hop, { ground, rangeM }: SideView, [columns, rows]: readonly number[]) {
  const { from, to, ways } = hop;
  const land = landFor(given, from);
  const zeroDbm = neededDbm(ways === 'back' ? from : to);
  const corridor = new Corridor(land, from, to);
  const depthM = rangeM[1] - Math.min(...ground.map(([, altitudeM]) => altitudeM).filter(Number.isFinite));
  // In steps, so that moving the listener up and down seldom calls for another field.
  const topM = 1.5 ** Math.ceil(Math.log(Math.max(2, depthM)) / Math.log(1.5));
  const heightsM = Array.from(
    { length: rows },
    (_, row) => LOWEST_M + (topM - LOWEST_M) * (row / (rows - 1)) ** CROWDING,
  );
  const key = fingerprint([from, { ...to, heightM: 0 }, ways, topM]) + land.key;
  // No level is defined on the mast itself.
  const shares = Array.from({ length: columns }, (_, column) => Math.max(0.2, column) / (columns - 1));
  const computeRow = (heightM: number): number[] =>
    corridor
      .walk(heightM, shares)
      .map((path) => zeroDbm + weakerMarginDb(path, from, { ...to, heightM }, ways));
  return { field: { key, columns, heightsM }, computeRow };
}

export function coarseSignalField(land: Land, hop: Hop, side: SideView): SignalField {
  const { field, computeRow } = startField(land, hop, side, COARSE);
  return { ...field, levelsDbm: field.heightsM.flatMap(computeRow) };
}

export async function fineSignalField(
  land: Land,
  hop: Hop,
  side: SideView,
  checkpoint: Checkpoint,
): Promise<SignalField> {
  const { field, computeRow } = startField(land, hop, side, FINE);
  const levelsDbm: number[] = [];
  for (const heightM of field.heightsM) {
    await checkpoint();
    levelsDbm.push(...computeRow(heightM));
  }
  return { ...field, levelsDbm };
}
