import type { Point } from '../geo/frame';
import { ENGLISH, type Language } from '../text/message';
import { drawAxes } from './axes';
import { FONT_PX, isDrawable, label, LETTER_PX, picture, stroke, through, type Size } from './svg';

export interface Series {
  /** An empty one keeps it out of the legend. */
  label: string;
  /** NaN leaves a gap. */
  points: Point[];
  style: 'line' | 'thick' | 'dashed' | 'dots';
  colour?: string;
}

export interface XyChart extends Size {
  /** For screen readers; drawn too with `showTitle`. */
  title: string;
  showTitle?: boolean;
  xLabel: string;
  yLabel: string;
  series: Series[];
  logX?: boolean;
  /** One unit of the x axis, in the units of the points. */
  xUnitSize?: number;
  /** The y axis spans these, whatever the points. */
  yValues?: number[];
}

/** Okabe and Ito's hues, shaded to a contrast of 3 to 1 on white and on near-black. */
export const SERIES_COLOURS = ['#2a86d1', '#d55e00', '#009e73', '#c46a9e', '#b08a00', '#858b94'];

const ROW_PX = FONT_PX + 3;
const KEY_PX = 16;

function drawn({ style, colour }: Required<Series>, pixels: Point[]): string {
  const ends = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  if (style === 'dots')
    return stroke(
      pixels
        .filter(isDrawable)
        .map((dot) => through([dot]))
        .join(''),
      colour,
      pixels.length > 1 ? 5 : 8,
      ends,
    );
  return style !== 'dashed'
    ? stroke(through(pixels), colour, style === 'thick' ? 4 : 2, ends)
    : stroke(through(pixels), colour, 1.4, { ...ends, 'stroke-dasharray': '4 4' });
}

function drawLegend(series: Required<Series>[], width: number, top: number) {
  const maxLetters = Math.floor((width - KEY_PX - 8) / LETTER_PX);
  let [x, bottom] = [Infinity, top];
  const entries = series
    .filter((one) => one.label)
    .map((one) => {
      const letters = [...one.label];
      const text = letters.length > maxLetters ? `${letters.slice(0, maxLetters - 1).join('')}…` : one.label;
      const entryPx = KEY_PX + 4 + text.length * LETTER_PX;
      if (x + entryPx > width) [x, bottom] = [2, bottom + ROW_PX];
      const y = bottom - ROW_PX / 2;
      const key: Point[] =
        one.style === 'dots'
          ? [[x + KEY_PX / 2, y]]
          : [
              [x, y],
              [x + KEY_PX - 3, y],
            ];
      const markup = drawn(one, key) + label(text, x + KEY_PX + 2, y + 4);
      x += entryPx + 10;
      return markup;
    });
  return { markup: entries.join(''), bottom };
}

/** An SVG chart whose text and axes take the colour of the page around it. The first series is drawn on top. */
export function xyChart(chart: XyChart, language: Language = ENGLISH): string {
  const series = chart.series.map((one, i) => ({
    ...one,
    colour: one.colour ?? SERIES_COLOURS[i % SERIES_COLOURS.length],
  }));
  const points = series
    .flatMap((one) => one.points)
    .filter((point) => isDrawable(point) && (!chart.logX || point[0] > 0));
  const legend = drawLegend(series, chart.width, chart.showTitle ? ROW_PX + 2 : 0);
  const { markup, toPixels } = drawAxes(
    chart,
    legend.bottom + 8,
    { label: chart.xLabel, values: points.map(([x]) => x), log: chart.logX, unitSize: chart.xUnitSize },
    { label: chart.yLabel, values: [...points.map(([, y]) => y), ...(chart.yValues ?? [])] },
    language,
  );
  return picture(chart, chart.title, [
    chart.showTitle ? label(chart.title, 2, FONT_PX, { 'font-weight': 600 }) : '',
    legend.markup,
    markup,
    ...series.map((one) => drawn(one, one.points.map(toPixels))).reverse(),
  ]);
}
