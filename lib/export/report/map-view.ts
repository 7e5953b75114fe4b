import { encode } from 'fast-png';
import { label, stroke, tag, through, type Size } from '../../charts/svg';
import { Frame, RADIANS, type Box, type Point, type Position } from '../../geo/frame';
import { latticePoint, type Lattice } from '../../geo/lattice';
import { toBase64 } from '../../text/base64';
import { msg } from '../../text/message';
import { roundLengthM } from '../../text/units';
import type { Subject } from './subject';

export const INK = '#1b2420';
/** Image pixels to each of the page's: about 200 to the inch. */
const SHARPNESS = 2;

/** A window of some size, on a box of a lattice's ground metres. */
export function createView({ origin }: Lattice, box: Box, size: Size) {
  const { width, height } = size;
  const [west, south, east, north] = box;
  const frame = new Frame(origin);
  const centre: Point = [(west + east) / 2, (south + north) / 2];
  const pxPerM = 0.94 * Math.min(width / (east - west), height / (north - south));
  const toPixels = ([x, y]: Point): Point => [
    width / 2 + (x - centre[0]) * pxPerM,
    height / 2 - (y - centre[1]) * pxPerM,
  ];
  return {
    frame,
    centre: frame.toPosition(...centre),
    size,
    /** All that is in sight. */
    box: [-width, -height, width, height].map((px, i) => centre[i % 2] + px / 2 / pxPerM) as Box,
    pxPerM,
    toPixels,
    at: (position: Position) => toPixels(frame.toLocal(...position)),
    holds: ([x, y]: Point) => x >= 0 && y >= 0 && x <= width && y <= height,
  };
}

export type View = ReturnType<typeof createView>;

export const latticeBox = (lattice: Lattice): Box => [
  ...latticePoint(lattice, 0, 0),
  ...latticePoint(lattice, lattice.columns, lattice.rows),
];

/** A lattice as an embedded PNG, sampled no finer than paper shows. */
export function cellImage(view: View, lattice: Lattice, pixelAt: (cell: number) => number): string {
  const { columns, rows, cellM } = lattice;
  const cellPx = cellM * view.pxPerM;
  const [width, height] = [columns, rows].map((cells) => Math.ceil(cells * cellPx * SHARPNESS));
  const words = new Uint32Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    const rowStart = (rows - 1 - Math.floor(((y + 0.5) * rows) / height)) * columns;
    for (let x = 0; x < width; x++)
      // Clear white, since PDF viewers blend a clear pixel's colour into its neighbours.
      words[at++] = pixelAt(rowStart + Math.floor(((x + 0.5) * columns) / width)) || 0x00ffffff;
  }
  const [x, y] = view.toPixels(latticePoint(lattice, 0, rows));
  return tag('image', {
    x,
    y,
    width: columns * cellPx,
    height: rows * cellPx,
    preserveAspectRatio: 'none',
    href: `data:image/png;base64,${toBase64(encode({ width, height, data: new Uint8Array(words.buffer) }))}`,
  });
}

export const backing = (x: number, y: number, width: number, height: number) =>
  tag('rect', { x, y, width, height, rx: 2, fill: '#fff', opacity: 0.88 });

export function scaleBar({ size, pxPerM }: View, { length, language }: Subject): string {
  const maxM = Math.min(size.width, 600) / 4.5 / pxPerM;
  const barM = roundLengthM(maxM, language);
  const [x, y, width] = [10, size.height - 14, barM * pxPerM];
  const text = length(barM);
  return tag(
    'g',
    { class: 'scale' },
    backing(x - 5, y - 16, Math.max(width, 36) + 10, 25) +
      tag('rect', { class: 'bar', x, y, width, height: 4, fill: '#fff', stroke: INK, 'stroke-width': 0.8 }) +
      tag('rect', { x, y, width: width / 2, height: 4, fill: INK }) +
      label(text, x, y - 4),
  );
}

/** True north at the middle of the view, which is not straight up away from the frame's meridian. */
export function northArrow({ size, centre, at }: View, { say }: Subject): string {
  const [from, to] = [at(centre), at([centre[0], centre[1] + 1e-4])];
  const turnDeg = Math.atan2(to[0] - from[0], from[1] - to[1]) / RADIANS;
  const arrow: Point[] = [
    [0, -3],
    [5, 15],
    [0, 11],
    [-5, 15],
  ];
  return tag(
    'g',
    { class: 'north', transform: `translate(${size.width - 18} 25) rotate(${turnDeg.toFixed(2)})` },
    backing(-11, -19, 22, 38) +
      stroke(`${through(arrow)}Z`, INK, 0.5, { fill: INK }) +
      label(say(msg('N')), 0, -7, { 'text-anchor': 'middle', 'font-weight': 700 }),
  );
}
