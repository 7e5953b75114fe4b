import { longerSideM, widened, type Extent } from '../geo/box';
import { Frame, snappedOrigin, type Box, type Position } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import { boundingBox } from '../geo/polygon';
import { shownTransmitters, type Plan } from './plan';

function mapBox(plan: Plan, frame: Frame): Box {
  const { radiusM } = plan.grid;
  const shown = shownTransmitters(plan);
  // With all hidden, terrain and imports still need a place.
  const transmitters = shown.length ? shown : plan.transmitters.slice(0, 1);
  return widened(boundingBox(transmitters.map(({ position }) => frame.toLocal(...position))), radiusM);
}

/**
 * The frame that a plan is computed in, and the box that its map fills. The origin stays put while a
 * transmitter is dragged or hidden. If the map reaches the antimeridian the origin lies on it, so that it runs
 * between two columns of cells and exports are cut there exactly.
 */
export function planExtent(plan: Plan): Extent {
  let origin = snappedOrigin(plan.transmitters[0]?.position ?? [0, 0]);
  let box = mapBox(plan, new Frame(origin));
  if (Math.abs(origin[0]) > 90) {
    const onAntimeridian: Position = [180, origin[1]];
    const there = mapBox(plan, new Frame(onAntimeridian));
    // The margin covers the map's rim and the turn between the two frames.
    const marginM = plan.grid.cellM + 0.5 * longerSideM(box);
    if (Math.abs(origin[0]) === 180 || (there[0] < marginM && there[2] > -marginM))
      [origin, box] = [onAntimeridian, there];
  }
  return { origin, box };
}

/** The cells around a plan's shown transmitters. */
export function planLattice(plan: Plan): Lattice {
  const { origin, box } = planExtent(plan);
  const { cellM } = plan.grid;
  if (!shownTransmitters(plan).length)
    return { origin, cellM, firstColumn: 0, firstRow: 0, columns: 0, rows: 0 };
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
