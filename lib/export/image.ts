import { encode } from 'fast-png';
import type { Lattice } from '../geo/lattice';
import { warpRow, type Warp } from '../geo/warp';
import type { Colouring } from '../render/views';

export interface PaintedMap extends Colouring {
  lattice: Lattice;
}

/** Takes words from `packPixel`, from the top row down. */
export const encodePng = (words: Uint32Array, width: number): Uint8Array =>
  encode({ width, height: words.length / width, data: new Uint8Array(words.buffer), channels: 4 });

/** A PNG in which each pixel has the colour of the cell under its centre. */
export function warpedPng({ lattice, pixelAt }: PaintedMap, warp: Warp): Uint8Array {
  const { cellM, firstColumn, firstRow, columns, rows } = lattice;
  const words = new Uint32Array(warp.columns * warp.rows);
  for (let row = 0, at = 0; row < warp.rows; row++) {
    const centreOf = warpRow(warp, row);
    for (let column = 0; column < warp.columns; column++, at++) {
      const centre = centreOf(column);
      const x = Math.floor(centre[0] / cellM) - firstColumn;
      const y = Math.floor(centre[1] / cellM) - firstRow;
      if (x >= 0 && y >= 0 && x < columns && y < rows) words[at] = pixelAt(y * columns + x);
    }
  }
  return encodePng(words, warp.columns);
}
