import { contours } from 'd3-contour';
import type { Point } from '../../geo/frame';
import type { LinkExplanation } from '../../links/types';
import { hexColour, rampColour, type Rgb } from '../../render/palette';
import { msg, render, type Language } from '../../text/message';
import { numberText } from '../../text/units';
import { FONT_PX, label, LETTER_PX, stroke, tag, through } from '../svg';
import { splitAtGaps, type Plot } from './plot';

/** From night to daylight. It has no green, so that the forest stands out against it. */
const LIGHT: Rgb[] = [
  [14, 16, 42],
  [36, 42, 104],
  [44, 88, 164],
  [66, 146, 205],
  [140, 203, 230],
  [222, 241, 240],
  [255, 250, 222],
];
const BANDS = 24;
const SAFE_LINE = { 'stroke-dasharray': '1 3.5', 'stroke-linecap': 'round' };

/** The levels of the darkest and the lightest colour. They reach from under what is heard to all but the strongest few. */
function signalRangeDbm({ link, signal: { levelsDbm } }: LinkExplanation): [number, number] {
  const sorted = levelsDbm.filter(Number.isFinite).sort((a, b) => a - b);
  const [weak, strong] = [0.01, 0.975].map((share) => sorted[Math.floor(share * sorted.length)] ?? 0);
  const low = 10 * Math.floor(Math.max(link.sensitivityDbm - 30, weak - 5) / 10);
  return [low, Math.max(low + 30, 10 * Math.ceil(strong / 10))];
}

/** Reads a list at a place between its entries, and holds its ends. */
function between(values: number[], place: number): number {
  const at = Math.max(0, Math.min(values.length - 1, place));
  return values[Math.floor(at)] + (at % 1) * (values[Math.ceil(at)] - values[Math.floor(at)]);
}

/** The signal as bands of colour, and a dotted line around where it is safe. */
export function drawSignal(plot: Plot, explanation: LinkExplanation) {
  const { link, side, signal: field, fadeMarginDb } = explanation;
  const { columns, heightsM } = field;
  const rows = heightsM.length;
  const [low, high] = signalRangeDbm(explanation);
  const groundM = side.ground.map(([, altitudeM]) => altitudeM);
  const levelsDbm = field.levelsDbm.map((level) => (Number.isFinite(level) ? level : low - 100));
  const outline = (levelDbm: number) =>
    contours().size([columns, rows]).contour(levelsDbm, levelDbm).coordinates.flat();

  // A sample stands in the middle of its square, and the outer half of the lowest row reaches under the ground.
  function place([column, row]: number[]): Point {
    const share = Math.max(0, Math.min(1, (column - 0.5) / (columns - 1)));
    const altitudeM = between(groundM, share * (groundM.length - 1)) + between(heightsM, row - 0.5);
    return plot.within([
      share * link.distanceM,
      row < 0.5 ? -Infinity : row > rows - 0.5 ? Infinity : altitudeM,
    ]);
  }
  const isNew = ([x, y]: Point, i: number, ring: Point[]) => x !== ring[i - 1]?.[0] || y !== ring[i - 1][1];
  const isCorner = ([x, y]: Point, i: number, ring: Point[]) =>
    ![x, y].some((px, k) => px === ring[i - 1]?.[k] && px === ring[i + 1]?.[k]);
  const bands = Array.from({ length: BANDS }, (_, band) =>
    tag('path', {
      d: outline(band ? low + (band * (high - low)) / BANDS : low - 200)
        .map((ring) => `${through(ring.map(place).filter(isNew).filter(isCorner))}Z`)
        .join(''),
      fill: hexColour(rampColour(band / (BANDS - 1), LIGHT)),
      'fill-rule': 'evenodd',
    }),
  );
  const safe = outline(link.sensitivityDbm + fadeMarginDb).flatMap((ring) =>
    splitAtGaps(
      ring.map(([column, row]): Point => {
        const point = place([column, row]);
        return column < 0.5 || column > columns - 0.5 || row < 0.5 || point[1] <= plot.top
          ? [NaN, NaN]
          : point;
      }),
    ),
  );
  return {
    bands: tag('g', { class: 'signal' }, bands.join('')),
    safeLine: stroke(safe.map(through).join(''), '#fff', 1.5, SAFE_LINE),
  };
}

/** One row above the plot: the colours with their levels, and the dotted line if there is room. */
export function drawSignalKey(plot: Plot, explanation: LinkExplanation, language: Language) {
  const [low, high] = signalRangeDbm(explanation);
  const safeDbm = explanation.link.sensitivityDbm + explanation.fadeMarginDb;
  const [weak, strong] = [numberText(low, language), `${numberText(high, language)} dBm`];
  const safe = render(msg('safe above {level}', { level: numberText(safeDbm, language) }), language);
  const [y, widthOf] = [FONT_PX, (text: string) => text.length * LETTER_PX + 6];
  const spare = plot.right - plot.left - widthOf(weak) - widthOf(strong) - widthOf(safe) - 34;
  const [barX, stepPx] = [plot.left + widthOf(weak), Math.max(1.5, Math.min(6, spare / BANDS))];
  const safeX = plot.right - widthOf(safe) - 20;
  const swatch = (x: number, width: number, share: number) =>
    tag('rect', { x, y: y - 9, width, height: 10, fill: hexColour(rampColour(share, LIGHT)) });
  return [
    label(weak, barX - 4, y, { 'text-anchor': 'end' }),
    ...Array.from({ length: BANDS }, (_, band) =>
      swatch(barX + band * stepPx, stepPx + 0.5, band / (BANDS - 1)),
    ),
    label(strong, barX + BANDS * stepPx + 5, y),
    ...(safeDbm > low && safeDbm < high
      ? [
          swatch(safeX, 20, 0.25),
          stroke(`M${safeX + 3} ${y - 4}h15`, '#fff', 1.5, SAFE_LINE),
          label(safe, safeX + 25, y),
        ]
      : []),
  ].join('');
}
