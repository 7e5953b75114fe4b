import { Frame } from '../geo/frame';
import { latticePoint, type Lattice } from '../geo/lattice';
import { toMercator } from '../geo/mercator';
import type { Rgb } from './palette';

/** An image laid on the map by a mesh, which follows the bend between ground metres and Web Mercator. */
export interface Picture {
  width: number;
  height: number;
  /** RGBA, from the south row up. */
  pixels: Uint8Array;
  /** In Web Mercator. The mesh is measured from here, so that 32 bits keep millimetres. */
  anchor: [number, number];
  /** Triangles; each corner is x, y and its place in the image, u, v. */
  mesh: Float32Array;
}

export interface Contours {
  /** Under this value the map is clear. */
  floor: number;
  /** The values along which a line runs. */
  lines: number[];
  /** On a screen, the colour thins over so much above the floor, so that weak signal weighs least. */
  fadeOver?: number;
}

export interface Field extends Contours {
  valueAt(cell: number): number;
}

/** A picture of a lattice. With `levels`, a screen can draw its edge and its lines between the cells. */
export interface MapPicture extends Picture {
  lattice: Lattice;
  levels?: {
    /** For each pixel, `FLOOR_CODE` and `CODES_PER_UNIT` for each unit above the floor. 0 has no value. */
    codes: Uint16Array;
    /** Above the floor. */
    lines: number[];
    fadeOver?: number;
  };
}

/** The share of its colour that is left at the floor. */
export const FADED = 0.5;

export const [FLOOR_CODE, CODES_PER_UNIT] = [8192, 64];

const MAX_PIXELS = 4096;
const MESH_STEPS = 32;
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** A colour as one little-endian word of an RGBA image. 0 is transparent. */
export const packPixel = ([red, green, blue]: Rgb, alpha = 255): number =>
  (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;

/** A mesh over the unit square, placed by a function that gives each node's offset from the anchor. */
export function buildMesh(steps: number, place: (u: number, v: number) => [number, number]): Float32Array {
  const nodes = Array.from({ length: (steps + 1) ** 2 }, (_, i) => {
    const [u, v] = [(i % (steps + 1)) / steps, Math.floor(i / (steps + 1)) / steps];
    return [...place(u, v), u, v];
  });
  const mesh = new Float32Array(steps * steps * CORNERS.length * 4);
  let at = 0;
  for (let row = 0; row < steps; row++) {
    for (let column = 0; column < steps; column++)
      for (const [right, up] of CORNERS) mesh.set(nodes[(row + up) * (steps + 1) + column + right], 4 * at++);
  }
  return mesh;
}

/** One pixel for each cell, or for a sample of them where the lattice is wider than a texture. */
export function paintPicture(lattice: Lattice, pixelAt: (cell: number) => number, field?: Field): MapPicture {
  const { columns, rows, origin } = lattice;
  const [width, height] = [Math.min(columns, MAX_PIXELS), Math.min(rows, MAX_PIXELS)];
  const words = new Uint32Array(width * height);
  const levels = field && {
    codes: new Uint16Array(words.length),
    lines: field.lines.map((value) => value - field.floor),
    fadeOver: field.fadeOver,
  };
  for (let y = 0, at = 0; y < height; y++) {
    const rowStart = Math.floor(((y + 0.5) * rows) / height) * columns;
    for (let x = 0; x < width; x++, at++) {
      const cell = rowStart + Math.floor(((x + 0.5) * columns) / width);
      words[at] = pixelAt(cell);
      if (!levels || !words[at]) continue;
      const code = FLOOR_CODE + CODES_PER_UNIT * (field.valueAt(cell) - Math.fround(field.floor));
      levels.codes[at] = Math.max(1, Math.min(0xffff, code));
    }
  }
  const frame = new Frame(origin);
  const positionAt = (u: number, v: number) =>
    frame.toPosition(...latticePoint(lattice, u * columns, v * rows));
  const centre = positionAt(0.5, 0.5);
  const anchor = toMercator(centre);
  const mesh = buildMesh(MESH_STEPS, (u, v) => {
    const [x, y] = toMercator(positionAt(u, v), centre[0]);
    return [x - anchor[0], y - anchor[1]];
  });
  return { width, height, pixels: new Uint8Array(words.buffer), anchor, mesh, lattice, levels };
}
