import type { Point } from '../../geo/frame';
import type { LinkExplanation } from '../../links/types';
import { ENGLISH, metres, msg, render, sizeText, type Language } from '../../text/message';
import { heightUnit, lengthUnit } from '../../text/units';
import { drawAxes } from '../axes';
import { FONT_PX, label, LETTER_PX, picture, stroke, tag, through, type Size } from '../svg';
import { drawCanopy, drawGround, drawTrunks } from './land';
import type { Plot } from './plot';
import { drawSignal, drawSignalKey } from './signal';

const [NIGHT, BEAM] = ['#0e102a', '#ffd54a'];
const ROUND = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
const ZONE_STEPS = 48;
const TOP_PX = FONT_PX + 8;

/** The outline of the first Fresnel zone, with points crowded at the ends, where it curves most. */
function outlineFresnelZone({ link: { distanceM }, side }: LinkExplanation): Point[] {
  const widestM = Math.sqrt(side.wavelengthM * distanceM) / 2;
  return Array.from({ length: ZONE_STEPS + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / ZONE_STEPS;
    const share = (1 - Math.cos(angle)) / 2;
    return [
      share * distanceM,
      side.fromAltitudeM + share * (side.toAltitudeM - side.fromAltitudeM) + widestM * Math.sin(angle),
    ];
  });
}

/** The way that the signal takes. A straight one has its Fresnel zone, and a bent one the line of sight. */
function drawRoute({ within }: Plot, explanation: LinkExplanation): string {
  const { route } = explanation.side;
  // It is lifted a little off what it passes over, which it would hide.
  const line = through(route.map(within).map(([x, y], i) => [x, i && i < route.length - 1 ? y - 4 : y]));
  return [
    route.length > 2
      ? stroke(through([route[0], route.at(-1)!].map(within)), '#fff', 1, {
          'stroke-dasharray': '5 4',
          opacity: 0.45,
        })
      : tag('path', { d: through(outlineFresnelZone(explanation).map(within)), fill: BEAM, opacity: 0.16 }),
    stroke(line, NIGHT, 4.2, { ...ROUND, opacity: 0.5 }),
    stroke(line, BEAM, 2.2, { ...ROUND, class: 'route' }),
  ].join('');
}

/** A mast at one end, and its name and height in the corner above it. */
function drawEnd(plot: Plot, foot: Point, antenna: Point, name: string, height: string): string {
  const [[x, footY], [, y]] = [foot, antenna].map(plot.within);
  if (Number.isNaN(y)) return '';
  const maxLetters = Math.floor((plot.right - plot.left) / 2 / LETTER_PX) - height.length - 7;
  const letters = [...name];
  const text = `${letters.length > maxLetters ? `${letters.slice(0, maxLetters - 1).join('')}…` : name} · ${height}`;
  const width = [...text].length * LETTER_PX + 12;
  const left = x === plot.left ? x + 6 : x - 6 - width;
  const mast = through([
    [x, footY],
    [x, y],
  ]);
  return [
    stroke(mast, NIGHT, 4.5),
    stroke(mast, '#fff', 2),
    tag('circle', { cx: x, cy: y, r: 4.5, fill: BEAM, stroke: NIGHT, 'stroke-width': 1.5 }),
    tag('rect', { x: left, y: plot.top + 6, width, height: 18, rx: 9, fill: NIGHT, opacity: 0.78 }),
    label(text, left + width / 2, plot.top + 19, {
      fill: '#fff',
      'text-anchor': 'middle',
      'font-weight': 600,
    }),
  ].join('');
}

/** A link from the side: the land, the signal at every height, and the way it takes. Each axis has its own scale. */
export function sideViewSvg(explanation: LinkExplanation, size: Size, language: Language = ENGLISH): string {
  const { link, side, fromHeightM } = explanation;
  const [along, up] = [lengthUnit(link.distanceM, language), heightUnit(language)];
  const level = side.ground.every(([, altitudeM]) => altitudeM === 0);
  const upLabel = level
    ? msg('Height ({unit})', { unit: up.name })
    : msg('Altitude ({unit})', { unit: up.name });
  const { markup, left, right, bottom, toPixels } = drawAxes(
    size,
    TOP_PX,
    {
      label: render(msg('Distance ({unit})', { unit: along.name }), language),
      values: [0, link.distanceM || 1],
      unitSize: along.size,
    },
    { label: render(upLabel, language), values: side.rangeM, unitSize: up.size, exact: true },
    language,
  );
  const plot: Plot = {
    left,
    right,
    top: TOP_PX,
    bottom,
    within(point) {
      const [x, y] = toPixels(point);
      return [Math.max(left, Math.min(right, x)), Math.max(TOP_PX, Math.min(bottom, y))];
    },
  };
  const { bands, safeLine } = drawSignal(plot, explanation);
  const height = (heightM: number) => sizeText(metres(heightM), language);
  const title = msg('Side view of the link from {from} to {to}', { from: link.transmitter, to: link.to.id });

  return picture(size, render(title, language), [
    markup,
    drawSignalKey(plot, explanation, language),
    bands,
    drawCanopy(plot, side),
    drawTrunks(plot, explanation),
    safeLine,
    drawGround(plot, side),
    tag('rect', {
      x: left,
      y: TOP_PX,
      width: right - left,
      height: bottom - TOP_PX,
      fill: 'none',
      stroke: 'currentColor',
      opacity: 0.3,
    }),
    drawRoute(plot, explanation),
    drawEnd(plot, side.ground[0], side.route[0], link.transmitter, height(fromHeightM)),
    drawEnd(plot, side.ground.at(-1)!, side.route.at(-1)!, link.to.id, height(link.heightM)),
  ]);
}
