import { longerSideM, widened, type Extent } from '../geo/box';
import { Frame, snappedOrigin, type Box, type Position } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import { boundingBox } from '../geo/polygon';
import { shownTransmitters, type Plan } from './plan';

type Grid = Plan['grid'];

const boxOfDiscs = (centres: Position[], radiusM: number, frame: Frame): Box =>
  widened(boundingBox(centres.map((position) => frame.toLocal(...position))), radiusM);

/**
 * The frame for a map around some centres, and the box that it fills. The origin stays put while `anchor` is dragged.
 * If the map reaches the antimeridian the origin lies on it, so that it runs between two columns of cells and exports
 * are cut there exactly.
 */
export function mapExtent(centres: Position[], { radiusM, cellM }: Grid, anchor = centres[0]): Extent {
  let origin = snappedOrigin(anchor ?? [0, 0]);
  let box = boxOfDiscs(centres, radiusM, new Frame(origin));
  if (Math.abs(origin[0]) > 90) {
    const onAntimeridian: Position = [180, origin[1]];
    const there = boxOfDiscs(centres, radiusM, new Frame(onAntimeridian));
    // The margin covers the map's rim and the turn between the two frames.
    const marginM = cellM + 0.5 * longerSideM(box);
    if (Math.abs(origin[0]) === 180 || (there[0] < marginM && there[2] > -marginM))
      [origin, box] = [onAntimeridian, there];
  }
  return { origin, box };
}

/** The cells around some centres. */
export function mapLattice(origin: Position, centres: Position[], { radiusM, cellM }: Grid): Lattice {
  if (!centres.length) return { origin, cellM, firstColumn: 0, firstRow: 0, columns: 0, rows: 0 };
  const box = boxOfDiscs(centres, radiusM, new Frame(origin));
  const [firstColumn, firstRow] = [Math.floor(box[0] / cellM), Math.floor(box[1] / cellM)];
  return {
    origin,
    cellM,
    firstColumn,
    firstRow,
    columns: Math.ceil(box[2] / cellM) - firstColumn,
    rows: Math.ceil(box[3] / cellM) - firstRow,
  };
}

export const positionsOf = (things: readonly { position: Position }[]): Position[] =>
  things.map(({ position }) => position);

/** The frame that a plan is computed in, and the box that its map fills. Hiding a transmitter leaves the origin alone. */
export function planExtent(plan: Plan): Extent {
  const shown = shownTransmitters(plan);
  // With all hidden, terrain and imports still need a place.
  const centres = positionsOf(shown.length ? shown : plan.transmitters.slice(0, 1));
  return mapExtent(centres, plan.grid, plan.transmitters[0]?.position);
}

/** The cells around a plan's shown transmitters. */
export const planLattice = (plan: Plan): Lattice =>
  mapLattice(planExtent(plan).origin, positionsOf(shownTransmitters(plan)), plan.grid);
