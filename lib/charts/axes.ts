import type { Point } from '../geo/frame';
import type { Language } from '../text/message';
import { numberText } from '../text/units';
import { FONT_PX, label, LETTER_PX, stroke, through, type Size } from './svg';

export interface Axis {
  label: string;
  /** It spans those that it can show. */
  values: number[];
  log?: boolean;
  /** Keeps an upright axis from running out to round ticks. */
  exact?: boolean;
  /** One unit of the ticks, in the units of the values. */
  unitSize?: number;
}

/** `widen` runs a linear scale out to the next round ticks. */
function fitScale({ values: given, log, unitSize = 1 }: Axis, maxTicks: number, widen: boolean) {
  const values = given.map((value) => value / unitSize);
  const place = log ? Math.log10 : (value: number) => value;
  const places = values.map((value) => place(value)).filter(Number.isFinite);
  let [low, high] = places.length
    ? [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))]
    : [0, 1];
  if (high - low < 1e-6) [low, high] = [low - 1, high + 1];
  const [least, most] = log ? [10 ** low, 10 ** high] : [low, high];
  const rough = (most - least) / Math.max(2, maxTicks);
  const step = [1, 2, 5, 10]
    .map((m) => m * 10 ** Math.floor(Math.log10(rough)))
    .find((size) => size >= rough)!;
  const first = Math.floor(least / step + 1e-9);
  let ticks = Array.from({ length: Math.ceil(most / step - 1e-9) - first + 1 }, (_, i) => (first + i) * step);
  if (widen && !log) [low, high] = [ticks[0], ticks.at(-1)!];
  if (log && high - low >= 1) {
    const decades = Array.from({ length: Math.ceil(high - low) + 2 }, (_, i) => Math.floor(low) + i);
    const multiples = 3 * (high - low) <= maxTicks + 1 ? [1, 2, 5] : [1];
    const every = Math.ceil((high - low) / Math.max(2, maxTicks));
    ticks = decades
      .filter((power) => power % every === 0)
      .flatMap((power) => multiples.map((m) => m * 10 ** power));
  }
  const share = (value: number) => (place(value) - low) / (high - low);
  return { share, ticks: ticks.filter((tick) => Math.abs(share(tick) - 0.5) <= 0.5 + 1e-6) };
}

/** The grid and labels of a plot that begins `top` pixels down, and the way from its values to pixels. */
export function drawAxes({ width, height }: Size, top: number, xAxis: Axis, yAxis: Axis, language: Language) {
  const worded = (tick: number) => numberText(tick, language);
  const bottom = height - 2 * FONT_PX - 9;
  const y = fitScale(yAxis, (bottom - top) / (yAxis.exact ? 30 : 18), !yAxis.exact);
  const left = FONT_PX + 10 + LETTER_PX * Math.max(...y.ticks.map((tick) => worded(tick).length));
  const right = width - 16;
  const x = fitScale(xAxis, (right - left) / 48, false);
  const px = (value: number) => left + (right - left) * x.share(value);
  const py = (value: number) => bottom - (bottom - top) * y.share(value);
  const grid = [
    ...x.ticks.map((tick) =>
      through([
        [px(tick), top],
        [px(tick), bottom],
      ]),
    ),
    ...y.ticks.map((tick) =>
      through([
        [left, py(tick)],
        [right, py(tick)],
      ]),
    ),
  ];
  const middle = { 'text-anchor': 'middle' };
  const markup = [
    stroke(grid.join(''), 'currentColor', 1, { opacity: 0.12 }),
    stroke(
      through([
        [left, top],
        [left, bottom],
        [right, bottom],
      ]),
      'currentColor',
      1,
      { opacity: 0.55 },
    ),
    ...x.ticks.map((tick) => label(worded(tick), px(tick), bottom + FONT_PX + 3, middle)),
    ...y.ticks.map((tick) => label(worded(tick), left - 4, py(tick) + 4, { 'text-anchor': 'end' })),
    label(xAxis.label, (left + right) / 2, height - 3, middle),
    label(yAxis.label, -(top + bottom) / 2, FONT_PX, { ...middle, transform: 'rotate(-90)' }),
  ].join('');
  const toPixels = ([along, up]: Point): Point => [
    px(along / (xAxis.unitSize ?? 1)),
    py(up / (yAxis.unitSize ?? 1)),
  ];
  return { markup, left, right, bottom, toPixels };
}
