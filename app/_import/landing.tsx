import { useEffect, useMemo, useRef } from 'react';
import {
  distanceM,
  Frame,
  longitudeNear,
  RADIANS,
  wrapLongitude,
  type Box,
  type Position,
} from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import type { GroundRaster } from '@/lib/geo/raster';
import { usePlan } from '../_store/plan/store';
import { length, number, t } from '../_store/workspace/i18n';

export interface Sketch {
  points?: Position[];
  rings?: Position[][];
  raster?: { raster: GroundRaster; picture: { width: number; height: number; pixels: Uint8Array } };
}

export const MAX_SKETCHED = 20_000;

/** A sketch of the rows that have a position. */
export const useDots = (rows: readonly { position?: Position }[]): Sketch =>
  useMemo(() => {
    const every = Math.ceil(rows.length / MAX_SKETCHED);
    return { points: rows.flatMap(({ position }, i) => (position && i % every === 0 ? [position] : [])) };
  }, [rows]);

const [WIDTH, HEIGHT] = [760, 480];

export const boxCentre = ([west, south, east, north]: Box): Position => [
  wrapLongitude((west + (east < west ? east + 360 : east)) / 2),
  (south + north) / 2,
];

function draw(pen: CanvasRenderingContext2D, box: Box, { points = [], rings = [], raster }: Sketch): void {
  const [x0, y0] = boxCentre(box);
  const squeeze = Math.cos(y0 * RADIANS);
  const scale =
    0.45 *
    Math.min(WIDTH / (squeeze * (x0 - longitudeNear(box[0], x0)) || 1e-5), HEIGHT / (y0 - box[1] || 1e-5));
  const place = ([x, y]: Position): [number, number] => [
    WIDTH / 2 + (longitudeNear(x, x0) - x0) * squeeze * scale,
    HEIGHT / 2 - (y - y0) * scale,
  ];
  pen.reset();
  if (raster) {
    const [{ lattice }, { width, height, pixels }] = [raster.raster, raster.picture];
    const image = new OffscreenCanvas(width, height);
    image.getContext('2d')?.putImageData(new ImageData(Uint8ClampedArray.from(pixels), width, height), 0, 0);
    const corner = (column: number, row: number) =>
      place(new Frame(lattice.origin).toPosition(...latticePoint(lattice, column, row)));
    const [[x, y], [eastX, eastY], [northX, northY]] = [
      corner(0, 0),
      corner(lattice.columns, 0),
      corner(0, lattice.rows),
    ];
    pen.setTransform(eastX - x, eastY - y, northX - x, northY - y, x, y);
    pen.drawImage(image, 0, 0, 1, 1);
    pen.resetTransform();
  }
  pen.fillStyle = pen.strokeStyle = raster ? '#c8321e' : '#1c6b45';
  pen.lineWidth = 2;
  const size = Math.max(2, Math.min(9, 90 / Math.sqrt(points.length)));
  for (const [x, y] of points.map(place)) pen.fillRect(x - size / 2, y - size / 2, size, size);
  for (const ring of rings) pen.stroke(new Path2D(`M${ring.map(place).join('L')}`));
}

/** Where a file's contents land: their pattern, their size on the ground, and how far from the transmitter. */
export function Landing({ box, sketch }: { box: Box; sketch: Sketch }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [transmitter] = usePlan().transmitters;
  useEffect(() => draw(canvas.current!.getContext('2d')!, box, sketch), [box, sketch]);
  const [x, y] = boxCentre(box);
  const awayM = transmitter ? distanceM(transmitter.position, [x, y]) : 0;
  const middle = `${number(Math.abs(y), 5)}° ${y < 0 ? t('S') : t('N')}, ${number(Math.abs(x), 5)}° ${x < 0 ? t('W') : t('E')}`;
  return (
    <figure className="col-span-full">
      <canvas
        ref={canvas}
        width={WIDTH}
        height={HEIGHT}
        role="img"
        aria-label={t('Where they land')}
        className="w-full rounded-md bg-[#eef1ea]"
      />
      <figcaption className="mt-1 text-xs text-muted">
        {t('{width} by {height} around {middle}.', {
          width: length(distanceM([box[0], y], [box[2], y])),
          height: length(distanceM([x, box[1]], [x, box[3]])),
          middle,
        })}{' '}
        {awayM >= 1 &&
          t('That is {distance} from the transmitter.', {
            distance: length(awayM),
          })}
      </figcaption>
    </figure>
  );
}
