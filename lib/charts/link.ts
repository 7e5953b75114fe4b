import type { Point } from '../geo/frame';
import type { LinkExplanation } from '../links/types';
import { MODEL_IDS, MODELS } from '../propagation/models';
import { ENGLISH, msg, render, type Language } from '../text/message';
import { drawAxes } from './axes';
import { isDrawable, picture, stroke, tag, through, type Size } from './svg';
import { SERIES_COLOURS, xyChart } from './xy';

const COSTLIEST_COLOUR = '#ff4d6d';
const TRUNK_COLOUR = '#4f9a62';
const GROUND_COLOUR = '#a07c4c';
const [RAY_COLOUR] = SERIES_COLOURS;
const ZONE_STEPS = 48;
const DISTANCE = msg('Distance (m)');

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

/** The stretches of a line between its gaps. */
function splitAtGaps(points: Point[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (isDrawable(point)) runs.at(-1)!.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length);
}

/** The band between the ground and the tree tops, in pieces where elevation is missing. */
function outlineCanopy(canopy: LinkExplanation['side']['canopy']): Point[][] {
  const tops = splitAtGaps(canopy.map(({ alongM, baseM, heightM }) => [alongM, baseM + heightM]));
  const bases = splitAtGaps(canopy.map(({ alongM, baseM }) => [alongM, baseM]));
  return tops.map((run, i) => [...run, ...bases[i].toReversed()]);
}

/** A link from the side. Each axis has its own scale, and a trunk too thin to see is drawn as a hairline. */
export function sideViewSvg(explanation: LinkExplanation, size: Size, language: Language = ENGLISH): string {
  const { link, side, costliest } = explanation;
  const ends: Point[] = [
    [0, side.fromAltitudeM],
    [link.distanceM, side.toAltitudeM],
  ];
  const zone = outlineFresnelZone(explanation);
  const altitudesM = [...side.ground, ...ends, ...zone].map(([, altitudeM]) => altitudeM);
  const level = side.ground.every(([, altitudeM]) => altitudeM === 0);
  const { markup, bottom, toPixels } = drawAxes(
    size,
    8,
    { label: render(DISTANCE, language), values: [0, link.distanceM || 1] },
    {
      label: render(level ? msg('Height (m)') : msg('Altitude (m)'), language),
      values: [
        ...altitudesM,
        ...[...side.trunks, ...side.canopy].flatMap(({ baseM, heightM }) => [baseM, baseM + heightM]),
      ],
    },
    language,
  );
  const line = (points: Point[]) => through(points.map(toPixels));
  const perM = toPixels([1, 0])[0] - toPixels([0, 0])[0];
  const counting = side.trunks.filter(({ counts }) => counts).length;
  const looks = [
    { colour: TRUNK_COLOUR, minPx: 0.9, opacity: 0.4 },
    // A crowd of trunks is paler, or it would be one block of colour.
    { colour: TRUNK_COLOUR, minPx: counting > 60 ? 0.9 : 1.6, opacity: counting > 60 ? 0.65 : 1 },
    { colour: COSTLIEST_COLOUR, minPx: 2, opacity: 1 },
  ];
  const trunks = side.trunks
    .map((trunk) => ({
      ...trunk,
      rank: costliest.some(({ alongM }) => alongM === trunk.alongM) ? 2 : Number(trunk.counts),
    }))
    .filter(({ baseM }) => Number.isFinite(baseM))
    .sort((a, b) => a.rank - b.rank)
    .map(({ alongM, baseM, heightM, diameterCm, rank }) => {
      const { colour, minPx, opacity } = looks[rank];
      return stroke(
        line([
          [alongM, baseM],
          [alongM, baseM + heightM],
        ]),
        colour,
        Math.max(minPx, (perM * diameterCm) / 100),
        { opacity },
      );
    });
  const earth = splitAtGaps(side.ground.map(toPixels)).map((run) =>
    through([[run[0][0], bottom], ...run, [run.at(-1)![0], bottom]]),
  );
  const masts = [line([side.ground[0], ends[0]]), line([side.ground.at(-1)!, ends[1]])];
  const title = msg('Side view of the link from {from} to {to}', { from: link.transmitter, to: link.to.id });
  return picture(size, render(title, language), [
    markup,
    tag('path', { d: earth.join(''), fill: GROUND_COLOUR, opacity: 0.3 }),
    tag('path', { d: outlineCanopy(side.canopy).map(line).join(''), fill: TRUNK_COLOUR, opacity: 0.35 }),
    ...trunks,
    stroke(line(side.ground), GROUND_COLOUR, 1.5),
    stroke(line(zone), RAY_COLOUR, 1, { fill: RAY_COLOUR, 'fill-opacity': 0.16 }),
    stroke(line(ends), RAY_COLOUR, 2),
    stroke(masts.join(''), 'currentColor', 2),
    stroke(ends.map((end) => line([end])).join(''), 'currentColor', 7, { 'stroke-linecap': 'round' }),
  ]);
}

/** Path loss against distance: the plan's model solid, the others dashed. A model keeps its colour. */
export function lossCurvesSvg({ curves }: LinkExplanation, size: Size, language: Language = ENGLISH): string {
  return xyChart(
    {
      ...size,
      title: render(msg('Path loss against distance, for each model'), language),
      xLabel: render(DISTANCE, language),
      yLabel: render(msg('Path loss (dB)'), language),
      series: curves.map(({ model, points }, i) => ({
        label: render(MODELS[model].name, language).split(':')[0].trim(),
        points,
        style: i ? 'dashed' : 'line',
        colour: SERIES_COLOURS[MODEL_IDS.indexOf(model) % SERIES_COLOURS.length],
      })),
    },
    language,
  );
}
