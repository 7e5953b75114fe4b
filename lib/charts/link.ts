import type { Point } from '../geo/frame';
import { MAX_ADVISED_M, RAISED, type LinkExplanation } from '../links/types';
import { MODEL_IDS } from '../plan/models';
import { MODELS } from '../propagation/models';
import { marginOf } from '../propagation/prediction';
import type { MastCurve } from '../siting/mast-curve';
import { ENGLISH, msg, render, type Language } from '../text/message';
import { heightUnit, lengthUnit } from '../text/units';
import type { Size } from './svg';
import { SERIES_COLOURS, xyChart, type Series } from './xy';

/** Blue, pink and green: none is the orange of a link that fails. */
export const RAISED_COLOURS = {
  transmitter: SERIES_COLOURS[0],
  receiver: SERIES_COLOURS[3],
  both: SERIES_COLOURS[2],
};
const GREY = SERIES_COLOURS[5];

/** Path loss against distance: the plan's model solid, the others dashed. A model keeps its colour. */
export function lossCurvesSvg(
  { curves, link }: LinkExplanation,
  size: Size,
  language: Language = ENGLISH,
): string {
  const unit = lengthUnit(link.distanceM, language);
  return xyChart(
    {
      ...size,
      title: render(msg('Path loss against distance, for each model'), language),
      xLabel: render(msg('Distance ({unit})', { unit: unit.name }), language),
      xUnitSize: unit.size,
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

function heightAxis(language: Language) {
  const { name, size } = heightUnit(language);
  return { xLabel: render(msg('Antenna height ({unit})', { unit: name }), language), xUnitSize: size };
}

/** Margin against the height of either end and of both. A dot marks where each end stands. */
export function heightCurvesSvg(
  explanation: LinkExplanation,
  size: Size,
  language: Language = ENGLISH,
): string {
  const { link, heightCurves, fromHeightM, fadeMarginDb } = explanation;
  const names = { transmitter: link.transmitter, receiver: link.to.id, both: render(msg('Both'), language) };
  const now = (raised: 'transmitter' | 'receiver', heightM: number): Series => ({
    label: '',
    points:
      heightM <= MAX_ADVISED_M && !link.limitedBy && heightCurves[raised].length
        ? [[heightM, marginOf(link)]]
        : [],
    style: 'dots',
    colour: RAISED_COLOURS[raised],
  });
  return xyChart(
    {
      ...size,
      title: render(msg('Margin against antenna height'), language),
      ...heightAxis(language),
      yLabel: render(msg('Margin (dB)'), language),
      series: [
        now('transmitter', fromHeightM),
        now('receiver', link.heightM),
        ...RAISED.filter((raised) => heightCurves[raised].length).map((raised): Series => ({
          label: names[raised],
          points: heightCurves[raised],
          // Like ends have the same curve, and this one shows around the other.
          style: raised === 'receiver' ? 'thick' : 'line',
          colour: RAISED_COLOURS[raised],
        })),
        {
          label: render(msg('Safe'), language),
          points: [0, MAX_ADVISED_M].map((heightM): Point => [heightM, fadeMarginDb]),
          style: 'dashed',
          colour: GREY,
        },
      ],
    },
    language,
  );
}

/** The share of the area of interest that is covered, against one mast's height. */
export function mastCurveSvg(
  { points, heightM }: MastCurve,
  size: Size,
  language: Language = ENGLISH,
): string {
  const percents = (key: 'share' | 'heardShare', some = points) =>
    some.map((point): Point => [point.heightM, 100 * point[key]]);
  const [colour] = SERIES_COLOURS;
  const present = points.filter((point) => point.heightM === heightM);
  return xyChart(
    {
      ...size,
      title: render(msg('Covered share against mast height'), language),
      ...heightAxis(language),
      yLabel: render(msg('Covered (%)'), language),
      yValues: [0, 100],
      series: [
        { label: '', points: percents('share', present), style: 'dots', colour },
        { label: render(msg('Safe'), language), points: percents('share'), style: 'line', colour },
        {
          label: render(msg('Just heard'), language),
          points: percents('heardShare'),
          style: 'dashed',
          colour: GREY,
        },
      ],
    },
    language,
  );
}
