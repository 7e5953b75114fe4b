import { DEGREE_M, type Position } from './frame';

/** Meshtastic holds a degree as this many whole units. */
const UNITS = 1e7;
/** Logs print six decimals, which moves a position by up to so many units. */
const SLACK = 6;
/** The bits of each coordinate that a channel may keep: from cells of 47 km to cells of 91 m. */
const BITS = Array.from({ length: 10 }, (_, i) => 10 + i);

/**
 * If a position is the very middle of one of the cells to which Meshtastic rounds, their size from north to south.
 * About three true positions in a million are.
 */
export function meshtasticCellM([longitude, latitude]: Position): number | undefined {
  const cell = BITS.map((bits) => 2 ** (32 - bits)).find((size) =>
    [longitude, latitude].every(
      (degrees) => Math.abs((Math.abs(degrees * UNITS) % size) - size / 2) <= SLACK,
    ),
  );
  return cell && (cell / UNITS) * DEGREE_M;
}
