import { boxArea, longerSideM, sharedBox, traceExtent, widened, type Extent } from '../../geo/box';
import { Frame, type Box } from '../../geo/frame';
import type { Lattice } from '../../geo/lattice';
import { boundingBox } from '../../geo/polygon';
import { msg, type Message } from '../../text/message';
import { MAX_CELLS } from '../terrain/elevation';
import type { Placement } from './placement';
import { latticeOver } from './resample';

/** The part of a box that the raster's own box covers. */
function covered({ outline }: Placement, { origin, box }: Extent): Box | undefined {
  const frame = new Frame(origin);
  const file = boundingBox(outline.map((position) => frame.toLocal(...position)));
  const part = sharedBox(box, file);
  return boxArea(part) > 0 ? part : undefined;
}

/** As much of a raster as a plan keeps, cropped around its map if need be. `notes` word what was done. */
export function chooseLattice(
  placement: Placement,
  within: Extent | undefined,
  notes: { offMap: Message; reduced(size: number): Message },
  warnings: Message[],
): Lattice {
  const pixelM = Math.min(...placement.pixelM);
  let lattice = latticeOver(placement, MAX_CELLS);
  if (within && !covered(placement, within)) warnings.push(notes.offMap);
  else if (within && lattice.cellM > pixelM) {
    // As much as fits at the file's resolution, and at least a quarter of the map on each side.
    const sideM = longerSideM(within.box);
    const marginM = Math.max(sideM / 4, (0.99 * Math.sqrt(MAX_CELLS) * pixelM - sideM) / 2);
    const { origin } = within;
    const box = covered(placement, { origin, box: widened(within.box, marginM) }) ?? within.box;
    const cropped = latticeOver(
      { ...placement, centre: origin, outline: traceExtent({ origin, box }) },
      MAX_CELLS,
    );
    if (cropped.cellM < 0.95 * lattice.cellM) {
      lattice = cropped;
      warnings.push(msg('Only the part around the map was kept. Import the file again if you move far.'));
    }
  }
  if (lattice.cellM > 1.1 * pixelM) warnings.push(notes.reduced(Number(lattice.cellM.toPrecision(2))));
  return lattice;
}
