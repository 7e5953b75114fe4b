// The land under a report's map: forest, shaded hills and contours, as one picture.
import { encode } from 'fast-png';
import { tag } from '../../../charts/svg';
import { latticeAround, latticePoint, type Lattice } from '../../../geo/lattice';
import { bilinear, cellFinder } from '../../../geo/raster';
import { sampleCover } from '../../../land/forest-facts';
import type { Land } from '../../../land/land';
import { usesCover } from '../../../plan/models';
import { isOpen } from '../../../propagation/cover/landscape';
import { rampColour, type Rgb } from '../../../render/palette';
import { toBase64 } from '../../../text/base64';
import type { Language } from '../../../text/message';
import { roundStep } from '../../../text/numbers';
import { heightUnit } from '../../../text/units';
import type { View } from '../map-view';

/** Image pixels to each of the page's. */
const SHARPNESS = 1.6;
/** Over so many pixels, a row of one frame is as good as straight in another. */
const STRAIGHT_PX = 32;
export const OPEN_COLOUR: Rgb = [250, 248, 238];
const FOREST_COLOURS: Rgb[] = [OPEN_COLOUR, [205, 227, 184], [176, 211, 160], [150, 194, 143]];
export const CONTOUR_COLOUR: Rgb = [140, 104, 62];
const TALLEST_M = 36;
/** About so many contours span the ground in sight. */
const CONTOURS = 9;
/** Colours come in steps of this, which the eye cannot tell and which halves the file. */
const COLOUR_STEP = 3;

interface Backdrop {
  lattice: Lattice;
  /** Each is absent if the plan has none. */
  canopyM?: Float32Array;
  relief?: {
    groundM: Float32Array;
    contourM: number;
    /** In pixels: one cell of the terrain. */ step: number;
  };
}

function sampleGround({ elevation, frame }: Land, lattice: Lattice, language: Language): Backdrop['relief'] {
  if (!elevation) return undefined;
  const { columns, rows } = lattice;
  const cellOf = cellFinder(elevation.lattice);
  const placeOf = (column: number, row: number) =>
    cellOf(frame.toPosition(...latticePoint(lattice, column + 0.5, row + 0.5)));
  const groundM = new Float32Array(columns * rows);
  let [lowM, highM] = [Infinity, -Infinity];
  for (let row = 0; row < rows; row++)
    for (let first = 0; first < columns; first += STRAIGHT_PX) {
      const [[x0, y0], [x1, y1]] = [placeOf(first, row), placeOf(first + STRAIGHT_PX, row)];
      for (let i = 0; i < STRAIGHT_PX && first + i < columns; i++) {
        const [x, y] = [x0 + ((x1 - x0) * i) / STRAIGHT_PX, y0 + ((y1 - y0) * i) / STRAIGHT_PX];
        const heightM = bilinear(elevation.valuesM, elevation.lattice.columns, elevation.lattice.rows, x, y);
        groundM[row * columns + first + i] = heightM;
        if (heightM < lowM) lowM = heightM;
        if (heightM > highM) highM = heightM;
      }
    }
  const { size } = heightUnit(language);
  return {
    groundM,
    contourM: size * roundStep(Math.max(1, (highM - lowM) / CONTOURS / size)),
    step: Math.max(1, Math.round(elevation.lattice.cellM / lattice.cellM / 2)),
  };
}

export function sampleBackdrop(view: View, land: Land, language: Language): Backdrop {
  const lattice = latticeAround(view.box, land.frame.origin, 1 / (SHARPNESS * view.pxPerM));
  const wooded = usesCover(land.conditions) && !isOpen(land.scene.landscape());
  return {
    lattice,
    canopyM: wooded ? sampleCover(land, lattice).valuesM : undefined,
    relief: sampleGround(land, lattice, language),
  };
}

/** Gives how bright a pixel is under a light from the north-west, and how much of it a contour covers. */
function reliefFinder({ lattice: { columns, rows, cellM }, relief }: Backdrop) {
  return (column: number, row: number): [light: number, contour: number] => {
    if (!relief) return [1, 0];
    const { groundM, contourM, step } = relief;
    const at = (x: number, y: number) =>
      groundM[Math.max(0, Math.min(rows - 1, y)) * columns + Math.max(0, Math.min(columns - 1, x))];
    const eastM = (at(column + step, row) - at(column - step, row)) / (2 * step);
    const northM = (at(column, row + step) - at(column, row - step)) / (2 * step);
    const facing = (eastM - northM) / cellM;
    if (Number.isNaN(facing)) return [1, 0];
    const heightM = at(column, row);
    const riseM = Math.hypot(eastM, northM);
    const offPx = Math.abs(heightM - contourM * Math.round(heightM / contourM)) / riseM;
    const lit = facing / (Math.abs(facing) + 0.35);
    // Level water must not be one broad contour.
    return [1 + lit * (lit > 0 ? 0.09 : 0.3), riseM > 1e-3 && offPx < 1 ? 1 - offPx : 0];
  };
}

export const forestColour = (heightM = 0): Rgb =>
  rampColour(Math.min(1, heightM / TALLEST_M), FOREST_COLOURS);

/** An embedded PNG. `colourAt` gives each pixel's colour before it is shaded. */
export function backdropImage(
  view: View,
  backdrop: Backdrop,
  colourAt: (column: number, row: number) => Rgb,
  contourOpacity: number,
): string {
  const { lattice } = backdrop;
  const { columns, rows, cellM } = lattice;
  const reliefAt = reliefFinder(backdrop);
  const data = new Uint8ClampedArray(3 * columns * rows);
  for (let row = rows - 1, at = 0; row >= 0; row--)
    for (let column = 0; column < columns; column++) {
      const [colour, [light, contour]] = [colourAt(column, row), reliefAt(column, row)];
      const share = contourOpacity * contour;
      for (let i = 0; i < 3; i++)
        data[at++] =
          COLOUR_STEP *
          Math.round((colour[i] * light * (1 - share) + CONTOUR_COLOUR[i] * share) / COLOUR_STEP);
    }
  const [x, y] = view.toPixels(latticePoint(lattice, 0, rows));
  return tag('image', {
    x,
    y,
    width: columns * cellM * view.pxPerM,
    height: rows * cellM * view.pxPerM,
    preserveAspectRatio: 'none',
    href: `data:image/png;base64,${toBase64(encode({ width: columns, height: rows, channels: 3, data }))}`,
  });
}
