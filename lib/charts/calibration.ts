import type { CalibratedPoint, CalibrationResult } from '../calibration/types';
import type { Point } from '../geo/frame';
import { ENGLISH, msg, render, type Language } from '../text/message';
import { lengthUnit } from '../text/units';
import type { Size } from './svg';
import { SERIES_COLOURS, xyChart, type Series } from './xy';

const MAX_DOTS = 400;
const GUIDE_COLOUR = SERIES_COLOURS[5];

/** Held out and before, at points taken evenly by distance. */
function dots(
  { points }: CalibrationResult,
  language: Language,
  place: (point: CalibratedPoint, predictedDb: number) => Point,
): Series[] {
  const sorted = points.filter(({ stray }) => !stray).toSorted((a, b) => a.distanceM - b.distanceM);
  const count = Math.min(MAX_DOTS, sorted.length);
  const shown = Array.from(
    { length: count },
    (_, i) => sorted[Math.round((i * (sorted.length - 1)) / Math.max(1, count - 1))],
  );
  return [
    {
      label: render(msg('Calibrated, held out'), language),
      style: 'dots',
      points: shown.map((point) => place(point, point.heldOutDb)),
    },
    {
      label: render(msg('Before'), language),
      style: 'dots',
      points: shown.map((point) => place(point, point.beforeDb)),
    },
  ];
}

/** The line on which the dots would lie with no error. */
function guide(series: Series[], yAt: (x: number) => number): Series {
  const xs = series.flatMap(({ points }) => points.map(([x]) => x));
  return {
    label: '',
    style: 'dashed',
    colour: GUIDE_COLOUR,
    points: [Math.min(...xs), Math.max(...xs)].map((x) => [x, yAt(x)]),
  };
}

export function measuredAgainstPredictedSvg(
  result: CalibrationResult,
  size: Size,
  language: Language = ENGLISH,
): string {
  const unit = result.calibration.relative ? 'dB' : 'dBm';
  const series = dots(result, language, ({ measuredDb }, predictedDb) => [predictedDb, measuredDb]);
  return xyChart(
    {
      ...size,
      title: render(msg('Measured against predicted'), language),
      xLabel: render(msg('Predicted, {unit}', { unit }), language),
      yLabel: render(msg('Measured, {unit}', { unit }), language),
      series: [...series, guide(series, (x) => x)],
    },
    language,
  );
}

export function errorAgainstDistanceSvg(
  result: CalibrationResult,
  size: Size,
  language: Language = ENGLISH,
): string {
  const { name: unit, size: unitM } = lengthUnit(result.calibration.toM, language);
  const series = dots(result, language, ({ distanceM, measuredDb }, predictedDb) => [
    distanceM / unitM,
    measuredDb - predictedDb,
  ]);
  return xyChart(
    {
      ...size,
      title: render(msg('Error against distance'), language),
      xLabel: render(msg('Distance, {unit}', { unit }), language),
      yLabel: render(msg('Measured − predicted, dB'), language),
      series: [...series, guide(series, () => 0)],
    },
    language,
  );
}
