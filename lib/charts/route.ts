import type { Point } from '../geo/frame';
import { LINK_COLOURS } from '../links/link-colours';
import type { RouteCover } from '../network/routes';
import { msg, render, type Language } from '../text/message';
import { lengthUnit } from '../text/units';
import { drawAxes } from './axes';
import { picture, stroke, tag, through, type Size } from './svg';
import { SERIES_COLOURS } from './xy';

const [CURSOR] = SERIES_COLOURS;
const TOP_PX = 16;
const STRIP_PX = 7;
/** The chart shows no more than this far below and above the fade margin. */
const [BELOW_DB, ABOVE_DB] = [30, 50];

/** The weakest spot in each pixel, so that no gap is drawn over. */
function weakestPerPixel(pixels: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of pixels) {
    const last = kept.at(-1);
    if (!last || Math.floor(last[0]) !== Math.floor(point[0])) kept.push(point);
    else if (!(point[1] <= last[1])) kept[kept.length - 1] = point;
  }
  return kept;
}

/**
 * The best station's margin along a route, under a strip of its cover and its gaps. `cursor` marks one spot. The plot is
 * the element with `data-plot`.
 */
export function routeStripSvg(
  { name, lengthM, gaps, profile }: RouteCover,
  { fadeMarginDb, cursor }: { fadeMarginDb: number; cursor?: RouteCover['profile'][number] },
  size: Size,
  language: Language,
): string {
  const unit = lengthUnit(lengthM, language);
  const shown = (db: number) => Math.max(fadeMarginDb - BELOW_DB, Math.min(fadeMarginDb + ABOVE_DB, db));
  const { markup, left, right, bottom, toPixels } = drawAxes(
    size,
    TOP_PX,
    {
      label: render(msg('Distance ({unit})', { unit: unit.name }), language),
      values: [0, lengthM],
      unitSize: unit.size,
    },
    {
      label: render(msg('Margin (dB)'), language),
      values: [0, fadeMarginDb + 5, ...profile.map(({ marginDb }) => shown(marginDb))],
    },
    language,
  );
  function band(
    fromM: number,
    toM: number,
    y: number,
    height: number,
    look: Record<string, string | number>,
  ) {
    const [[x], [endX]] = [toPixels([fromM, 0]), toPixels([toM, 0])];
    return tag('rect', { x, y, width: Math.max(1, endX - x), height, ...look });
  }
  const [, neededY] = toPixels([0, fadeMarginDb]);
  const line = weakestPerPixel(profile.map(({ alongM, marginDb }) => toPixels([alongM, shown(marginDb)])));
  const [x, y] = cursor ? toPixels([cursor.alongM, shown(cursor.marginDb)]) : [];
  return picture(size, render(msg('The margin along {name}', { name }), language), [
    band(0, lengthM, 3, STRIP_PX, { fill: LINK_COLOURS.passing }),
    ...gaps.flatMap(({ fromM, toM }) => [
      band(fromM, toM, 3, STRIP_PX, { fill: LINK_COLOURS.failing }),
      band(fromM, toM, 3 + STRIP_PX, bottom - 3 - STRIP_PX, { fill: LINK_COLOURS.failing, opacity: 0.14 }),
    ]),
    markup,
    stroke(
      through([
        [left, neededY],
        [right, neededY],
      ]),
      'currentColor',
      1,
      { 'stroke-dasharray': '4 3', opacity: 0.7 },
    ),
    stroke(through(line), 'currentColor', 1.4, { 'stroke-linejoin': 'round' }),
    x === undefined
      ? ''
      : stroke(
          through([
            [x, 0],
            [x, bottom],
          ]),
          CURSOR,
          1.5,
        ),
    y === undefined || Number.isNaN(y) ? '' : tag('circle', { cx: x, cy: y, r: 4, fill: CURSOR }),
    tag('rect', { 'data-plot': '', x: left, y: 0, width: right - left, height: bottom, fill: 'transparent' }),
  ]);
}
